using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// If a guard holds, listed variables match a row of a table. It keeps the set of the rows that are still possible
/// (Compact-Table), and explains a loss by other losses that between them rule out all its rows.
/// </summary>
internal sealed class TupleInference : Inference
{
    private const int OfGuard = -1;
    private const int NoPlace = -1;

    // The rounds of an explanation.
    private const int Facts = 0;
    private const int FixedValues = 1;
    private const int Losses = 2;

    private readonly Atom _guard;
    private readonly AllowedTuples _tuples;
    private readonly Column[] _columns;

    /// <summary>The rows whose values are all listed.</summary>
    private readonly ulong[] _possible;
    private readonly int _rows;

    // Room to work in: the words of a set of rows that are not empty, and their bits.
    private readonly int[] _places;
    private readonly ulong[] _bits;
    private int _count;

    public TupleInference(Network network, Atom guard, AllowedTuples tuples, Quantity[] inputs, Listing[] listings)
        : base(network)
    {
        _guard = guard;
        _tuples = tuples;
        _places = [.. Enumerable.Range(0, tuples.WordCount)];
        _bits = new ulong[tuples.WordCount];
        _count = tuples.WordCount;
        _columns = new Column[inputs.Length];
        _possible = [.. Enumerable.Repeat(ulong.MaxValue, tuples.WordCount)];
        for (int at = 0; at < inputs.Length; at++)
        {
            Listing listing = listings[at];
            int[] places = Array.ConvertAll(listing.Values, value => tuples.Axes[at].PlaceOf(inputs[at].FromVariable(value)));
            int seen = network.Memos.Add(network.Listings.OpenIn(listing));
            _columns[at] = new Column(listing, places, seen, network.Memos.Add(new ulong[listing.Count]));
            GatherRows(at, network.Listings.OpenIn(listing));
            for (int word = 0; word < _count; word++)
            {
                _possible[word] &= _bits[word];
            }
        }

        _rows = network.Memos.Add(_possible);
    }

    public override bool IsSlow => true;

