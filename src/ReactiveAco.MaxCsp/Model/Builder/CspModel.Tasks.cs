using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp;

public sealed partial class CspModel
{
    private const int MostStarts = 1 << 30;

    /// <summary>Adds a task, with a variable for its start.</summary>
    /// <param name="name">The name of that variable.</param>
    /// <param name="duration">
    /// How long it runs, 0 or more: a number, or an expression such as <c>machine.Select(kind => kind.Minutes)</c>.
    /// For an expression, a hard rule is added that keeps the task within its times.
    /// </param>
    /// <param name="latestEnd">When it must have ended. A generous horizon costs no memory.</param>
    /// <param name="earliestStart">When it may start.</param>
    /// <exception cref="ArgumentException">
    /// The duration is negative, does not fit or belongs to another model, or there are more than 2^30 starts.
    /// </exception>
    public TaskInterval AddTask(string name, IntExpression duration, int latestEnd, int earliestStart = 0)
    {
        ArgumentNullException.ThrowIfNull(duration);
        if ((duration.Model ?? this) != this)
        {
            throw new ArgumentException($"The duration of task '{name}' belongs to another model.", nameof(duration));
        }

        Bounds bounds = Bounds.Of(duration.Node, x => Variables[x].Domain);
        if (bounds.High < 0)
        {
            throw new ArgumentException($"Task '{name}' has a negative duration.", nameof(duration));
        }

        long shortest = (long)Math.Max(0, bounds.Low);
        long room = (long)latestEnd - earliestStart;
        bool varies = !duration.Node.IsConstant;
        if (shortest > room)
        {
            string takes = varies ? $"at least {shortest}" : $"{shortest}";
            string reason = $"Task '{name}' takes {takes}, which does not fit between {earliestStart} and {latestEnd}.";
            throw new ArgumentException(reason, nameof(duration));
        }

        if (room - shortest >= MostStarts)
        {
            string reason = $"Task '{name}' has more than 2^30 starts between {earliestStart} and {latestEnd}. Give it a nearer end.";
            throw new ArgumentException(reason, nameof(latestEnd));
        }

        TaskInterval task = new(AddInteger(name, earliestStart, (int)(latestEnd - shortest)), duration);
        if (varies)
        {
            BoolExpression isInTime = task.End <= latestEnd;
            Require(bounds.Low < 0 ? isInTime & (duration >= 0) : isInTime, $"{name} fits its times");
        }

        return task;
    }
}
