using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>A new edge that an ant wants in its tour.</summary>
internal readonly record struct Wish(int From, int To);

/// <summary>
/// With no guide, an ant walks from city to city. With one, it works as in Focused ACO: it draws only a few new edges around
/// one city and keeps the rest of the guide. It draws many such changes at once; the first is part of the tour as built,
/// and local search tries the others one by one.
/// Its cities are the map's; with coordinates, those are places, and only what the ant holds is in the instance's own cities.
/// </summary>
internal sealed class TourConstruction(RoadMap map, TspInstance instance, Places? places) : IConstruction
{
    public const int WishesPerChange = 3;
    public const int FewestCitiesToFocus = 8;
    public const int LongestMovedPath = 50;

    private const int JumpsBetweenStopChecks = 256;

    // Enough changes that copying the guide and updating the trails are a small part of a cycle.
    private const int CitiesPerChange = 4;
    private const int FewestChanges = 16;
    private const int MostChanges = 2000;

    private readonly UnvisitedCities _unvisited = new(map);
    private readonly float[] _heuristics = new float[map.Width];
    private readonly List<Wish> _wishes = new(WishesPerChange * ChangesPerAnt(map.CityCount));
    private readonly List<int> _places = new(places is null ? 0 : map.CityCount);
    private int _city;

    public RoadMap Map => map;

    public Tour Tour { get; } = new(map.CityCount);

    /// <summary>Empty if the ant built its tour from nothing.</summary>
    public ReadOnlySpan<Wish> Wishes => CollectionsMarshal.AsSpan(_wishes);

    public bool IsFocused { get; private set; }

    public void Begin(Ant ant)
    {
        _wishes.Clear();
        Tour.Work = 0;
        IsFocused = !ant.Guide.IsEmpty && map.CityCount >= FewestCitiesToFocus;
        if (IsFocused)
        {
            Tour.Load(OnMap(ant.Guide));
        }
        else
        {
            _unvisited.Reset();
            Visit(ant, ant.Random.Next(map.CityCount));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision NextDecision(Ant ant)
    {
        if (IsFocused)
        {
            if (_wishes.Count % WishesPerChange == 0)
            {
                _city = ant.Random.Next(map.CityCount);
            }

            return _wishes.Count < WishesPerChange * ChangesPerAnt(map.CityCount) ? OfferNewEdges(_city) : Decision.None;
        }

        // The engine looks for a stop between decisions, but among cities at one place there may be none for a long time.
        bool mustHurry = false;
        for (int jumps = 1; _unvisited.Count > 0 && !WeighUnvisited(); jumps++)
        {
            mustHurry |= jumps % JumpsBetweenStopChecks == 0 && ant.ShouldStop;
            Visit(ant, mustHurry ? _unvisited.NextTo(_city) : _unvisited.NearestTo(_city));
        }

        return _unvisited.Count > 0 ? Offer(_city, _heuristics) : Decision.None;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Ant ant, int candidate)
    {
        int next = map.Candidates[(_city * map.Width) + candidate];
        if (IsFocused)
        {
            // The city that loses its successor chooses next, as it would on a walk.
            _wishes.Add(new Wish(_city, next));
            _city = Tour.After(next, backward: true);
        }
        else
        {
            Visit(ant, next);
        }
    }

    public Cost Finish(Ant ant)
    {
        if (IsFocused)
        {
            Grant(Wishes[..WishesPerChange], LongestMovedPath, ant.Random, optimizer: null, ledger: null);
        }
        else
        {
            Tour.Load(CollectionsMarshal.AsSpan(ant.Solution));
        }

        return Publish(ant);
    }

    /// <summary>The choice among a city's candidates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Decision Offer(int city, ReadOnlySpan<float> heuristics) =>
        Decision.AmongRange(places?.FirstAt(city) ?? city, city * map.Width, heuristics);

    /// <summary>The choice among those of a city's candidates that are not its neighbours in the tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Decision OfferNewEdges(int city)
    {
        Link neighbours = new(Tour.After(city, backward: false), Tour.After(city, backward: true));
        for (int place = 0, component = city * map.Width; place < _heuristics.Length; place++, component++)
        {
            _heuristics[place] = neighbours.Has(map.Candidates[component]) ? float.NegativeInfinity : map.LogHeuristics[component];
        }

        return Offer(city, _heuristics);
    }

    public Cost Publish(Ant ant)
    {
        ant.AddWork(Tour.Work + instance.CityCount);
        Tour.Work = 0;
        return instance.Measure(WriteSolution(ant));
    }

    /// <summary>Makes the present tour the ant's solution.</summary>
    public ReadOnlySpan<int> WriteSolution(Ant ant)
    {
        Tour.CopyTo(places is null ? ant.Solution : _places);
        places?.ToCities(_places, ant.Solution);
        return CollectionsMarshal.AsSpan(ant.Solution);
    }

    /// <summary>A solution in the map's cities. It holds until the next call.</summary>
    public ReadOnlySpan<int> OnMap(ReadOnlySpan<int> solution)
    {
        places?.ToPlaces(solution, _places);
        return places is null ? solution : CollectionsMarshal.AsSpan(_places);
    }

    /// <summary>
    /// Makes each wished edge by moving its end, with a random path after it, behind its start. Returns the added length.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Grant(ReadOnlySpan<Wish> wishes, int longestPath, AntRandom random, TourOptimizer? optimizer, Ledger? ledger)
    {
        double added = 0;
        foreach ((int from, int to) in wishes)
        {
            // from [next..left] [to..last] right becomes from [to..last] [next..left] right.
            int next = Tour.After(from, backward: false);
            int left = Tour.After(to, backward: true);
            int room = Tour.Steps(to, from, backward: false) - 1;
            if (next == to || room <= 0)
            {
                continue;
            }

            int last = Tour.Ahead(to, random.Next(Math.Min(room, longestPath)));
            int right = Tour.After(last, backward: false);
            double gained = map.Distance(from, to) + map.Distance(last, next) + map.Distance(left, right);
            added += gained - map.Distance(from, next) - map.Distance(left, to) - map.Distance(last, right);
            if (ledger is not null)
            {
                ledger.Redirect(from, next, to);
                ledger.Redirect(last, right, next);
                ledger.Redirect(left, to, right);
            }

            Tour.SwapPaths(from, next, left, to, last);
            optimizer?.Wake([from, next, left, to, last, right]);
        }

        return added;
    }

    private static int ChangesPerAnt(int cityCount) => Math.Clamp(cityCount / CitiesPerChange, FewestChanges, MostChanges);

    /// <summary>Rules out the visited cities, and returns whether a candidate is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool WeighUnvisited()
    {
        bool isAnyLeft = false;
        for (int place = 0, component = _city * map.Width; place < _heuristics.Length; place++, component++)
        {
            _heuristics[place] = _unvisited.Contains(map.Candidates[component]) ? map.LogHeuristics[component] : float.NegativeInfinity;
            isAnyLeft |= float.IsFinite(_heuristics[place]);
        }

        return isAnyLeft;
    }

    private void Visit(Ant ant, int city)
    {
        _city = city;
        ant.Solution.Add(city);
        _unvisited.Remove(city);
    }
}
