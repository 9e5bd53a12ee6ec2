namespace ReactiveAco;

/// <summary>
/// Finds a schedule's critical path from its state alone, and reorders two items on it. An item is taken to have waited for the last
/// one to change the greatest of the numbers that it changes itself. Most other moves of such an order change nothing, or do harm.
/// </summary>
internal sealed class Bottleneck(ChoiceProblem problem, Replay replay)
{
    private const int None = -1;

    private readonly Footprints _footprints = new(problem);
    private readonly double[] _state = new double[problem.StateSize];
    private readonly int[] _lastWriters = new int[problem.StateSize];

    // By position: the position that it waited for, and the number of the state through which it did.
    private readonly int[] _causes = new int[problem.MostSteps];
    private readonly int[] _through = new int[problem.MostSteps];
    private readonly List<int> _links = [];
    private readonly List<int> _ends = [];
    private readonly List<int> _dragged = [];
    private readonly long[] _stamps = new long[problem.StateSize];
    private long _stamp;
    private bool? _hasFootprints;

    // The causes hold for so many positions.
    private int _traced;

    /// <summary>Work that the mover has yet to collect.</summary>
    public long Work { get; set; }

    /// <summary>Forgets everything, so that an ant's course does not depend on what its thread did before.</summary>
    public void Reset()
    {
        _hasFootprints = null;
        _traced = 0;
        Work = 0;
    }

    public void NoteChangeFrom(int position) => _traced = Math.Min(_traced, position);

    /// <summary>Draws two positions on the path, of which the later waits for the earlier, and not because a rule says so.</summary>
    /// <param name="order">A whole solution.</param>
    /// <param name="cost">Its cost. The path leads to the number of the state that equals it, or else to any.</param>
    /// <param name="awaited">For each item, one that a rule makes it wait for; empty without rules.</param>
    /// <param name="mostLinks">How far apart on the path they may be.</param>
    /// <param name="random">The ant's.</param>
    public (int Earlier, int Later)? DrawPair(ReadOnlySpan<int> order, Cost cost, int[] awaited, int mostLinks, AntRandom random)
    {
        if (!TryTrace(order, cost))
        {
            return null;
        }

        FindLinks(order, awaited, _ends[random.Next(_ends.Count)]);
        if (_links.Count == 0)
        {
            return null;
        }

        int later = _links[random.Next(_links.Count)];
        int earlier = _causes[later];
        for (int left = random.Next(mostLinks); left > 0 && _through[earlier] == _through[later]; left--)
        {
            earlier = _causes[earlier];
        }

        return (earlier, later);
    }

    /// <summary>Moves a window's first item behind its last, along with those between that depend on it.</summary>
    public void PutFirstBehind(Span<int> window)
    {
        _stamp++;
        _dragged.Clear();
        int kept = 0;
        for (int at = 0; at < window.Length; at++)
        {
            int item = window[at];
            if (at == 0 || (at < window.Length - 1 && DependsOnDragged(item, window[^1])))
            {
                Drag(item);
            }
            else
            {
                window[kept++] = item;
            }
        }

        _dragged.CopyTo(window[kept..]);
        Work += window.Length;
    }

    /// <summary>Moves a window's last item ahead of its first, along with those between that it depends on.</summary>
    public void PutLastAhead(Span<int> window)
    {
        window.Reverse();
        PutFirstBehind(window);
        window.Reverse();
    }

    /// <summary>In a run of items that wait for one machine, only a change at either end can shorten the path.</summary>
    private void FindLinks(ReadOnlySpan<int> order, int[] awaited, int end)
    {
        _links.Clear();
        int throughNext = None;
        for (int at = end; _causes[at] != None; at = _causes[at])
        {
            bool isRule = awaited.Length > 0 && awaited[order[at]] == order[_causes[at]];
            bool isInsideRun = _through[at] == throughNext && _through[at] == _through[_causes[at]];
            if (!isRule && !isInsideRun)
            {
                _links.Add(at);
            }

            throughNext = _through[at];
        }

        Work += _links.Count;
    }

    private bool DependsOnDragged(int item, int last)
    {
        foreach (int entry in _footprints[item])
        {
            if (_stamps[entry] == _stamp && !_footprints[last].Contains(entry))
            {
                return true;
            }
        }

        return false;
    }

    private void Drag(int item)
    {
        _dragged.Add(item);
        foreach (int entry in _footprints[item])
        {
            _stamps[entry] = _stamp;
        }
    }

    private bool TryTrace(ReadOnlySpan<int> order, Cost cost)
    {
        if (_hasFootprints is null)
        {
            _hasFootprints = _footprints.TrySurvey(order);
            Work += _footprints.WorkPerSurvey;
        }

        if (_traced < order.Length && _hasFootprints is true)
        {
            _hasFootprints = TryFindCauses(order);
            _traced = order.Length;
            FindEnds(cost.ToDouble());
        }

        return _hasFootprints is true && _ends.Count > 0;
    }

    /// <summary>False if an item no longer keeps to its footprint, as when it takes whichever machine is free.</summary>
    private bool TryFindCauses(ReadOnlySpan<int> order)
    {
        double[] state = _state;
        int[] lastWriters = _lastWriters;
        int first = replay.CopyStateBefore(_traced, state);
        FindLastWriters(order[..first]);
        Work += (first / 2) + (2 * (order.Length - first));
        for (int step = first; step < order.Length; step++)
        {
            int through = None;
            double latest = 0;
            ReadOnlySpan<int> footprint = _footprints[order[step]];
            foreach (int entry in footprint)
            {
                through = state[entry] > latest ? entry : through;
                latest = Math.Max(latest, state[entry]);
            }

            _causes[step] = through == None ? None : lastWriters[through];
            _through[step] = _causes[step] == None ? None : through;
            foreach (int entry in footprint)
            {
                lastWriters[entry] = step;
            }

            PartialSolution soFar = new(order[..step], state);
            if (!problem.CallIsAllowed(soFar, order[step]))
            {
                return false;
            }

            problem.CallApply(soFar, order[step]);
            if (through != None && state[through] == latest)
            {
                return false;
            }
        }

        return true;
    }

    private void FindLastWriters(ReadOnlySpan<int> order)
    {
        Array.Fill(_lastWriters, None);
        for (int step = 0; step < order.Length; step++)
        {
            foreach (int entry in _footprints[order[step]])
            {
                _lastWriters[entry] = step;
            }
        }
    }

    private void FindEnds(double cost)
    {
        _ends.Clear();
        AddEnds(cost);
        if (_ends.Count == 0)
        {
            AddEnds(value: null);
        }
    }

    private void AddEnds(double? value)
    {
        for (int entry = 0; entry < _state.Length; entry++)
        {
            if (_lastWriters[entry] != None && (value is null || _state[entry] == value))
            {
                _ends.Add(_lastWriters[entry]);
            }
        }
    }
}
