using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>Which cycles a crossing tries and keeps.</summary>
/// <param name="MostSearched">How many cities of a segment are searched for a bridge to another subtour.</param>
/// <param name="Slack">In typical detours: the loss at which a cycle is still tried, since its bridges may make up for it.</param>
/// <param name="Price">The gain that a unit of lost entropy must bring.</param>
/// <param name="Census">The population's edges; null for a tour that is not a member.</param>
internal readonly record struct CrossingRules(int MostSearched, double Slack, double Price, EdgeCensus? Census);

/// <summary>
/// Nagata's edge assembly crossover, as a local search: a tour tries each cycle in which it differs from a partner, and keeps
/// those whose gain is worth the diversity that the population loses by them.
/// </summary>
internal sealed class EdgeAssembly
{
    public const int BytesPerCity = LinkedTour.BytesPerCity + AlternatingCycles.BytesPerCity;

    // A shorter cycle without a gain and its bridge make a move that local search has tried.
    private const int ShortestCycleWithSlack = 10;
    private const long WorkPerDifferingCity = 12;

    private readonly RoadMap _map;
    private readonly AlternatingCycles _cycles;
    private readonly Subtours _subtours;

    public EdgeAssembly(RoadMap map)
    {
        _map = map;
        Tour = new LinkedTour(map);
        _cycles = new AlternatingCycles(map.CityCount, map.Instance.IsSymmetric);
        _subtours = new Subtours(map, Tour);
    }

    public LinkedTour Tour { get; }

    /// <summary>The work of the last crossing.</summary>
    public long Work => _subtours.Work;

    /// <summary>Takes from a partner what shortens the tour, and returns the gain.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cross(PackedTour partner, in CrossingRules rules, AntRandom random)
    {
        int differing = _cycles.Begin(Tour, partner, random);
        double gain = 0;
        _subtours.Work = _map.CityCount + (WorkPerDifferingCity * differing);
        for (ReadOnlySpan<int> cycle = _cycles.Next(random); !cycle.IsEmpty; cycle = _cycles.Next(random))
        {
            gain += Try(cycle, rules);
        }

        return gain;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Try(ReadOnlySpan<int> cycle, in CrossingRules rules)
    {
        double gain = GainBy(cycle);

        // A tour outside the population also takes what leaves it as long, and so drifts across plateaus.
        double budget = gain + (rules.Census is null ? _map.Scale.LeastGain : -_map.Scale.LeastGain);
        double slack = cycle.Length >= ShortestCycleWithSlack ? rules.Slack * _map.Scale.TypicalDetour : 0;
        if (budget > -slack && rules.Census is { } census)
        {
            budget -= rules.Price * Math.Max(census.LossBy(cycle), 0);
        }

        if (budget <= -slack || !IsIntact(cycle))
        {
            return 0;
        }

        double added = _subtours.Exchange(cycle, budget, rules.MostSearched);
        if (added >= budget)
        {
            Tour.Undo();
            return 0;
        }

        _subtours.Work += Tour.Commit() / 2;
        return gain - added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double GainBy(ReadOnlySpan<int> cycle)
    {
        double gain = 0;
        int entered = cycle[^1];
        for (int at = 0; at < cycle.Length; at += 2)
        {
            gain += _map.Distance(cycle[at], cycle[at + 1]) - _map.Distance(cycle[at], entered);
            entered = cycle[at + 1];
        }

        return gain;
    }

    /// <summary>Joining an earlier cycle's subtours may have changed an edge of this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsIntact(ReadOnlySpan<int> cycle)
    {
        int entered = cycle[^1];
        for (int at = 0; at < cycle.Length; at += 2)
        {
            if (!Tour.Has(cycle[at], cycle[at + 1]) || Tour.Has(cycle[at], entered))
            {
                return false;
            }

            entered = cycle[at + 1];
        }

        return true;
    }
}
