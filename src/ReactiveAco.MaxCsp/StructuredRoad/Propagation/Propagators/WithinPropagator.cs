namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Ties a flag to whether a cell lies in a range. Unless it watches the cell, <see cref="ValueFlags"/> does that for it.</summary>
internal sealed class WithinPropagator(int cell, long low, long high, int flag, bool watchesCell) : Propagator([cell, flag])
{
    public override Wake? WakeAt(int position)
    {
        if (position == 1)
        {
            return Wake.WhenFixed;
        }

        return watchesCell ? Wake.OnAnyLoss : null;
    }

    public override bool Propagate(Store store)
    {
        if (store.Max(flag) == 0)
        {
            return Exclude(store);
        }

        if (store.Min(flag) == 1)
        {
            store.Retire();
            return store.Restrict(cell, low, high);
        }

        if (store.Min(cell) >= low && store.Max(cell) <= high)
        {
            return store.RetireAndFix(flag, 1);
        }

        bool hasValueWithin = store.NextFrom(cell, low) <= Math.Min(high, store.Max(cell));
        return hasValueWithin || store.RetireAndFix(flag, 0);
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
