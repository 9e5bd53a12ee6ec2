using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Improves the construction's tour by Lin-Kernighan steps, and by kicks: a few new edges that the ant draws by the trails, with
/// those steps after them. The colony learns where to kick and how hard, by the gain for each unit of work.
/// </summary>
internal sealed class Polisher(TourConstruction construction)
{
    private const int Depth = 12;

    // It suits cities with coordinates. In a matrix, a chain that has strayed may close as well as any.
    private const double UsualHoming = 0.4;

    // A kick that gains a typical detour with so much work has half of the full merit.
    private const double UsualWork = 1000;
    private const int WorkPerSample = 4;

    private static readonly SearchParameter KickAim = Declare("kick-aim", min: 1, max: 1000, 1, 8, 64);
    private static readonly SearchParameter KickEdges = Declare("kick-edges", min: 1, max: TourConstruction.WishesPerChange, 1, 2, 3);
    private static readonly SearchParameter KickPath = Declare("kick-path", min: 1, max: int.MaxValue, 5, 50, 500);
    private static readonly SearchParameter KickHoming = Declare("kick-homing", min: 0, max: 1, 0, UsualHoming, 0.7);

    private readonly RoadMap _map = construction.Map;
    private readonly Tour _tour = construction.Tour;
    private readonly TourOptimizer _optimizer = new(construction.Map, construction.Tour, edges: 3, Depth);
    private readonly Lookout _lookout = new(construction);

    public static IReadOnlyList<SearchParameter> Parameters => [KickAim, KickEdges, KickPath, KickHoming];

    /// <summary>Starts an ant's work, with a limit on the cities that a step may move on trial.</summary>
    public void Begin(Ant ant, int longestTrialPath)
    {
        _optimizer.LongestTrialPath = longestTrialPath;
        _optimizer.Homing = _map.Instance.HasMatrix ? 0 : UsualHoming;
        _lookout.Begin(ant);
    }

    /// <summary>Optimizes around every city.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OptimizeAll(Ant ant)
    {
        int first = ant.Random.Next(_map.CityCount);
        for (int step = 0; step < _map.CityCount; step++)
        {
            _optimizer.Wake((first + step) % _map.CityCount);
        }

        _optimizer.Run(_lookout, commits: true, change: null);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void OptimizeAround(ReadOnlySpan<int> cities)
    {
        _optimizer.Wake(cities);
        _optimizer.Run(_lookout, commits: true, change: null);
    }

    /// <summary>Tries some kicks, and keeps those that leave the tour no longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Kick(Ant ant, int kicks)
    {
        Span<Wish> wishes = stackalloc Wish[TourConstruction.WishesPerChange];
        for (int kick = 0; kick < kicks && !_lookout.MustStop(); kick++)
        {
            long workBefore = _tour.Work;
            ParameterDraw aim = ant.Draw(KickAim);
            ParameterDraw edges = ant.Draw(KickEdges);
            ParameterDraw path = ant.Draw(KickPath);
            ParameterDraw homing = ant.Draw(KickHoming);
            _optimizer.Homing = homing.Value;
            Span<Wish> drawn = wishes[..(int)edges.Value];
            DrawWishes(ant, FindStart(ant.Random, (int)aim.Value), drawn);
            double added = construction.Grant(drawn, (int)path.Value, ant.Random, _optimizer, ledger: null);
            double gain = _optimizer.Run(_lookout, commits: false, change: null) - added;
            if (gain < 0)
            {
                _tour.UndoTo(0);
            }

            _tour.Commit();
            long work = _tour.Work - workBefore;
            double yield = gain > _map.Scale.LeastGain ? gain / _map.Scale.TypicalDetour * UsualWork / work : 0;
            double merit = 1 - (1 / (1 + yield));
            ant.Reward(KickAim, aim, merit);
            ant.Reward(KickEdges, edges, merit);
            ant.Reward(KickPath, path, merit);
            ant.Reward(KickHoming, homing, merit);
        }
    }

    private static SearchParameter Declare(string name, double min, double max, params ReadOnlySpan<double> candidates) =>
        new(name, new MeritLearner(candidates) { Window = 5000 }) { Min = min, Max = max, KeyCount = 1 };

    /// <summary>Of some random cities, the one that makes the longest detour to its successor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindStart(AntRandom random, int samples)
    {
        (int City, double Detour) start = (0, double.NegativeInfinity);
        for (int sample = 0; sample < samples; sample++)
        {
            int city = random.Next(_map.CityCount);
            double detour = _map.Distance(city, _tour.After(city, backward: false)) - _map.CandidateDistances[city * _map.Width];
            if (detour > start.Detour)
            {
                start = (city, detour);
            }
        }

        _tour.Work += WorkPerSample * samples;
        return start.City;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void DrawWishes(Ant ant, int city, Span<Wish> wishes)
    {
        foreach (ref Wish wish in wishes)
        {
            int place = ant.Choose(construction.OfferNewEdges(city));
            int next = _map.Candidates[(city * _map.Width) + place];
            wish = new Wish(city, next);

            // The city that loses its successor chooses next, as it would on a walk.
            city = _tour.After(next, backward: true);
        }
    }
}
