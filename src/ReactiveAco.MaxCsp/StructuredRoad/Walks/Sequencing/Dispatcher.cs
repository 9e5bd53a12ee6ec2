using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>Turns a list of the tasks into a schedule: each in turn starts as early as it fits (serial schedule generation).</summary>
internal sealed class Dispatcher
{
    /// <summary>A task that is not placed yet lies so far back that it is in nobody's way.</summary>
    private const long Unplaced = -Barriers.Ages;

    private const int WorkBetweenPolls = 1 << 16;

    /// <summary>Sorting a task's barriers takes about as long as so many passes over them.</summary>
    private const int PassesPerSort = 24;

    private readonly ScheduleModel _schedule;
    private readonly StructuredModel _model;
    private readonly LoadProfile[] _profiles;
    private readonly long[] _values;
    private readonly long[] _inputs;
    private readonly (long From, long To)[] _blocked;
    private readonly int[] _places;
    private long _work;

    public Dispatcher(ScheduleModel schedule)
    {
        _schedule = schedule;
        _model = schedule.Model;
        _values = new long[_model.Definitions.Order.Count];
        _inputs = new long[_model.Definitions.Order.Max(node => node.Inputs.Length)];
        _blocked = new (long, long)[schedule.Links.Length];
        ILookup<int, Usage> usages = schedule.Usages.SelectMany(own => own).ToLookup(usage => usage.Resource);
        _profiles = [.. schedule.IdleExcesses.Select((_, resource) => new LoadProfile(usages[resource].Count()))];
        _places = new int[schedule.Origin + 1];
        Starts = new long[schedule.Origin + 1];
        Barriers = new Barriers(schedule);
    }

    /// <summary>Each task's start, which may be past its range, and then the origin's.</summary>
    public long[] Starts { get; }

    public Barriers Barriers { get; }

    public Func<bool> ShouldStop { get; set; } = () => false;

    public long Work { get => _work; set => _work = value; }

    /// <summary>A decision's value. A start's is that of the last schedule that was built, moved into its range.</summary>
    public long this[int decision] => _values[_model.Decisions[decision].Id];

    public void Load(ReadOnlySpan<long> decisions)
    {
        for (int decision = 0; decision < decisions.Length; decision++)
        {
            _values[_model.Decisions[decision].Id] = decisions[decision];
        }

        Evaluate(_schedule.OtherNodes);
        Barriers.Reset(_values);
        _work += decisions.Length + (4L * _schedule.Links.Length);
    }

    /// <summary>Gives a label a value, and returns the first place in the list from which the schedule may differ.</summary>
    public int Relabel(Label label, long value, TaskList list)
    {
        _values[_model.Decisions[label.Decision].Id] = value;
        Evaluate(label.Nodes);
        int first = _schedule.Origin;
        foreach (int task in label.Tasks)
        {
            first = Math.Min(first, list.PlaceOf(task));
        }

        foreach (int link in label.Links)
        {
            if (Barriers.Update(link, _values))
            {
                Lag lag = _schedule.Links[link].Lag;
                first = Math.Min(first, Math.Max(list.PlaceOf(lag.Before), list.PlaceOf(lag.After)));
            }
        }

        _work += 3L * label.Links.Length;
        return first;
    }

    /// <summary>Keeps the starts of the first so many tasks, and places the others. A stop leaves no outcome.</summary>
    public Outcome Build(ReadOnlySpan<int> list, int kept)
    {
        foreach (int task in list[kept..])
        {
            Starts[task] = Unplaced;
        }

        for (int at = 0; at < list.Length; at++)
        {
            _places[list[at]] = at;
        }

        double violation = ClearResources();
        long nextPoll = _work + WorkBetweenPolls;
        for (int at = 0; at < list.Length; at++)
        {
            if (_work >= nextPoll)
            {
                nextPoll = _work + WorkBetweenPolls;
                if (ShouldStop())
                {
                    return Outcome.None;
                }
            }

            if (at >= kept)
            {
                Starts[list[at]] = EarliestStart(list[at]);
            }

            violation += Occupy(list[at]);
        }

        violation += TakeStarts();
        Evaluate(_schedule.TimedNodes);
        return new Outcome(violation + Check(), _values[_model.Graph.Objective.Id]);
    }

    private double ClearResources()
    {
        double violation = 0;
        for (int resource = 0; resource < _profiles.Length; resource++)
        {
            long excess = _schedule.IdleExcesses[resource].In(_values);
            _profiles[resource].Clear(excess);
            violation += Math.Max(0, excess);
        }

        return violation + Occupy(_schedule.Origin);
    }

