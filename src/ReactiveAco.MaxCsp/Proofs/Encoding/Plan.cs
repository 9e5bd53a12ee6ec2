using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// How a node's quantity must relate to the node's true value. Where the model only gains from a small one, it need only be kept from
/// falling below. Either way every solution of the model, with the true values, is one of the network.
/// </summary>
[Flags]
internal enum Need : byte
{
    None = 0,

    /// <summary>It is at least the true value: a condition that holds raises its flag.</summary>
    NotBelow = 1,

    /// <summary>It is at most the true value: a raised flag makes its condition hold.</summary>
    NotAbove = 2,
    Exact = NotBelow | NotAbove,
}

/// <summary>What is asked of each node of a graph, worked out from the demands down.</summary>
internal sealed class Plan
{
    private readonly Need[] _needs;
    private readonly int[] _uses;
    private readonly Dictionary<Node, (long Min, long Max)> _ranges = [];
    private readonly Dictionary<Node, (Node Node, int Sign, long Shift)> _twins = [];

    /// <param name="graph">The graph.</param>
    /// <param name="imposed">The conditions that hold.</param>
    /// <param name="optional">The conditions that a search may ask for.</param>
    /// <param name="objective">The node to minimize, if any.</param>
    public Plan(ModelGraph graph, IReadOnlyList<Literal> imposed, IReadOnlyList<Literal> optional, Node? objective)
    {
        Graph = graph;
        Imposed = imposed;
        _needs = new Need[graph.Nodes.Count];
        _uses = new int[graph.Nodes.Count];
        graph.Variables.ForEach(variable => Ask(variable, Need.Exact));
        foreach (Literal literal in imposed.Concat(optional))
        {
            Ask(literal.Node, literal.IsTrue ? Need.NotAbove : Need.NotBelow);
        }

        if (objective is not null)
        {
            Ask(objective, Need.NotBelow);
        }

        for (int id = _needs.Length - 1; id >= 0; id--)
        {
            Node node = graph.Nodes[id];
            for (int at = 0; _needs[id] != Need.None && at < node.Inputs.Length; at++)
            {
                Ask(node.Inputs[at], NeedOfInput(node, at, _needs[id]));
            }
        }

        foreach (Literal literal in imposed)
        {
            Impose(literal);
        }
    }

    public ModelGraph Graph { get; }

    public IReadOnlyList<Literal> Imposed { get; }

    public Need NeedOf(Node node) => _needs[node.Id];

    public bool IsShared(Node node) => _uses[node.Id] > 1;

    /// <summary>The bounds that the imposed conditions give a node at once. They may be crossed.</summary>
    public (long Min, long Max) RangeOf(Node node) => _ranges.TryGetValue(node, out (long, long) range) ? range : (node.Min, node.Max);

    /// <summary>An earlier node whose quantity, times a sign and plus a shift, may serve as this one's.</summary>
    public (Node Node, int Sign, long Shift)? TwinOf(Node node) => _twins.TryGetValue(node, out (Node, int, long) twin) ? twin : null;

    public static Need Opposite(Need need) => need == Need.Exact ? need : Need.Exact & ~need;

    private static Need NeedOfInput(Node node, int at, Need need) => node.Kind switch
    {
        NodeKind.Sum => node.Numbers[at] > 0 ? need : Opposite(need),
        NodeKind.Any => node.Numbers[at] == 1 ? need : Opposite(need),
        NodeKind.Minimum or NodeKind.Maximum => need,
        NodeKind.Element when at > 0 => need,
        NodeKind.Precedes => at == 1 ? need : Opposite(need),
        NodeKind.Within when node.Numbers[1] >= node.Inputs[0].Max => need,
        NodeKind.Within when node.Numbers[0] <= node.Inputs[0].Min => Opposite(need),
        _ => Need.Exact,
    };

    private void Ask(Node node, Need need)
    {
        _needs[node.Id] |= need;
        _uses[node.Id]++;
    }

    private void Narrow(Node node, long min, long max)
    {
        (long oldMin, long oldMax) = RangeOf(node);
        _ranges[node] = (Math.Max(min, oldMin), Math.Min(max, oldMax));
    }

    private void Impose(Literal literal)
    {
        Narrow(literal.Node, literal.Value, literal.Value);
        switch (literal)
        {
            case { IsTrue: true, Node: { Kind: NodeKind.Within, Inputs: [Node input], Numbers: [long low, long high] } }:
                Narrow(input, low, high);
                break;
            case { IsTrue: false, Node: { Kind: NodeKind.Within, Inputs: [Node input], Numbers: [long low, long high] } }:
                long min = low <= input.Min ? high + 1 : input.Min;
                long max = high >= input.Max ? low - 1 : input.Max;
                Narrow(input, min, max);
                break;
            case { IsTrue: true, Node: { Kind: NodeKind.Equal, Inputs: [Node one, Node other] } equal } when one.Id < other.Id:
                _twins.TryAdd(other, (one, 1, equal.Offset));
                break;

            // Of two orders, one of which must hold, the second is only needed where the first is not chosen.
            case { IsTrue: true, Node: { Kind: NodeKind.Any, Numbers: [1, 1], Inputs: [Node one, { Kind: NodeKind.Precedes } other] } }
                when one.Id < other.Id && !IsShared(other) && NeedOf(other) == Need.NotAbove:
                _twins.TryAdd(other, (one, -1, 1));
                break;
        }
    }
}
