using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

internal enum Axis : byte
{
    X,
    Y,
    Z,
}

/// <summary>A point in space.</summary>
internal readonly record struct Position(double X, double Y, double Z)
{
    public const int Bytes = 3 * sizeof(double);

    public double SquaredLength
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (X * X) + (Y * Y) + (Z * Z);
    }

    /// <summary>The axis of the largest coordinate, whatever its sign; the first of equals.</summary>
    public Axis LongestAxis
    {
        get
        {
            Axis inPlane = Math.Abs(Y) > Math.Abs(X) ? Axis.Y : Axis.X;
            return Math.Abs(Z) > Math.Abs(this[inPlane]) ? Axis.Z : inPlane;
        }
    }

    public double this[Axis axis]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => axis switch
        {
            Axis.X => X,
            Axis.Y => Y,
            _ => Z,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Position operator -(in Position one, in Position other) => new(one.X - other.X, one.Y - other.Y, one.Z - other.Z);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Position Min(in Position one, in Position other) =>
        new(double.MinNative(one.X, other.X), double.MinNative(one.Y, other.Y), double.MinNative(one.Z, other.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Position Max(in Position one, in Position other) =>
        new(double.MaxNative(one.X, other.X), double.MaxNative(one.Y, other.Y), double.MaxNative(one.Z, other.Z));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsAtMost(in Position other) => X <= other.X && Y <= other.Y && Z <= other.Z;

    public Position With(Axis axis, double value) =>
        new(axis == Axis.X ? value : X, axis == Axis.Y ? value : Y, axis == Axis.Z ? value : Z);
}
