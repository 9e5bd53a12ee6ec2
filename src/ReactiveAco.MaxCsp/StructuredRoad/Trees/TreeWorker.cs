using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>One thread's tree searches: an ant's construction, and the two local searches that go on from it.</summary>
internal sealed class TreeWorker
{
    private const int FailuresOfFirstDive = 100;
    private const int BudgetsOfHintedDive = 4;
    private const int FailuresOfFirstRestart = 40;
    private const double RestartGrowth = 1.2;

    /// <summary>Finding a solution is only partly the doing of the orders of branches and values.</summary>
    private const double MeritOfOrders = 0.5;

    private readonly Workspace _workspace;
    private readonly StructuredModel _model;
    private readonly Branching _branching;
    private readonly TreeChoices _choices;
    private readonly TreeSearch _tree;
    private readonly Rebuilder _rebuilder;
    private TreeMemory _memory = null!;
    private Branch? _asked;
    private long _workCounted;
    private bool _isRebuilding;

    public TreeWorker(Workspace workspace, Branching branching, TreeChoices choices)
    {
        _workspace = workspace;
        _model = workspace.Model;
        _branching = branching;
        _choices = choices;
        _tree = new TreeSearch(workspace, branching);
        _rebuilder = new Rebuilder(_model, branching, choices, _tree);
    }

    private Store Store => _tree.Store;

    private Reference Reference => _tree.Reference;

    /// <summary>Whether the reference is as good as the objective's bound allows.</summary>
    private bool IsAtBound => Reference.IsFeasible && Reference.Objective <= _branching.Root.Min(_branching.Objective);

    /// <summary>Starts to rebuild a part of the guide, or without one, to build a whole solution.</summary>
    public void Begin(Ant ant)
    {
        _memory = ant.Memory as TreeMemory ?? new TreeMemory(Store.CellCount);
        _workCounted = Store.Work;
        _tree.Forget();
        Load(ant.Guide, ant.GuideCost);
        _isRebuilding = Reference.Exists;
        if (_isRebuilding)
        {
            _rebuilder.Begin(ant, _memory, isDrawn: true);
            return;
        }

        long ceiling = FollowHints(ant);
        if (_tree.Prepare(ant, new Tactics(_choices.FirstOrder, ValueOrder.Drawn, ceiling, FailuresOfFirstDive), _memory.Blame))
        {
            _tree.Start();
        }
    }

    public Decision NextDecision(Ant ant)
    {
        // A first solution is handed over at once, and improved by other means.
        while (_tree.Next(untilSolution: !_isRebuilding) is { } branch)
        {
            if (ValuePicker.IsDrawn(branch, _tree.Tactics))
            {
                _asked = branch;
                return _tree.Picker.Offer(branch, ant.Random);
            }

            _tree.Take(branch, _tree.Picker.Pick(branch, _tree.Tactics, ant));
        }

        return Decision.None;
    }

    public void Choose(int candidate) => _tree.Take(_asked!, _tree.Picker.ValueOf(candidate));

    public Cost Finish(Ant ant)
    {
        if (_isRebuilding)
        {
            _rebuilder.End(ant, _memory);
            ant.Solution.AddRange(ant.Guide);
            return HandOver(ant, ant.GuideCost);
        }

        _memory.NoteDive(_tree.DiveWork);
        return Reference.IsNew ? HandOver(ant, Cost.DeadEnd) : FinishDeadEnd(ant);
    }

    /// <summary>Rebuilds one part of the ant's solution after another.</summary>
    public Cost Rebuild(Ant ant, Cost cost)
    {
        long end = Resume(ant, cost);
        while (Reference.Exists && Store.Work < end && !IsAtBound && !ant.ShouldStop)
        {
            _rebuilder.Begin(ant, _memory, isDrawn: false);
            _tree.Run();
            _rebuilder.End(ant, _memory);
        }

        return HandOver(ant, cost);
    }

