using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Keeps the values that some pair of values of one or two inputs supports, once there are few enough pairs to try.</summary>
internal sealed class SupportPropagator(Node node, int[] inputs, int result, int mostPairs) : Propagator([.. inputs, result])
{
    private readonly int _first = inputs[0];
    private readonly int _second = inputs.Length > 1 ? inputs[1] : -1;

    public override bool IsSlow => _second >= 0;

    public override bool IsIdempotent => _second < 0 && result != _first;

    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    public override bool Propagate(Store store)
    {
        if (!store.IsListable(_first) || (_second >= 0 && !store.IsListable(_second)))
        {
            return true;
        }

        return _second < 0 ? PropagateOne(store) : PropagateTwo(store);
    }

    private bool PropagateOne(Store store)
    {
        long[]? table = node.Kind == NodeKind.Lookup ? node.Numbers : null;
        long origin = node.Inputs[0].Min;
        if (store.IsFixed(_first))
        {
            long only = store.Min(_first);
            return store.RetireAndFix(result, table?[only - origin] ?? node.Evaluate([only]));
        }

        ValueSet kept = store.Gather(_first);
        ResultValues results = new(store, result);
        store.Work += 2 + (store.Size(_first) >> 1);
        foreach (long value in store.Values(_first))
        {
            if (results.TryAdd(table?[value - origin] ?? node.Evaluate([value])))
            {
                kept.Add(value);
            }
        }

        return store.KeepOnly(_first, kept) && results.Keep();
    }

    private bool PropagateTwo(Store store)
    {
        long pairs = store.Size(_first) * store.Size(_second);
        if (pairs > mostPairs && !store.IsFixed(_first) && !store.IsFixed(_second))
        {
            return true;
        }

        ValueSet firsts = store.Gather(_first);
        ValueSet seconds = store.Gather(_second, 2);
        ResultValues results = new(store, result);
        PairTable? table = node.Detail as PairTable;
        store.Work += 4 + pairs;
        foreach (long one in store.Values(_first))
        {
            foreach (long other in store.Values(_second))
            {
                if (results.TryAdd(table?[one, other] ?? node.Evaluate([one, other])))
                {
                    firsts.Add(one);
                    seconds.Add(other);
                }
            }
        }

        return store.KeepOnly(_first, firsts) && store.KeepOnly(_second, seconds) && results.Keep();
    }
}
