using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>
/// A relation that the search cannot see into, as a function of any values: its cost, cut off at a limit, or whether that is not
/// forbidden. A user's lambda never sees a value from outside a variable's domain.
/// </summary>
internal sealed record BlackBox(Relation Relation, Node[] Inputs, long Limit, bool AsksIfAllowed) : Function
{
    /// <summary>What it makes of a cost.</summary>
    public long ValueOf(long cost)
    {
        if (cost == Relation.Forbidden)
        {
            return 0;
        }

        if (AsksIfAllowed)
        {
            return 1;
        }

        return Math.Clamp(cost, -Limit, Limit);
    }

    public override long WorkFor(int operandCount) => (Relation is TableRelation ? 8 : 24) + (2L * operandCount);

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        using SpanOwner<int> owner = SpanOwner<int>.Allocate(operands.Length);
        Span<int> codes = owner.Span;
        for (int position = 0; position < codes.Length; position++)
        {
            Node input = Inputs[position];
            long value = input.CanTake(operands[position]) ? operands[position] : input.Min;
            codes[position] = int.CreateSaturating(value);
        }

        return ValueOf(Relation.Cost(codes));
    }
}
