using System.Diagnostics.Metrics;

namespace ReactiveAco;

/// <summary>The counters of the meter "ReactiveAco", summed over all colonies. With no listener a cycle pays one test for each.</summary>
internal static class ColonyMetrics
{
    private static readonly Meter Meter = new("ReactiveAco");
    private static readonly Counter<long> Cycles = Meter.CreateCounter<long>("reactiveaco.cycles", "{cycle}", "Completed cycles.");
    private static readonly Counter<long> Ants = Meter.CreateCounter<long>("reactiveaco.ants", "{ant}", "Ants in completed cycles.");
    private static readonly Counter<long> Improvements =
        Meter.CreateCounter<long>("reactiveaco.improvements", "{solution}", "New best solutions.");

    public static void Record(long cycles, int antsPerCycle, bool improved)
    {
        Add(Cycles, cycles);
        Add(Ants, cycles * antsPerCycle);
        Add(Improvements, improved ? 1 : 0);
    }

    private static void Add(Counter<long> counter, long count)
    {
        if (counter.Enabled && count > 0)
        {
            counter.Add(count);
        }
    }
}
