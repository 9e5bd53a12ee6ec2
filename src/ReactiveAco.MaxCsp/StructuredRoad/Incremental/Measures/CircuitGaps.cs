using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>How many pieces too many some successors fall into: 0 exactly for a <see cref="Circuit"/>.</summary>
internal sealed record CircuitGaps : Function
{
    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        using SpanOwner<bool> owner = SpanOwner<bool>.Allocate(operands.Length, AllocationMode.Clear);
        Span<bool> isSeen = owner.Span;
        long cycles = 0;
        long paths = 0;
        for (int start = 0; start < operands.Length; start++)
        {
            if (isSeen[start] || operands[start] == start)
            {
                continue;
            }

            long at = start;
            while ((ulong)at < (ulong)operands.Length && !isSeen[(int)at])
            {
                isSeen[(int)at] = true;
                at = operands[(int)at];
            }

            if (at == start)
            {
                cycles++;
            }
            else
            {
                paths++;
            }
        }

        return paths + Math.Abs(cycles - 1);
    }
}
