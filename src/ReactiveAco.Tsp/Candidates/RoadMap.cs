using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReactiveAco.Tsp;

/// <summary>
/// An instance as the search sees it: a missing edge is a very long one, and each city has a list of candidate successors,
/// nearest first. A component is a place in these lists, so trails take linear memory.
/// </summary>
internal sealed class RoadMap
{
    private const int PlaneCandidates = 8;
    private const int MatrixCandidates = 12;
    private const int MostCachedCities = 256;
    private const int MostCachedCitiesOnSphere = 2000;

    private readonly double[]? _cache;
    private readonly double _missingEdge;

    // The cities, if the distances are straight lines in a plane and are not cached.
    private readonly Point[]? _plane;
    private readonly Metric _metric;

    public RoadMap(TspInstance instance, CancellationToken cancellationToken)
    {
        Instance = instance;
        CityCount = instance.CityCount;
        _missingEdge = (2 * instance.Reach * CityCount) + 1;
        _cache = IsCached(instance) ? Tabulate(cancellationToken) : null;
        _metric = instance.Metric.GetValueOrDefault();
        bool isPlane = instance.Metric <= Metric.CeilingEuclidean && instance.Heights.Count == 0;
        _plane = isPlane && _cache is null ? instance.Points : null;
        KdTree? tree = UsesTree(instance) ? new KdTree(instance.LocateCities(), cancellationToken) : null;
        Width = WidthFor(instance);
        Candidates = new int[CityCount * Width];
        CandidateDistances = new double[CityCount * Width];
        LogHeuristics = new float[CityCount * Width];
        SpatialOrder = tree?.Order;
        if (Width > 0)
        {
            CandidateFinder.Fill(this, tree, cancellationToken);
        }

        Scale = new DistanceScale(this, _missingEdge, cancellationToken);
        WeighCandidates(cancellationToken);
    }

    public TspInstance Instance { get; }

    public int CityCount { get; }

    /// <summary>The length of each city's list. A place in it fits in four bits.</summary>
    public int Width { get; }

    public int[] Candidates { get; }

    public double[] CandidateDistances { get; }

    public float[] LogHeuristics { get; }

    /// <summary>The cities in an order that keeps close ones together; null without coordinates.</summary>
    public int[]? SpatialOrder { get; }

    public DistanceScale Scale { get; }

    /// <summary>About how many bytes an instance and its map take.</summary>
    public static long EstimateMemory(TspInstance instance)
    {
        const int BytesPerCandidate = sizeof(int) + sizeof(double) + sizeof(float);
        long count = instance.CityCount;
        long cache = IsCached(instance) ? sizeof(double) * count * count : 0;
        long tree = UsesTree(instance) ? KdTree.BytesPerCity * count : 0;
        return instance.Bytes + cache + tree + (BytesPerCandidate * WidthFor(instance) * count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Distance(int from, int to)
    {
        if (_plane is not { } plane)
        {
            return _cache is { } cache ? cache[(from * CityCount) + to] : Measure(from, to);
        }

        double line = Math.Sqrt(Geometry.Squared(plane[from], plane[to]));
        if (_metric == Metric.RoundedEuclidean)
        {
            return Math.Floor(line + 0.5);
        }

        return _metric == Metric.Euclidean ? line : Math.Ceiling(line);
    }

    /// <summary>A city's place in another's candidate list, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int PlaceOf(int from, int to)
    {
        ReadOnlySpan<int> list = Candidates.AsSpan(from * Width, Width);
        if (!Vector256.IsHardwareAccelerated || list.Length != Vector256<int>.Count)
        {
            return list.IndexOf(to);
        }

        uint matches = Vector256.Equals(Vector256.Create(list), Vector256.Create(to)).ExtractMostSignificantBits();
        return matches == 0 ? -1 : BitOperations.TrailingZeroCount(matches);
    }

    /// <summary>The component for an edge, or -1 if it is not a candidate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int ComponentOf(int from, int to) => PlaceOf(from, to) is int place and >= 0 ? (from * Width) + place : -1;

    /// <summary>How much longer a candidate is than its city's nearest.</summary>
    public double DetourAt(int component) => CandidateDistances[component] - CandidateDistances[component - (component % Width)];

    private static bool IsCached(TspInstance instance) =>
        instance.CityCount <= (IsSlowToMeasure(instance) ? MostCachedCitiesOnSphere : MostCachedCities);

    private static bool IsSlowToMeasure(TspInstance instance) =>
        instance.Metric is Metric.Geographic or Metric.GreatCircle or Metric.GeographicMetres;

    private static bool UsesTree(TspInstance instance) => instance.Metric switch
    {
        null => false,

        // The tree does not know that these angles wrap, so it serves only where comparing all pairs is slow.
        Metric.Geographic or Metric.Crystal or Metric.CrystalWithUnequalMotors => !IsCached(instance),
        _ => true,
    };

    private static int WidthFor(TspInstance instance) =>
        Math.Min(UsesTree(instance) ? PlaneCandidates : MatrixCandidates, instance.CityCount - 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double Measure(int from, int to) => double.MinNative(Instance.Between(from, to), _missingEdge);

    private double[] Tabulate(CancellationToken cancellationToken)
    {
        double[] cache = new double[CityCount * CityCount];
        for (int cell = 0; cell < cache.Length; cell++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            cache[cell] = Distance(cell / CityCount, cell % CityCount);
        }

        return cache;
    }

    /// <summary>
    /// η is 1 / distance, measured from a little below the city's nearest, so that it is defined for distances of 0 or less.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WeighCandidates(CancellationToken cancellationToken)
    {
        for (int at = 0; at < Candidates.Length; at++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool exists = CandidateDistances[at] < _missingEdge;
            LogHeuristics[at] = exists ? (float)-Math.Log2(1 + (DetourAt(at) / Scale.TypicalDetour)) : float.NegativeInfinity;
        }
    }
}