    public override void Subscribe()
    {
        WakeOn(_guard.View);
        Array.ForEach(_columns, column => column.Listing.Watchers.Add(this));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        if (Timeline.IsFalse(_guard))
        {
            return true;
        }

        ReadOnlySpan<ulong> rows = Network.Memos.Read(_rows, _possible.Length);
        Load(rows);
        for (int at = 0; at < _columns.Length; at++)
        {
            DropRows(at, rows);
        }

        if (_count == 0)
        {
            return Timeline.Set(!_guard, new Reason(Number, OfGuard));
        }

        for (int at = 0; at < _columns.Length && Timeline.IsTrue(_guard); at++)
        {
            if (!DropValues(at, rows))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        Load(_possible);
        if (reason.Data != OfGuard)
        {
            causes.Add(_guard);
            KeepRows(RowsOf(reason.Data, (int)reason.Extra));
        }

        // Facts cost nothing, and a fixed variable takes one atom where its losses take many.
        for (int round = Facts; round <= Losses; round++)
        {
            for (int at = 0; at < _columns.Length && _count > 0; at++)
            {
                if (at != reason.Data)
                {
                    ExplainBy(at, round, time, causes);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ExplainBy(int column, int round, int time, ValueList<Atom> causes)
    {
        if (round == Facts)
        {
            BlameLosses(column, 0, causes);
            return;
        }

        Listing listing = _columns[column].Listing;
        int only = listing.PlaceFrom(Timeline.Low(2 * listing.Variable));
        bool isFixed = Timeline.WasTrue(listing.Flag(only), time);
        if (round == FixedValues && isFixed)
        {
            bool hasDroppedRows = KeepRows(RowsOf(column, only));
            if (hasDroppedRows)
            {
                causes.Add(listing.Flag(only));
            }
        }
        else if (round == Losses && !isFixed)
        {
            BlameLosses(column, time, causes);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<ulong> RowsOf(int column, int place) => _tuples.RowsWith(column, _columns[column].Places[place]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(ReadOnlySpan<ulong> rows)
    {
        _count = 0;
        for (int word = 0; word < rows.Length; word++)
        {
            _places[_count] = word;
            _bits[_count] = rows[word];
            _count += rows[word] != 0 ? 1 : 0;
        }

        Timeline.Work += 2 + _columns.Length + (rows.Length >> 2);
    }

    /// <summary>Narrows the loaded rows to some others, or to those that are not among them, and returns whether one went.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepRows(ReadOnlySpan<ulong> kept, ReadOnlySpan<ulong> unless = default)
    {
        ulong gone = 0;
        int count = 0;
        for (int at = 0; at < _count; at++)
        {
            int word = _places[at];
            ulong bits = _bits[at] & (unless.IsEmpty ? kept[word] : kept[word] | ~unless[word]);
            gone |= _bits[at] ^ bits;
            _places[count] = word;
            _bits[count] = bits;
            count += bits != 0 ? 1 : 0;
        }

        Timeline.Work += 2 + (_count >> 1);
        _count = count;
        return gone != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void BlameLosses(int column, int time, ValueList<Atom> causes)
    {
        Listing listing = _columns[column].Listing;
        Timeline.Work += listing.Count >> 1;
        for (int place = 0; place < listing.Count && _count > 0; place++)
        {
            if (Timeline.WasTrue(!listing.Flag(place), time) && KeepRows(_tuples.RowsWith(column, NoPlace), RowsOf(column, place)))
            {
                causes.Add(!listing.Flag(place));
            }
        }
    }

    /// <summary>Sets the loaded words' bits to the rows that have one of some values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void GatherRows(int column, ReadOnlySpan<ulong> values)
    {
        Span<ulong> bits = _bits.AsSpan(0, _count);
        bits.Clear();
        foreach (int place in new Places(values))
        {
            ReadOnlySpan<ulong> rows = RowsOf(column, place);
            Timeline.Work += 2 + (bits.Length >> 2);
            for (int at = 0; at < bits.Length; at++)
            {
                bits[at] |= rows[_places[at]];
            }
        }
    }

    /// <summary>Goes by the values that a column has lost since the last run, or by those left if they are fewer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DropRows(int column, ReadOnlySpan<ulong> rows)
    {
        ReadOnlySpan<ulong> open = Network.Listings.OpenIn(_columns[column].Listing);
        int seen = _columns[column].Seen;
        if (open.SequenceEqual(Network.Memos.Read(seen, open.Length)))
        {
            return;
        }

        Span<ulong> lost = stackalloc ulong[open.Length];
        for (int word = 0; word < open.Length; word++)
        {
            lost[word] = Network.Memos[seen + word] & ~open[word];
            Network.Memos.Write(seen + word, open[word]);
        }

        bool isByLosses = !_tuples.Table.HasWildcards && Supports.CountOf(lost) < Supports.CountOf(open);
        GatherRows(column, isByLosses ? lost : open);
        int count = 0;
        for (int at = 0; at < _count; at++)
        {
            int word = _places[at];
            Network.Memos.Write(_rows + word, rows[word] & (isByLosses ? ~_bits[at] : _bits[at]));
            _places[count] = word;
            count += rows[word] != 0 ? 1 : 0;
        }

        Timeline.Work += 4 + _count;
        _count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool DropValues(int column, ReadOnlySpan<ulong> rows)
    {
        Listing listing = _columns[column].Listing;
        foreach (int place in new Places(Timeline.IsFixed(2 * listing.Variable) ? [] : Network.Listings.OpenIn(listing)))
        {
            ReadOnlySpan<ulong> matching = RowsOf(column, place);
            ref ulong residue = ref Network.Memos[_columns[column].Residues + place];
            int at = 0;
            for (; at < _count && (rows[(int)residue] & matching[(int)residue]) == 0; at++)
            {
                residue = (ulong)_places[at];
            }

            Timeline.Work += 2 + (at >> 2);
            bool hasRow = (rows[(int)residue] & matching[(int)residue]) != 0;
            if (!hasRow && !Timeline.Set(!listing.Flag(place), new Reason(Number, column, place)))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A listing, its values' places in the table, and the memos of its last seen values and of their supports.</summary>
    private sealed record Column(Listing Listing, int[] Places, int Seen, int Residues);
}
