using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>
/// The area by which tasks pass a resource's capacity, cut off far below overflow. The operands are as for <see cref="PeakLoad"/>.
/// The capacity is <paramref name="Capacity"/>, plus one more operand if there is one.
/// </summary>
internal sealed record Overload(long Capacity) : Function
{
    private const double MostArea = 1L << 42;

    /// <summary>
    /// For a condition that is a limit on a peak load: the tasks, and the limit as a node, if it varies, plus a constant.
    /// </summary>
    public static (Node[] Tasks, Node? Capacity, long Constant)? Of(Node condition) => condition switch
    {
        { Kind: NodeKind.Within, Inputs: [{ Detail: PeakLoad } peak], Numbers: [0, long high] } => (peak.Inputs, null, high),
        { Kind: NodeKind.Precedes, Inputs: [{ Detail: PeakLoad } peak, Node limit] } => (peak.Inputs, limit, -condition.Offset),
        _ => null,
    };

    public override long WorkFor(int operandCount) => 4 + (3L * operandCount / 2);

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        bool hasCapacityOperand = operands.Length % TaskOperands.Count == 1;
        long capacity = Capacity + (hasCapacityOperand ? operands[^1] : 0);
        int taskCount = operands.Length / TaskOperands.Count;
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(4 * taskCount);
        Span<long> times = owner.Span[..(2 * taskCount)];
        Span<long> changes = owner.Span[(2 * taskCount)..];
        for (int task = 0; task < taskCount; task++)
        {
            int first = TaskOperands.Count * task;
            long start = operands[first];
            long height = operands[first + TaskOperands.Height];
            times[2 * task] = start;
            times[(2 * task) + 1] = start + Math.Max(0, operands[first + TaskOperands.Length]);
            changes[2 * task] = height;
            changes[(2 * task) + 1] = -height;
        }

        times.Sort(changes);
        double area = Math.Max(0, -capacity);
        long load = 0;
        for (int at = 0; at < times.Length - 1; at++)
        {
            load += changes[at];
            area += (double)Math.Max(0, load - capacity) * (times[at + 1] - times[at]);
        }

        return (long)Math.Min(area, MostArea);
    }
}
