using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// A relation's cost, so 0 where a rule holds. It is undefined for a forbidden tuple, and for an operand that is no code.
/// </summary>
internal sealed record RelationCost(Relation Relation) : Function
{
    public override bool TakesSymbols => true;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        if (operands.ContainsAnyExceptInRange(int.MinValue, int.MaxValue))
        {
            return Evaluator.Undefined;
        }

        using SpanOwner<int> owner = SpanOwner<int>.Allocate(operands.Length);
        Span<int> codes = owner.Span;
        for (int position = 0; position < codes.Length; position++)
        {
            codes[position] = (int)operands[position];
        }

        long cost = Relation.Cost(codes);
        return cost == Relation.Forbidden ? Evaluator.Undefined : cost;
    }

    public override Bounds BoundsOf(Bounds[] operands) => Relation.IsRule ? new(0, 1) : new(long.MinValue, long.MaxValue);
}
