using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;

namespace ReactiveAco.MaxCsp.StructuredRoad.Search;

/// <summary>What one thread's construction and searches share.</summary>
internal sealed class Workspace(StructuredModel model)
{
    private readonly List<int> _draft = [];

    public StructuredModel Model => model;

    public Valuation Valuation { get; } = new(model.Definitions);

    /// <summary>Room for a value of each of the graph's variables.</summary>
    public long[] Variables { get; } = new long[model.Graph.Variables.Count];

    public static ReadOnlySpan<int> SolutionOf(Ant ant) => CollectionsMarshal.AsSpan(ant.Solution);

    /// <summary>Fills <see cref="Variables"/> from the values of the decisions.</summary>
    public ReadOnlySpan<long> Complete(ReadOnlySpan<long> decisions)
    {
        for (int decision = 0; decision < decisions.Length; decision++)
        {
            Variables[model.Decisions[decision].Index] = decisions[decision];
        }

        Valuation.Complete(Variables);
        return Variables;
    }

    /// <summary>Makes some values the ant's solution unless that costs less, and returns the cost of the one that it then has.</summary>
    public Cost Offer(Ant ant, ReadOnlySpan<long> variables, Cost cost)
    {
        model.Write(variables, _draft);
        ReadOnlySpan<int> draft = CollectionsMarshal.AsSpan(_draft);
        if (!cost.Equals(Cost.DeadEnd) && draft.SequenceEqual(SolutionOf(ant)))
        {
            return cost;
        }

        Cost offered = model.Evaluate(draft);
        ant.AddWork(model.Size);
        if (cost.IsBetterThan(offered, model.Goal))
        {
            return cost;
        }

        ant.Solution.Clear();
        ant.Solution.AddRange(draft);
        return offered;
    }

    /// <summary>
    /// Hands in a running search's best. If the graph only approximates the costs, a later one might be worse, so it does not.
    /// </summary>
    public void Report(Ant ant, ReadOnlySpan<long> variables)
    {
        if (model.Graph.IsExact)
        {
            model.Write(variables, _draft);
            ant.Report(CollectionsMarshal.AsSpan(_draft));
        }
    }
}
