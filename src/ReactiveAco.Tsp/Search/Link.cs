using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// A city's two neighbours in a tour. On an asymmetric map they are its successor and its predecessor. On a symmetric one the
/// lower number comes first, so that tours with the same edges have the same links, whichever way they run.
/// </summary>
internal readonly record struct Link(int First, int Second)
{
    public const int Bytes = 2 * sizeof(int);

    public const int None = -1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Link Sorted(int one, int other)
    {
        // By how much the first exceeds the other, or 0; without a branch.
        int excess = (one - other) & ((other - one) >> 31);
        return new Link(one - excess, other + excess);
    }

    /// <summary>Writes the links of a tour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Fill(Span<Link> links, ReadOnlySpan<int> tour, bool isSymmetric)
    {
        int previous = tour[^2];
        int city = tour[^1];
        foreach (int next in tour)
        {
            links[city] = isSymmetric ? Sorted(next, previous) : new Link(next, previous);
            previous = city;
            city = next;
        }
    }

    /// <summary>Writes the cities of a tour in their order, from city 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Follow(ReadOnlySpan<Link> links, Span<int> tour)
    {
        int previous = links[0].Second;
        int city = 0;
        foreach (ref int place in tour)
        {
            place = city;
            city = links[city].Beyond(previous);
            previous = place;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Has(int city) => (First == city) | (Second == city);

    /// <summary>The neighbour that is not the given one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Beyond(int neighbour) => First ^ Second ^ neighbour;
}
