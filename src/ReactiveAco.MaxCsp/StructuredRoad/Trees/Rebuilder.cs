using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>
/// One step of large neighbourhood search: keeps most of the reference, and searches the rest for something better, or at times
/// for something else that is as good. A neighbourhood grows while it is searched to the end, and shrinks while it is not.
/// </summary>
internal sealed class Rebuilder(StructuredModel model, Branching branching, TreeChoices choices, TreeSearch tree)
{
    private const int ShortPatience = 16;

    // A neighbourhood's first size is a share of the decisions that can move, within limits.
    private const int MovablePerFreed = 8;
    private const int LeastFirstSize = 6;
    private const int GreatestFirstSize = 30;
    private const int LeastSize = 2;

    // A size changes by this share, divided by the root of its uses.
    private const double FirstGrowth = 0.7;
    private const int MostUsesCounted = 100;

    // The chance to accept an equal solution rises with the stalls, and is half of its limit after so many.
    private const double MostDriftChance = 0.5;
    private const double StallsOfHalfDrift = 20;

    private const double MeritOfEqualSolution = 0.02;

    /// <summary>A step has its full merit if it takes at most this share of the mean work.</summary>
    private const double QuickShare = 0.25;

    private const double StepWorkSmoothing = 0.02;

    private readonly Neighbourhoods _ofAll = new(model, branching, tree.Reference, model.Moves.Movable);
    private readonly Neighbourhoods _ofRoute =
        new(model, branching, tree.Reference, [.. branching.Successors.Select(branch => branch.Decision)]);
    private readonly Keeper _keeper = new(branching, tree.Store, tree.Reference);
    private Drawn<NeighbourhoodKind> _kind;
    private Drawn<KeepMode> _keep;
    private Drawn<BranchOrder> _branches;
    private Drawn<ValueOrder> _values;
    private Drawn<int> _patience;
    private int _sort;
    private int _movableCount;
    private long _workBefore;
    private long _objectiveBefore;
    private bool _isDrawn;

    /// <summary>Sets the tree up. There must be a reference.</summary>
    public void Begin(Ant ant, TreeMemory memory, bool isDrawn)
    {
        Reference reference = tree.Reference;
        _kind = choices.Neighbourhood.Draw(ant);
        _keep = choices.Keep.Draw(ant);
        _branches = choices.Branches.Draw(ant);
        _values = choices.Values.Draw(ant);
        _patience = choices.Patience.Draw(ant);
        _isDrawn = isDrawn;
        _workBefore = tree.Store.Work;
        _objectiveBefore = reference.IsFeasible ? reference.Objective : long.MaxValue;

        KeepMode keep = reference.IsFeasible ? _keep.Option : KeepMode.Stepwise;
        _sort = TreeMemory.SortOf(_kind.Option, keep, isPatient: _patience.Option > ShortPatience);
        Neighbourhoods neighbourhoods = keep == KeepMode.Route ? _ofRoute : _ofAll;
        int movable = neighbourhoods.MovableCount;
        _movableCount = movable;
        if (memory.Sizes[_sort] == 0)
        {
            memory.Sizes[_sort] = Math.Min(movable, Math.Clamp(movable / MovablePerFreed, LeastFirstSize, GreatestFirstSize));
        }

        double driftChance = MostDriftChance * memory.Stalls / (memory.Stalls + StallsOfHalfDrift);
        bool drifts = reference.IsFeasible && ant.Random.NextDouble() < driftChance;
        long ceiling = drifts || !reference.IsFeasible ? _objectiveBefore : _objectiveBefore - 1;
        neighbourhoods.Pick(_kind.Option, (int)Math.Round(memory.Sizes[_sort]), ant.Random);
        int sortedCount = _kind.Option == NeighbourhoodKind.Alike ? movable : 0;
        tree.Store.Work += 8L * ((long)neighbourhoods.Freed.Count + sortedCount);
        long mostWork = model.LeastBudget + (2 * memory.DiveWork);
        Tactics tactics = new(_branches.Option, isDrawn ? ValueOrder.Drawn : _values.Option, ceiling, _patience.Option, mostWork);
        if (tree.Prepare(ant, tactics, memory.Blame) && _keeper.Keep(keep, neighbourhoods.Freed, ant))
        {
            tree.Start(leavesReference: drifts);
        }
    }

    /// <summary>Learns from how the tree search went.</summary>
    public void End(Ant ant, TreeMemory memory)
    {
        double work = 1 + tree.Store.Work - _workBefore;
        memory.NoteDive(tree.DiveWork);
        memory.StepWork += (work - memory.StepWork) * (memory.StepWork == 0 ? 1 : StepWorkSmoothing);
        bool hasGained = tree.Solutions > 0 && tree.Reference.Objective < _objectiveBefore;
        memory.Stalls = hasGained ? 0 : memory.Stalls + 1;

        memory.Uses[_sort] = Math.Min(memory.Uses[_sort] + 1, MostUsesCounted);
        double growth = 1 + (FirstGrowth / Math.Sqrt(memory.Uses[_sort]));
        double size = tree.IsExhausted ? memory.Sizes[_sort] * growth : memory.Sizes[_sort] / growth;
        memory.Sizes[_sort] = Math.Min(Math.Max(size, LeastSize), _movableCount);

        double meritWithoutGain = tree.Solutions > 0 ? MeritOfEqualSolution : 0;
        double quickness = Math.Min(1, QuickShare * memory.StepWork / work);
        double merit = (hasGained ? 1 : meritWithoutGain) * quickness;
        _kind.Reward(ant, merit);
        _keep.Reward(ant, merit);
        _branches.Reward(ant, merit);
        _patience.Reward(ant, merit);
        if (!_isDrawn)
        {
            _values.Reward(ant, merit);
        }
    }
}
