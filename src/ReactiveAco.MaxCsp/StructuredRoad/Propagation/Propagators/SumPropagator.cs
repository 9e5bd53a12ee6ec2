using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>The bounds of a weighted sum. The store keeps the totals, so a run that narrows nothing takes constant time.</summary>
internal sealed class SumPropagator : Propagator
{
    private const int NarrowestTime = 256;
    private const int MostPartsOfPrecedence = 4;

    private readonly (int Added, int Taken)? _times;
    private readonly int _result;
    private readonly int _total;
    private readonly int _firstOpen;
    private readonly (int Cell, long Factor, long Span)[] _parts;

    public SumPropagator(StoreLayout layout, Node sum, int[] inputs, int result)
        : base([.. inputs, result])
    {
        _result = result;
        _total = layout.AddTotal(inputs, sum.Numbers, sum.Offset);
        _firstOpen = layout.AddWords(1, 0);
        _parts =
        [
            .. Summand.PartsOf(sum)
                .Select((part, at) => (inputs[at], part.Factor, part.Span))
                .OrderByDescending(part => part.Span),
        ];

        // In a short sum such as an end that is a start plus a length, two wide cells are a precedence whose gap is the rest.
        (int Cell, long Factor, long Span)[] wide = [.. _parts, (result, -1, sum.Width)];
        wide = Array.FindAll(wide, part => part.Span >= NarrowestTime);
        int added = Array.FindIndex(wide, part => part.Factor == 1);
        int taken = Array.FindIndex(wide, part => part.Factor == -1);
        if (inputs.Length <= MostPartsOfPrecedence && added >= 0 && taken >= 0 && Cells.Distinct().Count() == Cells.Length)
        {
            _times = (wide[added].Cell, wide[taken].Cell);
        }
    }

    public override Wake? WakeAt(int position) => Wake.OnBounds;

    public override bool Propagate(Store store)
    {
        if (_times is var (added, taken) && !PushTimes(store, added, taken))
        {
            return false;
        }

        long least = store.Total(_total);
        long greatest = store.Total(_total + 1);
        if (!store.Restrict(_result, least, greatest))
        {
            return false;
        }

        long roomAbove = store.Max(_result) < greatest ? store.Max(_result) - least : long.MaxValue;
        long roomBelow = store.Min(_result) > least ? greatest - store.Min(_result) : long.MaxValue;
        long room = Math.Min(roomAbove, roomBelow);
        return room >= _parts[0].Span || NarrowParts(store, roomAbove, roomBelow);
    }

    private bool PushTimes(Store store, int added, int taken)
    {
        long leastGap = store.Total(_total) - store.Max(_result) - store.Min(added) + store.Max(taken);
        long greatestGap = store.Total(_total + 1) - store.Min(_result) - store.Max(added) + store.Min(taken);
        return store.Push(added, leastGap, taken) && store.Push(taken, -greatestGap, added);
    }

    private bool NarrowParts(Store store, long roomAbove, long roomBelow)
    {
        const int FewestToSkip = 8;
        long room = Math.Min(roomAbove, roomBelow);
        int first = (int)store.Read(_firstOpen);
        int at = first;
        while (at < _parts.Length && store.IsFixed(_parts[at].Cell))
        {
            at++;
        }

        if (at - first >= FewestToSkip)
        {
            store.Write(_firstOpen, (ulong)at);
        }

        for (; at < _parts.Length && _parts[at].Span > room; at++)
        {
            (int cell, long factor, _) = _parts[at];
            long min = store.Min(cell);
            long max = store.Max(cell);
            long size = Math.Abs(factor);
            if (size * (max - min) > room)
            {
                long rise = Math.Min(max - min, Steps(factor > 0 ? roomAbove : roomBelow, size));
                long fall = Math.Min(max - min, Steps(factor > 0 ? roomBelow : roomAbove, size));
                if (!store.Restrict(cell, max - fall, min + rise))
                {
                    return false;
                }
            }
        }

        store.Work += (at - first) >> 2;
        return true;
    }

    private static long Steps(long room, long size) => size == 1 ? room : room / size;
}
