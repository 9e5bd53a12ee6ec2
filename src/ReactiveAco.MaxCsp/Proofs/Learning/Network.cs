using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Variables and constraints that propagate to a fixed point, can explain each step, and can go back.</summary>
internal sealed class Network
{
    private const int WorkPerStep = 8;
    private const int WorkBetweenPolls = 100_000;
    private const int SpareSteps = 1 << 19;
    private const int StepsBeforeLookForCircles = 512;
    private const int LongestCheapLinear = 12;

    /// <summary>So many noted atoms count as one step against the limit on steps.</summary>
    private const int NotesPerStep = 16;

    private readonly ValueList<Atom> _clause = new();
    private readonly PrecedenceCircles _circles;
    private long _nextPoll;

    public Network()
    {
        Clauses = new Clauses(Timeline);
        Edges = new Edges(Timeline);
        Linears = new Linears(Timeline);
        Listings = new Listings(Timeline);
        _circles = new PrecedenceCircles(Timeline, Edges, Linears);
        Inferences = new InferenceSet(Timeline);
        Memos = new Memos(Timeline);
        Brancher = new Brancher(Timeline, Listings);
        AddVariable(0, 0);
    }

    public Timeline Timeline { get; } = new();

    public Clauses Clauses { get; }

    public Edges Edges { get; }

    public Linears Linears { get; }

    public Listings Listings { get; }

    public Memos Memos { get; }

    public Brancher Brancher { get; }

    public InferenceSet Inferences { get; }

    /// <summary>Whether the constraints are known to have no solution.</summary>
    public bool IsRefuted { get; set; }

    /// <summary>Asked now and then. Once it is true, the network throws and is of no more use.</summary>
    public Func<bool> ShouldStop { get; set; } = () => false;

    public Quantity AddVariable(long min, long max)
    {
        int variable = Timeline.AddVariable(min, max);
        Brancher.Add(variable);
        return new Quantity(2 * variable, 0);
    }

    /// <summary>Demands, at the root, that one of some atoms holds.</summary>
    public void AddClause(params ReadOnlySpan<Atom> atoms)
    {
        _clause.Clear();
        foreach (Atom atom in atoms)
        {
            if (Timeline.IsTrue(atom))
            {
                return;
            }

            if (!Timeline.IsFalse(atom))
            {
                _clause.Add(atom);
            }
        }

        KeepWeakestOfEachView();
        if (_clause.Count > 1)
        {
            Clauses.Add(_clause.Span);
            return;
        }

        IsRefuted |= _clause.Count == 0 || !Timeline.Set(_clause[0], Reason.None);
    }

