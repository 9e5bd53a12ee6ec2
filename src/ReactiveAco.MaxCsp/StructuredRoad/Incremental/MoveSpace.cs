using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>Decisions that must differ. In a circuit they are the successors by position, each plus the shift.</summary>
internal sealed record Group(int[] Members, bool IsCircuit, long Shift);

/// <summary>What moves may do: the values open to each decision, and the all-different or circuit that it keeps true, if any.</summary>
internal sealed class MoveSpace
{
    private const int CheapestCount = 12;

    public MoveSpace(ModelGraph graph, Wiring wiring, OwnCosts costs, Func<Node, Choices> choicesOf)
    {
        Choices = Array.ConvertAll(wiring.Decisions, decision => choicesOf(decision));
        Movable = [.. Enumerable.Range(0, Choices.Length).Where(decision => Choices[decision].Count > 1)];
        Cheapest = [.. wiring.Decisions.Select((variable, decision) => CheapestOf(Choices[decision], costs[variable], variable.Min))];
        Groups = new Group?[Choices.Length];
        Places = new int[Choices.Length];
        Dictionary<Node, int> decisions = wiring.Decisions.Index().ToDictionary(pair => pair.Item, pair => pair.Index);
        foreach (Demand demand in graph.Demands.Where(demand => demand.Literal is { IsTrue: true, Node.Detail: Circuit }))
        {
            (Node Node, long Shift)[] parts = Array.ConvertAll(demand.Literal.Node.Inputs, GraphBuilder.Unshifted);
            if (Array.TrueForAll(parts, part => decisions.ContainsKey(part.Node) && part.Shift == parts[0].Shift))
            {
                TryAdd(new Group([.. parts.Select(part => decisions[part.Node])], IsCircuit: true, parts[0].Shift));
            }
        }

        foreach (Node clashes in graph.Demands.Select(demand => DefinitionSet.DistinctIn(demand.Literal)).OfType<Node>())
        {
            if (clashes.Detail is long[] { Length: 0 } && !clashes.Numbers.AsSpan().ContainsAnyExcept(clashes.Numbers[0]))
            {
                int[] members = [.. clashes.Inputs.Where(decisions.ContainsKey).Select(input => decisions[input])];
                TryAdd(new Group(members, IsCircuit: false, Shift: 0));
            }
        }
    }

    public Choices[] Choices { get; }

    /// <summary>The decisions with more than one value.</summary>
    public int[] Movable { get; }

    /// <summary>For each decision with many values that cost differently, the cheapest few in order.</summary>
    public long[]?[] Cheapest { get; }

    /// <summary>For each decision, the first group that it is in.</summary>
    public Group?[] Groups { get; }

    /// <summary>For each decision, its position in that group.</summary>
    public int[] Places { get; }

    private static long[]? CheapestOf(Choices choices, double[]? costs, long origin)
    {
        if (costs is null || choices.Count <= CheapestCount)
        {
            return null;
        }

        // Among many equal costs, or along a slope, the first few are no better guesses than the rest.
        long[] values = [.. Enumerable.Range(0, (int)choices.Count).Select(rank => choices[rank]).OrderBy(value => costs[value - origin])];
        long[] cheapest = values[..CheapestCount];
        bool isSlope = cheapest.Max() - cheapest.Min() < CheapestCount;
        bool hasManyTies = costs[cheapest[CheapestCount / 2] - origin] == costs[values[CheapestCount] - origin];
        return isSlope || hasManyTies ? null : cheapest;
    }

    private void TryAdd(Group group)
    {
        int[] members = group.Members;
        if (members.Length < 2 || members.Distinct().Count() < members.Length
            || Array.Exists(members, member => Groups[member] is not null))
        {
            return;
        }

        for (int place = 0; place < members.Length; place++)
        {
            Groups[members[place]] = group;
            Places[members[place]] = place;
        }
    }
}
