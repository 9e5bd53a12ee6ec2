using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Chooses each city's candidate successors. Checkpoints keep trails by their places in the lists, so ties must keep their order.
/// </summary>
internal static class CandidateFinder
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(RoadMap map, KdTree? tree, CancellationToken cancellationToken)
    {
        Shortlist nearest = new(map.Width);
        Shortlist single = new(1);
        double[] tolls = tree is null ? EntryTolls(map, cancellationToken) : [];
        for (int at = 0; at < map.CityCount; at++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int city = tree?.Order[at] ?? at;
            Span<int> list = map.Candidates.AsSpan(city * map.Width, map.Width);
            nearest.Clear();
            int count = 0;
            if (tree is null)
            {
                OfferAll(map, city, tolls, nearest);
            }
            else
            {
                count = SearchQuadrants(map, tree, city, list, single, nearest);
            }

            foreach (int other in nearest.Cities)
            {
                if (count < list.Length && !list[..count].Contains(other))
                {
                    list[count++] = other;
                }
            }

            for (int place = 0; place < list.Length; place++)
            {
                map.CandidateDistances[(city * map.Width) + place] = map.Distance(city, list[place]);
            }

            Array.Sort(map.CandidateDistances, map.Candidates, city * map.Width, map.Width);
        }
    }

    /// <summary>
    /// Takes the nearest city of each quadrant first, so that a cluster's rim has edges that leave it. Returns how many it took.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int SearchQuadrants(RoadMap map, KdTree tree, int city, Span<int> list, Shortlist single, Shortlist nearest)
    {
        Position origin = tree.PositionOf(city);

        // The quadrants lie across this axis. On a sphere that is the one which points most nearly upward at the city.
        Axis upward = Geometry.WorksOnDirections(map.Instance.Metric!.Value) ? origin.LongestAxis : Axis.Z;
        tree.Search(city, Box.Everywhere, nearest);
        int count = 0;
        for (int quadrant = 0; quadrant < 4 && count < list.Length; quadrant++)
        {
            Box within = Quadrant(origin, upward, quadrant);
            single.Clear();
            if (ClearlyNearestIn(within, tree, nearest) is int known and >= 0)
            {
                single.Offer(known, 0);
            }
            else
            {
                tree.Search(city, within, single);
            }

            single.Cities.CopyTo(list[count..]);
            count += single.Cities.Length;
        }

        return count;
    }

    /// <summary>The first of the nearest cities that lies in a box; -1 if there is none, or if another might tie with it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int ClearlyNearestIn(in Box within, KdTree tree, Shortlist nearest)
    {
        int first = -1;
        ReadOnlySpan<int> cities = nearest.Cities;
        for (int place = 0; place < cities.Length; place++)
        {
            if (first >= 0 && nearest.KeyAt(place) > nearest.KeyAt(first))
            {
                return cities[first];
            }

            if (within.Contains(tree.PositionOf(cities[place])))
            {
                if (first >= 0)
                {
                    return -1;
                }

                first = place;
            }
        }

        return -1;
    }

    /// <summary>Each quadrant has one of its two borders, so that on a grid the four give different cities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Box Quadrant(Position origin, Axis upward, int quadrant)
    {
        Axis first = upward == Axis.X ? Axis.Z : Axis.X;
        Axis second = upward == Axis.Y ? Axis.Z : Axis.Y;
        return quadrant switch
        {
            0 => Box.Everywhere.From(first, Math.BitIncrement(origin[first])).From(second, origin[second]),
            1 => Box.Everywhere.UpTo(first, origin[first]).From(second, Math.BitIncrement(origin[second])),
            2 => Box.Everywhere.UpTo(first, Math.BitDecrement(origin[first])).UpTo(second, origin[second]),
            _ => Box.Everywhere.From(first, origin[first]).UpTo(second, Math.BitDecrement(origin[second])),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void OfferAll(RoadMap map, int city, double[] tolls, Shortlist nearest)
    {
        // Starting after the city spreads the ties, so that no few cities are on everyone's list.
        for (int step = 1; step < map.CityCount; step++)
        {
            int other = city + step - (city + step >= map.CityCount ? map.CityCount : 0);
            nearest.Offer(other, map.Distance(city, other) - tolls[other]);
        }
    }

    /// <summary>What entering each city of an asymmetric map costs whatever the tour, which says nothing about an edge to it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] EntryTolls(RoadMap map, CancellationToken cancellationToken)
    {
        double[] tolls = new double[map.CityCount];
        if (map.Instance.IsSymmetric)
        {
            return tolls;
        }

        Array.Fill(tolls, double.MaxValue);
        for (int from = 0; from < tolls.Length; from++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double exit = double.MaxValue;
            for (int to = 0; to < tolls.Length; to++)
            {
                exit = to == from ? exit : Math.Min(exit, map.Distance(from, to));
            }

            for (int to = 0; to < tolls.Length; to++)
            {
                tolls[to] = to == from ? tolls[to] : Math.Min(tolls[to], map.Distance(from, to) - exit);
            }
        }

        return tolls;
    }
}
