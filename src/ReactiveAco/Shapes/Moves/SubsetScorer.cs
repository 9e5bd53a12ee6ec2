namespace ReactiveAco;

/// <summary>
/// Scores the trials of a subset. Each becomes a subset that an ant could have built: items that are now refused drop out, it ends
/// as soon as it is complete, and the ant fills it until then.
/// </summary>
internal abstract class SubsetScorer(SubsetProblem problem) : SequenceMover(problem)
{
    // The items outside the solution, whatever the trial has.
    private readonly OpenItems _outside = new(problem.MostChoices);

    // An item with this trial's stamp has entered it, and so is not for the ant to add.
    private readonly long[] _stamps = new long[problem.MostChoices];
    private readonly List<int> _pool = [];
    private readonly List<int> _dropped = [];
    private long _stamp;

    public ReadOnlySpan<int> Items => Choices.AsSpan(0, Count);

    public ReadOnlySpan<int> Outside => _outside.Items;

    public PartialSolution Solution => new(Items, Replay.Final);

    protected override bool NeedsOnlyCost => base.NeedsOnlyCost && problem.MayEndAnywhere;

    public override void Load(ReadOnlySpan<int> solution)
    {
        _outside.OpenAll();
        solution.CopyTo(Trial);
        foreach (int item in solution)
        {
            _outside.Remove(item);
        }

        BeginTrial();
        LoadTrial(solution.Length);
    }

    /// <summary>Tries the subset without the item at a position, and with another at its end.</summary>
    public bool TryReplace(int position, int? item)
    {
        BeginTrial();
        Start = position;
        End = Count;
        Drop(position);
        if (item is { } entrant)
        {
            NoteEntered(entrant);
            Trial[TrialCount++] = entrant;
        }

        return ScoreTrial();
    }

    public override void Accept(bool isTelling)
    {
        ReadOnlySpan<int> before = Choices.AsSpan(Start..Math.Max(Start, Math.Min(End, Count)));
        ReadOnlySpan<int> after = Trial.AsSpan(Start..Math.Max(Start, Math.Min(End, TrialCount)));
        _pool.Clear();
        foreach (int item in after)
        {
            if (_outside.Contains(item))
            {
                _pool.Add(item);
            }
        }

        foreach (int item in before)
        {
            _outside.Add(item);
        }

        foreach (int item in after)
        {
            _outside.Remove(item);
        }

        if (isTelling)
        {
            Remember(before);
        }

        base.Accept(isTelling);
    }

    protected override bool ScoreTrial()
    {
        if (!Rewind())
        {
            return false;
        }

        if (Missing == 0 && problem.AllowsAny(TrialCount))
        {
            return Finish(TrialCount);
        }

        _pool.Clear();
        int made = Start;
        bool isComplete = problem.EndsEarly(SoFar(made));
        for (int next = Start; next < TrialCount; next++)
        {
            int item = Trial[next];
            if (!isComplete && TryAdd(item, ref made))
            {
                isComplete = problem.EndsEarly(SoFar(made));
            }
            else if (_outside.Contains(item))
            {
                return false;
            }
            else
            {
                _pool.Add(item);
            }
        }

        Work += 2 * (TrialCount - Start);
        TrialCount = isComplete || problem.MayEndAnywhere ? made : Fill(made);
        End = Math.Max(End, Math.Max(Count, TrialCount));
        return Finish(TrialCount);
    }

    protected void BeginTrial()
    {
        _stamp++;
        _dropped.Clear();
    }

    protected bool IsOutside(int item) => _outside.Contains(item);

    protected bool HasEntered(int item) => _stamps[item] == _stamp;

    protected void NoteEntered(int item) => _stamps[item] = _stamp;

    protected void NoteDropped(int item) => _dropped.Add(item);

    protected void Drop(int position)
    {
        NoteDropped(Trial[position]);
        Trial.AsSpan((position + 1)..TrialCount).CopyTo(Trial.AsSpan(position));
        TrialCount--;
        Start = Math.Min(Start, position);
    }

    /// <summary>Lets the ant add items until the subset is complete or none is allowed. Those dropped on purpose come last.</summary>
    private int Fill(int made)
    {
        foreach (int item in _outside.Items)
        {
            if (!HasEntered(item))
            {
                _pool.Add(item);
            }
        }

        do
        {
            Collect(_pool, made);
            bool isFromPool = Candidates.Count > 0;
            if (!isFromPool)
            {
                Collect(_dropped, made);
            }

            if (Candidates.Count == 0)
            {
                break;
            }

            int item = Candidates.DrawBy(Ant, made, FollowsTrails);
            Work += (2 * Candidates.Count) + Repertoire.WorkPerDraw;
            (isFromPool ? _pool : _dropped).Remove(item);
            Place(made++, item);
        }
        while (!problem.EndsEarly(SoFar(made)));
        return made;
    }

    private void Collect(List<int> items, int made)
    {
        PartialSolution soFar = SoFar(made);
        Candidates.Clear();
        Work += items.Count;
        foreach (int item in items)
        {
            Candidates.AddIfAllowed(soFar, item);
        }
    }

    private bool TryAdd(int item, ref int made)
    {
        PartialSolution soFar = SoFar(made);
        if (!problem.CallIsAllowed(soFar, item))
        {
            return false;
        }

        Place(made++, item);
        return true;
    }

    /// <summary>The pool has the items that came in.</summary>
    private void Remember(ReadOnlySpan<int> before)
    {
        foreach (int entered in _pool)
        {
            Walk.Places.Note(entered, 0);
        }

        foreach (int item in before)
        {
            if (_outside.Contains(item))
            {
                Walk.Places.Note(item, 0);
                if (_pool.Count > 0)
                {
                    Walk.Partners.NoteEitherWay(item, _pool[0]);
                }
            }
        }
    }
}
