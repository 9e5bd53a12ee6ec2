namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>That one view is at least another plus a gap, under conditions that hold now.</summary>
internal readonly record struct Push(int From, Int128 Gap);

/// <summary>Precedences in a circle would raise each other lap after lap, for as long as the range is wide. This refutes them.</summary>
internal sealed class PrecedenceCircles(Timeline timeline, Edges edges, Linears linears)
{
    private const int StartsTried = 4;

    private readonly ValueList<Atom> _conditions = new();
    private readonly HashSet<int> _visited = [];

    /// <summary>Follows the last steps' pushers back. Returns false if they lead round a circle that gains on each lap.</summary>
    public bool Check()
    {
        for (int back = 1; back <= Math.Min(StartsTried, timeline.Steps.Count); back++)
        {
            int? view = FindCircleBehind(timeline.Steps[timeline.Steps.Count - back].View);
            if (view is not null && LengthOfCircle(view.Value) > 0)
            {
                return timeline.Imply(Atom.False, _conditions.Span);
            }
        }

        return true;
    }

    private int? FindCircleBehind(int view)
    {
        _visited.Clear();
        while (_visited.Add(view))
        {
            _conditions.Clear();
            timeline.Work += 8;
            if (PushOn(view) is not { } push)
            {
                return null;
            }

            view = push.From;
        }

        return view;
    }

    private Int128 LengthOfCircle(int start)
    {
        _conditions.Clear();
        Int128 length = 0;
        int view = start;
        do
        {
            Push push = PushOn(view)!.Value;
            length += push.Gap;
            view = push.From;
        }
        while (view != start);
        return length;
    }

    private Push? PushOn(int view)
    {
        int latest = timeline.LatestOf(view);
        Reason reason = latest < 0 ? Reason.None : timeline.Steps[latest].Reason;
        return reason.Source switch
        {
            Reason.Edge => edges.PushOf(reason, _conditions),
            Reason.Linear => linears.PushOf(reason, _conditions),
            _ => null,
        };
    }
}
