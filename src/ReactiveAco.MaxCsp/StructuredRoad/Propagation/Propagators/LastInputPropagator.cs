using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>For a node of any kind: when one input is left, it tries that input's values.</summary>
internal sealed class LastInputPropagator(StoreLayout layout, Node node, int[] inputs, int result)
    : GlobalPropagator(layout, node, inputs, result)
{
    private const int MostValues = 512;

    public override Wake? WakeAt(int position) => position < Inputs.Length ? Wake.WhenFixed : Wake.OnBounds;

    protected override bool Narrow(Store store, int firstOpen)
    {
        int last = Inputs[firstOpen];
        for (int at = firstOpen + 1; at < Inputs.Length; at++)
        {
            if (!store.IsFixed(Inputs[at]))
            {
                return true;
            }
        }

        if (!store.IsListable(last) || store.Size(last) > MostValues)
        {
            return true;
        }

        Span<long> values = Minima(store);
        ValueSet kept = store.Gather(last);
        ResultValues results = new(store, Result);
        store.Work += store.Size(last) * WorkOfEvaluation;
        foreach (long value in store.Values(last))
        {
            values[firstOpen] = value;
            if (results.TryAdd(Node.Evaluate(values)))
            {
                kept.Add(value);
            }
        }

        return store.KeepOnly(last, kept) && results.Keep();
    }
}
