namespace ReactiveAco;

/// <summary>The moves of an ordering.</summary>
internal sealed class OrderingMover(OrderingProblem problem) : OrderingScorer(problem)
{
    private const double FullStride = 24;

    private readonly NeighbourTable? _neighbours = problem.Neighbours;
    private readonly List<int> _freed = [];
    private readonly List<int> _holes = [];
    private Bottleneck? _bottleneck;
    private Kind _kind;
    private int _from;
    private int _to;

    private enum Kind
    {
        Swap,
        Shift,
        Reverse,
        Block,

        /// <summary>On the critical path, an item goes ahead of one that it waits for.</summary>
        Overtake,
        Rebuild,
    }

    // Short moves succeed most often, but an item that only makes those takes long to get anywhere.
    public override double Stride => IsCritical ? 1 : Math.Sqrt(Math.Min(Math.Abs(_to - _from) / FullStride, 1));

    public static Repertoire RepertoireFor(OrderingProblem problem) => new(
        Enum.GetNames<Kind>(),
        problem.Neighbours is null
            ? [Reach.Anywhere, Reach.Near, Reach.Places, Reach.Partners]
            : [Reach.Anywhere, Reach.Near, Reach.Neighbours, Reach.Places, Reach.Partners],
        pairCount: (long)problem.MostSteps * problem.MostSteps,
        unsuitedMove: Footprints.MaySuit(problem) ? null : (int)Kind.Overtake)
    {
        Turnover = 1.8,
        HasNeighbours = problem.Neighbours is not null,
    };

    public override void Load(ReadOnlySpan<int> solution)
    {
        _bottleneck?.Reset();
        base.Load(solution);
    }

    public override bool Try(Tactic tactic)
    {
        Work += WorkPerMove;
        _kind = (Kind)tactic.Move;
        IsCritical = _kind == Kind.Overtake;
        if (IsCritical)
        {
            return TryOvertake(tactic.Size / 2);
        }

        if (Count < 2 || !FindPositions(tactic))
        {
            return false;
        }

        int low = Math.Min(_from, _to);
        int high = Math.Max(_from, _to);
        return _kind switch
        {
            Kind.Swap => Admits(0, low, high) && Try(new Move(MoveKind.Swap, low, high)),
            Kind.Shift => Admits(_from < _to ? 0 : 1, _from, _to) && Try(new Move(MoveKind.Shift, _from, _to)),
            Kind.Reverse => Admits(0, low, high) && Try(new Move(MoveKind.Reverse, low, high)),
            Kind.Block => TryBlock(tactic.Size),
            _ => TryRebuild(tactic),
        };
    }

    public override void Accept(bool isTelling)
    {
        if (isTelling && !IsCritical)
        {
            Remember();
        }

        _bottleneck?.NoteChangeFrom(Start);
        base.Accept(isTelling);
    }

    private bool Admits(int variant, int first, int second) =>
        Admits((variant << 3) | (int)_kind, Choices[first], Choices[second], (31 * Surroundings(first)) + Surroundings(second));

    private int Surroundings(int position) =>
        (position > 0 ? Choices[position - 1] : 0) + (1021 * (position + 1 < Count ? Choices[position + 1] : 0));

    /// <summary>Finds where an item stands and where it should go.</summary>
    private bool FindPositions(Tactic tactic)
    {
        if (tactic.Reach == Reach.Places && Walk.Places.TryRecall(Random, out int item, out _to))
        {
            _from = Positions[item];
            return _from != _to;
        }

        if (tactic.Reach == Reach.Partners && Walk.Partners.TryRecall(Random, out item, out int partner))
        {
            return Random.Next(2) == 0 ? Beside(item, partner) : Beside(partner, item);
        }

        _from = Missing > 0 && Random.Next(2) == 0 ? Count - 1 - Random.Next(Missing) : Random.Next(Count);
        int near = Among(NeighboursFor(tactic), 4 * tactic.Size);
        if (near >= 0)
        {
            return Beside(Choices[_from], near);
        }

        _to = tactic.Reach == Reach.Near ? Near(_from, Count, tactic.Size) : OtherThan(_from, Count);
        return _to >= 0;
    }

    private ReadOnlySpan<int> NeighboursFor(Tactic tactic) =>
        tactic.Reach == Reach.Neighbours && _neighbours is not null ? _neighbours[Choices[_from], Ant] : [];

    /// <summary>Aims the move at making two items adjacent.</summary>
    private bool Beside(int item, int other)
    {
        int here = Positions[item];
        int there = Positions[other];
        int toward = there > here ? 1 : -1;
        bool isNearSide = Random.Next(2) == 0;
        if (_kind == Kind.Reverse)
        {
            _from = isNearSide ? here : here + toward;
            _to = isNearSide ? there - toward : there;
        }
        else
        {
            _from = here;
            _to = isNearSide ? there - toward : there + (_kind == Kind.Swap ? toward : 0);
        }

        return _from != _to && (uint)_to < (uint)Count;
    }

