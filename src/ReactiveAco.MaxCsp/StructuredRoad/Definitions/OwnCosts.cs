using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>For each narrow variable, the sum of the costs that depend on it alone.</summary>
internal sealed class OwnCosts
{
    private const int WidestPriced = 1 << 11;

    private readonly Dictionary<Node, double[]> _costs = [];

    public OwnCosts(DefinitionSet definitions, CancellationToken cancellationToken)
    {
        List<Node> chain = [];
        foreach ((Node cost, long factor) in definitions.Costs)
        {
            cancellationToken.ThrowIfCancellationRequested();
            chain.Clear();
            Node source = cost;
            while ((definitions[source] ?? OnlyInputOf(source)) is { } next)
            {
                chain.Add(source);
                source = next;
            }

            if (source is { IsVariable: true, Width: <= WidestPriced })
            {
                _costs.TryAdd(source, new double[source.Width]);
                AddCosts(_costs[source], source.Min, chain, factor);
            }
        }
    }

    /// <summary>The cost of each value from the variable's least; null if it has none.</summary>
    public double[]? this[Node variable] => _costs.GetValueOrDefault(variable);

    private static Node? OnlyInputOf(Node node) => node is { Kind: not NodeKind.Call, Inputs: [Node only] } ? only : null;

    private static void AddCosts(double[] costs, long origin, List<Node> chain, long factor)
    {
        for (int place = 0; place < costs.Length; place++)
        {
            long value = origin + place;
            for (int link = chain.Count - 1; link >= 0; link--)
            {
                Node node = chain[link];
                value = node.IsVariable ? Math.Clamp(value, node.Min, node.Max) : node.Evaluate([value]);
            }

            costs[place] += (double)factor * value;
        }
    }
}
