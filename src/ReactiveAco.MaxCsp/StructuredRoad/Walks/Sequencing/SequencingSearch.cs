using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>
/// Anneals the order of a schedule's tasks, and its labels, and lets the times follow. It walks in rounds, each longer than the last,
/// through which the share of uphill moves that are taken falls. A move that breaks the hard rules by more is never taken.
/// </summary>
internal sealed class SequencingSearch(Workspace workspace, ScheduleModel schedule) : ILocalSearch
{
    private const int FirstMovesPerDecision = 50;
    private const double RoundGrowth = 1.6;

    /// <summary>A task is shifted so many times as often as a label is changed.</summary>
    private const int ShiftsPerRelabelling = 2;

    /// <summary>The share of changed labels whose task is shifted too, as it may belong elsewhere on its new machine.</summary>
    private const double PairedShare = 0.3;

    /// <summary>The share of uphill moves that are taken at the start of a round.</summary>
    private const double Warmth = 0.1;

    /// <summary>The square root of that share falls by this much in a round.</summary>
    private const double Cooling = 0.9;

    /// <summary>The share by which the heat falls when an uphill move is taken.</summary>
    private const double Steering = 0.03;

    private readonly StructuredModel _model = workspace.Model;
    private readonly Dispatcher _dispatcher = new(schedule);
    private readonly TaskList _list = new(schedule);
    private readonly long[] _starts = new long[schedule.Origin + 1];
    private readonly long[] _best = new long[workspace.Model.Decisions.Length];
    private readonly Stack<(Label Label, long Value)> _relabelled = [];
    private SequenceMemory _memory = null!;
    private AntRandom _random = null!;
    private Outcome _outcome;
    private Outcome _bestOutcome;

    public Cost Improve(Ant ant, Cost cost)
    {
        long budget = _model.BudgetOf(ant);
        if (cost.Equals(Cost.DeadEnd))
        {
            ant.AddWork(budget);
            return cost;
        }

        Outcome reported = Resume(ant);
        if (reported == Outcome.None)
        {
            return cost;
        }

        _bestOutcome = Outcome.None;
        Accept(reported);
        StopPoll poll = new(ant);
        while (_dispatcher.Work < budget && _memory.Moves < _memory.RoundLength)
        {
            TryMove();
            _memory.Moves++;
            if (!poll.IsDue(_dispatcher.Work))
            {
                continue;
            }

            if (ant.ShouldStop)
            {
                break;
            }

            if (_bestOutcome.Violation == 0 && _bestOutcome.IsBetterThan(reported) && ant.IsReportDue)
            {
                reported = _bestOutcome;
                workspace.Report(ant, workspace.Complete(_best));
            }
        }

        CopyDecisions(_memory.Decisions);
        ant.AddWork(_dispatcher.Work + _model.Size);
        return workspace.Offer(ant, workspace.Complete(_best), cost);
    }

    /// <summary>Builds the schedule at which the search stands.</summary>
    private Outcome Resume(Ant ant)
    {
        _memory = ant.Memory as SequenceMemory ?? new SequenceMemory(schedule);
        _random = ant.Random;
        if (_memory.Moves >= _memory.RoundLength)
        {
            StartRound(Workspace.SolutionOf(ant));
        }

        _dispatcher.ShouldStop = () => ant.ShouldStop;
        _dispatcher.Work = 0;
        _dispatcher.Load(_memory.Decisions);
        _list.Load(_memory.List);
        return _dispatcher.Build(_list.Tasks, 0);
    }

    private void StartRound(ReadOnlySpan<int> solution)
    {
        long[] decisions = _memory.Decisions;
        for (int decision = 0; decision < decisions.Length; decision++)
        {
            decisions[decision] = _model.Moves.Choices[decision].Snap(_model.ValueIn(solution, _model.Decisions[decision].Index));
        }

        schedule.InOrder(task => decisions[schedule.Starts[task]]).CopyTo(_memory.List);
        long firstLength = (long)FirstMovesPerDecision * _model.Moves.Movable.Length;
        _memory.Moves = 0;
        _memory.RoundLength = Math.Max(firstLength, (long)(_memory.RoundLength * RoundGrowth));
    }

