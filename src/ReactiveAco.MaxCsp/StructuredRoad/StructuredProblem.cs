using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.StructuredRoad.Trees;
using ReactiveAco.MaxCsp.StructuredRoad.Walks;

namespace ReactiveAco.MaxCsp.StructuredRoad;

/// <summary>A model on the structured road, as the engine sees it.</summary>
internal sealed class StructuredProblem : IConstructionProblem
{
    /// <summary>The one name of a search that the road of tables has too.</summary>
    public const string Annealing = "annealing";

    private const string Rebuilding = "rebuilding";
    private const string Backtracking = "backtracking";
    private const string Weights = "weights";
    private const string Sequencing = "sequencing";
    private const int WorkspaceBytesPerGate = 100;

    /// <summary>Where it applies, it usually gains more than the other four searches together.</summary>
    private const int SequencingWeight = 4;

    private readonly Branching? _branching;
    private readonly TreeChoices? _choices;
    private readonly ScheduleModel? _schedule;

    public StructuredProblem(ModelCore core, long? memoryLimit, CancellationToken cancellationToken)
    {
        Model = new StructuredModel(core, memoryLimit, cancellationToken);
        _branching = Model.Propagation.Root is { } root ? new Branching(Model, root, cancellationToken) : null;
        _choices = _branching is null ? null : new TreeChoices(_branching);
        IEnumerable<Branch> times = _branching?.Decisions.Where(decision => decision.Kind != BranchKind.Decision) ?? [];
        _schedule = ScheduleModel.Of(Model, times.Select(time => time.Decision), cancellationToken);
        LocalSearches = _schedule is null ? CreateSearches() : [CreateSequencing(_schedule), .. CreateSearches()];
    }

    /// <summary>The names of its local searches. The last is only for schedules.</summary>
    public static IReadOnlyList<string> SearchNames { get; } = [Rebuilding, Weights, Backtracking, Annealing, Sequencing];

    /// <summary>An ant is long here and builds on the guide, so a cycle has few.</summary>
    public static ColonySettings Settings => new()
    {
        Ants = 2,
        Alpha = TrailLearner.Dpl(0, 1, 2),
        Beta = TrailLearner.Dpl(1, 2, 4, 8),
        Evaporation = new StaticLearner(0.5),
        GuideInterval = 0,
        ResetAfter = 200,
        MaxEffort = 16,

        // A search that sets many small records would otherwise lock out one that needs a long run for a large one.
        SearchExploration = 0.8,
    };

    public StructuredModel Model { get; }

    public int ComponentCount => Model.Trails.ComponentCount;

    public int KeyCount => Model.Decisions.Length;

    public Cost? Bound => _branching is not null && Model.Graph.IsExact && _branching.Root.Min(_branching.Objective) is long least
        && least < Model.Core.UpperBound
            ? new Tally(0, least).ToCost(Model.Core.UpperBound, Model.Core.Maximizes)
            : null;

    public IReadOnlyList<LocalSearch> LocalSearches { get; }

    public ColonySettings DefaultSettings => Settings;

    public long EstimateMemory(int workspaces)
    {
        long each = (_branching?.Root.Bytes ?? 0) + ((long)WorkspaceBytesPerGate * Model.Wiring.Gates.Length);
        return Model.Graph.Builder.Bytes + (workspaces * each) + (_schedule?.EstimateMemory(workspaces) ?? 0);
    }

    public IConstruction CreateConstruction() => new StructuredConstruction(Model, _branching, _choices);

    public Cost Evaluate(ReadOnlySpan<int> solution) => Model.Evaluate(solution);

    public void GetComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        for (int decision = 0; decision < KeyCount; decision++)
        {
            components.Add(Model.Trails.ComponentOf(decision, Model.ValueIn(solution, Model.Decisions[decision].Index)));
        }
    }

    private static StructuredConstruction Own(IConstruction construction) => (StructuredConstruction)construction;

    private static LocalSearch CreateSequencing(ScheduleModel schedule) =>
        new(Sequencing, own => new SequencingSearch(Own(own).Workspace, schedule))
        {
            CreateMemory = () => new SequenceMemory(schedule),
            Weight = SequencingWeight,
        };

    /// <summary>In the order of their first turns. The tree searches share a delegate, and so a memory; each walk has its own.</summary>
    private LocalSearch[] CreateSearches()
    {
        Func<ISearchMemory> treeMemory = () => new TreeMemory(_branching?.Root.CellCount ?? 0);
        LocalSearch Tree(string name, Func<TreeWorker, Ant, Cost, Cost> search) => new(name, own => new Improver(Own(own), search))
        {
            CreateMemory = treeMemory,
            Parameters = _choices?.Parameters ?? [],
        };

        LearnedChoice<WalkMove> moves = new("move", Enum.GetValues<WalkMove>());
        LearnedChoice<double> warmth = new("warmth", 0.005, 0.015, 0.05);
        LearnedChoice<double> recall = new("recall", 0.05, 0.4, 4);
        return
        [
            Tree(Rebuilding, (trees, ant, cost) => trees.Rebuild(ant, cost)),
            new(Weights, own => new WeightSearch(Own(own).Workspace, Own(own).Walk, recall))
            {
                CreateMemory = () => new WalkMemory(Model),
                Parameters = [recall.Parameter],
            },
            Tree(Backtracking, (trees, ant, cost) => trees.Backtrack(ant, cost)),
            new(Annealing, own => new AnnealingSearch(Own(own).Workspace, Own(own).Walk, moves, warmth))
            {
                CreateMemory = () => new WalkMemory(Model),
                Parameters = [moves.Parameter, warmth.Parameter],
            },
        ];
    }

    /// <summary>
    /// Runs a tree search. Where nothing propagates, it claims its budget all the same, so that the walks get their turn.
    /// </summary>
    private sealed class Improver(StructuredConstruction construction, Func<TreeWorker, Ant, Cost, Cost> search) : ILocalSearch
    {
        public Cost Improve(Ant ant, Cost cost)
        {
            if (construction.Trees is { } trees)
            {
                return search(trees, ant, cost);
            }

            ant.AddWork(construction.Workspace.Model.BudgetOf(ant));
            return cost;
        }
    }
}
