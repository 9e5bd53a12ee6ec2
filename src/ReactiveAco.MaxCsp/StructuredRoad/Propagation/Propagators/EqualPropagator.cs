namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// Ties a flag to whether one cell plus a shift equals another. If they are known to differ, it waits until one is fixed.
/// </summary>
internal sealed class EqualPropagator(int first, long shift, int second, int flag, bool mustDiffer) : Propagator([first, second, flag])
{
    /// <summary>Makes one cell plus a shift equal to another.</summary>
    public static bool Equate(Store store, int first, long shift, int second) =>
        Follow(store, second, first, shift) && Follow(store, first, second, -shift);

    public override Wake? WakeAt(int position) => mustDiffer ? Wake.WhenFixed : Wake.OnAnyLoss;

    public override bool Propagate(Store store)
    {
        if (store.Min(flag) == 1)
        {
            return Equate(store, first, shift, second);
        }

        if (!store.Meets(first, shift, second))
        {
            return store.RetireAndFix(flag, 0);
        }

        if (store.Max(flag) == 0)
        {
            if (store.IsFixed(first))
            {
                return store.Remove(second, store.Min(first) + shift);
            }

            return !store.IsFixed(second) || store.Remove(first, store.Min(second) - shift);
        }

        return !store.IsFixed(first) || !store.IsFixed(second) || store.Fix(flag, 1);
    }

    private static bool Follow(Store store, int follower, int leader, long shift)
    {
        if (!store.Restrict(follower, store.Min(leader) + shift, store.Max(leader) + shift))
        {
            return false;
        }

        if (!store.HasBits(follower) || !store.HasBits(leader) || store.IsFixed(leader))
        {
            return true;
        }

        ValueSet values = store.Gather(follower);
        values.AddAll(store, leader, shift);
        store.Work += 2 * values.Bits.Length;
        return store.KeepOnly(follower, values);
    }
}
