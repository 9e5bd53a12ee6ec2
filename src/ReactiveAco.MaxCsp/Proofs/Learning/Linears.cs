using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A view with a positive factor, its bound when it was added, and how much the product could rise then.</summary>
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct Addend(int View, long Factor, long Base, long Span)
{
    public static Addend Of(int view, long factor, Timeline timeline) =>
        new(view, factor, timeline.Low(view), factor * (timeline.High(view) - timeline.Low(view)));
}

/// <summary>Inequalities: if a guard holds, some addends together rise from their bases by no more than a given room.</summary>
internal sealed class Linears(Timeline timeline)
{
    private const int NoAddend = -1;

    private readonly ValueList<Line> _lines = new();
    private readonly ValueList<Addend> _addends = new();
    private readonly ListsByKey<Use> _uses = new();
    private readonly DueQueue _due = new();
    private readonly ValueList<(int View, long Factor, long Low)> _risen = new();

    public bool HasDue => !_due.IsEmpty;

    /// <summary>Adds one at the root. The addends are on different variables, and it sorts them.</summary>
    public void Add(Atom guard, Span<Addend> addends, long room)
    {
        addends.Sort((one, other) => one.Span != other.Span ? other.Span.CompareTo(one.Span) : one.View.CompareTo(other.View));
        int number = _lines.Count;
        long slack = room;
        foreach (Addend addend in addends)
        {
            // The steps that have yet to be followed will be taken off.
            slack += addend.Factor * (addend.Base - timeline.LowAt(addend.View, timeline.Followed));
            WakeOn(addend.View, new Use(number, addend.Factor));
        }

        if (!timeline.IsTrue(guard))
        {
            WakeOn(guard.View, new Use(number, 0));
        }

        _lines.Add(new Line(addends[0].Span, guard, room, _addends.Count, addends.Length) { Slack = slack });
        _addends.AddRange(addends);
        _due.Widen(_lines.Count);
        _due.Add(number);
    }