    private void TryMove()
    {
        Outcome outcome = _dispatcher.Build(_list.Tasks, kept: MakeMove());
        if (IsAcceptable(outcome))
        {
            Accept(outcome);
            return;
        }

        _list.Load(_memory.List);
        _starts.CopyTo(_dispatcher.Starts, 0);
        while (_relabelled.TryPop(out (Label Label, long Value) earlier))
        {
            _dispatcher.Relabel(earlier.Label, earlier.Value, _list);
        }
    }

    private void Accept(Outcome outcome)
    {
        _outcome = outcome;
        _relabelled.Clear();
        _list.Sort(_dispatcher.Starts);
        _list.Tasks.CopyTo(_memory.List);
        _dispatcher.Starts.CopyTo(_starts, 0);
        if (outcome.IsBetterThan(_bestOutcome))
        {
            _bestOutcome = outcome;
            CopyDecisions(_best);
        }
    }

    private bool IsAcceptable(Outcome outcome)
    {
        double rise = outcome.Objective - _outcome.Objective;
        if (outcome.Violation != _outcome.Violation || rise <= 0)
        {
            return outcome.Violation <= _outcome.Violation;
        }

        double heat = _memory.Heat > 0 ? _memory.Heat : Warmth * rise;
        double root = 1 - (Cooling * _memory.Moves / _memory.RoundLength);
        double wanted = Warmth * root * root;

        // The fourth power stands in for an exponential, whose last bit may differ between machines.
        double chance = 1 / (1 + (rise / (4 * heat)));
        chance *= chance;
        bool isTaken = _random.NextDouble() < chance * chance;
        _memory.Heat = heat * (1 + (Steering * (wanted - (isTaken ? 1 : 0))));
        return isTaken;
    }

    /// <summary>Returns how many tasks at the front of the list keep their starts.</summary>
    private int MakeMove()
    {
        int drawn = _random.Next(schedule.Labels.Length + (ShiftsPerRelabelling * schedule.Origin));
        if (drawn >= schedule.Labels.Length)
        {
            return Shift(_random.Next(schedule.Origin));
        }

        int kept = Relabel(schedule.Labels[drawn]);
        bool shiftsToo = kept < schedule.Origin && _random.NextDouble() < PairedShare;
        return shiftsToo ? Math.Min(kept, Shift(_list.Tasks[kept])) : kept;
    }

    private int Relabel(Label label)
    {
        long value = _dispatcher[label.Decision];
        Choices choices = _model.Moves.Choices[label.Decision];
        long other = choices[_random.Next((int)choices.Count - 1)];
        _relabelled.Push((label, value));
        return _dispatcher.Relabel(label, other == value ? choices.Max : other, _list);
    }

    /// <summary>Moves a task past one that it is linked to, or else by any distance. Short moves are the likelier.</summary>
    private int Shift(int task)
    {
        int place = _list.PlaceOf(task);
        ReadOnlySpan<Barrier> barriers = _dispatcher.Barriers[task];
        if (barriers.Length < 2 || _random.Next(2) == 0)
        {
            double share = _random.NextDouble();
            int distance = 1 + (int)(share * share * (schedule.Origin - 1));
            return _list.Shift(task, Math.Clamp(place + (_random.Next(2) == 0 ? distance : -distance), 0, schedule.Origin - 1));
        }

        int target = _list.PlaceOf(barriers[_random.Next(barriers.Length)].Other);
        for (int tries = _random.Next(barriers.Length); tries > 0; tries--)
        {
            int other = _list.PlaceOf(barriers[_random.Next(barriers.Length)].Other);
            target = Math.Abs(other - place) < Math.Abs(target - place) ? other : target;
        }

        return _list.Shift(task, target);
    }

    private void CopyDecisions(long[] decisions)
    {
        for (int decision = 0; decision < decisions.Length; decision++)
        {
            decisions[decision] = _dispatcher[decision];
        }
    }
}
