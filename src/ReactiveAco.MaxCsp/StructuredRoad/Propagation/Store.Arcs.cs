using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

// Precedences that a search adds for a while, to keep a schedule's order without keeping its times.
internal sealed partial class Store
{
    /// <summary>For each cell, one more than the position of its latest arc; 0 for none.</summary>
    private readonly int[] _firstArcs;
    private readonly bool[] _hasArcsDue;
    private readonly List<Arc> _arcs = [];
    private readonly Queue<int> _arcsDue = [];

    /// <summary>Demands that one cell plus a gap is at most another, until the store goes back.</summary>
    public void Order(int before, long gap, int after)
    {
        AddArc(new Arc(before, after, gap, IsForward: true, _firstArcs[before]));
        AddArc(new Arc(after, before, gap, IsForward: false, _firstArcs[after]));
    }

    private void AddArc(Arc arc)
    {
        _arcs.Add(arc);
        _firstArcs[arc.Cell] = _arcs.Count;
        ScheduleArcs(arc.Cell);
    }

    private void ScheduleArcs(int cell)
    {
        if (_firstArcs[cell] != 0 && !_hasArcsDue[cell])
        {
            _hasArcsDue[cell] = true;
            _arcsDue.Enqueue(cell);
        }
    }

    private bool FollowArcs()
    {
        while (_arcsDue.TryDequeue(out int cell))
        {
            _hasArcsDue[cell] = false;
            for (int next = _firstArcs[cell]; next != 0;)
            {
                Arc arc = _arcs[next - 1];
                Work++;
                bool holds = MayGoOn() && Follow(arc);
                if (!holds)
                {
                    return false;
                }

                next = arc.Next;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Follow(in Arc arc) => arc.IsForward ? Push(arc.Cell, arc.Gap, arc.Other) : SetMax(arc.Other, Max(arc.Cell) - arc.Gap);

    private void UndoArcs(int count)
    {
        while (_arcsDue.TryDequeue(out int cell))
        {
            _hasArcsDue[cell] = false;
        }

        for (int at = _arcs.Count - 1; at >= count; at--)
        {
            _firstArcs[_arcs[at].Cell] = _arcs[at].Next;
            _arcs.RemoveAt(at);
        }
    }

    private readonly record struct Arc(int Cell, int Other, long Gap, bool IsForward, int Next);
}
