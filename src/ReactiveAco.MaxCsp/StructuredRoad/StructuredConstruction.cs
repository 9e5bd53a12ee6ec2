using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.StructuredRoad.Trees;
using ReactiveAco.MaxCsp.StructuredRoad.Walks;

namespace ReactiveAco.MaxCsp.StructuredRoad;

/// <summary>
/// An ant on the structured road. It builds under propagation, keeping most of the guide. One whose local search is a walk takes the
/// guide as it is. Where the hard rules do not even propagate, values are drawn freely, and the walks break as few as they can.
/// </summary>
internal sealed class StructuredConstruction : IConstruction
{
    private bool _usesTree;

    public StructuredConstruction(StructuredModel model, Branching? branching, TreeChoices? choices)
    {
        Workspace = new Workspace(model);
        Trees = branching is null ? null : new TreeWorker(Workspace, branching, choices!);
    }

    public Workspace Workspace { get; }

    public TreeWorker? Trees { get; }

    public Walk Walk => field ??= new Walk(Workspace.Model.Wiring);

    public void Begin(Ant ant)
    {
        bool walks = ant.Memory is WalkMemory or SequenceMemory;
        _usesTree = Trees is not null && (!walks || ant.GuideCost.Equals(Cost.DeadEnd));
        if (_usesTree)
        {
            Trees!.Begin(ant);
        }
    }

    public Decision NextDecision(Ant ant) => _usesTree ? Trees!.NextDecision(ant) : Decision.None;

    public void Choose(Ant ant, int candidate) => Trees!.Choose(candidate);

    public Cost Finish(Ant ant)
    {
        if (_usesTree)
        {
            return Trees!.Finish(ant);
        }

        if (!ant.GuideCost.Equals(Cost.DeadEnd))
        {
            ant.Solution.AddRange(ant.Guide);
            return ant.GuideCost;
        }

        long[] values = Array.ConvertAll(Workspace.Model.Moves.Choices, choices => choices.Draw(ant.Random));
        return Workspace.Offer(ant, Workspace.Complete(values), Cost.DeadEnd);
    }
}
