using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

// Precedences that go round in a circle would raise each other's bounds lap after lap, for as long as the range is wide.
// So each cell remembers which one pushed it last in this propagation, and a circle of those is a failure.
internal sealed partial class Store
{
    private const int PushesBeforeLook = 4;

    private readonly LastPush[] _pushes;
    private long _propagation;
    private long _look;

    /// <summary>Raises one cell's least value to another's plus a gap, which must hold between them until the store goes back.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Push(int before, long gap, int after) => Min(before) + gap <= Min(after) || Raise(after, Min(before) + gap, before);

    private bool Raise(int cell, long min, int pusher)
    {
        if (!Narrow(cell, min, Max(cell)))
        {
            return false;
        }

        ref LastPush push = ref _pushes[cell];
        push.Count = push.Propagation == _propagation ? push.Count + 1 : 1;
        push.Propagation = _propagation;
        push.Pusher = pusher;
        push.Min = min;
        return push.Count < PushesBeforeLook || !BitOperations.IsPow2(push.Count) || !LeadsToCircle(cell);
    }

    private bool LeadsToCircle(int cell)
    {
        _look++;
        while (_pushes[cell].Propagation == _propagation && _pushes[cell].Min == Min(cell))
        {
            if (_pushes[cell].Look == _look)
            {
                return true;
            }

            Work++;
            _pushes[cell].Look = _look;
            cell = _pushes[cell].Pusher;
        }

        return false;
    }

    private struct LastPush
    {
        public long Propagation;
        public long Look;
        public long Min;
        public int Pusher;
        public int Count;
    }
}
