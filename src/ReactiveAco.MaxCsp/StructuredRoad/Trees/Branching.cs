using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>The branches of a model whose hard rules propagate, and the schedule that is found in it.</summary>
internal sealed class Branching
{
    private const int FewestTimes = 8;

    private readonly StructuredModel _model;

    public Branching(StructuredModel model, Store root, CancellationToken cancellationToken)
    {
        _model = model;
        Root = root;
        Objective = CellOf(model.Graph.Objective);
        Orders = [.. model.Graph.Demands.Select(demand => demand.Literal).Distinct().Select(OrderOf).OfType<Branch>()];
        Resources = [.. model.Graph.Nodes.Where(node => node.Detail is PeakLoad && CellOf(node) >= 0).Select(ResourceOf)];
        cancellationToken.ThrowIfCancellationRequested();

        HashSet<int> tasks = [.. Resources.SelectMany(resource => resource.Tasks, (_, task) => task.Owner)];
        HashSet<int> times = [.. Orders.SelectMany(order => order.Owners)];
        BranchKind KindOf(int decision) => decision switch
        {
            < 0 => BranchKind.Defined,
            _ when tasks.Contains(decision) => BranchKind.Task,
            _ when times.Contains(decision) => BranchKind.Time,
            _ => BranchKind.Decision,
        };

        Branch BranchOf(Node variable, Hint? hint, HintPhase? phase)
        {
            int decision = model.DecisionOf(variable);
            return new Branch(KindOf(decision), CellOf(variable))
            {
                Decision = decision,
                Pull = model.Definitions.CostPullOn(variable),
                Costs = model.OwnCosts[variable],
                Range = model.Definitions.RangeOf(variable),
                Hint = hint,
                Phase = phase,
            };
        }

        HintPhase[] phases = model.Core.Hints?.Phases ?? [];
        Dictionary<int, Hint?> hints = [];
        foreach (Hint hint in phases.SelectMany(phase => phase.Hints).Where(hint => hint.Value != ValueHint.Given))
        {
            hints.TryAdd(hint.Variable, hint);
        }

        Variables = [.. model.Graph.Variables.Select(variable => BranchOf(variable, hints.GetValueOrDefault(variable.Index), null))];
        Hinted = [.. phases.SelectMany(phase => phase.Hints, (phase, hint) => BranchOf(model.Graph.Variables[hint.Variable], hint, phase))];
        Decisions = Array.ConvertAll(model.Decisions, decision => Variables[decision.Index]);
        int[] successors = Array.FindAll(model.Moves.Movable, decision => model.Moves.Groups[decision] is { IsCircuit: true });
        Successors = successors.Length < model.Moves.Movable.Length ? Array.ConvertAll(successors, decision => Decisions[decision]) : [];
    }

    public Store Root { get; }

    /// <summary>The objective's cell.</summary>
    public int Objective { get; }

    /// <summary>One for each of the graph's variables.</summary>
    public Branch[] Variables { get; }

    /// <summary>Those of the variables that are decisions.</summary>
    public Branch[] Decisions { get; }

    /// <summary>The variables that the model's hints name, phase by phase. One may be in several.</summary>
    public Branch[] Hinted { get; }

    /// <summary>The decisions that are successors in a circuit, in order; none if there are no other decisions.</summary>
    public Branch[] Successors { get; }

    public Branch[] Orders { get; }

    public Resource[] Resources { get; }

    /// <summary>Whether a decision is a time or an amount, which has to give way when others change, and not a label.</summary>
    public bool IsLoose(Branch decision) =>
        decision.Kind != BranchKind.Decision || (!Root.HasBits(decision.Cell) && Root.Size(decision.Cell) > 2);

    private int CellOf(Node node) => _model.Propagation.CellOf(node);

    private static Node? WidestPartOf(Node node) => node.Kind == NodeKind.Sum ? node.Inputs.MaxBy(input => input.Width) : null;

    private Resource ResourceOf(Node peak) => new([.. peak.Inputs.Chunk(TaskOperands.Count).Select(TaskOf)], CellOf(peak));

    private TaskCells TaskOf(Node[] task) =>
        new(CellOf(task[0]), CellOf(task[TaskOperands.Length]), CellOf(task[TaskOperands.Height]), OwnerOf(task[0]));

    /// <summary>The decision that a time mostly follows from, or -1.</summary>
    private int OwnerOf(Node time)
    {
        while ((_model.Definitions[time] ?? WidestPartOf(time)) is { } source)
        {
            time = source;
        }

        return _model.DecisionOf(time);
    }

    private Branch? OrderOf(Literal rule)
    {
        static bool IsOrder(Literal way) =>
            way is { IsTrue: true, Node.Kind: NodeKind.Precedes }
                && Array.TrueForAll(way.Node.Inputs, time => time.ValueCount >= FewestTimes);

        Literal[] ways = rule is { IsTrue: true, Node.Kind: NodeKind.Any } ? [.. Literal.AlternativesOf(rule.Node)] : [];
        if (ways.Count(IsOrder) < 2 || CellOf(ways[0].Node) < 0 || (ways.Length > 2 && Array.Exists(ways, way => CellOf(way.Node) < 0)))
        {
            return null;
        }

        // Of two orders that share a flag, the second has no cell of its own.
        int first = CellOf(ways[0].Node);
        Way WayOf(Literal way)
        {
            Way flagged = CellOf(way.Node) >= 0 ? new Way(CellOf(way.Node), way.Value) : new Way(first, 0);
            Node[] times = way.Node.Inputs;
            return IsOrder(way) ? flagged with { Before = CellOf(times[0]), Gap = way.Node.Offset, After = CellOf(times[1]) } : flagged;
        }

        return new Branch(BranchKind.Order, first)
        {
            Ways = Array.ConvertAll(ways, WayOf),
            Owners = [.. ways.Where(IsOrder).SelectMany(way => way.Node.Inputs).Select(OwnerOf).Where(owner => owner >= 0).Distinct()],
        };
    }
}
