using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A result is at least a sign times the entry of a matrix that two listed variables pick.</summary>
internal sealed class GridInference(Network network, Quantity result, Listing rows, Listing columns, long[] entries, int sign)
    : Inference(network)
{
    private const int MostPairs = 1024;

    // A reason's data tells what was concluded: the result's bound, or the loss of a row or, after those, of a column.
    private const int OfResult = -1;
    private const int AnyPlace = -1;

    public override bool IsSlow => true;

    public override void Subscribe()
    {
        WakeOn(result.View ^ 1);
        rows.Watchers.Add(this);
        columns.Watchers.Add(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        ReadOnlySpan<ulong> openRows = Network.Listings.OpenIn(rows);
        ReadOnlySpan<ulong> openColumns = Network.Listings.OpenIn(columns);
        int rowCount = Supports.CountOf(openRows);
        int columnCount = Supports.CountOf(openColumns);
        if (rowCount * columnCount > MostPairs && rowCount > 1 && columnCount > 1)
        {
            return true;
        }

        Timeline.Work += 8 + (rowCount * columnCount) + rowCount + columnCount;
        long ceiling = Timeline.High(result);
        long least = ceiling + 1;
        Span<ulong> fitting = stackalloc ulong[rows.WordCount + columns.WordCount];
        foreach (int row in new Places(openRows))
        {
            ReadOnlySpan<long> line = entries.AsSpan(row * columns.Count, columns.Count);
            foreach (int column in new Places(openColumns))
            {
                long entry = sign * line[column];
                if (entry <= ceiling)
                {
                    least = Math.Min(least, entry);
                    fitting[row >> 6] |= 1UL << row;
                    fitting[rows.WordCount + (column >> 6)] |= 1UL << column;
                }
            }
        }

        return Timeline.Set(result.AtLeast(least), new Reason(Number, OfResult))
            && KeepOnly(rows, fitting[..rows.WordCount], 0, ceiling)
            && KeepOnly(columns, fitting[rows.WordCount..], rows.Count, ceiling);
    }

    /// <summary>Names, for each pair with too small an entry, why it was ruled out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        long least = reason.Data == OfResult ? needed.Bound + result.Shift : reason.Extra + 1;
        if (reason.Data != OfResult)
        {
            causes.Add(result.AtMost(reason.Extra));
        }

        int onlyRow = reason.Data >= 0 && reason.Data < rows.Count ? reason.Data : OnlyPlaceOf(rows, time, causes);
        int onlyColumn = reason.Data >= rows.Count ? reason.Data - rows.Count : OnlyPlaceOf(columns, time, causes);
        (int firstRow, int endRow) = onlyRow == AnyPlace ? (0, rows.Count) : (onlyRow, onlyRow + 1);
        (int firstColumn, int endColumn) = onlyColumn == AnyPlace ? (0, columns.Count) : (onlyColumn, onlyColumn + 1);
        Timeline.Work += (endRow - firstRow) * (2 + endColumn - firstColumn);
        Span<ulong> blamed = stackalloc ulong[columns.WordCount];
        for (int row = firstRow; row < endRow; row++)
        {
            bool isLost = onlyRow == AnyPlace && Timeline.WasTrue(!rows.Flag(row), time);
            for (int column = firstColumn; column < endColumn; column++)
            {
                bool isSmall = sign * entries[(row * columns.Count) + column] < least;
                if (isSmall && isLost)
                {
                    causes.Add(!rows.Flag(row));
                    break;
                }

                blamed[column >> 6] |= isSmall ? 1UL << column : 0;
            }
        }

        foreach (int column in new Places(blamed))
        {
            causes.Add(!columns.Flag(column));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepOnly(Listing listing, ReadOnlySpan<ulong> fitting, int first, long ceiling)
    {
        foreach (int place in new Places(Network.Listings.OpenIn(listing)))
        {
            bool fits = ((fitting[place >> 6] >> place) & 1) != 0;
            if (!fits && !Timeline.Set(!listing.Flag(place), new Reason(Number, first + place, ceiling)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The place whose flag was raised before a time, which then is a cause.</summary>
    private int OnlyPlaceOf(Listing listing, int time, ValueList<Atom> causes)
    {
        int place = listing.PlaceFrom(Timeline.Low(2 * listing.Variable));
        if (!Timeline.WasTrue(listing.Flag(place), time))
        {
            return AnyPlace;
        }

        causes.Add(listing.Flag(place));
        return place;
    }
}
