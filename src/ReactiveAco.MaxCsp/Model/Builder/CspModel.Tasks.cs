namespace ReactiveAco.MaxCsp;

public sealed partial class CspModel
{
    /// <summary>Adds a task of a fixed duration, with a variable for its start.</summary>
    /// <param name="name">The name of that variable.</param>
    /// <param name="duration">How long it runs, 0 or more.</param>
    /// <param name="latestEnd">When it must have ended. A generous horizon costs no memory.</param>
    /// <param name="earliestStart">When it may start.</param>
    /// <exception cref="ArgumentException">The duration is negative or does not fit, or there are more than 2^30 starts.</exception>
    public TaskInterval AddTask(string name, int duration, int latestEnd, int earliestStart = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(duration);
        if ((long)earliestStart + duration > latestEnd)
        {
            string reason = $"Task '{name}' takes {duration}, which does not fit between {earliestStart} and {latestEnd}.";
            throw new ArgumentException(reason, nameof(duration));
        }

        return new TaskInterval(AddInteger(name, earliestStart, latestEnd - duration), duration);
    }
}
