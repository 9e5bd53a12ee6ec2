using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// What counts as small and as huge on a map. It follows the edges that good tours use, so that a few huge distances, with which
/// people bar an arc, do not make the others look like rounding errors.
/// </summary>
internal sealed class DistanceScale
{
    /// <summary>More than rounding can add to a short sum, as a share of its largest term.</summary>
    public const double Rounding = 1e-14;

    private const double LongestExactEdge = 1L << 50;
    private const int MostSampledCities = 10_000;

    // In typical steps: a longer detour is left out of the mean, if such detours swell it by more than the second factor.
    private const double LongestOrdinaryDetour = 256;
    private const double MostSwelling = 4;

    // In typical detours: a longer distance would blur the sums that it takes part in.
    private const double LongestOrdinaryDistance = 1 << 24;

    public DistanceScale(RoadMap map, double missingEdge, CancellationToken cancellationToken)
    {
        double mean = MeanDetour(map, missingEdge, double.PositiveInfinity, cancellationToken);
        double ordinaryMean = MeanDetour(map, missingEdge, LongestOrdinaryDetour * TypicalStep(map), cancellationToken);
        TypicalDetour = mean > MostSwelling * ordinaryMean ? ordinaryMean : mean;
        Huge = LongestOrdinaryDistance * TypicalDetour;

        bool isExact = map.Instance.IsInteger && missingEdge < LongestExactEdge;
        double largestTerm = map.Instance.HasMatrix ? missingEdge : 100 * map.Instance.Reach;
        HasHugeDistances = !isExact && (map.Instance.HasMissingEdges ? missingEdge : 100 * map.Instance.Reach) > Huge;
        LeastGain = isExact ? 0.5 : (Rounding * Math.Min(largestTerm, Huge)) + double.Epsilon;
    }

    /// <summary>How much longer than a city's nearest candidate the others are on average: the scale of a small change to a tour.</summary>
    public double TypicalDetour { get; }

    /// <summary>The least gain that rounding errors cannot explain, among distances that are not huge.</summary>
    public double LeastGain { get; }

    /// <summary>The size above which a distance is huge.</summary>
    public double Huge { get; }

    /// <summary>Whether a change of length must be summed in a <see cref="Ledger"/> to be right.</summary>
    public bool HasHugeDistances { get; }

    /// <summary>The median, over the cities, of the shortest distance that is not 0.</summary>
    private static double TypicalStep(RoadMap map)
    {
        List<double> steps = [];
        for (int city = 0; city < map.CityCount; city += 1 + (map.CityCount / MostSampledCities))
        {
            ReadOnlySpan<double> distances = map.CandidateDistances.AsSpan(city * map.Width, map.Width);
            int first = distances.IndexOfAnyExcept(0);
            if (first >= 0)
            {
                steps.Add(Math.Abs(distances[first]));
            }
        }

        steps.Sort();
        return steps.Count > 0 ? steps[steps.Count / 2] : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double MeanDetour(RoadMap map, double missingEdge, double longest, CancellationToken cancellationToken)
    {
        double sum = 0;
        int count = 0;
        for (int component = 0; component < map.Candidates.Length; component++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double detour = map.DetourAt(component);
            if (map.CandidateDistances[component] < missingEdge && detour <= longest)
            {
                sum += detour;
                count++;
            }
        }

        return sum > 0 ? sum / count : 1;
    }
}