    /// <summary>Returns false once a conclusion has been refused.</summary>
    /// <exception cref="OutOfReachException">Bounds creep through a wide range.</exception>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propagate()
    {
        int start = Timeline.Steps.Count;
        int stepsBeforeLook = StepsBeforeLookForCircles;
        bool holds = true;
        while (holds)
        {
            if (Timeline.Work >= _nextPoll)
            {
                Poll();
            }

            if (Timeline.Steps.Count - start > stepsBeforeLook)
            {
                stepsBeforeLook *= 2;
                holds = _circles.Check();
            }
            else if (Timeline.Followed < Timeline.Steps.Count)
            {
                holds = FollowNext();
            }
            else if (Linears.HasDue)
            {
                holds = Linears.EnforceNext();
            }
            else if (!Listings.Shrunk.IsEmpty)
            {
                Inferences.WakeWatchersOf(Listings[Listings.Shrunk.Take()]);
            }
            else if (Inferences.HasDue)
            {
                holds = Inferences.RunNext();
            }
            else
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Undoes the levels above one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GoBackTo(int level)
    {
        if (level >= Timeline.Level)
        {
            return;
        }

        for (int at = Timeline.Steps.Count - 1, end = Timeline.EndOf(level); at >= end; at--)
        {
            ref Step step = ref Timeline.Steps[at];
            Followers followers = at < Timeline.Followed ? Timeline.FollowersOf(step.View) : Followers.None;
            if ((followers & Followers.Linears) != 0)
            {
                Linears.Undo(step.View, step.Bound - step.Old);
            }

            if ((followers & Followers.Owner) != 0)
            {
                Listings.UndoFlag(step.View);
            }

            Brancher.Release(step.View >> 1);
            Timeline.Undo(step);
        }

        Timeline.CloseAbove(level);
        Memos.GoBackTo(level);
        Linears.DropDue();
        Listings.Shrunk.Clear();
        Inferences.DropDue();
    }

    /// <summary>Adds atoms that were true before a time, and that imply an atom which the reason concluded then, or a weaker one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        switch (reason.Source)
        {
            case Reason.OneAtom:
                causes.Add(new Atom(reason.Data, reason.Extra));
                break;
            case Reason.Noted:
                causes.AddRange(Timeline.NotesOf(reason));
                break;
            case Reason.Clause:
                Clauses.Explain(reason.Data, needed.View, causes);
                break;
            case Reason.Edge:
                Edges.Explain(reason, needed, causes);
                break;
            case Reason.Linear:
                Linears.Explain(reason, needed, time, causes);
                break;
            default:
                Inferences[reason.Source].Explain(reason, needed, time, causes);
                break;
        }
    }

    /// <summary>Whether a reason has an explanation that is worth working out merely to shorten a clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsCheap(Reason reason) => reason.Source switch
    {
        Reason.Chosen => false,
        Reason.Linear => Linears.LengthOf(reason) <= LongestCheapLinear,
        _ => reason.Source < 0 || !Inferences.IsSlow(reason.Source),
    };

    public void ObeyStop()
    {
        if (ShouldStop())
        {
            throw new OperationCanceledException();
        }
    }

    /// <summary>Saves what a search changes. The edges, the listings and the inferences are made anew from the model.</summary>
    public void Save(BinaryWriter writer)
    {
        Timeline.Save(writer);
        Clauses.Save(writer);
        Linears.Save(writer);
        Listings.Save(writer);
        Memos.Save(writer);
        Brancher.Save(writer);
        Inferences.Save(writer);
        writer.Write(_nextPoll);
        writer.Write(IsRefuted);
    }

    public void Restore(BinaryReader reader)
    {
        Timeline.Restore(reader);
        Clauses.Restore(reader);
        Linears.Restore(reader);
        Listings.Restore(reader);
        Memos.Restore(reader);
        Brancher.Restore(reader);
        Inferences.Restore(reader);
        _nextPoll = reader.ReadInt64();
        IsRefuted = reader.ReadBoolean();
    }

    private void KeepWeakestOfEachView()
    {
        _clause.Span.Sort((one, other) => one.View != other.View ? one.View.CompareTo(other.View) : one.Bound.CompareTo(other.Bound));
        int kept = 0;
        foreach (Atom atom in _clause.Span)
        {
            if (kept == 0 || _clause[kept - 1].View != atom.View)
            {
                _clause[kept++] = atom;
            }
        }

        _clause.Count = kept;
    }

    private void Poll()
    {
        _nextPoll = Timeline.Work + WorkBetweenPolls;
        ObeyStop();
        if (Timeline.Steps.Count + (Timeline.NoteCount / NotesPerStep) > SpareSteps + (4L * Timeline.VariableCount))
        {
            throw new OutOfReachException();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FollowNext()
    {
        int time = Timeline.Followed++;
        (int view, _, long old, long bound, _, _) = Timeline.Steps[time];
        Followers followers = Timeline.FollowersOf(view);
        Timeline.Work += WorkPerStep;

        // The sums come first, since going back counts on their having followed.
        if ((followers & Followers.Linears) != 0)
        {
            Linears.Follow(view, bound - old);
        }

        if ((followers & Followers.Inferences) != 0)
        {
            Inferences.Follow(view);
        }

        if ((followers & Followers.Owner) != 0 && !Listings.FollowFlag(view))
        {
            return false;
        }

        if ((followers & Followers.Listing) != 0 && !Listings.FollowBound(view, old, bound))
        {
            return false;
        }

        if (!Clauses.Follow(view, old, bound))
        {
            return false;
        }

        // The edges read the present bound, so only a view's latest step wakes them.
        bool wakesEdges = (followers & Followers.Edges) != 0 && Timeline.LatestOf(view) == time;
        return !wakesEdges || Edges.Follow(view);
    }
}
