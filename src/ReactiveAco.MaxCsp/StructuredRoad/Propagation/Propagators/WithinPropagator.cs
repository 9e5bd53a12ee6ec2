namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Ties a flag to whether a cell lies in a range. Unless it watches the cell, <see cref="ValueFlags"/> does that for it.</summary>
internal sealed class WithinPropagator(int cell, long low, long high, int flag, bool watchesCell) : Propagator([cell, flag])
{
    public override Wake? WakeAt(int position) => position == 1 ? Wake.WhenFixed : watchesCell ? Wake.OnAnyLoss : null;

    public override bool Propagate(Store store)
    {
        if (store.IsFixed(flag))
        {
            return store.Min(flag) == 1 ? store.Retire() && store.Restrict(cell, low, high) : Exclude(store);
        }

        if (store.Min(cell) >= low && store.Max(cell) <= high)
        {
            return store.Retire() && store.Fix(flag, 1);
        }

        return store.NextFrom(cell, low) <= Math.Min(high, store.Max(cell)) || (store.Retire() && store.Fix(flag, 0));
    }

    private bool Exclude(Store store)
    {
        if (store.Min(cell) >= low || store.Max(cell) <= high)
        {
            store.Retire();
            return store.Min(cell) >= low ? store.SetMin(cell, high + 1) : store.SetMax(cell, low - 1);
        }

        if (store.HasBits(cell))
        {
            store.Retire();
            for (long value = store.NextFrom(cell, low); value <= high; value = store.NextFrom(cell, value + 1))
            {
                store.Remove(cell, value);
            }
        }

        return true;
    }
}
