namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Ties a flag to whether one cell plus a gap is at most another.</summary>
/// <remarks>
/// Where the flag is 0, the second plus the back gap is at most the first. A back gap of 1 - gap is the plain opposite.
/// A larger one also demands that one of the two orders holds, as of two tasks on a machine.
/// </remarks>
internal sealed class OrderPropagator(int first, long gap, int second, long backGap, int flag) : Propagator([first, second, flag])
{
    public override bool IsIdempotent => first != second && flag != first && flag != second;

    public override Wake? WakeAt(int position) => Wake.OnBounds;

    public override bool Propagate(Store store)
    {
        if (!store.IsFixed(flag))
        {
            bool mayLead = store.Min(first) + gap <= store.Max(second);
            if (mayLead && store.Min(second) + backGap <= store.Max(first))
            {
                return true;
            }

            store.Fix(flag, mayLead ? 1 : 0);
        }

        return store.Min(flag) == 1 ? Enforce(store, first, gap, second) : Enforce(store, second, backGap, first);
    }

    private static bool Enforce(Store store, int before, long distance, int after)
    {
        if (!store.Push(before, distance, after) || !store.SetMax(before, store.Max(after) - distance))
        {
            return false;
        }

        if (store.Max(before) + distance <= store.Min(after))
        {
            store.Retire();
        }

        return true;
    }
}
