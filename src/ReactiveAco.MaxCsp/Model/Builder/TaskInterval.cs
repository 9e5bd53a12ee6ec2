namespace ReactiveAco.MaxCsp;

/// <summary>A task that runs from its start up to, but not at, its end. One with a duration of 0 takes no time or resource.</summary>
public sealed class TaskInterval
{
    /// <summary>A task from any expressions, such as a break at a fixed time. It adds nothing to a model.</summary>
    /// <exception cref="ArgumentException">
    /// An expression is null, the two belong to different models, or the duration is a negative number.
    /// </exception>
    public TaskInterval(IntExpression start, IntExpression duration)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(duration);
        if (duration.Node is { IsConstant: true, Value: < 0 and long negative })
        {
            throw new ArgumentException($"A task cannot have the negative duration {negative}.", nameof(duration));
        }

        Start = start;
        Duration = duration;
        End = start + duration;
    }

    /// <summary>When it starts.</summary>
    public IntExpression Start { get; }

    /// <summary>How long it runs.</summary>
    public IntExpression Duration { get; }

    /// <summary>The start plus the duration.</summary>
    public IntExpression End { get; }

    /// <summary>
    /// This task where a condition holds, and elsewhere one that takes no time: an optional task, or the task as one of several
    /// machines sees it, as in <c>task.When(machine.Is(lathe))</c>.
    /// </summary>
    /// <exception cref="ArgumentException">The condition is null, or belongs to another model.</exception>
    public TaskInterval When(BoolExpression condition)
    {
        ArgumentNullException.ThrowIfNull(condition);
        return new TaskInterval(Start, Expr.If(condition, Duration, 0));
    }
}
