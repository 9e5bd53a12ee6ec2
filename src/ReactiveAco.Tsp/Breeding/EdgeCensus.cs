using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>How many tours of a population have each edge, and what a change does to the entropy of those counts.</summary>
internal sealed class EdgeCensus(RoadMap map, int mostTours)
{
    private readonly bool _isSymmetric = map.Instance.IsSymmetric;
    private readonly ushort[] _ofCandidates = new ushort[map.Candidates.Length];
    private readonly Dictionary<long, int> _ofOthers = new(256);

    // By how much n ln n grows from each count to the next.
    private readonly double[] _crowding = TabulateCrowding(mostTours);

    public void Clear()
    {
        Array.Clear(_ofCandidates);
        _ofOthers.Clear();
    }

    /// <summary>Counts a city's share of a tour's edges in or out. An undirected edge belongs to its lower end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Count(int city, Link link, int change)
    {
        if (!_isSymmetric || city < link.First)
        {
            Count(city, link.First, change);
        }

        if (_isSymmetric && city < link.Second)
        {
            Count(city, link.Second, change);
        }
    }

    /// <summary>The entropy that is lost if one tour exchanges the edges of one of <see cref="AlternatingCycles"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LossBy(ReadOnlySpan<int> cycle)
    {
        double loss = 0;
        int entered = cycle[^1];
        for (int at = 0; at < cycle.Length; at += 2)
        {
            int gained = CountOf(cycle[at], entered);

            // An edge that its tour gained in this cycle is not counted yet.
            int lost = Math.Max(CountOf(cycle[at], cycle[at + 1]) - 1, 0);
            loss += _crowding[gained] - _crowding[lost];
            entered = cycle[at + 1];
        }

        return loss;
    }

    private static double[] TabulateCrowding(int mostTours)
    {
        double[] crowding = new double[mostTours + 1];
        for (int count = 1; count <= mostTours; count++)
        {
            crowding[count] = ((count + 1) * Math.Log(count + 1)) - (count * Math.Log(count));
        }

        return crowding;
    }

    // A long's hash code is the exclusive or of its halves, which is nearly the same for all short edges.
    private long KeyOf(int from, int to) => ((long)from * map.CityCount) + to;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CountOf(int one, int other)
    {
        (int from, int to) = _isSymmetric ? Link.Sorted(one, other) : new Link(one, other);
        int component = ComponentOf(from, to);
        if (component >= 0)
        {
            return _ofCandidates[component];
        }

        return _ofOthers.TryGetValue(KeyOf(from, to), out int count) ? count : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(int from, int to, int change)
    {
        int component = ComponentOf(from, to);
        if (component >= 0)
        {
            _ofCandidates[component] += (ushort)change;
            return;
        }

        ref int count = ref CollectionsMarshal.GetValueRefOrAddDefault(_ofOthers, KeyOf(from, to), out _);
        count += change;
        if (count == 0)
        {
            _ofOthers.Remove(KeyOf(from, to));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ComponentOf(int from, int to)
    {
        int component = map.ComponentOf(from, to);
        return component < 0 && _isSymmetric ? map.ComponentOf(to, from) : component;
    }
}