    /// <summary>Searches the whole model for something better than the ant's solution, in ever longer restarts.</summary>
    public Cost Backtrack(Ant ant, Cost cost)
    {
        long end = Resume(ant, cost);
        for (double failures = FailuresOfFirstRestart; Store.Work < end && !IsAtBound && !ant.ShouldStop; failures *= RestartGrowth)
        {
            Drawn<BranchOrder> branches = _choices.Branches.Draw(ant);
            Drawn<ValueOrder> values = _choices.Values.Draw(ant);
            Drawn<double> stride = _choices.Stride.Draw(ant);
            long better = Reference.IsFeasible ? Reference.Objective - 1 : long.MaxValue;
            long gap = Reference.IsFeasible ? better - _branching.Root.Min(_branching.Objective) : 0;
            long ceiling = Math.Min(CeilingForEveryRule(), better - (long)(stride.Option * gap));
            long mostWork = Math.Max(end - Store.Work, 2 * _memory.DiveWork);

            // Without a solution there is nothing to learn from, and the hints' order is meant for the hints' values.
            ValueOrder valueOrder = branches.Option == BranchOrder.Hinted && !Reference.IsFeasible ? ValueOrder.Hinted : values.Option;
            if (_tree.Prepare(ant, new Tactics(branches.Option, valueOrder, ceiling, (long)failures, mostWork), _memory.Blame))
            {
                _tree.Start();
                _tree.Run();
            }

            _memory.NoteDive(_tree.DiveWork);
            if (_tree.Solutions > 0)
            {
                branches.Reward(ant, MeritOfOrders);
                values.Reward(ant, MeritOfOrders);
            }

            stride.Reward(ant, _tree.Solutions > 0 ? 1 : 0);
            _memory.KnowsRulesConflict |= _tree.HasProved;
            if (_tree.HasProved && (_tree.Solutions > 0 || ceiling == better))
            {
                break;
            }
        }

        // What is left of the budget counts too, or a search with nothing more to find would be run again and again.
        Store.Work = Math.Max(Store.Work, end);
        return HandOver(ant, cost);
    }

    /// <summary>Where every rule is wanted, a search first looks for a solution that breaks no more than is known to be broken.</summary>
    private long CeilingForEveryRule() =>
        _model.Graph.WantsEveryRule && !_memory.KnowsRulesConflict ? _branching.Root.Min(_branching.Objective) : long.MaxValue;

    /// <summary>Dives as the model's hints say, and returns the ceiling that this leaves for the ant's own dive.</summary>
    private long FollowHints(Ant ant)
    {
        long mostWork = BudgetsOfHintedDive * _model.LeastBudget;
        Tactics tactics = new(BranchOrder.Hinted, ValueOrder.Hinted, CeilingForEveryRule(), FailuresOfFirstDive, mostWork);
        if (_branching.Hinted.Length > 0 && _tree.Prepare(ant, tactics, _memory.Blame))
        {
            _tree.Start();
            _tree.Run(untilSolution: true);
            _memory.NoteDive(_tree.DiveWork);
        }

        return Reference.IsNew ? Reference.Objective - 1 : CeilingForEveryRule();
    }

    private void Load(ReadOnlySpan<int> solution, Cost cost)
    {
        Reference.Load(solution, cost);
        Store.Work += _model.Size;
    }

    /// <summary>Takes the ant's solution as the reference, and returns the work at which its search should end.</summary>
    private long Resume(Ant ant, Cost cost)
    {
        _memory.Fade();
        _workCounted = Store.Work;
        Load(Workspace.SolutionOf(ant), cost);
        return Store.Work + _model.BudgetOf(ant);
    }

    private Cost HandOver(Ant ant, Cost cost)
    {
        ant.AddWork(Store.Work - _workCounted);
        _tree.Forget();
        return Reference.IsNew ? _workspace.Offer(ant, Reference.ToVariables(), cost) : cost;
    }

    /// <summary>Goes on from where the search gave up, and gives each decision a value even where propagation refuses it.</summary>
    private Cost FinishDeadEnd(Ant ant)
    {
        if (_tree.IsExhausted)
        {
            Store.Undo(default);
        }

        long[] values = new long[_branching.Decisions.Length];
        Tactics tactics = _tree.Tactics with { Values = ValueOrder.Cheapest };
        StopPoll poll = new(ant);
        bool isLate = false;
        foreach (Branch decision in _branching.Decisions)
        {
            Mark before = Store.Now;
            long value = _tree.Picker.Pick(decision, tactics, ant);
            values[decision.Decision] = _model.Moves.Choices[decision.Decision].Snap(value);
            isLate |= poll.MustStop(Store.Work);
            if (isLate)
            {
                continue;
            }

            bool holds = Store.Fix(decision.Cell, value) && Store.Propagate();
            if (!holds)
            {
                Store.Undo(before);
            }
        }

        ant.AddWork(Store.Work - _workCounted);
        return _workspace.Offer(ant, _workspace.Complete(values), Cost.DeadEnd);
    }
}
