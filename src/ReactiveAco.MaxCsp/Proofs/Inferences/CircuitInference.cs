using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// If a guard holds, no path of fixed successors closes while a position that must be visited is not on it,
/// and beside a closed one all positions are their own successors.
/// </summary>
/// <param name="network">The network.</param>
/// <param name="guard">Whether the successors form a circuit.</param>
/// <param name="successors">Each position's successor.</param>
/// <param name="arcs">For each position and each other, whether that is its successor.</param>
/// <param name="causes">Room to work in.</param>
internal sealed class CircuitInference(Network network, Atom guard, Quantity[] successors, Atom[][] arcs, ValueList<Atom> causes)
    : Inference(network)
{
    private const int None = -1;

    private readonly int[] _next = new int[successors.Length];
    private readonly bool[] _isEntered = new bool[successors.Length];

    /// <summary>For each position, the start of the last walk that passed it.</summary>
    private readonly int[] _walks = new int[successors.Length];

    public override bool IsSlow => true;

    public override void Subscribe()
    {
        WakeOn(guard.View);
        for (int at = 0; at < successors.Length; at++)
        {
            WakeOnBounds(successors[at]);
            WakeOn(arcs[at][at].View ^ 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        if (!Timeline.IsTrue(guard))
        {
            return true;
        }

        int count = successors.Length;
        Timeline.Work += 5 * count;
        Array.Clear(_isEntered);
        Array.Fill(_walks, None);
        for (int at = 0; at < count; at++)
        {
            long next = Timeline.Low(successors[at]);
            bool isArc = next >= 0 && next < count && next != at && Timeline.IsTrue(arcs[at][next]);
            _next[at] = isArc ? (int)next : None;
            if (isArc)
            {
                _isEntered[next] = true;
            }
        }

        // Once the paths have been walked from their starts, what is left lies on cycles.
        for (int turn = 0; turn < 2 * count; turn++)
        {
            int start = turn < count ? turn : turn - count;
            bool isUnwalked = _next[start] != None && _walks[start] == None;
            bool mayStart = isUnwalked && (turn >= count || !_isEntered[start]);
            if (mayStart && !Walk(start))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Walk(int start)
    {
        causes.Clear();
        causes.Add(guard);
        int end = start;
        for (; _next[end] != None && _walks[end] != start; end = _next[end])
        {
            _walks[end] = start;
            causes.Add(arcs[end][_next[end]]);
        }

        bool isClosed = _walks[end] == start;
        _walks[end] = start;
        for (int other = 0; other < _next.Length && (isClosed || !Timeline.IsFalse(arcs[end][start])); other++)
        {
            Timeline.Work++;
            Atom staysOut = arcs[other][other];
            if (_walks[other] != start && isClosed && !Timeline.Imply(staysOut, causes.Span))
            {
                return false;
            }

            if (_walks[other] != start && !isClosed && Timeline.IsFalse(staysOut))
            {
                causes.Add(!staysOut);
                return Timeline.Imply(!arcs[end][start], causes.Span);
            }
        }

        return true;
    }
}
