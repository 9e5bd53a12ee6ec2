using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>
/// A k-d tree kept as one array: each range's middle city splits it along its longest side. Each range knows the box around its
/// cities, so that a search of an empty quadrant ends at once, also when the cities lie on a line or at one place.
/// </summary>
internal sealed class KdTree
{
    /// <summary>With the boxes, and the keys that building takes.</summary>
    public const int BytesPerCity = Position.Bytes + sizeof(int) + sizeof(double) + 12;

    private const int LeafSize = 8;
    private const int Root = 1;

    private readonly Position[] _positions;

    // By node, of which k has the children 2k and 2k + 1. Leaves have none.
    private readonly Box[] _boxes;
    private readonly Axis[] _splits;

    public KdTree(Position[] positions, CancellationToken cancellationToken)
    {
        _positions = positions;
        Order = [.. Enumerable.Range(0, positions.Length)];
        _boxes = new Box[BitOperations.RoundUpToPowerOf2((uint)(positions.Length / LeafSize) + 1)];
        _splits = new Axis[_boxes.Length];
        Build(Root, 0, positions.Length, new double[positions.Length], cancellationToken);
    }

    /// <summary>The cities in the tree's order, in which close positions are mostly close cities.</summary>
    public int[] Order { get; }

    public Position PositionOf(int city) => _positions[city];

    /// <summary>Offers the nearest cities in a box to a shortlist.</summary>
    public void Search(int city, in Box within, Shortlist nearest) => Search(Root, 0, Order.Length, city, within, nearest);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, int start, int end, double[] keys, CancellationToken cancellationToken)
    {
        if (end - start <= LeafSize)
        {
            return;
        }

        cancellationToken.ThrowIfCancellationRequested();
        Box box = Box.Empty;
        foreach (int city in Order.AsSpan(start..end))
        {
            box = box.Including(_positions[city]);
        }

        Axis split = box.Size.LongestAxis;
        _boxes[node] = box;
        _splits[node] = split;
        for (int at = start; at < end; at++)
        {
            keys[at] = _positions[Order[at]][split];
        }

        Sorting.Sort(keys.AsSpan(start..end), Order.AsSpan(start..end), cancellationToken);
        int middle = (start + end) / 2;
        Build(2 * node, start, middle, keys, cancellationToken);
        Build((2 * node) + 1, middle + 1, end, keys, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int node, int start, int end, int city, in Box within, Shortlist nearest)
    {
        ref readonly Position origin = ref _positions[city];
        bool isLeaf = end - start <= LeafSize;
        if (!isLeaf && _boxes[node].SquaredDistanceWithin(within, origin) >= nearest.Worst)
        {
            return;
        }

        int middle = (start + end) / 2;
        foreach (int other in isLeaf ? Order.AsSpan(start..end) : Order.AsSpan(middle, 1))
        {
            if (other != city && within.Contains(_positions[other]))
            {
                nearest.Offer(other, (origin - _positions[other]).SquaredLength);
            }
        }

        if (isLeaf)
        {
            return;
        }

        Axis split = _splits[node];
        double border = _positions[Order[middle]][split];
        double beyond = origin[split] - border;
        for (int side = 0; side < 2 && (side == 0 || beyond * beyond < nearest.Worst); side++)
        {
            // The origin's own side comes first.
            bool isLower = (beyond < 0) == (side == 0);
            if (isLower && within.Low[split] <= border)
            {
                Search(2 * node, start, middle, city, within, nearest);
            }
            else if (!isLower && within.High[split] >= border)
            {
                Search((2 * node) + 1, middle + 1, end, city, within, nearest);
            }
        }
    }
}