    public int LengthOf(Reason reason) => _lines[reason.Data].Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Follow(int view, long rise)
    {
        Span<Use> uses = _uses[view];
        timeline.Work += 2 * uses.Length;
        foreach (Use use in uses)
        {
            ref Line line = ref _lines[use.Line];
            line.Slack -= use.Factor * rise;
            if (line.Slack < line.WidestSpan && (line.Slack < 0 ? !timeline.IsFalse(line.Guard) : timeline.IsTrue(line.Guard)))
            {
                _due.Add(use.Line);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Undo(int view, long rise)
    {
        foreach (Use use in _uses[view])
        {
            _lines[use.Line].Slack += use.Factor * rise;
        }
    }

    public void DropDue() => _due.Clear();

    /// <summary>Enforces the next one that is due. All steps have been followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool EnforceNext()
    {
        int number = _due.Take();
        ref Line line = ref _lines[number];
        long slack = line.Slack;
        timeline.Work += 3;
        if (slack < 0)
        {
            return timeline.Set(!line.Guard, new Reason(Reason.Linear, number, NoAddend));
        }

        if (!timeline.IsTrue(line.Guard))
        {
            return true;
        }

        Span<Addend> addends = _addends.Items.AsSpan(line.First, line.Count);
        Reason? shared = line.Room == 1 && slack == 0 && timeline.IsFact(line.Guard) ? OnlyRiseAmong(addends) : null;
        long[] lows = timeline.Lows;
        int at = 0;
        for (; at < addends.Length && addends[at].Span > slack; at++)
        {
            ref Addend addend = ref addends[at];
            long low = lows[addend.View];
            if (addend.Factor * (-lows[addend.View ^ 1] - low) > slack)
            {
                long steps = addend.Factor == 1 ? slack : StepsWithin(slack, addend.Factor);
                long high = low + steps;
                timeline.Set(new Atom(addend.View ^ 1, -high), shared ?? new Reason(Reason.Linear, number, at));
            }
        }

        timeline.Work += at >> 1;
        return true;
    }

    /// <summary>Names the rises that leave no room for the opposite of what is needed, less those that can be spared.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        ref Line line = ref _lines[reason.Data];
        Span<Addend> addends = _addends.Items.AsSpan(line.First, line.Count);
        long excess = -line.Room - 1;
        _risen.Clear();
        for (int at = addends.Length - 1; at >= 0; at--)
        {
            ref Addend addend = ref addends[at];
            long low = at == reason.Extra ? 1 - needed.Bound : timeline.LowAt(addend.View, time);
            excess += addend.Factor * (low - addend.Base);
            if (low > timeline.RootLow(addend.View) && at != reason.Extra)
            {
                _risen.Add((addend.View, addend.Factor, low));
            }
        }

        int kept = 0;
        foreach ((int view, long factor, long low) in _risen.Span)
        {
            long rise = factor * (low - timeline.RootLow(view));
            if (rise <= excess)
            {
                excess -= rise;
            }
            else
            {
                _risen[kept++] = (view, factor, low);
            }
        }

        foreach ((int view, long factor, long low) in _risen.Span[..kept])
        {
            long spared = StepsWithin(excess, factor);
            excess -= spared * factor;
            causes.Add(new Atom(view, low - spared));
        }

        causes.Add(reason.Extra == NoAddend ? Atom.True : line.Guard);
        timeline.Work += addends.Length;
    }

    /// <summary>Reads a reason as a push by the addend of the same factor that rose last, and adds what the gap rests on.</summary>
    public Push? PushOf(Reason reason, ValueList<Atom> conditions)
    {
        Line line = _lines[reason.Data];
        Span<Addend> addends = _addends.Items.AsSpan(line.First, line.Count);
        if (reason.Extra == NoAddend)
        {
            return null;
        }

        Addend pushed = addends[(int)reason.Extra];
        Addend? pusher = null;
        foreach (Addend addend in addends)
        {
            int latest = pusher is { } known ? timeline.LatestOf(known.View) : -1;
            if (timeline.LatestOf(addend.View) > latest && addend != pushed && addend.Factor == pushed.Factor)
            {
                pusher = addend;
            }
        }

        long room = line.Room;
        conditions.Add(line.Guard);
        timeline.Work += addends.Length;
        foreach (Addend addend in addends)
        {
            if (addend != pushed && addend != pusher)
            {
                room -= addend.Factor * (timeline.Low(addend.View) - addend.Base);
                conditions.Add(new Atom(addend.View, timeline.Low(addend.View)));
            }
        }

        // For a negative room the quotient is rounded up, which only weakens the push.
        return pusher is { } from ? new Push(from.View, -((Int128)pushed.Base + from.Base + (room / pushed.Factor))) : null;
    }

    public void Save(BinaryWriter writer)
    {
        _lines.Save(writer);
        _addends.Save(writer);
        _uses.Save(writer);
        _due.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _lines.Restore(reader);
        _addends.Restore(reader);
        _uses.Restore(reader);
        _due.Restore(reader);
    }

    /// <summary>Most often there is no room for a step, which needs no division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long StepsWithin(long room, long factor) => factor > room ? 0 : room / factor;

    private void WakeOn(int view, Use use)
    {
        _uses.Add(view, use);
        timeline.FollowersOf(view) |= Followers.Linears;
    }

    /// <summary>Where at most one may rise, the one that has explains all the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Reason OnlyRiseAmong(Span<Addend> addends)
    {
        int at = 0;
        while (timeline.Low(addends[at].View) == addends[at].Base)
        {
            at++;
        }

        return Reason.Because(new Atom(addends[at].View, addends[at].Base + 1));
    }

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Use(int Line, long Factor);

    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private record struct Line(long WidestSpan, Atom Guard, long Room, int First, int Count)
    {
        /// <summary>The room that the followed steps have left.</summary>
        public long Slack { get; set; }
    }
}
