namespace ReactiveAco;

/// <summary>The moves of an assignment. In an ejection or a rebuild, a later variable whose value is refused takes another.</summary>
internal sealed class AssignmentMover(AssignmentProblem problem) : SequenceMover(problem)
{
    private const int Free = -1;
    private const int MostRepairs = 3;
    private const int MostPartnerDraws = 64;

    private int _repairsLeft;
    private int _vacated;

    private enum Kind
    {
        Change,
        Swap,

        /// <summary>A variable takes another's value, and that one takes a third.</summary>
        Push,

        /// <summary>A change whose refusals are repaired.</summary>
        Eject,
        Rebuild,
    }

    public static Repertoire RepertoireFor(AssignmentProblem problem) => new(
        Enum.GetNames<Kind>(),
        [Reach.Anywhere, Reach.Near, Reach.Neighbours, Reach.Places, Reach.Partners],
        problem.ComponentTotal);

    public override void Load(ReadOnlySpan<int> solution)
    {
        solution.CopyTo(Trial);
        Trial.AsSpan(solution.Length).Clear();
        _vacated = Free;
        LoadTrial(Trial.Length);
    }

    public override bool Try(Tactic tactic)
    {
        Work += WorkPerMove;
        Kind kind = (Kind)tactic.Move;
        _repairsLeft = kind >= Kind.Eject ? MostRepairs : 0;
        if (Count == 0)
        {
            return false;
        }

        return kind switch
        {
            Kind.Change or Kind.Eject => FindChange(tactic, out int variable, out int value)
                && Admits((int)kind, variable, value, Choices[variable])
                && Try(new Move(MoveKind.Change, variable, value)),
            Kind.Swap or Kind.Push => FindPair(tactic, out int first, out int second) && TryPair(kind, first, second),
            _ => TryRebuild(tactic),
        };
    }

    public override void Accept(bool isTelling)
    {
        for (int variable = Start, previous = -1; isTelling && variable < End; variable++)
        {
            if (Trial[variable] != Choices[variable])
            {
                Walk.Places.Note(variable, Trial[variable]);
                Walk.Places.Note(variable, Choices[variable]);
                if (previous >= 0)
                {
                    Walk.Partners.Note(previous, variable);
                }

                previous = variable;
            }
        }

        base.Accept(isTelling);
    }

    public override void Observe()
    {
        if (Problem.HasSteps && Cost.IsFeasible)
        {
            Walk.Peaks.Observe(Replay.Final, Cost.ToDouble());
        }
    }

    protected override bool ScoreTrial() => Rewind() && PlayToEnd(Start);

    private bool FindChange(Tactic tactic, out int variable, out int value)
    {
        if (tactic.Reach < Reach.Places || !Walk.Places.TryRecall(Random, out variable, out value))
        {
            variable = Random.Next(Math.Min(Count, Count - Missing + 1));
            value = NewValue(tactic, variable);
        }

        // A habit's variable is worth moving, even when it already has that value.
        value = value == Choices[variable] ? OtherValue(variable) : value;
        _vacated = Choices[variable];
        return value >= 0;
    }

    private int NewValue(Tactic tactic, int variable)
    {
        if (tactic.Reach == Reach.Near)
        {
            return Near(Choices[variable], Problem.ChoicesAt(variable), tactic.Size / 2);
        }

        if (tactic.Reach != Reach.Neighbours)
        {
            return OtherValue(variable);
        }

        return RewindTo(variable) ? DrawValue(variable, except: Choices[variable]) : -1;
    }

    private int OtherValue(int variable) => Problem.ChoicesAt(variable) is var values and > 1 ? OtherThan(Choices[variable], values) : -1;

    /// <summary>Lets the ant draw an allowed value; -1 if there is none. The state must be at the variable.</summary>
    private int DrawValue(int variable, int except = Free)
    {
        Work += (2 * Candidates.CollectValues(SoFar(variable), except)) + Repertoire.WorkPerDraw;
        return Candidates.Count == 0 ? -1 : Candidates.DrawBy(Ant, variable, FollowsTrails);
    }

