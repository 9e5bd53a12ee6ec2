using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Builds a tour from paths that grow together, as Borůvka's method builds a tree: each city in turn takes one of its nearest
/// candidates that is still free. That leaves fewer long edges than a walk does, so local search has less to repair.
/// </summary>
internal sealed class Fragments(RoadMap map)
{
    public const int BytesPerCity = Link.Bytes + (3 * sizeof(int)) + sizeof(double);

    private const int Choices = 2;

    // Turns are shuffled within blocks, which keeps them in the cache.
    private const int ShuffledTogether = 2048;

    // Cities with coordinates are numbered along a curve, so an end's nearest is among the few around it.
    private const int LookEachWayOnCurve = 24;
    private const int LookEachWay = 256;
    private const int EndsBetweenStopChecks = 1024;

    // A gap counts as up to so many times longer, so that tours differ in their long edges too.
    private const double MostStretch = 4;

    private readonly bool _isSymmetric = map.Instance.IsSymmetric;
    private readonly Link[] _links = new Link[map.CityCount];
    private readonly int[] _otherEnd = new int[map.CityCount];
    private readonly int[] _cities = new int[map.CityCount];
    private readonly int[] _turns = new int[map.CityCount];
    private readonly double[] _gaps = new double[map.CityCount];
    private readonly float[] _heuristics = new float[map.Width];
    private int _turn;
    private int _pathCount;

    /// <summary>The city that chooses.</summary>
    public int City { get; private set; }

    /// <summary>The heuristics of its candidates.</summary>
    public ReadOnlySpan<float> Heuristics => _heuristics;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reset(AntRandom random)
    {
        _links.AsSpan().Fill(new Link(Link.None, Link.None));
        for (int city = 0; city < _otherEnd.Length; city++)
        {
            int place = city - random.Next((city % ShuffledTogether) + 1);
            _otherEnd[city] = city;
            _turns[city] = _turns[place];
            _turns[place] = city;
        }

        _turn = 0;
        _pathCount = map.CityCount;
    }

    /// <summary>Goes on to the next city that has a choice, if there is one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool MoveNext()
    {
        while (_turn < (_isSymmetric ? 2 : 1) * _turns.Length)
        {
            City = _turns[_turn < _turns.Length ? _turn : _turn - _turns.Length];
            _turn++;
            if (CanLeave(City) && Weigh())
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Choose(int candidate) => Join(City, map.Candidates[(City * map.Width) + candidate]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Join(int from, int to)
    {
        ref Link start = ref _links[from];
        ref Link end = ref _links[to];
        start = start.First == Link.None ? start with { First = to } : start with { Second = to };
        end = end.Second == Link.None ? end with { Second = from } : end with { First = from };

        int head = _otherEnd[from];
        int tail = _otherEnd[to];
        _otherEnd[head] = tail;
        _otherEnd[tail] = head;
        _pathCount--;
    }

    /// <summary>Joins the paths that are left, the closest first, and returns the tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Close(Ant ant)
    {
        for (int city = 0; city < _cities.Length; city++)
        {
            _cities[city] = city;
        }

        Span<int> ends = KeepEnds(_cities);
        while (_pathCount > 1)
        {
            JoinCloserHalf(ends, ant);
            ends = KeepEnds(ends);
        }

        int last = CanLeave(ends[0]) ? ends[0] : ends[1];
        Join(last, _otherEnd[last]);
        Link.Follow(_links, _cities);
        return _cities;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanLeave(int city) => _isSymmetric ? _links[city].Has(Link.None) : _links[city].First == Link.None;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CanFollow(int from, int to) =>
        (_isSymmetric ? _links[to].Has(Link.None) : _links[to].Second == Link.None) && to != _otherEnd[from] && to != from;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Weigh()
    {
        int found = 0;
        for (int place = 0; place < _heuristics.Length; place++)
        {
            int component = (City * map.Width) + place;
            bool isOffered = found < Choices && CanFollow(City, map.Candidates[component]) && float.IsFinite(map.LogHeuristics[component]);
            _heuristics[place] = isOffered ? map.LogHeuristics[component] : float.NegativeInfinity;
            found += isOffered ? 1 : 0;
        }

        return found > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Span<int> KeepEnds(Span<int> cities)
    {
        int count = 0;
        foreach (int city in cities)
        {
            cities[count] = city;
            count += _links[city].Has(Link.None) ? 1 : 0;
        }

        return cities[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JoinCloserHalf(ReadOnlySpan<int> ends, Ant ant)
    {
        int reach = map.Instance.HasMatrix ? LookEachWay : LookEachWayOnCurve;
        int count = 0;
        for (int at = 0; at < ends.Length; at++)
        {
            // Any partner will do for an ant that must stop.
            reach = at % EndsBetweenStopChecks == 0 && ant.ShouldStop ? 1 : reach;
            if (CanLeave(ends[at]))
            {
                double gap = FindNearest(ends, at, reach).Distance;
                double stretch = 1 + ((MostStretch - 1) * ant.Random.NextDouble());
                _gaps[count] = gap * stretch;
                _turns[count++] = at;
            }
        }

        _gaps.AsSpan(0, count).Sort(_turns.AsSpan(0, count));
        for (int turn = 0; turn < (count + 1) / 2 && _pathCount > 1; turn++)
        {
            int at = _turns[turn];
            if (CanLeave(ends[at]))
            {
                Join(ends[at], FindNearest(ends, at, reach).City);
            }
        }

        ant.AddWork(3L * reach * count);
    }

    /// <summary>Looks at so many ends each way, and further until one of them can follow.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int City, double Distance) FindNearest(ReadOnlySpan<int> ends, int at, int reach)
    {
        int from = ends[at];
        (int City, double Distance) nearest = (Link.None, double.PositiveInfinity);
        for (int steps = 1; 2 * steps <= ends.Length && (steps <= reach || nearest.City == Link.None); steps++)
        {
            for (int side = 0; side < 2; side++)
            {
                int place = at + (side == 0 ? steps : ends.Length - steps);
                int to = ends[place < ends.Length ? place : place - ends.Length];
                double distance = CanFollow(from, to) ? map.Distance(from, to) : double.PositiveInfinity;
                if (distance < nearest.Distance)
                {
                    nearest = (to, distance);
                }
            }
        }

        return nearest;
    }
}
