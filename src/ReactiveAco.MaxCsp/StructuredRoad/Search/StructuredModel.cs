using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;

namespace ReactiveAco.MaxCsp.StructuredRoad.Search;

/// <summary>
/// A model compiled for the structured search: one graph, as propagators for trees and as gates for walks. Threads share it.
/// </summary>
internal sealed class StructuredModel
{
    private const long LeastWork = 200_000;
    private const long LeastPasses = 8;

    private readonly int[] _decisionOf;

    public StructuredModel(ModelCore core, long? memoryLimit, CancellationToken cancellationToken)
    {
        Core = core;
        Graph = new ModelGraph(core.Domains, core.Terms, memoryLimit, cancellationToken);
        Definitions = new DefinitionSet(Graph, cancellationToken);
        Propagation = new PropagationModel(Graph, cancellationToken);
        Wiring = new Wiring(Graph, Definitions, cancellationToken);
        OwnCosts = new OwnCosts(Definitions, cancellationToken);
        Moves = new MoveSpace(Graph, Wiring, OwnCosts, ChoicesOf);
        _decisionOf = new int[Graph.Variables.Count];
        Array.Fill(_decisionOf, -1);
        for (int decision = 0; decision < Decisions.Length; decision++)
        {
            _decisionOf[Decisions[decision].Index] = decision;
        }

        Trails = new TrailLayout(Decisions);
        Size = Graph.Nodes.Sum(node => 1L + node.Inputs.Length);
    }

    public ModelCore Core { get; }

    public Goal Goal => Core.Maximizes ? Goal.Maximize : Goal.Minimize;

    public ModelGraph Graph { get; }

    public DefinitionSet Definitions { get; }

    public OwnCosts OwnCosts { get; }

    public PropagationModel Propagation { get; }

    public Wiring Wiring { get; }

    public MoveSpace Moves { get; }

    public TrailLayout Trails { get; }

    /// <summary>The variables that nothing defines.</summary>
    public Node[] Decisions => Wiring.Decisions;

    /// <summary>The number of nodes and links: about the work of one pass over the graph.</summary>
    public long Size { get; }

    /// <summary>The work of a search at the least effort: a few milliseconds, or some passes over a large graph.</summary>
    public long LeastBudget => LeastWork + (LeastPasses * Size);

    public long BudgetOf(Ant ant) => ant.Effort * LeastBudget;

    /// <summary>A node's position among the decisions, or -1.</summary>
    public int DecisionOf(Node node) => node.IsVariable ? _decisionOf[node.Index] : -1;

    /// <summary>Writes the value that each of the graph's variables has in a solution.</summary>
    public void Read(ReadOnlySpan<int> solution, Span<long> variables)
    {
        for (int x = 0; x < variables.Length; x++)
        {
            variables[x] = ValueIn(solution, x);
        }
    }

    public long ValueIn(ReadOnlySpan<int> solution, int variable)
    {
        if (variable < Graph.ModelVariableCount)
        {
            return Core.Domains[variable][solution[Core.PlaceOf(variable)]];
        }

        Node[] flags = Definitions.Selected[variable - Graph.ModelVariableCount];
        int set = flags.Length - 1;
        while (set > 0 && ValueIn(solution, flags[set].Index) == 0)
        {
            set--;
        }

        return set;
    }

    public void Write(ReadOnlySpan<long> variables, List<int> solution)
    {
        CollectionsMarshal.SetCount(solution, Core.SolutionLength);
        CollectionsMarshal.AsSpan(solution).Clear();
        for (int x = 0; x < Graph.ModelVariableCount; x++)
        {
            solution[Core.PlaceOf(x)] = Core.Domains[x].IndexOf((int)variables[x]);
        }
    }

    /// <summary>A solution's cost, from the model's own terms.</summary>
    public Cost Evaluate(ReadOnlySpan<int> solution)
    {
        using SpanOwner<int> codes = SpanOwner<int>.Allocate(Core.Domains.Length);
        Core.Encode(solution, codes.Span);
        return Tally.Of(Core.Terms, codes.Span).ToCost(Core.UpperBound, Core.Maximizes);
    }

    /// <summary>The values that propagating the hard rules leaves a variable.</summary>
    private Choices ChoicesOf(Node variable)
    {
        Choices all = Definitions.RangeOf(variable);
        int cell = Propagation.CellOf(variable);
        if (Propagation.Root is not { } root)
        {
            return all;
        }

        long min = root.Min(cell);
        long max = root.Max(cell);
        long size = root.Size(cell);
        if (min == all.Min && max == all.Max && size >= all.Count)
        {
            return all;
        }

        if (all.Listed is null && size > max - min)
        {
            return new Choices(min, max);
        }

        IEnumerable<long> values = all.Listed?.Values ?? Enumerable.Range(0, (int)size).Select(rank => root.ValueAt(cell, rank));
        return Choices.Of([.. values.Where(value => root.Contains(cell, value))]);
    }
}