    private bool FindPair(Tactic tactic, out int first, out int second)
    {
        _vacated = Free;
        if (tactic.Reach == Reach.Partners && Walk.Partners.TryRecall(Random, out first, out second))
        {
            return true;
        }

        if (tactic.Reach is Reach.Places or Reach.Neighbours)
        {
            second = FindChange(tactic, out first, out int wanted) ? FindHolder(wanted, Choices[first]) : -1;
            return second >= 0;
        }

        first = Random.Next(Count);
        second = tactic.Reach == Reach.Near ? Near(first, Count, tactic.Size) : Random.Next(Count);
        return second >= 0;
    }

    /// <summary>A variable that has one value, and if possible has lately had the other too; -1 if none turns up.</summary>
    private int FindHolder(int held, int offered)
    {
        int found = -1;
        int draws = 0;
        for (; draws < MostPartnerDraws; draws++)
        {
            int variable = Random.Next(Count);
            found = Choices[variable] == held ? variable : found;
            if (found == variable && Walk.Places.Has(variable, offered))
            {
                break;
            }
        }

        Work += draws / 2;
        return found;
    }

    private bool TryPair(Kind kind, int first, int second)
    {
        int secondsValue = kind == Kind.Swap ? Choices[first] : OtherValue(second);
        if (Choices[first] == Choices[second] || Choices[second] >= Problem.ChoicesAt(first)
            || (uint)secondsValue >= (uint)Problem.ChoicesAt(second))
        {
            return false;
        }

        Move swap = new(MoveKind.Swap, Math.Min(first, second), Math.Max(first, second));
        int values = (1021 * Choices[swap.First]) + Choices[swap.Second];
        if (kind == Kind.Swap)
        {
            return Admits((int)kind, swap.First, swap.Second, values) && Try(swap);
        }

        if (!Admits((secondsValue << 3) | (int)kind, first, second, values))
        {
            return false;
        }

        Start = swap.Start;
        End = swap.End;
        Trial[first] = Choices[second];
        Trial[second] = secondsValue;
        return ScoreTrial();
    }

    /// <summary>Frees some variables, and lets the ant choose their values again.</summary>
    private bool TryRebuild(Tactic tactic)
    {
        int size = Math.Min(tactic.Size, Count);
        int first = Random.Next(Count - size + 1);
        _vacated = Free;
        Start = Count;
        for (int index = 0; index < size; index++)
        {
            if (tactic.Reach < Reach.Places || !Walk.Places.TryRecall(Random, out int variable, out _))
            {
                variable = tactic.Reach == Reach.Near ? first + index : Random.Next(Count);
            }

            Trial[variable] = Free;
            Start = Math.Min(Start, variable);
            End = Math.Max(End, variable + 1);
        }

        return ScoreTrial() && (Missing > 0 || !Trial.AsSpan(Start..End).SequenceEqual(Choices.AsSpan(Start..End)));
    }

    private bool PlayToEnd(int step)
    {
        while (true)
        {
            int free = step < End ? Trial.AsSpan(step..End).IndexOf(Free) : -1;
            step = PlayFrom(step, free < 0 ? Count : step + free);
            if (step == Count || !TryReplace(step))
            {
                break;
            }

            Place(step, Trial[step]);
            step++;
        }

        if (step < End)
        {
            Trial.AsSpan(step..End).Replace(Free, 0);
        }

        bool isScored = Finish(step);
        bool isPressed = step == Count && IsScreened && Walk.Peaks.ArePresent;
        TrialBias = isPressed ? Walk.Peaks.Rise(Replay.Final, Replay.TrialFinal, Walk.BestCost.ToDouble()) : 0;
        return isScored;
    }

    /// <summary>Finds an allowed value for a variable that is free or whose value is refused.</summary>
    private bool TryReplace(int variable)
    {
        bool isRefused = Trial[variable] != Free;
        bool mayRepair = Missing > 0 || (_repairsLeft > 0 && variable > Start);
        if (isRefused && !mayRepair)
        {
            return false;
        }

        _repairsLeft -= isRefused ? 1 : 0;
        bool takesVacated = isRefused && (uint)_vacated < (uint)Problem.ChoicesAt(variable)
            && Random.Next(2) == 0 && Problem.CallIsAllowed(SoFar(variable), _vacated);
        int value = takesVacated ? _vacated : DrawValue(variable);
        if (value < 0)
        {
            return false;
        }

        Trial[variable] = value;
        End = Math.Max(End, variable + 1);
        return true;
    }
}
