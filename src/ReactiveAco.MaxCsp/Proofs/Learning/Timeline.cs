using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>The variables' bounds, and the steps by which they rose since the root. A time is a position among the steps.</summary>
internal sealed class Timeline
{
    private readonly ValueList<long> _lows = new();
    private readonly ValueList<long> _rootLows = new();
    private readonly ValueList<int> _latest = new();
    private readonly ValueList<Followers> _followers = new();
    private readonly ValueList<Atom> _notes = new();
    private readonly ValueList<(int Steps, int Notes)> _levelStarts = new();

    public ValueList<Step> Steps { get; } = new();

    /// <summary>The number of steps that the constraints have been told of.</summary>
    public int Followed { get; set; }

    /// <summary>The counted work of all who use it.</summary>
    public long Work { get; set; }

    public int Level => _levelStarts.Count;

    public int VariableCount => _lows.Count >> 1;

    public int NoteCount => _notes.Count;

    /// <summary>Each view's bound, until a variable is added.</summary>
    public long[] Lows => _lows.Items;

    /// <summary>The last conclusion that could not be drawn, since its opposite held.</summary>
    public (Atom Atom, Reason Reason) Refused { get; private set; }

    public int AddVariable(long min, long max)
    {
        _lows.AddRange([min, -max]);
        _rootLows.AddRange([min, -max]);
        _latest.Pad(_lows.Count, -1);
        _followers.Pad(_lows.Count, Followers.None);
        return VariableCount - 1;
    }

    public ref Followers FollowersOf(int view) => ref _followers[view];

    public long Low(int view) => _lows[view];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long High(int view) => -_lows[view ^ 1];

    public long RootLow(int view) => _rootLows[view];

    public long RootHigh(int view) => -_rootLows[view ^ 1];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Low(Quantity quantity) => Low(quantity.View) + quantity.Shift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long High(Quantity quantity) => High(quantity.View) + quantity.Shift;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFixed(int view) => Low(view) == High(view);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsTrue(Atom atom) => _lows[atom.View] >= atom.Bound;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsFalse(Atom atom) => _lows[atom.View ^ 1] > -atom.Bound;

    public bool IsFact(Atom atom) => _rootLows[atom.View] >= atom.Bound;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool WasTrue(Atom atom, int time) => IsTrue(atom) && StepOf(atom) < time;

    /// <summary>The position of a view's last step, or -1.</summary>
    public int LatestOf(int view) => _latest[view];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long LowAt(int view, int time)
    {
        long low = _lows[view];
        for (int at = _latest[view]; at >= time; at = Steps[at].Previous)
        {
            low = Steps[at].Old;
        }

        return low;
    }

    /// <summary>The position of the step that made a true atom so; -1 if it is a fact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StepOf(Atom atom)
    {
        if (IsFact(atom))
        {
            return -1;
        }

        int at = _latest[atom.View];
        while (Steps[at].Old >= atom.Bound)
        {
            at = Steps[at].Previous;
        }

        return at;
    }

    /// <summary>Makes an atom true. If it is false, it becomes <see cref="Refused"/> instead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Set(Atom atom, Reason reason) => IsTrue(atom) || Raise(atom, reason);

    /// <summary>Makes an atom true because some true ones are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Imply(Atom atom, params ReadOnlySpan<Atom> causes)
    {
        if (IsTrue(atom))
        {
            return true;
        }

        int start = _notes.Count;
        foreach (Atom cause in causes)
        {
            if (!IsFact(cause))
            {
                _notes.Add(cause);
            }
        }

        Work += causes.Length;
        return Raise(atom, new Reason(Reason.Noted, start, _notes.Count - start));
    }

    public ReadOnlySpan<Atom> NotesOf(Reason reason) => _notes.Items.AsSpan(reason.Data, (int)reason.Extra);

    public void OpenLevel() => _levelStarts.Add((Steps.Count, _notes.Count));

    /// <summary>The number of steps up to the end of a level below the present one.</summary>
    public int EndOf(int level) => _levelStarts[level].Steps;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo(in Step step)
    {
        _lows[step.View] = step.Old;
        _latest[step.View] = step.Previous;
    }

    /// <summary>Drops the levels above one, whose steps have been undone.</summary>
    public void CloseAbove(int level)
    {
        (Steps.Count, _notes.Count) = _levelStarts[level];
        Followed = Math.Min(Followed, Steps.Count);
        _levelStarts.Count = level;
    }

    /// <summary>Forgets the steps at the root, all of which have been followed.</summary>
    public void ForgetRootSteps()
    {
        foreach (ref Step step in Steps.Span)
        {
            _latest[step.View] = -1;
        }

        Steps.Clear();
        _notes.Clear();
        Followed = 0;
    }

    public void Save(BinaryWriter writer)
    {
        _lows.Save(writer);
        _rootLows.Save(writer);
        _latest.Save(writer);
        _followers.Save(writer);
        _notes.Save(writer);
        _levelStarts.Save(writer);
        Steps.Save(writer);
        writer.Write(Followed);
        writer.Write(Work);
    }

    public void Restore(BinaryReader reader)
    {
        _lows.Restore(reader);
        _rootLows.Restore(reader);
        _latest.Restore(reader);
        _followers.Restore(reader);
        _notes.Restore(reader);
        _levelStarts.Restore(reader);
        Steps.Restore(reader);
        Followed = reader.ReadInt32();
        Work = reader.ReadInt64();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Raise(Atom atom, Reason reason)
    {
        if (IsFalse(atom))
        {
            Refused = (atom, reason);
            return false;
        }

        int view = atom.View;
        Steps.Add(new Step(view, _latest[view], _lows[view], atom.Bound, reason, Level));
        _latest[view] = Steps.Count - 1;
        _lows[view] = atom.Bound;
        if (Level == 0)
        {
            _rootLows[view] = atom.Bound;
        }

        return true;
    }
}
