namespace ReactiveAco;

/// <summary>
/// What the moves of orderings, assignments and subsets share. The trial is a second copy of the solution, which differs
/// from it only in a window; undoing or accepting copies that window one way or the other.
/// </summary>
internal abstract class SequenceMover(ChoiceProblem problem) : Mover
{
    /// <summary>The work of a move that is void, or that the user prices.</summary>
    protected const int WorkPerMove = 2;

    private const int CopiesPerWork = 16;

    private readonly IMoveCosts? _moveCosts = problem as IMoveCosts;
    private Move _estimated;
    private bool _isCostEstimated;
    private bool _isTrialScored;
    private bool _hasRejoined;

    // These two hold only at a dead end.
    private Usage _usage;
    private Usage _trialUsage;

    public override int Size => Count;

    protected ChoiceProblem Problem => problem;

    protected Replay Replay { get; } = new(problem);

    protected Candidates Candidates { get; } = new(problem);

    protected int[] Choices { get; } = new int[problem.MostSteps];

    protected int[] Trial { get; } = new int[problem.MostSteps];

    /// <summary>The solution's length. Choices that are missing stand at its end.</summary>
    protected int Count { get; set; } = problem.MostSteps;

    protected int TrialCount { get; set; } = problem.MostSteps;

    /// <summary>The window in which the trial may differ.</summary>
    protected int Start { get; set; }

    protected int End { get; set; }

    /// <summary>Whether nothing but the cost depends on a move, so that the user's price can stand in for scoring it.</summary>
    protected virtual bool NeedsOnlyCost => !problem.HasRules && !problem.HasSteps;

    public override void CopyTo(List<int> solution)
    {
        solution.Clear();
        solution.AddRange(Choices.AsSpan(0, Count));
        Work += Count / CopiesPerWork;
    }

    public override bool Confirm()
    {
        IsEstimate = false;
        Make(_estimated);
        return (NeedsOnlyCost && !Walk.HasMetViolations) || ScoreTrial();
    }

    public override void Accept(bool isTelling)
    {
        Trial.AsSpan(Start..End).CopyTo(Choices.AsSpan(Start));
        Work += (End - Start) / CopiesPerWork;
        if (_isTrialScored)
        {
            Replay.Accept();
        }

        _isCostEstimated = !_isTrialScored;
        _usage = _trialUsage;
        Cost = TrialCost;
        Missing = TrialMissing;
        Count = TrialCount;
        Close();
    }

    public override void Undo()
    {
        if (End > Start)
        {
            Choices.AsSpan(Start..End).CopyTo(Trial.AsSpan(Start));
            TrialCount = Count;
        }

        Close();
    }

    public override bool JudgeInDeadEnd()
    {
        Walk.Squeeze.Note(TrialCount - TrialMissing, TrialCount);
        return Walk.Squeeze.Accepts(TrialMissing - Missing, _usage, _trialUsage, Random);
    }

    public override void Settle()
    {
        if (_isCostEstimated)
        {
            Array.Clear(Replay.State);
            Cost = problem.CallCostOf(SoFar(Count));
            Work += Count;
            _isCostEstimated = false;
        }
    }

    /// <summary>
    /// Scores the trial, which differs from the solution in the window, and mends what is refused as far as the shape can.
    /// </summary>
    protected abstract bool ScoreTrial();

    /// <summary>Tries one of the moves that the user may price.</summary>
    protected bool Try(Move move)
    {
        if (_moveCosts is not null && Missing == 0 && Cost.IsFeasible
            && _moveCosts.DifferenceOf(new PartialSolution(Choices.AsSpan(0, Count), Replay.Final), move) is { } difference)
        {
            _estimated = move;
            IsEstimate = true;
            TrialCost = double.IsNaN(difference) ? throw Faults.BadDifference(move.ToString()) : Cost.Plus(difference);
            TrialMissing = 0;
            TrialBias = 0;
            return true;
        }

        Make(move);
        return ScoreTrial();
    }

    protected PartialSolution SoFar(int count) => new(Trial.AsSpan(0, count), Replay.State);

