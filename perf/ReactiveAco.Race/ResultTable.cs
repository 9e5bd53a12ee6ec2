using static System.FormattableString;

namespace ReactiveAco.Race;

/// <summary>The race as Markdown. The first trace of a row is ReactiveAco's.</summary>
internal static class ResultTable
{
    public const string Header =
        "| Instance | Best known | ReactiveAco | toulbar2 | CP-SAT | Against the best peer |\n|---|---|---|---|---|---|";

    public static string Row(Instance instance, Trace[] traces) =>
        Invariant($"| {instance.Name} | {instance.BestKnown} | {string.Join(" | ", traces.Select(Cell))} | {Verdict(traces)} |");

    public static string Summary(IEnumerable<Trace[]> rows) =>
        string.Join("; ", rows.CountBy(Verdict).Select(verdict => Invariant($"{verdict.Key}: {verdict.Value}")));

    private static string Cell(Trace trace) => trace.Improvements is [.., Improvement best]
        ? Invariant($"{best.Cost} in {best.Time.TotalSeconds:0.00} s{(trace.Variant is null ? "" : $" (`{trace.Variant}`)")}")
        : "none";

    private static string Verdict(Trace[] traces)
    {
        (long Cost, TimeSpan Time) ours = traces[0].Rank, peer = traces[1..].Min(trace => trace.Rank);
        return ours.Cost < peer.Cost ? "lower cost"
            : ours.Cost > peer.Cost ? "**higher cost**"
            : ours.Time == peer.Time ? "tie"
            : ours.Time < peer.Time ? "same cost, sooner"
            : "**same cost, later**";
    }
}
