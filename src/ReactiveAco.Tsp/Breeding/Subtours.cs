using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// The subtours that exchanging an alternating cycle leaves, and the cheapest way to join them again. They are known by the
/// segments of the tour's array, so finding them takes no walk through the cities.
/// </summary>
internal sealed class Subtours(RoadMap map, LinkedTour tour)
{
    private const int WorkPerCutEnd = 4;
    private const int WorkPerWeighing = 12;

    private readonly bool _isSymmetric = map.Instance.IsSymmetric;
    private readonly Cuts _cuts = new(map.CityCount);

    // Segment s has the ends 2s and 2s + 1. For each end, the one that a new edge leads to.
    private int[] _mates = new int[128];
    private int[] _subtourOf = new int[64];

    // The segments of a subtour form a ring. A subtour is known by one of them.
    private int[] _nextInRing = new int[64];
    private int[] _sizes = new int[64];
    private int[] _open = new int[64];
    private int _count;
    private int _mostSearched;
    private Bridge _best;

    public long Work { get; set; }

    /// <summary>Exchanges a cycle's edges on trial, and joins the subtours, the smallest first.</summary>
    /// <param name="cycle">One of <see cref="AlternatingCycles"/>.</param>
    /// <param name="budget">What joining may cost.</param>
    /// <param name="mostSearched">A segment with more cities is searched for a bridge only near its ends.</param>
    /// <returns>The length that joining them adds; infinite if that is not below the budget.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Exchange(ReadOnlySpan<int> cycle, double budget, int mostSearched)
    {
        _mostSearched = mostSearched;
        Cut(cycle);
        Label();
        tour.Exchange(cycle);
        double added = 0;
        while (_count > 1)
        {
            int smallest = TakeSmallest();
            FindBridge(smallest, budget - added);
            if (_best.From == Link.None)
            {
                return double.PositiveInfinity;
            }

            tour.Exchange([_best.From, _best.OldNext, _best.OldPrevious, _best.To]);
            Merge(smallest, _subtourOf[_cuts.SegmentAt(tour.Places[_best.To])]);
            added += _best.Added;
        }

        return added;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool RunsUp(int from, int to) => tour.Wrap(tour.Places[from] + 1) == tour.Places[to];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(ReadOnlySpan<int> cycle)
    {
        if (cycle.Length > _mates.Length)
        {
            _mates = new int[2 * cycle.Length];
            _subtourOf = new int[cycle.Length];
            _nextInRing = new int[cycle.Length];
            _sizes = new int[cycle.Length];
            _open = new int[cycle.Length];
        }

        _cuts.Clear();
        for (int at = 0; at < cycle.Length; at += 2)
        {
            int later = RunsUp(cycle[at], cycle[at + 1]) ? at + 1 : at;
            _cuts.Add(tour.Places[cycle[later]]);
        }

        _cuts.Sort();
        int entered = EndAt(cycle[^1], cycle[^2]);
        for (int at = 0; at < cycle.Length; at += 2)
        {
            int left = EndAt(cycle[at], cycle[at + 1]);
            _mates[left] = entered;
            _mates[entered] = left;
            entered = EndAt(cycle[at + 1], cycle[at]);
        }

        Work += WorkPerCutEnd * cycle.Length;
    }

    /// <summary>The end of a segment at which a city loses a neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndAt(int city, int lost) => (2 * _cuts.SegmentAt(tour.Places[city])) + (RunsUp(city, lost) ? 1 : 0);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Label()
    {
        Span<int> subtourOf = _subtourOf.AsSpan(0, _cuts.Count);
        subtourOf.Fill(-1);
        _count = 0;
        for (int segment = 0; segment < subtourOf.Length; segment++)
        {
            if (subtourOf[segment] >= 0)
            {
                continue;
            }

            int size = 0;
            for (int end = 2 * segment; subtourOf[end >> 1] < 0; end = _mates[end ^ 1])
            {
                subtourOf[end >> 1] = segment;
                _nextInRing[end >> 1] = _mates[end ^ 1] >> 1;
                size += _cuts.LengthOf(end >> 1);
            }

            _sizes[segment] = size;
            _open[_count++] = segment;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int TakeSmallest()
    {
        int place = 0;
        for (int at = 1; at < _count; at++)
        {
            place = _sizes[_open[at]] < _sizes[_open[place]] ? at : place;
        }

        Work += _count;
        int smallest = _open[place];
        _count--;
        _open[place] = _open[_count];
        return smallest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Merge(int subtour, int into)
    {
        for (int segment = subtour; _subtourOf[segment] == subtour; segment = _nextInRing[segment])
        {
            _subtourOf[segment] = into;
        }

        (_nextInRing[subtour], _nextInRing[into]) = (_nextInRing[into], _nextInRing[subtour]);
        _sizes[into] += _sizes[subtour];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void FindBridge(int subtour, double budget)
    {
        _best = new Bridge(Link.None, Link.None, Link.None, Link.None, budget);
        int segment = subtour;
        do
        {
            SearchSegment(segment);
            segment = _nextInRing[segment];
        }
        while (segment != subtour);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SearchSegment(int segment)
    {
        int[] places = tour.Places;
        double[] reaches = tour.Reaches;
        int width = map.Width;
        int start = _cuts.StartOf(segment);
        int length = _cuts.LengthOf(segment);
        int searched = Math.Min(length, _mostSearched);

        // An undirected bridge is seen from both of its new edges, so it is enough to find it from the shorter one.
        double newEdges = _isSymmetric ? 2 : 1;
        for (int step = 0; step < searched; step++)
        {
            // The first half of the steps is at the segment's start, and the second at its end.
            int depth = 2 * step < searched ? step : step + length - searched;
            int from = tour.Cities[tour.Wrap(start + depth)];
            ReadOnlySpan<int> candidates = map.Candidates.AsSpan(from * width, width);
            ReadOnlySpan<double> distances = map.CandidateDistances.AsSpan(from * width, width);
            double allowance = _best.Added + reaches[from];
            uint promising = 0;
            for (int place = candidates.Length - 1; place >= 0; place--)
            {
                int to = candidates[place];
                int offset = places[to] - start;
                bool isOutside = offset + (places.Length & (offset >> 31)) >= length;
                bool mayPay = newEdges * distances[place] < allowance + reaches[to];
                promising = (2 * promising) + (isOutside & mayPay ? 1u : 0);
            }

            for (; promising != 0; promising &= promising - 1)
            {
                int place = BitOperations.TrailingZeroCount(promising);
                if (_subtourOf[_cuts.SegmentAt(places[candidates[place]])] != _subtourOf[segment])
                {
                    WeighBridges(from, candidates[place], distances[place]);
                }
            }
        }

        Work += width * searched;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighBridges(int from, int to, double distance)
    {
        Link near = tour.Links[from];
        Link far = tour.Links[to];
        double withoutFirst = distance - map.Distance(from, near.First);
        double toSecond = map.Distance(far.Second, to);
        Weigh(from, near.First, far.Second, to, withoutFirst - toSecond);
        if (_isSymmetric)
        {
            double withoutSecond = distance - map.Distance(from, near.Second);
            double toFirst = map.Distance(far.First, to);
            Weigh(from, near.Second, far.Second, to, withoutSecond - toSecond);
            Weigh(from, near.First, far.First, to, withoutFirst - toFirst);
            Weigh(from, near.Second, far.First, to, withoutSecond - toFirst);
        }

        Work += WorkPerWeighing;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Weigh(int from, int oldNext, int oldPrevious, int to, double unclosed)
    {
        double added = unclosed + map.Distance(oldPrevious, oldNext);
        if (added < _best.Added)
        {
            _best = new Bridge(from, oldNext, oldPrevious, to, added);
        }
    }

    /// <summary>Removes From-OldNext and OldPrevious-To, and adds From-To and OldPrevious-OldNext.</summary>
    private readonly record struct Bridge(int From, int OldNext, int OldPrevious, int To, double Added);
}
