using System.Numerics;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Tells the flags that each stand for one value of a cell with bits. It visits only the values lost since its last run.</summary>
internal sealed class ValueFlags : Propagator
{
    private readonly int _cell;
    private readonly long _origin;
    private readonly int[] _flags;
    private readonly int _seen;

    public ValueFlags(StoreLayout layout, int cell, Dictionary<long, int> flags)
        : base([cell])
    {
        _cell = cell;
        _origin = flags.Keys.Min();
        _flags = new int[flags.Keys.Max() - _origin + 1];
        Array.Fill(_flags, -1);
        _seen = layout.AddWords((_flags.Length + 63) >> 6, 0);
        foreach ((long value, int flag) in flags)
        {
            int bit = (int)(value - _origin);
            _flags[bit] = flag;
            layout.Words[_seen + (bit >> 6)] |= 1UL << bit;
        }
    }

    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    public override bool Propagate(Store store)
    {
        for (int start = 0; start < _flags.Length; start += 64)
        {
            ulong seen = store.Read(_seen + (start >> 6));
            ulong lost = seen & ~store.Window(_cell, _origin + start);
            store.Write(_seen + (start >> 6), seen & ~lost);
            for (; lost != 0; lost &= lost - 1)
            {
                if (!store.Fix(_flags[start + BitOperations.TrailingZeroCount(lost)], 0))
                {
                    return false;
                }
            }
        }

        long place = store.Min(_cell) - _origin;
        bool isFixedAtFlag = store.IsFixed(_cell) && (ulong)place < (ulong)_flags.Length && _flags[place] >= 0;
        return !isFixedAtFlag || store.Fix(_flags[place], 1);
    }
}
