namespace ReactiveAco.Cli;

/// <summary>What the report plots: the changes of the best feasible cost and of the bound.</summary>
internal sealed class RunHistory
{
    // Changes that are closer than this share of the time so far would fall on one pixel.
    private const double Resolution = 0.005;

    public List<(TimeSpan Time, Cost Cost)> Improvements { get; } = [];

    public List<(TimeSpan Time, Cost Cost)> Bounds { get; } = [];

    public void Add(ColonyStatus status)
    {
        if (status.BestCost is { IsFeasible: true } cost)
        {
            Note(Improvements, status.BestElapsed, cost);
        }

        if (status.Bound is { } bound)
        {
            Note(Bounds, status.Elapsed, bound);
        }
    }

    private static void Note(List<(TimeSpan Time, Cost Cost)> changes, TimeSpan time, Cost cost)
    {
        if (changes is [.., var last] && last.Cost == cost)
        {
            return;
        }

        if (changes is [.., var earlier, _] && time - earlier.Time < Resolution * time)
        {
            changes.RemoveAt(changes.Count - 1);
        }

        changes.Add((time, cost));
    }
}
