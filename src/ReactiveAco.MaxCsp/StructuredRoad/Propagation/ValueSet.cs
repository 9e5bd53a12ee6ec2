namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Values that a propagator gathers for one cell, to keep only those. Values outside the cell's range are ignored.</summary>
internal sealed class ValueSet
{
    private readonly ulong[] _bits = new ulong[(StoreLayout.WidestSet >> 6) + 1];
    private int _count;

    /// <summary>The value of the first bit.</summary>
    public long Origin { get; private set; }

    public Span<ulong> Bits => _bits.AsSpan(0, _count);

    public void Reset(long origin, long max)
    {
        Origin = origin;
        _count = (int)((max - origin) >> 6) + 1;
        Bits.Clear();
    }

    public void Add(long value)
    {
        long bit = value - Origin;
        if ((ulong)bit < (ulong)_count << 6)
        {
            _bits[bit >> 6] |= 1UL << (int)bit;
        }
    }

    /// <summary>Adds each value of a cell plus a shift.</summary>
    public void AddAll(Store store, int cell, long shift)
    {
        for (int word = 0; word < _count; word++)
        {
            _bits[word] |= store.Window(cell, Origin + ((long)word << 6) - shift);
        }
    }
}
