using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>The number of different values among the operands, the exempt ones aside.</summary>
internal sealed record DistinctCount(long[] Exempt) : Function
{
    public override bool TakesSymbols => true;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(operands.Length);
        Span<long> sorted = owner.Span;
        operands.CopyTo(sorted);
        sorted.Sort();
        long count = 0;
        for (int at = 0; at < sorted.Length; at++)
        {
            bool isNew = at == 0 || sorted[at] != sorted[at - 1];
            count += isNew && !Exempt.AsSpan().Contains(sorted[at]) ? 1 : 0;
        }

        return count;
    }

    public override Bounds BoundsOf(Bounds[] operands) => new(0, operands.Length);
}
