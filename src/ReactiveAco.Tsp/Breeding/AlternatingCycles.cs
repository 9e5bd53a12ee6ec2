using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// Splits the edges in which two tours differ into cycles that alternate between them. In a cycle v0, v1, v2, ... the edges
/// v0-v1, v2-v3, ... are the first tour's own, and v1-v2, v3-v4, ... its partner's. Directed edges leave the even places.
/// </summary>
internal sealed class AlternatingCycles(int cityCount, bool isSymmetric)
{
    public const int BytesPerCity = (2 * Link.Bytes) + (7 * sizeof(int));

    // At 2 × city the own edges that no cycle has yet, and after them the partner's. Second is used up before First.
    private readonly Link[] _unused = new Link[2 * cityCount];

    // At 2 × city + the parity of a place on the path: that place + 1, or 0.
    private readonly int[] _seenAt = new int[2 * cityCount];
    private readonly int[] _differing = new int[cityCount];
    private readonly int[] _path = new int[(2 * cityCount) + 1];
    private int _differingCount;
    private int _started;
    private int _firstStart;
    private int _end;

    /// <summary>Starts on two tours, whose links may change afterwards. Every cycle must be taken before it starts again.</summary>
    /// <returns>The number of cities at which they differ.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Begin(LinkedTour own, PackedTour partner, AntRandom random)
    {
        int count = own.Packed.FindDifferences(partner, _differing).Length;
        Link[] links = own.Links;
        Link[] unused = _unused;
        foreach (int city in _differing.AsSpan(0, count))
        {
            Link mine = links[city];
            Link theirs = partner[city];
            unused[2 * city] = isSymmetric ? Without(mine, theirs) : Directed(mine.First, theirs.First);
            unused[(2 * city) + 1] = isSymmetric ? Without(theirs, mine) : Directed(theirs.Second, mine.Second);
        }

        _differingCount = count;
        _firstStart = count > 0 ? random.Next(count) : 0;
        _started = 0;
        _end = 0;
        return count;
    }

    /// <summary>The next cycle, which holds until the next call; empty when there is none left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Next(AntRandom random)
    {
        if (_end == 0 && !FindStart())
        {
            return [];
        }

        int[] path = _path;
        int[] seenAt = _seenAt;
        Link[] unused = _unused;
        ulong coins = random.NextBits();
        int end = _end;
        int city = path[end];
        while (true)
        {
            int side = end & 1;
            seenAt[(2 * city) + side] = end + 1;
            ref Link edges = ref unused[(2 * city) + side];
            int coin = (int)(coins >> end) & 1;
            if (edges.Second != Link.None)
            {
                // Short cycles succeed more often, so an edge that closes one goes first.
                int first = seenAt[(2 * edges.First) + (side ^ 1)];
                int second = seenAt[(2 * edges.Second) + (side ^ 1)];
                int closing = second > first ? 1 : 0;
                coin = first == second ? coin : closing;
            }

            int next = Take(ref edges, coin);
            if (isSymmetric)
            {
                ref Link back = ref unused[(2 * next) + side];
                back = new Link(back.Beyond(city), Link.None);
            }

            city = next;
            end++;
            path[end] = city;
            int start = seenAt[(2 * city) + (side ^ 1)] - 1;
            if (start >= 0)
            {
                for (int place = start; place < end; place++)
                {
                    seenAt[(2 * path[place]) + (place & 1)] = 0;
                }

                _end = start;
                return path.AsSpan(start + (start & 1), end - start);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Link Without(Link link, Link shared)
    {
        // Arithmetic in place of branches, which could not be predicted. A shared neighbour becomes None, which sorts first.
        int first = link.First | -(shared.Has(link.First) ? 1 : 0);
        int second = link.Second | -(shared.Has(link.Second) ? 1 : 0);
        Link sorted = Link.Sorted(first, second);
        return new Link(sorted.Second, sorted.First);
    }

    private static Link Directed(int neighbour, int shared) => new(neighbour == shared ? Link.None : neighbour, Link.None);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Take(ref Link link, int coin)
    {
        // The mask is all ones if the coin is 1 and there is a second neighbour.
        int takesSecond = -coin & ~(link.Second >> 31);
        int taken = link.First ^ ((link.First ^ link.Second) & takesSecond);
        link = new Link(link.Beyond(taken), Link.None);
        return taken;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool FindStart()
    {
        for (; _started < _differingCount; _started++)
        {
            int at = _firstStart + _started;
            int city = _differing[at < _differingCount ? at : at - _differingCount];
            if (_unused[2 * city].First != Link.None)
            {
                _path[0] = city;
                return true;
            }
        }

        return false;
    }
}
