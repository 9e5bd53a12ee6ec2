namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Gathers the values that a result cell is found able to take, in the store's second set if the cell has bits.</summary>
internal struct ResultValues(Store store, int cell)
{
    private readonly ValueSet? _values = store.HasBits(cell) ? store.Gather(cell, 1) : null;
    private long _min = long.MaxValue;
    private long _max = long.MinValue;

    /// <summary>Returns whether the cell has the value.</summary>
    public bool TryAdd(long value)
    {
        if (!store.Contains(cell, value))
        {
            return false;
        }

        _min = Math.Min(_min, value);
        _max = Math.Max(_max, value);
        _values?.Add(value);
        return true;
    }

    /// <summary>Adds another cell's values, and returns whether the two share one.</summary>
    public bool TryAddAll(int other)
    {
        if (store.IsFixed(other))
        {
            return TryAdd(store.Min(other));
        }

        if (!store.Meets(other, 0, cell))
        {
            return false;
        }

        _min = Math.Min(_min, store.Min(other));
        _max = Math.Max(_max, store.Max(other));
        _values?.AddAll(store, other, 0);
        return true;
    }

    /// <summary>Narrows the cell to what was gathered.</summary>
    public readonly bool Keep() => _values is null ? store.Restrict(cell, _min, _max) : store.KeepOnly(cell, _values);
}
