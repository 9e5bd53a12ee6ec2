using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

// Reading and narrowing cells. Whatever narrows returns false, and changes nothing, if no value would be left.
internal sealed partial class Store
{
    private readonly ValueSet[] _sets = [new(), new(), new()];

    public long Min(int cell) => _cells[cell].Min;

    public long Max(int cell) => _cells[cell].Max;

    public bool IsFixed(int cell) => _cells[cell].Min == _cells[cell].Max;

    public bool HasBits(int cell) => _cells[cell].Word > 0;

    /// <summary>Whether the cell's range is narrow enough to walk, or to <see cref="Gather"/> values for.</summary>
    public bool IsListable(int cell) => _cells[cell].Max - _cells[cell].Min < StoreLayout.WidestSet;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Size(int cell)
    {
        ref Cell state = ref _cells[cell];
        return state.Word > 0 ? state.Size : state.Max - state.Min + 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int cell, long value)
    {
        ref Cell state = ref _cells[cell];
        long bit = value - state.Origin;
        return value >= state.Min && value <= state.Max && (state.Word == 0 || ((_words[state.Word + (bit >> 6)] >> (int)bit) & 1) != 0);
    }

    public CellValues Values(int cell) => new(this, cell);

    /// <summary>A bit for each of the 64 values from a start, set if the cell has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong Window(int cell, long start)
    {
        ref Cell state = ref _cells[cell];
        long first = Math.Max(state.Min - start, 0);
        long last = Math.Min(state.Max - start, 63);
        if (first > last)
        {
            return 0;
        }

        ulong range = (ulong.MaxValue << (int)first) & (ulong.MaxValue >> (63 - (int)last));
        if (state.Word == 0)
        {
            return range;
        }

        long bit = start - state.Origin;
        long word = state.Word + (bit >> 6);

        // The second word is shifted in two steps, since a shift by 64 is none.
        return range & ((_words[word] >> (int)bit) | (_words[word + 1] << 1 << ~(int)bit));
    }

    /// <summary>The cell's least value that is at least this one; above its greatest if there is none.</summary>
    public long NextFrom(int cell, long value)
    {
        for (value = Math.Max(value, Min(cell)); value <= Max(cell); value += 64)
        {
            ulong bits = Window(cell, value);
            if (bits != 0)
            {
                return value + BitOperations.TrailingZeroCount(bits);
            }
        }

        return value;
    }

    /// <summary>The value of a rank, counted from 0 and below <see cref="Size"/>.</summary>
    public long ValueAt(int cell, long rank)
    {
        if (!HasBits(cell))
        {
            return Min(cell) + rank;
        }

        long start = Min(cell);
        ulong bits = Window(cell, start);
        while (BitOperations.PopCount(bits) <= rank)
        {
            rank -= BitOperations.PopCount(bits);
            start += 64;
            bits = Window(cell, start);
        }

        for (; rank > 0; rank--)
        {
            bits &= bits - 1;
        }

        return start + BitOperations.TrailingZeroCount(bits);
    }

    /// <summary>Whether a value of one cell plus a shift is a value of another.</summary>
    public bool Meets(int cell, long shift, int other)
    {
        long first = Math.Max(Min(cell) + shift, Min(other));
        long last = Math.Min(Max(cell) + shift, Max(other));
        for (; first <= last; first += 64)
        {
            if ((Window(cell, first - shift) & Window(other, first)) != 0)
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SetMin(int cell, long min) => min <= _cells[cell].Min || Narrow(cell, min, _cells[cell].Max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SetMax(int cell, long max) => max >= _cells[cell].Max || Narrow(cell, _cells[cell].Min, max);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Restrict(int cell, long min, long max)
    {
        ref Cell state = ref _cells[cell];
        return (min <= state.Min && max >= state.Max) || Narrow(cell, Math.Max(min, state.Min), Math.Min(max, state.Max));
    }

    public bool Fix(int cell, long value) => Restrict(cell, value, value);

    /// <summary>A cell without bits loses the value only if that is one of its bounds.</summary>
    public bool Remove(int cell, long value)
    {
        if (!Contains(cell, value))
        {
            return true;
        }

        ref Cell state = ref _cells[cell];
        if (value == state.Min || value == state.Max)
        {
            return value == state.Min ? Narrow(cell, value + 1, state.Max) : Narrow(cell, state.Min, value - 1);
        }

        if (state.Word > 0)
        {
            long bit = value - state.Origin;
            int word = state.Word + (int)(bit >> 6);
            Write(word, _words[word] & ~(1UL << (int)bit));
            Change(cell, state.Min, state.Max, state.Size - 1);
        }

        return true;
    }

    /// <summary>One of three empty sets, laid out for a listable cell.</summary>
    public ValueSet Gather(int cell, int which = 0)
    {
        ref Cell state = ref _cells[cell];
        long origin = state.Word > 0 ? state.Origin + ((state.Min - state.Origin) & ~63L) : state.Min;
        _sets[which].Reset(origin, state.Max);
        return _sets[which];
    }

    /// <summary>
    /// Drops the values that are not in a set from <see cref="Gather"/>. A cell without bits drops only those at its ends.
    /// </summary>
    public bool KeepOnly(int cell, ValueSet set)
    {
        Span<ulong> kept = set.Bits;
        long min = long.MaxValue;
        long max = long.MinValue;
        int size = 0;
        for (int word = 0; word < kept.Length; word++)
        {
            long start = set.Origin + ((long)word << 6);
            kept[word] &= Window(cell, start);
            if (kept[word] != 0)
            {
                min = Math.Min(min, start + BitOperations.TrailingZeroCount(kept[word]));
                max = start + BitOperations.Log2(kept[word]);
                size += BitOperations.PopCount(kept[word]);
            }
        }

        ref Cell state = ref _cells[cell];
        if (state.Word == 0 || size == 0 || size == state.Size)
        {
            return size > 0 && Restrict(cell, min, max);
        }

        int first = state.Word + (int)((set.Origin - state.Origin) >> 6);
        for (int word = 0; word < kept.Length; word++)
        {
            Write(first + word, kept[word]);
        }

        Change(cell, min, max, size);
        return true;
    }

    /// <summary>The new bounds lie within the old, and one of them differs.</summary>
    private bool Narrow(int cell, long min, long max)
    {
        if (min > max)
        {
            return false;
        }

        int size = 0;
        if (HasBits(cell))
        {
            min = NextFrom(cell, min);
            if (min > max)
            {
                return false;
            }

            long last = min;
            for (long start = min; start <= max; start += 64)
            {
                ulong bits = Window(cell, start) & (ulong.MaxValue >> (int)Math.Max(0, start + 63 - max));
                size += BitOperations.PopCount(bits);
                last = bits == 0 ? last : start + BitOperations.Log2(bits);
            }

            max = last;
        }

        Change(cell, min, max, size);
        return true;
    }
}
