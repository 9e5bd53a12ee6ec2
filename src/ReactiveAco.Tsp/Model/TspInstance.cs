using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.Tsp;

/// <summary>Cities, numbered from 0, and the distances between them. It is immutable. From coordinates its memory is linear.</summary>
public sealed class TspInstance
{
    // Integers are exact in a double up to 2^53, and a search adds a few distances to a tour's length.
    private const double LongestExactTour = 1L << 52;
    private const double LargestNumber = 1e100;
    private const int NumbersHashedAtOnce = 1 << 16;

    private readonly Point[] _points;
    private readonly Metric _metric;
    private readonly double[]? _matrix;

    // Only for the metrics that points do not serve.
    private readonly Position[]? _positions;

    /// <summary>From coordinates. The heights are empty, or the third coordinate of each point.</summary>
    internal TspInstance(Point[] points, double[] heights, Metric metric)
    {
        CityCount = AtLeastOne(points.Length);
        _points = points;
        _metric = metric;
        Heights = heights;
        CheckCoordinates();
        if (heights.Length > 0 || !Geometry.WorksOnPoints(metric))
        {
            _positions = LocateCities();
        }

        Extent = Enumerable.Range(0, CityCount).Aggregate(Box.Empty, (box, city) => box.Including(PositionOf(city)));
        Reach = Geometry.Reach(Extent, metric);
        bool isRounded = metric is not (Tsp.Metric.Euclidean or Tsp.Metric.GreatCircle);
        IsInteger = isRounded && Reach * CityCount < LongestExactTour;
        IsSymmetric = true;
    }

    /// <summary>From a matrix, which it keeps. The points are only for display.</summary>
    internal TspInstance(int cityCount, double[] matrix, Point[] points, CancellationToken cancellationToken)
    {
        CityCount = AtLeastOne(cityCount);
        _points = points;
        _matrix = matrix;
        (Reach, IsInteger, IsSymmetric) = Survey(matrix, cityCount, cancellationToken);
        IsInteger &= Reach * cityCount < LongestExactTour;
        HasMissingEdges = matrix.AsSpan().Contains(double.PositiveInfinity);
    }

    /// <summary>The number of cities, at least 1.</summary>
    public int CityCount { get; }

    /// <summary>Whether every distance is the same in both directions.</summary>
    public bool IsSymmetric { get; }

    /// <summary>Where the cities lie; empty if that is not known.</summary>
    public IReadOnlyList<Point> Coordinates => _points;

    /// <summary>Each city's third coordinate; empty if the cities have only two.</summary>
    public IReadOnlyList<double> Heights { get; } = [];

    /// <summary>What the file calls each city; empty if it gives no names.</summary>
    public IReadOnlyList<string> Labels { get; internal init; } = [];

    /// <summary>The number that the file has for city 0: 1, unless the file counts from 0.</summary>
    public int FirstCityNumber { get; internal init; } = 1;

    /// <summary>What was doubtful in the file, and how it was read.</summary>
    public IReadOnlyList<ReadWarning> Warnings { get; internal init; } = [];

    /// <summary>How distances follow from the coordinates; null if they are given as a matrix.</summary>
    public Metric? Metric => HasMatrix ? null : _metric;

    /// <summary>The coordinates, which must not be changed.</summary>
    internal Point[] Points => _points;

    internal bool HasMatrix => _matrix is not null;

    /// <summary>Whether all distances are integers, and every tour's length is exact.</summary>
    internal bool IsInteger { get; }

    /// <summary>A bound on the size of the finite distances.</summary>
    internal double Reach { get; }

    internal bool HasMissingEdges { get; }

    /// <summary>The box around the cities' positions, if distances follow from them.</summary>
    internal Box Extent { get; }

    internal long Bytes => (sizeof(double) * ((_matrix?.LongLength ?? 0) + (2L * _points.Length) + Heights.Count))
        + (Position.Bytes * (_positions?.LongLength ?? 0));

    /// <summary>An instance from the cities' positions.</summary>
    /// <exception cref="ArgumentException">There is no city, or a coordinate is NaN or beyond ±1e100.</exception>
    public static TspInstance FromCoordinates(IEnumerable<Point> cities, Metric metric = Tsp.Metric.Euclidean)
    {
        ArgumentNullException.ThrowIfNull(cities);
        return Enum.IsDefined(metric) ? new TspInstance([.. cities], [], metric) : throw new ArgumentOutOfRangeException(nameof(metric));
    }

    /// <summary>
    /// An instance from the distances, which need not be symmetric. Positive infinity, or anything above 1e100, means that
    /// there is no such edge, and the diagonal is ignored. If all are integers and a tour stays below 2^52, costs are exact.
    /// </summary>
    /// <exception cref="ArgumentException">The matrix is empty or not square, or holds NaN or negative infinity.</exception>
    public static TspInstance FromMatrix(double[,] distances)
    {
        ArgumentNullException.ThrowIfNull(distances);
        int rows = distances.GetLength(0);
        int columns = distances.GetLength(1);
        if (rows != columns)
        {
            throw new ArgumentException($"The matrix has {rows} rows but {columns} columns.", nameof(distances));
        }

        return new TspInstance(rows, distances.AsSpan().ToArray(), [], CancellationToken.None);
    }

