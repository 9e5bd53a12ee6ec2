using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Keeps the indexes whose item can equal the result, and the results that such an item can have.</summary>
internal sealed class ElementPropagator(Node node, int[] inputs, int result) : Propagator([.. inputs, result])
{
    private const int MostQuickInputs = 8;

    private readonly int _index = inputs[0];

    public override bool IsSlow => inputs.Length > MostQuickInputs;

    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    public override bool Propagate(Store store)
    {
        int first = node.Picked(store.Min(_index));
        if (first == node.Picked(store.Max(_index)))
        {
            return Equate(store, inputs[first]);
        }

        if (!store.IsListable(_index))
        {
            return true;
        }

        ValueSet kept = store.Gather(_index);
        ResultValues results = new(store, result);
        store.Work += 2 + store.Size(_index);
        foreach (long index in store.Values(_index))
        {
            if (results.TryAddAll(inputs[node.Picked(index)]))
            {
                kept.Add(index);
            }
        }

        return store.KeepOnly(_index, kept) && results.Keep();
    }

    private bool Equate(Store store, int item)
    {
        if (!EqualPropagator.Equate(store, item, 0, result))
        {
            return false;
        }

        if (store.IsFixed(result) && store.IsFixed(item) && store.Min(item) == store.Min(result))
        {
            store.Retire();
        }

        return true;
    }
}
