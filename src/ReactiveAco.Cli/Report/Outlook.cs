namespace ReactiveAco.Cli;

/// <summary>The report's answer to "is it good, and should I wait longer?".</summary>
internal static class Outlook
{
    // A search whose last gain came after this share of its time is still gaining; before that one, it has long stood still.
    private const double LateGain = 0.5;
    private const double EarlyGain = 0.1;

    public static string Of(Run run) =>
        run.MustBreakSomething ? $"It is proved that the constraints cannot all hold. {OfSolution(run)}" : OfSolution(run);

    private static string OfSolution(Run run) => run.Verdict switch
    {
        Verdict.Optimum => "This solution is proved to be the best. Waiting longer cannot improve it.",
        Verdict.Unsatisfiable => "It is proved that no solution keeps all the hard constraints. Waiting longer cannot change that.",
        Verdict.Unknown => "Nothing feasible was found, and nothing proves that nothing is. A longer run may settle it.",
        _ => $"{Quality(run)} {Advice(run.Result.Status)}",
    };

    private static string Quality(Run run) => run.Result.Status is { Gap: < 1 and double gap, Bound: { } bound }
        ? $"No solution is better than {Text.CostOf(bound, run.CostUnit)}, a gap of {Text.Percent(gap)}; the best may be much nearer."
        : "No useful bound was proved, so the distance to the best possible cost is unknown.";

    private static string Advice(ColonyStatus status)
    {
        double share = status.Elapsed > TimeSpan.Zero ? status.BestElapsed / status.Elapsed : 1;
        return share switch
        {
            >= LateGain => "The search was still improving, so a longer run is likely to do better.",
            >= EarlyGain => "The search has slowed down; a run several times as long may do a little better.",
            _ => "Nothing better came in the last nine tenths of the run, so only a much longer one is likely to help.",
        };
    }
}