    /// <summary>The distance from one city to another; 0 from a city to itself.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is no such city.</exception>
    public double Distance(int from, int to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)from, (uint)CityCount, nameof(from));
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)to, (uint)CityCount, nameof(to));
        return from == to ? 0 : Between(from, to);
    }

    /// <summary>The length of a round trip. Each missing edge that it uses adds 1 to the violation instead.</summary>
    /// <exception cref="ArgumentException">The list does not hold each city once.</exception>
    public Cost LengthOf(ReadOnlySpan<int> tour)
    {
        if (tour.Length != CityCount)
        {
            throw new ArgumentException($"The tour has {tour.Length} cities, but the instance has {CityCount}.", nameof(tour));
        }

        using SpanOwner<bool> seen = SpanOwner<bool>.Allocate(CityCount, AllocationMode.Clear);
        foreach (int city in tour)
        {
            if ((uint)city >= (uint)CityCount || seen.Span[city])
            {
                throw new ArgumentException($"City {city} is repeated, or is not from 0 to {CityCount - 1}.", nameof(tour));
            }

            seen.Span[city] = true;
        }

        return Measure(tour);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal Cost Measure(ReadOnlySpan<int> tour)
    {
        double length = 0;
        int missing = 0;
        int previous = tour[^1];
        foreach (int city in tour.Length > 1 ? tour : [])
        {
            double distance = Between(previous, city);
            if (double.IsFinite(distance))
            {
                length += distance;
            }
            else
            {
                missing++;
            }

            previous = city;
        }

        Cost cost = IsInteger ? (Cost)(long)length : (Cost)length;
        return cost.WithViolation(missing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Between(int from, int to)
    {
        if (_matrix is { } matrix)
        {
            return matrix[(from * CityCount) + to];
        }

        return _positions is { } positions
            ? Geometry.Distance(positions[from], positions[to], _metric)
            : Geometry.Distance(_points[from], _points[to], _metric);
    }

    /// <summary>The SHA-256 of the numbers that settle the distances. It goes in parts, as a span holds at most 2 GB.</summary>
    internal byte[] HashContent()
    {
        ReadOnlySpan<double> coordinates = Heights.Count > 0
            ? MemoryMarshal.Cast<Position, double>(_positions.AsSpan())
            : MemoryMarshal.Cast<Point, double>(_points.AsSpan());
        ReadOnlySpan<double> rest = _matrix is null ? coordinates : _matrix;
        using IncrementalHash hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        while (!rest.IsEmpty)
        {
            int count = Math.Min(rest.Length, NumbersHashedAtOnce);
            hash.AppendData(MemoryMarshal.AsBytes(rest[..count]));
            rest = rest[count..];
        }

        return hash.GetHashAndReset();
    }

    /// <summary>The cities in a space where the nearest by a straight line are near by the metric. It must not be changed.</summary>
    internal Position[] LocateCities() => _positions ?? [.. Enumerable.Range(0, CityCount).Select(PositionOf)];

    internal Position PositionOf(int city) => Geometry.WorksOnDirections(_metric)
        ? Geometry.DirectionOf(_points[city])
        : new Position(_points[city].X, _points[city].Y, Heights.Count > 0 ? Heights[city] : 0);

    /// <summary>Orders two cities by their coordinates; 0 if they are at one place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal int CompareCoordinates(int one, int other)
    {
        int sign = _points[one].X.CompareTo(_points[other].X);
        sign = sign != 0 ? sign : _points[one].Y.CompareTo(_points[other].Y);
        return sign != 0 || Heights.Count == 0 ? sign : Heights[one].CompareTo(Heights[other]);
    }

    private static int AtLeastOne(int cityCount) =>
        cityCount > 0 ? cityCount : throw new ArgumentException("There must be at least one city.");

    private static (double Reach, bool IsInteger, bool IsSymmetric) Survey(double[] matrix, int count, CancellationToken cancellationToken)
    {
        double reach = 0;
        bool isInteger = true;
        bool isSymmetric = true;
        for (int from = 0; from < count; from++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            matrix[(from * count) + from] = 0;
            for (int to = 0; to < count; to++)
            {
                ref double distance = ref matrix[(from * count) + to];
                if (distance > LargestNumber)
                {
                    distance = double.PositiveInfinity;
                }
                else if (distance >= -LargestNumber)
                {
                    reach = Math.Max(reach, Math.Abs(distance));
                    isInteger &= double.IsInteger(distance);
                }
                else
                {
                    throw new ArgumentException($"The distance from city {from} to city {to} is NaN or below -1e100.");
                }

                isSymmetric = isSymmetric && (to >= from || distance == matrix[(to * count) + from]);
            }
        }

        return (reach, isInteger, isSymmetric);
    }

    private void CheckCoordinates()
    {
        for (int city = 0; city < CityCount; city++)
        {
            double height = Heights.Count > 0 ? Heights[city] : 0;
            double farthest = Math.Max(Math.Abs(height), Math.Max(Math.Abs(_points[city].X), Math.Abs(_points[city].Y)));
            if (farthest is double.NaN or > LargestNumber)
            {
                throw new ArgumentException($"A coordinate of city {city} is NaN or beyond ±1e100.");
            }
        }
    }
}
