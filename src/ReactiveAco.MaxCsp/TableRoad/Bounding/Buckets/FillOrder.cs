using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Orders a connected network's variables for elimination: next is one that adds about the fewest links.</summary>
internal sealed class FillOrder
{
    public const int MostVariables = 1 << 12;

    // No table could hold more neighbours, so their missing links are not worth counting.
    private const int MostNeighboursToWeigh = 48;

    private readonly int[] _sizes;
    private readonly WorkMeter _meter;
    private readonly int _words;
    private readonly ulong[] _links;
    private readonly double[] _scores;
    private readonly double[] _noise;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FillOrder(CostNetwork network, AntRandom random, WorkMeter meter)
    {
        _sizes = network.Sizes;
        _meter = meter;
        _words = Bits.WordsFor(_sizes.Length);
        _links = new ulong[_sizes.Length * _words];
        _scores = new double[_sizes.Length];
        _noise = Array.ConvertAll(_sizes, _ => random.NextDouble());
        foreach (Table table in network.Tables)
        {
            meter.Spend(4L * table.Scope.Length * table.Scope.Length);
            foreach (int x in table.Scope)
            {
                foreach (int y in table.Scope)
                {
                    LinksOf(x)[y >> 6] |= x == y ? 0 : 1UL << y;
                }
            }
        }
    }

    /// <summary>An order, and the number of cells of all the sums that an exact elimination along it would form.</summary>
    public static (int[] Order, double Cells) Find(CostNetwork network, AntRandom random, WorkMeter meter) =>
        new FillOrder(network, random, meter).Find();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<ulong> LinksOf(int x) => _links.AsSpan(x * _words, _words);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int[] Order, double Cells) Find()
    {
        int[] order = new int[_sizes.Length];
        int[][] neighbours = new int[_sizes.Length][];
        int[] buffer = new int[_sizes.Length];
        double cells = 0;
        for (int x = 0; x < order.Length; x++)
        {
            Weigh(x, buffer);
        }

        for (int rank = 0; rank < order.Length; rank++)
        {
            int x = 0;
            for (int y = 1; y < order.Length; y++)
            {
                x = _scores[y] < _scores[x] ? y : x;
            }

            order[rank] = x;
            _scores[x] = double.PositiveInfinity;
            neighbours[x] = List(LinksOf(x), buffer).ToArray();
            cells += _sizes[x] * Table.CountTuples(neighbours[x], _sizes);
            Remove(x, neighbours[x], buffer);
            _meter.Spend(200 + order.Length);
        }

        return (GroupSubtrees(order, neighbours), cells);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Remove(int x, int[] neighbours, int[] buffer)
    {
        ReadOnlySpan<ulong> own = LinksOf(x);
        foreach (int y in neighbours)
        {
            Span<ulong> links = LinksOf(y);
            for (int word = 0; word < links.Length; word++)
            {
                links[word] |= own[word];
            }

            links[x >> 6] &= ~(1UL << x);
            links[y >> 6] &= ~(1UL << y);
        }

        foreach (int y in neighbours)
        {
            Weigh(y, buffer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Weigh(int x, int[] buffer)
    {
        ReadOnlySpan<ulong> own = LinksOf(x);
        int degree = 0;
        foreach (ulong word in own)
        {
            degree += BitOperations.PopCount(word);
        }

        int missing = degree * (degree - 1);
        if (degree <= MostNeighboursToWeigh)
        {
            foreach (int y in List(own, buffer))
            {
                ReadOnlySpan<ulong> links = LinksOf(y);
                for (int word = 0; word < own.Length; word++)
                {
                    missing -= BitOperations.PopCount(own[word] & links[word]);
                }
            }

            _meter.Spend(degree * (4L + _words));
        }

        _scores[x] = missing == 0 ? _noise[x] : missing + (4 * _noise[x]);
        _meter.Spend(10 + (3 * _words));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static ReadOnlySpan<int> List(ReadOnlySpan<ulong> set, int[] buffer)
    {
        int count = 0;
        for (int word = 0; word < set.Length; word++)
        {
            for (ulong bits = set[word]; bits != 0; bits &= bits - 1)
            {
                buffer[count++] = (word * 64) + BitOperations.TrailingZeroCount(bits);
            }
        }

        return buffer.AsSpan(0, count);
    }

    /// <summary>
    /// An equivalent order in which each subtree of the elimination is contiguous, the large ones first. A search that runs
    /// against it soon has done with most variables.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] GroupSubtrees(int[] order, int[][] neighbours)
    {
        int[] ranks = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            ranks[order[rank]] = rank;
        }

        // By rank. The keys sort by the size of a subtree, so parents come after their children.
        int[] parents = new int[order.Length];
        int[] sizes = new int[order.Length];
        int[] keys = new int[order.Length];
        for (int rank = 0; rank < order.Length; rank++)
        {
            parents[rank] = order.Length - 1;
            foreach (int y in neighbours[order[rank]])
            {
                parents[rank] = Math.Min(parents[rank], ranks[y]);
            }

            sizes[rank]++;
            keys[rank] = (sizes[rank] * MostVariables) + rank;
            sizes[parents[rank]] += parents[rank] == rank ? 0 : sizes[rank];
        }

        Array.Sort(keys);
        int[] grouped = new int[order.Length];
        int[] nextPlaces = new int[order.Length];
        grouped[^1] = order[^1];
        for (int at = keys.Length - 2; at >= 0; at--)
        {
            int rank = keys[at] % MostVariables;
            nextPlaces[rank] = nextPlaces[parents[rank]];
            nextPlaces[parents[rank]] += sizes[rank];
            grouped[nextPlaces[rank] + sizes[rank] - 1] = order[rank];
        }

        return grouped;
    }
}
