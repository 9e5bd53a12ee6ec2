using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// The greatest sum of the heights of tasks that run at one time, and at least 0. The operands are each task's start, length and
/// height in turn. A task runs from its start up to but not at its end, so one without a positive length never does.
/// </summary>
internal sealed record PeakLoad : Function
{
    public override long WorkFor(int operandCount) => 8L * operandCount;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int taskCount = operands.Length / TaskOperands.Count;
        using SpanOwner<(Int128 Time, long Change)> owner = SpanOwner<(Int128, long)>.Allocate(2 * taskCount);
        Span<(Int128 Time, long Change)> events = owner.Span;
        int count = 0;
        for (int task = 0; task < operands.Length; task += TaskOperands.Count)
        {
            Int128 start = operands[task];
            long length = operands[task + TaskOperands.Length];
            long height = operands[task + TaskOperands.Height];
            if (length > 0)
            {
                events[count++] = (start, height);
                events[count++] = (start + length, -height);
            }
        }

        // At one time the falls come before the rises, so no load on the way is above the true ones.
        events[..count].Sort();
        Int128 load = 0;
        Int128 peak = 0;
        foreach ((_, long change) in events[..count])
        {
            load += change;
            peak = Int128.Max(peak, load);
        }

        return peak <= long.MaxValue ? (long)peak : Evaluator.Undefined;
    }

    public override Bounds BoundsOf(Bounds[] operands) =>
        new(0, operands.Chunk(TaskOperands.Count).Sum(task => Math.Max(0, task[TaskOperands.Height].High)));
}