    private long EarliestStart(int task)
    {
        Choices range = _schedule.Ranges[task];
        (long start, int count) = FindBlocked(task, range.Min);
        long sortWork = (long)PassesPerSort * Barriers[task].Length;
        long untilSort = sortWork;
        for (long tried = Unplaced; start != tried;)
        {
            tried = start;
            foreach ((long from, long to) in _blocked.AsSpan(0, count))
            {
                start = from < start && start < to ? to : start;
            }

            _work += count;
            untilSort -= count;
            if (start == tried)
            {
                start = FitResources(task, Math.Max(start, range.Snap(start)));
            }
            else if (untilSort < 0)
            {
                // In any order, a pass gets past a few of them; in the order of time, past all.
                Barriers.Sort(task, _places);
                (start, count) = FindBlocked(task, start);
                _work += sortWork;
                untilSort = long.MaxValue;
            }
        }

        return start;
    }

    /// <summary>Lists the stretches in which a task may not start, and moves its start past those that it meets on the way.</summary>
    private (long Start, int Count) FindBlocked(int task, long start)
    {
        int count = 0;
        ReadOnlySpan<Barrier> barriers = Barriers[task];
        foreach (ref readonly Barrier barrier in barriers)
        {
            long from = Starts[barrier.Other] - barrier.Lead;
            long to = Starts[barrier.Other] + barrier.Wait;
            _blocked[count] = (from, to);
            count += to > start ? 1 : 0;
            start = from < start && start < to ? to : start;
        }

        _work += 4 + barriers.Length;
        return (start, count);
    }

    private long FitResources(int task, long start)
    {
        foreach (Usage usage in _schedule.Usages[task])
        {
            long length = _values[usage.Length.Id];
            long height = _values[usage.Height.Id];
            if (length > 0 && height > 0)
            {
                long delay = usage.Delay.In(_values);
                start = _profiles[usage.Resource].Fit(start + delay, length, height, ref _work) - delay;
            }
        }

        return start;
    }

    /// <summary>Returns by how much the task overloads the resources.</summary>
    private long Occupy(int task)
    {
        long excess = 0;
        foreach (Usage usage in _schedule.Usages[task])
        {
            long length = _values[usage.Length.Id];
            long height = _values[usage.Height.Id];
            if (length > 0 && height > 0)
            {
                excess += _profiles[usage.Resource].Add(Starts[task] + usage.Delay.In(_values), length, height, ref _work);
            }
        }

        _work += _schedule.Usages[task].Length;
        return excess;
    }

    /// <summary>Makes the starts the values of their variables, and returns by how much they are past their ranges.</summary>
    private double TakeStarts()
    {
        double lateness = 0;
        for (int task = 0; task < _schedule.Origin; task++)
        {
            long start = Math.Min(Starts[task], _schedule.Ranges[task].Max);
            _values[_model.Decisions[_schedule.Starts[task]].Id] = start;
            lateness += Starts[task] - start;
        }

        _work += 2L * _schedule.Origin;
        return lateness;
    }

    private double Check()
    {
        double violation = 0;
        foreach (int link in _schedule.OneWayLinks)
        {
            violation += Barriers.Shortfall(link, Starts);
        }

        foreach (Node variable in _schedule.Bounded)
        {
            violation += Math.Abs(_values[variable.Id] - _values[_model.Definitions[variable]!.Id]);
        }

        foreach (Literal check in _schedule.Checks)
        {
            violation += _values[check.Node.Id] == check.Value ? 0 : 1;
        }

        _work += _schedule.OneWayLinks.Length + _schedule.Bounded.Length + _schedule.Checks.Length;
        return violation;
    }

    private void Evaluate(Node[] nodes)
    {
        foreach (Node node in nodes)
        {
            Node[] inputs = node.Inputs;
            for (int at = 0; at < inputs.Length; at++)
            {
                _inputs[at] = _values[inputs[at].Id];
            }

            _work += 2 + (node.Detail is Function function ? function.WorkFor(inputs.Length) : inputs.Length);
            _values[node.Id] = _model.Definitions[node] is { } definition
                ? _model.Definitions.RangeOf(node).Snap(_values[definition.Id])
                : node.Evaluate(_inputs.AsSpan(0, inputs.Length));
        }
    }
}
