using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>The distance functions, with TSPLIB's own constants and rounding.</summary>
internal static class Geometry
{
    private const double TsplibPi = 3.141592;
    private const double TsplibEarthRadius = 6378.388;
    private const double TsplibEarthRadiusInMetres = 6_378_388;
    private const double MeanEarthRadius = 6371.0088;
    private const double FullTurn = 360;

    // A little more than half way round the Earth.
    private const double FarthestKilometres = 20_100;

    /// <summary>Whether <see cref="Distance(Point, Point, Metric)"/> knows a metric.</summary>
    public static bool WorksOnPoints(Metric metric) => metric <= Metric.Geographic;

    /// <summary>Whether a metric's positions are directions from the Earth's centre.</summary>
    public static bool WorksOnDirections(Metric metric) => metric is Metric.GreatCircle or Metric.GeographicMetres;

    /// <summary>The common metrics in two dimensions, kept few so that they are inlined in the search.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Distance(Point from, Point to, Metric metric) => metric switch
    {
        Metric.RoundedEuclidean => Math.Floor(Math.Sqrt(Squared(from, to)) + 0.5),
        Metric.Euclidean => Math.Sqrt(Squared(from, to)),
        Metric.CeilingEuclidean => Math.Ceiling(Math.Sqrt(Squared(from, to))),
        Metric.PseudoEuclidean => Math.Ceiling(Math.Sqrt(Squared(from, to) / 10)),
        _ => OnSphere(from, to),
    };

    /// <summary>The other metrics, and all in three dimensions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Distance(in Position from, in Position to, Metric metric)
    {
        Position gap = new(Math.Abs(from.X - to.X), Math.Abs(from.Y - to.Y), Math.Abs(from.Z - to.Z));
        return metric switch
        {
            Metric.GreatCircle => MeanEarthRadius * Angle(from, to, gap),
            Metric.GeographicMetres => Math.Floor((TsplibEarthRadiusInMetres * Angle(from, to, gap)) + 1),
            Metric.Euclidean => Math.Sqrt(gap.SquaredLength),
            Metric.RoundedEuclidean => Round(Math.Sqrt(gap.SquaredLength)),
            Metric.CeilingEuclidean => Math.Ceiling(Math.Sqrt(gap.SquaredLength)),
            Metric.FloorEuclidean => Math.Floor(Math.Sqrt(gap.SquaredLength)),
            Metric.RoundedManhattan => Round(gap.X + gap.Y + gap.Z),
            Metric.RoundedMaximum => Round(Largest(gap.X, gap.Y, gap.Z)),
            Metric.Crystal => Round(100 * Largest(ShorterTurn(gap.X), gap.Y, gap.Z)),
            _ => Round(100 * Largest(ShorterTurn(gap.X) / 1.25, gap.Y / 1.5, gap.Z / 1.15)),
        };
    }

    /// <summary>A bound on the distances among the positions in a box.</summary>
    public static double Reach(Box box, Metric metric) => metric switch
    {
        Metric.Geographic => FarthestKilometres,

        // An arc is at most π/2 times its chord.
        Metric.GreatCircle => Math.Min(FarthestKilometres, MeanEarthRadius * Math.PI / 2 * Math.Sqrt(box.Size.SquaredLength)),
        Metric.GeographicMetres => 1000 * FarthestKilometres,
        Metric.Crystal or Metric.CrystalWithUnequalMotors => 100 * (Distance(box.Low, box.High, Metric.RoundedMaximum) + 1),
        Metric.PseudoEuclidean => Distance(new Point(box.Low.X, box.Low.Y), new Point(box.High.X, box.High.Y), metric),
        _ => Distance(box.Low, box.High, metric),
    };

    /// <summary>
    /// The direction of a latitude and longitude. The straight line between two directions grows with the way over the sphere.
    /// </summary>
    public static Position DirectionOf(Point place)
    {
        (double north, double outward) = Math.SinCos(double.DegreesToRadians(place.X));
        (double east, double forward) = Math.SinCos(double.DegreesToRadians(place.Y));
        return new Position(outward * forward, outward * east, north);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Squared(Point from, Point to) => ((from.X - to.X) * (from.X - to.X)) + ((from.Y - to.Y) * (from.Y - to.Y));

    private static double Round(double distance) => Math.Floor(distance + 0.5);

    private static double Largest(double x, double y, double z) => Math.Max(x, Math.Max(y, z));

    private static double ShorterTurn(double angle) => Math.Min(angle, Math.Abs(angle - FullTurn));

    // Unlike an arc cosine, this keeps its precision for places next door and for opposite ones.
    private static double Angle(in Position from, in Position to, in Position gap)
    {
        Position sum = new(from.X + to.X, from.Y + to.Y, from.Z + to.Z);
        return 2 * Math.Atan(Math.Sqrt(gap.SquaredLength / sum.SquaredLength));
    }

    private static double OnSphere(Point from, Point to)
    {
        double across = Math.Cos(Radians(from.Y) - Radians(to.Y));
        double apart = Math.Cos(Radians(from.X) - Radians(to.X));
        double together = Math.Cos(Radians(from.X) + Radians(to.X));
        double cosine = 0.5 * (((1 + across) * apart) - ((1 - across) * together));
        double angle = Math.Acos(Math.Clamp(cosine, -1, 1));
        return Math.Floor((TsplibEarthRadius * angle) + 1);
    }

    // The degrees are truncated, not rounded: the published optima depend on it.
    private static double Radians(double degreesAndMinutes)
    {
        double degrees = Math.Truncate(degreesAndMinutes);
        return TsplibPi * (degrees + (5 * (degreesAndMinutes - degrees) / 3)) / 180;
    }
}
