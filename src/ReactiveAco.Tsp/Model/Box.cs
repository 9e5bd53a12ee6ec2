using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>The positions between two corners, borders included.</summary>
internal readonly record struct Box(Position Low, Position High)
{
    private const double Far = double.MaxValue;

    public static Box Everywhere => new(new Position(-Far, -Far, -Far), new Position(Far, Far, Far));

    public static Box Empty => new(new Position(Far, Far, Far), new Position(-Far, -Far, -Far));

    public Position Size => High - Low;

    public Box From(Axis axis, double least) => this with { Low = Low.With(axis, least) };

    public Box UpTo(Axis axis, double most) => this with { High = High.With(axis, most) };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Box Including(in Position position) => new(Position.Min(Low, position), Position.Max(High, position));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(in Position position) => Low.IsAtMost(position) && position.IsAtMost(High);

    /// <summary>The squared distance from a position to the part that this box shares with another; infinite if they share none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double SquaredDistanceWithin(in Box other, in Position origin)
    {
        Position low = Position.Max(Low, other.Low);
        Position high = Position.Min(High, other.High);
        if (!low.IsAtMost(high))
        {
            return double.PositiveInfinity;
        }

        Position nearest = Position.Max(low, Position.Min(origin, high));
        return (origin - nearest).SquaredLength;
    }
}
