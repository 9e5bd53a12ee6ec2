namespace ReactiveAco.Race;

/// <summary>A feasible cost and when it was found.</summary>
internal readonly record struct Improvement(long Cost, TimeSpan Time);

/// <summary>The improvements of one run.</summary>
/// <param name="Solver">The solver's name.</param>
/// <param name="Variant">The options that it ran with, if there was a choice.</param>
internal sealed record Trace(string Solver, string? Variant = null)
{
    public List<Improvement> Improvements { get; } = [];

    /// <summary>Orders runs from best to worst: by cost, then by the time to it.</summary>
    public (long Cost, TimeSpan Time) Rank =>
        Improvements is [.., Improvement last] ? (last.Cost, last.Time) : (long.MaxValue, TimeSpan.MaxValue);

    public void Add(long? cost, TimeSpan time)
    {
        if (cost < Rank.Cost)
        {
            Improvements.Add(new Improvement(cost.Value, time));
        }
    }
}
