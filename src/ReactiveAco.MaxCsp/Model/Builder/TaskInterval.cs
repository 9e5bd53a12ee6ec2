namespace ReactiveAco.MaxCsp;

/// <summary>A task that runs from its start up to, but not at, its end. One with a duration of 0 takes no time or resource.</summary>
public sealed class TaskInterval
{
    /// <summary>A task from any expressions. For one that may be left out, let the duration be <c>isDone * duration</c>.</summary>
    /// <exception cref="ArgumentException">An expression is null, or the two belong to different models.</exception>
    public TaskInterval(IntExpression start, IntExpression duration)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(duration);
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
}
