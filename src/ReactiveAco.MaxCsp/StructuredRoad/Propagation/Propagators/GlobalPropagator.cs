using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Works a node out once its inputs are fixed. Until then it does what its kind of node can, in <see cref="Narrow"/>.</summary>
internal abstract class GlobalPropagator(StoreLayout layout, Node node, int[] inputs, int result) : Propagator([.. inputs, result])
{
    private readonly int _firstOpen = layout.AddWords(1, 0);

    public override bool IsSlow => true;

    protected Node Node => node;

    protected int[] Inputs => inputs;

    protected int Result => result;

    protected long WorkOfEvaluation => (node.Detail as Function)?.WorkFor(inputs.Length) ?? inputs.Length;

    public sealed override bool Propagate(Store store)
    {
        int open = (int)store.Read(_firstOpen);
        while (open < inputs.Length && store.IsFixed(inputs[open]))
        {
            open++;
        }

        if (open == inputs.Length)
        {
            store.Work += WorkOfEvaluation;
            return store.RetireAndFix(result, node.Evaluate(Minima(store)));
        }

        store.Write(_firstOpen, (ulong)open);
        return Narrow(store, open);
    }

    /// <summary>Narrows what it can. The input at a given position is the first that is not fixed.</summary>
    protected abstract bool Narrow(Store store, int firstOpen);

    /// <summary>The least value of each input, in the store's scratch room.</summary>
    protected Span<long> Minima(Store store)
    {
        Span<long> values = store.Scratch(inputs.Length);
        for (int at = 0; at < inputs.Length; at++)
        {
            values[at] = store.Min(inputs[at]);
        }

        return values;
    }
}
