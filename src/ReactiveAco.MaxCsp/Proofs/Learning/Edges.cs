using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Precedences: if a guard holds, one view plus a gap is at most another.</summary>
internal sealed class Edges(Timeline timeline)
{
    // A reason's data is twice the edge's number, and one more if it refuted the guard.
    private const int Refuted = 1;

    private readonly ValueList<Edge> _edges = new();
    private readonly ListsByKey<int> _woken = new();

    /// <summary>Adds a precedence between two different variables at the root. Returns false if it cannot hold.</summary>
    public bool Add(Atom guard, int from, long gap, int to) =>
        Add(new Edge(gap, guard, from, to)) && Add(new Edge(gap, guard, to ^ 1, from ^ 1));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Follow(int view)
    {
        Span<int> woken = _woken[view];
        Edge[] edges = _edges.Items;
        long[] lows = timeline.Lows;
        timeline.Work += woken.Length;
        foreach (int number in woken)
        {
            ref Edge edge = ref edges[number];
            if (lows[edge.From] + edge.Gap > lows[edge.To] && lows[edge.Guard.View ^ 1] <= -edge.Guard.Bound && !Enforce(number))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Explain(Reason reason, Atom needed, ValueList<Atom> causes)
    {
        ref Edge edge = ref _edges[reason.Data >> 1];
        if ((reason.Data & Refuted) == 0)
        {
            causes.Add(edge.Guard);
            causes.Add(new Atom(edge.From, needed.Bound - edge.Gap));
            return;
        }

        causes.Add(new Atom(edge.From, reason.Extra));
        causes.Add(!new Atom(edge.To, reason.Extra + edge.Gap));
    }

    /// <summary>The push behind a reason, if it is one. It adds its condition.</summary>
    public Push? PushOf(Reason reason, ValueList<Atom> conditions)
    {
        Edge edge = _edges[reason.Data >> 1];
        conditions.Add(edge.Guard);
        return (reason.Data & Refuted) == 0 ? new Push(edge.From, edge.Gap) : null;
    }

    private bool Add(Edge edge)
    {
        int number = _edges.Count;
        _edges.Add(edge);
        WakeOn(edge.From, number);
        if (!timeline.IsTrue(edge.Guard))
        {
            WakeOn(edge.Guard.View, number);
        }

        return Enforce(number);
    }

    private void WakeOn(int view, int number)
    {
        _woken.Add(view, number);
        timeline.FollowersOf(view) |= Followers.Edges;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Enforce(int number)
    {
        ref Edge edge = ref _edges[number];
        long reach = timeline.Low(edge.From) + edge.Gap;
        long high = timeline.High(edge.To);
        if (reach > high)
        {
            // The room to spare is shared between the two bounds.
            long from = timeline.Low(edge.From) - ((reach - high - 1) >> 1);
            return timeline.Set(!edge.Guard, new Reason(Reason.Edge, (2 * number) + Refuted, from));
        }

        return !timeline.IsTrue(edge.Guard) || timeline.Set(new Atom(edge.To, reach), new Reason(Reason.Edge, 2 * number));
    }

    private readonly record struct Edge(long Gap, Atom Guard, int From, int To);
}