    /// <summary>Moves a run of items that begins or ends with the chosen one, turned round or not.</summary>
    private bool TryBlock(int longest)
    {
        int length = 2 + Random.Next(longest - 1);
        int first = Random.Next(2) == 0 ? _from : _from - length + 1;
        int end = first + length;
        bool isTurned = Random.Next(3) == 0;
        if (first < 0 || end > Count || (_to >= first && _to < end) || !Admits((2 * length) + (isTurned ? 1 : 0), first, _to))
        {
            return false;
        }

        Start = Math.Min(first, _to);
        End = Math.Max(end, _to + 1);
        int newFirst = _to < first ? _to : _to - length + 1;
        Range between = _to < first ? _to..first : end..End;
        Choices.AsSpan(between).CopyTo(Trial.AsSpan(_to < first ? _to + length : first));
        Choices.AsSpan(first, length).CopyTo(Trial.AsSpan(newFirst));
        if (isTurned)
        {
            Trial.AsSpan(newFirst, length).Reverse();
        }

        return ScoreTrial();
    }

    private bool TryOvertake(int mostLinks)
    {
        if (Missing > 0 || !Footprints.MaySuit(Problem))
        {
            return false;
        }

        _bottleneck ??= new Bottleneck(Problem, Replay);
        (int, int)? pair = _bottleneck.DrawPair(Choices, Cost, Walk.Awaited, mostLinks, Random);
        Work += _bottleneck.Work;
        _bottleneck.Work = 0;
        if (pair is null)
        {
            // A batch of tries that find nothing should end soon.
            Work += Count;
            return false;
        }

        (_from, _to) = pair.Value;
        bool goesBehind = Random.Next(2) == 0;
        if (!Admits(goesBehind ? 0 : 1, _from, _to))
        {
            return false;
        }

        Start = _from;
        End = _to + 1;
        if (goesBehind)
        {
            _bottleneck.PutFirstBehind(Trial.AsSpan(Start..End));
        }
        else
        {
            _bottleneck.PutLastAhead(Trial.AsSpan(Start..End));
        }

        return Rewind() && Finish(PlayFrom(Start, Count));
    }

    /// <summary>Frees some positions, and lets the ant fill them again with their items.</summary>
    private bool TryRebuild(Tactic tactic)
    {
        ChooseHoles(tactic);
        Start = _holes[0];
        End = _holes[^1] + 1;
        if (!Rewind())
        {
            return false;
        }

        int made = Start;
        foreach (int hole in _holes)
        {
            if (PlayFrom(made, hole) < hole)
            {
                return false;
            }

            Candidates.Clear();
            foreach (int freed in _freed)
            {
                Candidates.AddIfAllowed(SoFar(hole), freed);
            }

            Work += (2 * _freed.Count) + Repertoire.WorkPerDraw;
            if (Candidates.Count == 0)
            {
                return false;
            }

            Place(hole, Candidates.DrawBy(Ant, hole, FollowsTrails));
            _freed.Remove(Trial[hole]);
            made = hole + 1;
        }

        return !Trial.AsSpan(Start..End).SequenceEqual(Choices.AsSpan(Start..End)) && PlayToEnd(made);
    }

    private void ChooseHoles(Tactic tactic)
    {
        int size = Math.Min(tactic.Size + 1, Count);
        int first = Math.Min(_from, Count - size);
        ReadOnlySpan<int> neighbours = NeighboursFor(tactic);
        _holes.Clear();
        _freed.Clear();
        for (int index = 0; index < size; index++)
        {
            int hole = index switch
            {
                _ when tactic.Reach == Reach.Near => first + index,
                0 => _from,
                1 => _to,
                _ when index - 2 < neighbours.Length => Positions[neighbours[index - 2]],
                _ => Random.Next(Count),
            };
            if (!_holes.Contains(hole))
            {
                _holes.Add(hole);
                _freed.Add(Choices[hole]);
            }
        }

        _holes.Sort();
    }

    private void Remember()
    {
        int item = Choices[_from];
        Walk.Places.Note(item, _from);
        Walk.Places.Note(item, _to);
        if (_kind == Kind.Swap)
        {
            Walk.Places.Note(Choices[_to], _from);
            Walk.Places.Note(Choices[_to], _to);
        }

        RememberLink(Start);
        RememberLink(End);
        RememberLink(_to);
        RememberLink(_to + 1);
    }

    /// <summary>Notes the items on both sides of a gap in the trial, if they were not adjacent before.</summary>
    private void RememberLink(int gap)
    {
        if (gap > 0 && gap < Count && Math.Abs(Positions[Trial[gap - 1]] - Positions[Trial[gap]]) > 1)
        {
            Walk.Partners.NoteEitherWay(Trial[gap - 1], Trial[gap]);
        }
    }
}
