using System.Globalization;
using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// A <see cref="TspInstance"/> set up for the engine, for stepping, islands and clusters; <see cref="TspSolver.Solve"/> is simpler
/// for one solve. A solution lists the cities in the order of travel, and a decision's key is the city being left.
/// </summary>
public sealed class TspProblem : IConstructionProblem
{
    private const int LinKernighanDepth = 6;
    private const string EdgeAssemblyName = "edge-assembly";
    private const int FingerprintBytes = 8;

    // The tour and its inverse, the unvisited cities, the ant's solution, and the queues of the local searches.
    private const int WorkspaceBytesPerCity = 40;

    private readonly TspInstance _instance;
    private readonly Places? _places;

    // Of the places, if there are places.
    private readonly RoadMap _map;

    // Release 1.0 searched the cities as they were numbered, and had no population. The paper's method keeps to that.
    private readonly bool _isFirstRelease;
    private TspProblem? _firstRelease;
    private string? _fingerprint;

    /// <summary>Finds the candidate lists.</summary>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    /// <exception cref="InsufficientMemoryException">The lists cannot fit in the memory that the process can have.</exception>
    public TspProblem(TspInstance instance, CancellationToken cancellationToken = default)
        : this(instance, memoryLimit: null, isFirstRelease: false, cancellationToken)
    {
    }

    internal TspProblem(TspInstance instance, long? memoryLimit, bool isFirstRelease, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(instance);
        _instance = instance;
        _isFirstRelease = isFirstRelease;
        string cause = instance.HasMatrix ? "the distances" : "the candidate lists";
        string need = string.Create(CultureInfo.InvariantCulture, $"{cause} of {instance.CityCount:N0} cities");
        MemoryBudget.Require(EstimateMemory(workspaces: 1), memoryLimit, need);
        _places = isFirstRelease || instance.HasMatrix ? null : new Places(instance, cancellationToken);
        _map = new RoadMap(_places?.Instance ?? instance, cancellationToken);
    }

    /// <summary>What a tour search uses by default. Ants are few, since each does much work.</summary>
    public static ColonySettings DefaultSettings => new()
    {
        Ants = 4,
        Alpha = TrailLearner.Gpl(0, 0.5, 1) with { Scope = ParameterScope.Ant },
        Beta = TrailLearner.Gpl(0, 1, 2) with { Scope = ParameterScope.Ant },
        Evaporation = new StaticLearner(0.1),
        TrailMin = new StaticLearner(1),
        TrailMax = new StaticLearner(10),
        GuideInterval = 0,
        ResetAfter = 600,
        LocalSearches = [EdgeAssemblyName],
        MaxEffort = 1,
    };

    int IConstructionProblem.ComponentCount => _map.Candidates.Length;

    int IConstructionProblem.KeyCount => _instance.CityCount;

    Cost? IConstructionProblem.Bound
    {
        get
        {
            bool allToursAreEqual = _instance.CityCount <= (_instance.IsSymmetric ? 3 : 2) || _map.CityCount == 1;
            Cost? length = allToursAreEqual ? _instance.Measure([.. Enumerable.Range(0, _instance.CityCount)]) : null;
            return length is { IsFeasible: true } ? length : null;
        }
    }

    IReadOnlyList<LocalSearch> IConstructionProblem.LocalSearches =>
    [
        Search("or-3opt", edges: 3, depth: 1),
        Search("lin-kernighan", edges: 3, LinKernighanDepth),
        .. _instance.IsSymmetric ? [Search("2-opt", edges: 2, depth: 1)] : (LocalSearch[])[],
        .. _isFirstRelease ? (LocalSearch[])[] : [Breeding()],
    ];

    ColonySettings IConstructionProblem.DefaultSettings =>
        _isFirstRelease ? DefaultSettings with { ResetAfter = 60, LocalSearches = ["or-3opt", "lin-kernighan"] } : DefaultSettings;

    string IConstructionProblem.Fingerprint => _fingerprint ??= TakeFingerprint();

    IConstructionProblem? IConstructionProblem.EarlierForm => _isFirstRelease ? null : FirstRelease(CancellationToken.None);

    IConstructionProblem IConstructionProblem.FormFor(ColonySettings settings, CancellationToken cancellationToken) =>
        !_isFirstRelease && NeedsFirstRelease(settings) ? FirstRelease(cancellationToken) : this;

    long IConstructionProblem.EstimateMemory(int workspaces) => EstimateMemory(workspaces);

    IConstruction IConstructionProblem.CreateConstruction() => new BreedingConstruction(new TourConstruction(_map, _instance, _places));

    Cost IConstructionProblem.Evaluate(ReadOnlySpan<int> solution) => _instance.LengthOf(solution);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    void IConstructionProblem.GetComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        components.EnsureCapacity(components.Count + (2 * _map.CityCount));
        int from = _places?.PlaceOf(solution[^1]) ?? solution[^1];
        foreach (int city in solution)
        {
            int to = _places?.PlaceOf(city) ?? city;
            if (_map.ComponentOf(from, to) is int forward and >= 0)
            {
                components.Add(forward);
            }

            if (_instance.IsSymmetric && _map.ComponentOf(to, from) is int mirrored and >= 0)
            {
                components.Add(mirrored);
            }

            from = to;
        }
    }

    internal static bool NeedsFirstRelease(ColonySettings? settings) =>
        settings is { UseExtras: false } && settings.LocalSearches?.Contains(EdgeAssemblyName) != true;

    private static TourConstruction PlainOf(IConstruction workspace) => ((BreedingConstruction)workspace).Plain;

    private static LocalSearch Search(string name, int edges, int depth) =>
        new(name, workspace => new FocusedSearch(PlainOf(workspace), edges, depth));

    private LocalSearch Breeding()
    {
        // A crossing sums long runs of distances, in which a huge one would hide the gains.
        bool canBreed = _map.CityCount >= TourConstruction.FewestCitiesToFocus && !_map.Scale.HasHugeDistances;
        LocalSearch search = canBreed
            ? new(EdgeAssemblyName, workspace => new BreedingSearch(PlainOf(workspace))) { CreateMemory = () => new Population(_map) }
            : Search(EdgeAssemblyName, edges: 3, LinKernighanDepth);
        return search with { Parameters = BreedingSearch.Parameters };
    }

    private string TakeFingerprint()
    {
        string hash = Convert.ToHexStringLower(_instance.HashContent(), 0, FingerprintBytes);
        string layout = _places is null ? "" : " places";
        return $"tsp {_instance.Metric} {hash}{layout}";
    }

    private long EstimateMemory(int workspaces)
    {
        long count = _instance.CityCount;
        long plain = RoadMap.EstimateMemory(_instance) + (WorkspaceBytesPerCity * count * workspaces);
        long places = _instance.HasMatrix ? 0 : Places.BytesPerCity * count;
        long breeding = Population.EstimateMemory(_instance.CityCount) + (BreedingSearch.BytesPerCity * count * workspaces);
        return _isFirstRelease ? plain : plain + places + breeding;
    }

    private TspProblem FirstRelease(CancellationToken cancellationToken) =>
        _firstRelease ??= new TspProblem(_instance, memoryLimit: null, isFirstRelease: true, cancellationToken);
}
