using System.Numerics;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// All-different: takes each fixed value from the other inputs. Where no value is spare, one that only one input has is given to it.
/// While clashes are allowed, it only notices the first.
/// </summary>
internal sealed class ClashPropagator : GlobalPropagator
{
    private readonly long[] _shifts;
    private readonly long[] _exempt;
    private readonly int _open;
    private readonly int _maskCount;
    private readonly long _origin;
    private readonly int _wordCount;

    public ClashPropagator(StoreLayout layout, Node node, int[] inputs, int result)
        : base(layout, node, inputs, result)
    {
        _shifts = node.Numbers;
        _exempt = (long[])node.Detail!;
        _maskCount = (inputs.Length + 63) >> 6;
        _open = layout.AddWords(_maskCount, ulong.MaxValue);

        // The last mask keeps only the bits of inputs: a shift counts modulo 64.
        layout.Words[^1] >>= -inputs.Length;

        // Counting values pays only where there are few to spare.
        _origin = inputs.Select((cell, at) => layout.Cells[cell].Min + _shifts[at]).Min();
        long highest = inputs.Select((cell, at) => layout.Cells[cell].Max + _shifts[at]).Max();
        long width = highest - _origin + 1;
        bool hasFewSpare = _exempt.Length == 0 && width <= (inputs.Length * 3L / 2) + 4;
        _wordCount = hasFewSpare ? (int)(width + 63) >> 6 : 0;
    }

    public override bool IsSlow => _wordCount > 0;

    public override Wake? WakeAt(int position) => _wordCount > 0 || position == Inputs.Length ? Wake.OnAnyLoss : Wake.WhenFixed;

    protected override bool Narrow(Store store, int firstOpen)
    {
        if (store.Max(Result) > 0)
        {
            return store.Min(Result) > 0 || NoticeClash(store);
        }

        return SpreadFixed(store) && (_wordCount == 0 || CountValues(store));
    }

    private bool NoticeClash(Store store)
    {
        Span<long> values = store.Scratch(Inputs.Length);
        int count = 0;
        for (int at = 0; at < Inputs.Length; at++)
        {
            values[count] = store.Min(Inputs[at]) + _shifts[at];
            count += store.IsFixed(Inputs[at]) && !_exempt.AsSpan().Contains(values[count]) ? 1 : 0;
        }

        store.Work += Inputs.Length + (2L * count);
        values[..count].Sort();
        for (int at = 1; at < count; at++)
        {
            if (values[at] == values[at - 1])
            {
                return store.SetMin(Result, 1);
            }
        }

        return true;
    }

    private bool SpreadFixed(Store store)
    {
        store.Work += Inputs.Length >> 2;
        for (int mask = 0; mask < _maskCount; mask++)
        {
            for (ulong open = store.Read(_open + mask); open != 0; open &= open - 1)
            {
                int at = (mask << 6) + BitOperations.TrailingZeroCount(open);
                if (store.IsFixed(Inputs[at]) && !Spread(store, at))
                {
                    return false;
                }
            }
        }

        return true;
    }

    private bool Spread(Store store, int from)
    {
        int mask = _open + (from >> 6);
        store.Write(mask, store.Read(mask) & ~(1UL << from));
        long value = store.Min(Inputs[from]) + _shifts[from];
        if (_exempt.AsSpan().Contains(value))
        {
            return true;
        }

        // An input without bits may have kept a value that was spread earlier, so the fixed ones are checked too.
        store.Work += Inputs.Length >> 1;
        for (int at = 0; at < Inputs.Length; at++)
        {
            if (at != from && !store.Remove(Inputs[at], value - _shifts[at]))
            {
                return false;
            }
        }

        return true;
    }

    private bool CountValues(Store store)
    {
        Span<long> singles = store.Scratch(_wordCount);
        int valueCount = 0;
        store.Work += ((long)Inputs.Length * _wordCount) >> 1;
        for (int word = 0; word < _wordCount; word++)
        {
            ulong once = 0;
            ulong twice = 0;
            for (int at = 0; at < Inputs.Length; at++)
            {
                ulong values = store.Window(Inputs[at], _origin + (word << 6) - _shifts[at]);
                twice |= (once & values) | (store.IsFixed(Inputs[at]) ? values : 0);
                once |= values;
            }

            valueCount += BitOperations.PopCount(once);
            singles[word] = (long)(once & ~twice);
        }

        return valueCount > Inputs.Length || (valueCount == Inputs.Length && GiveSingles(store, singles));
    }

    private bool GiveSingles(Store store, ReadOnlySpan<long> singles)
    {
        for (int word = 0; word < _wordCount; word++)
        {
            for (int at = 0; singles[word] != 0 && at < Inputs.Length; at++)
            {
                long start = _origin + (word << 6) - _shifts[at];
                ulong own = store.Window(Inputs[at], start) & (ulong)singles[word];
                if (own != 0 && !store.Fix(Inputs[at], start + BitOperations.TrailingZeroCount(own)))
                {
                    return false;
                }
            }
        }

        return true;
    }
}