    /// <summary>Opens the window at the first step that changes, or at the first that is missing, and brings the state there.</summary>
    protected bool Rewind()
    {
        Start = Math.Min(Start, Count - Missing);
        return RewindTo(Start);
    }

    /// <summary>Brings the state to a step. False if an earlier one is refused, which only a wrong hunch can lead to.</summary>
    protected bool RewindTo(int step)
    {
        _hasRejoined = false;
        return PlayFrom(Replay.RewindTo(step), step) == step;
    }

    /// <summary>Makes the trial's choices from a step on, and returns the step at which one is refused, or the end.</summary>
    protected int PlayFrom(int step, int end)
    {
        if (!problem.HasRules && !problem.HasSteps)
        {
            return end;
        }

        while (step < end)
        {
            int stop = Math.Min(end, Replay.NextCopy);
            int reached = Play(step, stop);
            Work += reached - step;
            if (reached < stop)
            {
                return reached;
            }

            step = stop;
            if (step == Replay.NextCopy)
            {
                if (end == Count && CanSkipRest(step))
                {
                    return end;
                }

                Replay.Copy();
            }
        }

        return end;
    }

    /// <summary>Makes one allowed choice.</summary>
    protected void Place(int step, int choice)
    {
        problem.CallApply(SoFar(step), choice);
        Trial[step] = choice;
        if (step + 1 == Replay.NextCopy)
        {
            Replay.Copy();
        }
    }

    /// <summary>
    /// Ends a trial whose first so many choices have been made. One that lacks some stands only if the solution does too.
    /// </summary>
    protected bool Finish(int made)
    {
        TrialMissing = TrialCount - made;
        _isTrialScored = true;
        if (_hasRejoined)
        {
            Walk.Rejoining.Note(wasRight: TrialMissing == 0 && Replay.IsState(Replay.Final));
        }

        if (TrialMissing > 0)
        {
            _trialUsage = Missing > 0 ? Usage.Of(Replay.State) : default;
            TrialCost = Cost.DeadEnd;
            return Missing > 0;
        }

        Replay.CopyFinal();
        TrialCost = problem.CallCostOf(SoFar(made));

        // A problem that keeps no state does all its work in CostOf.
        Work += problem.HasSteps ? made / 16 : made;
        return true;
    }

    /// <summary>Takes the trial, all of which is new, as the solution.</summary>
    protected void LoadTrial(int count)
    {
        Count = count;
        TrialCount = count;
        Start = 0;
        End = count;
        Trial.AsSpan(0, count).CopyTo(Choices);
        Missing = count;
        ScoreTrial();
        Accept(isTelling: false);
    }

    /// <summary>The hot loop. It is left to tiered compilation, which learns the problem's type and inlines its methods.</summary>
    private int Play(int step, int end)
    {
        ChoiceProblem rules = problem;
        int[] trial = Trial;
        double[] state = Replay.State;
        for (; step < end; step++)
        {
            PartialSolution soFar = new(trial.AsSpan(0, step), state);
            int choice = trial[step];
            if (rules.HasRules && !rules.CallIsAllowed(soFar, choice))
            {
                break;
            }

            rules.CallApply(soFar, choice);
        }

        return step;
    }

    /// <summary>
    /// Once a trial is past its changes and has the solution's state again, the rest goes as it did, unless the rules read further back.
    /// </summary>
    private bool CanSkipRest(int step)
    {
        if (step <= End || _hasRejoined || Missing > 0 || Walk.Rejoining.IsRefuted || !Replay.HasRejoined())
        {
            return false;
        }

        if (!Walk.Rejoining.IsProved(Random))
        {
            _hasRejoined = true;
            return false;
        }

        Replay.Final.CopyTo(Replay.State.AsSpan());
        return true;
    }

    private void Make(Move move)
    {
        Start = move.Start;
        End = move.End;
        move.ApplyTo(Trial);
    }

    private void Close()
    {
        Start = 0;
        End = 0;
        IsEstimate = false;
        _isTrialScored = false;
    }
}
