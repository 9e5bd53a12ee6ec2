using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// A table of allowed tuples, by the set of the rows that are still possible (Compact-Table: Demeulenaere et al., CP 2016).
/// </summary>
internal sealed class TuplePropagator : GlobalPropagator
{
    private readonly AllowedTuples _tuples;
    private readonly int _rows;
    private readonly int _sizes;
    private readonly int _wasEnforced;

    public TuplePropagator(StoreLayout layout, Node node, int[] inputs, int result)
        : base(layout, node, inputs, result)
    {
        _tuples = (AllowedTuples)node.Detail!;
        _rows = layout.AddWords(_tuples.WordCount, ulong.MaxValue);
        _sizes = layout.AddWords(inputs.Length, 0);
        _wasEnforced = layout.AddWords(1, 0);
    }

    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    protected override bool Narrow(Store store, int firstOpen)
    {
        if (store.Max(Result) == 0)
        {
            return true;
        }

        // The words that still have a row, and room for a mask over them.
        Span<long> scratch = store.Scratch(2 * _tuples.WordCount);
        Span<long> words = scratch[..ListWords(store, scratch)];
        bool hasLostRows = store.Read(_wasEnforced) == 0;
        for (int column = 0; column < Inputs.Length; column++)
        {
            ulong size = (ulong)store.Size(Inputs[column]);
            if (size != store.Read(_sizes + column))
            {
                store.Write(_sizes + column, size);
                hasLostRows |= DropRows(store, column, words, scratch.Slice(_tuples.WordCount, words.Length));
                words = scratch[..KeepLive(store, words)];
            }
        }

        if (words.IsEmpty)
        {
            return store.RetireAndFix(Result, 0);
        }

        if (store.Min(Result) == 0 || !hasLostRows)
        {
            return true;
        }

        store.Write(_wasEnforced, 1);
        for (int column = firstOpen; column < Inputs.Length; column++)
        {
            if (!store.IsFixed(Inputs[column]) && !DropValues(store, column, words))
            {
                return false;
            }
        }

        return true;
    }

    private int ListWords(Store store, Span<long> words)
    {
        ReadOnlySpan<ulong> rows = store.Read(_rows, _tuples.WordCount);
        int count = 0;
        for (int word = 0; word < rows.Length; word++)
        {
            words[count] = word;
            count += rows[word] != 0 ? 1 : 0;
        }

        store.Work += (rows.Length + Inputs.Length) >> 3;
        return count;
    }

    private int KeepLive(Store store, Span<long> words)
    {
        int count = 0;
        foreach (long word in words)
        {
            words[count] = word;
            count += store.Read(_rows + (int)word) != 0 ? 1 : 0;
        }

        return count;
    }

    /// <summary>Returns whether a row was dropped.</summary>
    private bool DropRows(Store store, int column, ReadOnlySpan<long> words, Span<long> mask)
    {
        int cell = Inputs[column];
        Axis axis = _tuples.Axes[column];
        mask.Clear();
        Admit(_tuples.RowsWith(column, -1), words, mask);
        for (int place = axis.PlaceFrom(store.Min(cell)); place < axis.Count && axis.Values[place] <= store.Max(cell); place++)
        {
            if (store.Contains(cell, axis.Values[place]))
            {
                store.Work += 1 + (words.Length >> 3);
                Admit(_tuples.RowsWith(column, place), words, mask);
            }
        }

        bool hasDropped = false;
        for (int at = 0; at < words.Length; at++)
        {
            int word = _rows + (int)words[at];
            hasDropped |= (store.Read(word) & ~(ulong)mask[at]) != 0;
            store.Write(word, store.Read(word) & (ulong)mask[at]);
        }

        store.Work += 2 + (words.Length >> 1);
        return hasDropped;
    }

    private static void Admit(ReadOnlySpan<ulong> rows, ReadOnlySpan<long> words, Span<long> mask)
    {
        for (int at = 0; at < words.Length; at++)
        {
            mask[at] |= (long)rows[(int)words[at]];
        }
    }

    private bool DropValues(Store store, int column, ReadOnlySpan<long> words)
    {
        if (_tuples.Table.HasWildcards && HasRow(store, column, -1, words))
        {
            return true;
        }

        int cell = Inputs[column];
        Axis axis = _tuples.Axes[column];
        ResultValues results = new(store, cell);
        for (int place = axis.PlaceFrom(store.Min(cell)); place < axis.Count && axis.Values[place] <= store.Max(cell); place++)
        {
            if (store.Contains(cell, axis.Values[place]) && HasRow(store, column, place, words))
            {
                results.TryAdd(axis.Values[place]);
            }
        }

        // The values that go have no rows, so the next run need not look at this column.
        bool hasValues = results.Keep();
        store.Write(_sizes + column, (ulong)store.Size(cell));
        return hasValues;
    }

    private bool HasRow(Store store, int column, int place, ReadOnlySpan<long> words)
    {
        ReadOnlySpan<ulong> matching = _tuples.RowsWith(column, place);
        ReadOnlySpan<ulong> rows = store.Read(_rows, matching.Length);
        int at = 0;
        while (at < words.Length && (rows[(int)words[at]] & matching[(int)words[at]]) == 0)
        {
            at++;
        }

        store.Work += 1 + (at >> 3);
        return at < words.Length;
    }
}
