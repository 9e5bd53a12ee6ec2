namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Ties a flag to whether some of a list of flags has its wanted value.</summary>
internal sealed class AnyPropagator(int[] inputs, long[] wanted, int flag) : Propagator([.. inputs, flag])
{
    public override Wake? WakeAt(int position) => Wake.WhenFixed;

    public override bool Propagate(Store store)
    {
        store.Work += inputs.Length >> 2;
        if (store.Max(flag) == 0)
        {
            return DenyAll(store);
        }

        int openCount = 0;
        int open = -1;
        for (int at = 0; at < inputs.Length; at++)
        {
            if (!store.IsFixed(inputs[at]))
            {
                openCount++;
                open = at;
            }
            else if (store.Min(inputs[at]) == wanted[at])
            {
                return store.RetireAndFix(flag, 1);
            }
        }

        if (openCount == 0)
        {
            return store.RetireAndFix(flag, 0);
        }

        bool isForced = openCount == 1 && store.Min(flag) == 1;
        return !isForced || store.RetireAndFix(inputs[open], wanted[open]);
    }

    private bool DenyAll(Store store)
    {
        store.Retire();
        for (int at = 0; at < inputs.Length; at++)
        {
            if (!store.Fix(inputs[at], 1 - wanted[at]))
            {
                return false;
            }
        }

        return true;
    }
}
