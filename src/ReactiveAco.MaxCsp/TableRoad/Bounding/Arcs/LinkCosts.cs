using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Moves costs between a link and the unary costs of its two variables. No assignment's sum changes. A value's support is a value
/// of the other variable with which the link costs nothing; a full support has no unary cost either.
/// </summary>
internal sealed class LinkCosts(CostNetwork network, NodeState node)
{
    private const int StepsPerVisit = 16;
    private const int StepsPerValue = 3;
    private const int StepsPerCell = 2;

    private readonly long[][] _cells = [.. network.Tables.Select(table => table.Cells)];

    // The support that was last found, numbered as the moved costs are. In a wide table it may have been another variable's.
    private readonly int[] _supports = new int[node.Costs.Values.Length];
    private readonly int[] _gainers = new int[network.Sizes.Max()];
    private readonly long[] _gains = new long[network.Sizes.Max()];

    /// <summary>The cost that last raised a value's, or took one out.</summary>
    public int Culprit { get; set; }

    /// <summary>Gives each value of a variable a support. Returns whether it changed, and then it must be normalized.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Support(int x, in Link link, bool isFull)
    {
        long[] cells = _cells[link.Table];
        long[] costs = node.Costs.Values;
        ReadOnlySpan<int> values = node.ValuesOf(x);
        ReadOnlySpan<int> others = node.ValuesOf(link.Other);
        ReadOnlySpan<int> places = node.PlacesOf(link.Other);
        ReadOnlySpan<long> otherMoved = costs.AsSpan(link.OtherMoved);
        ReadOnlySpan<long> otherUnary = costs.AsSpan(node.FirstOf(link.Other));
        long unaryMask = isFull ? -1 : 0;
        int stride = link.OtherStride;
        int count = 0;
        int scans = 0;
        foreach (int value in values)
        {
            int row = link.Start + (value * link.Stride);
            long moved = costs[link.Moved + value];
            ref int support = ref _supports[link.Moved + value];
            if (support < places.Length
                && places[support] < others.Length
                && cells[row + (support * stride)] - moved - otherMoved[support] + (otherUnary[support] & unaryMask) == 0)
            {
                continue;
            }

            long least = long.MaxValue;
            int best = 0;
            foreach (int other in others)
            {
                long cost = cells[row + (other * stride)] - moved - otherMoved[other] + (otherUnary[other] & unaryMask);
                best = cost < least ? other : best;
                least = Math.Min(least, cost);
            }

            support = best;
            scans++;
            _gainers[count] = value;
            _gains[count] = least;
            count += least > 0 ? 1 : 0;
        }

        node.Meter.Spend(StepsPerVisit + (StepsPerValue * values.Length) + (scans * (8 + ((long)StepsPerCell * others.Length))));
        if (count > 0)
        {
            Project(x, link, count, isFull);
        }

        return count > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool HasFullSupport(int value, in Link link)
    {
        long[] cells = _cells[link.Table];
        long[] costs = node.Costs.Values;
        int row = link.Start + (value * link.Stride);
        long moved = costs[link.Moved + value];
        ref int support = ref _supports[link.Moved + value];
        if (node.IsFree(link.Other, support) && cells[row + (support * link.OtherStride)] - moved == costs[link.OtherMoved + support])
        {
            return true;
        }

        int first = node.FirstOf(link.Other);
        node.Meter.Spend(8 + node.SizeOf(link.Other));
        foreach (int other in node.ValuesOf(link.Other))
        {
            if (costs[first + other] == 0 && cells[row + (other * link.OtherStride)] - moved == costs[link.OtherMoved + other])
            {
                support = other;
                return true;
            }
        }

        return false;
    }

    /// <summary>Moves all that a link costs with a variable's last value to the other variable. Returns whether that is anything.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool PassOn(int value, in Link link)
    {
        long[] cells = _cells[link.Table];
        Trailed<long> costs = node.Costs;
        int row = link.Start + (value * link.Stride);
        int first = node.FirstOf(link.Other);
        long moved = costs[link.Moved + value];
        bool hasChanged = false;
        foreach (int other in node.ValuesOf(link.Other))
        {
            long cost = cells[row + (other * link.OtherStride)] - moved - costs[link.OtherMoved + other];
            if (cost > 0)
            {
                costs[first + other] += cost;
                hasChanged = true;
                Culprit = link.Table;
            }
        }

        node.Meter.Spend(StepsPerVisit + (StepsPerValue * node.SizeOf(link.Other)));
        return hasChanged;
    }

    public void Save(BinaryWriter writer)
    {
        writer.WriteItems<int>(_supports);
        writer.Write(Culprit);
    }

    public void Restore(BinaryReader reader)
    {
        reader.ReadItems<int>().CopyTo(_supports, 0);
        Culprit = reader.ReadInt32();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Project(int x, in Link link, int count, bool isFull)
    {
        Trailed<long> costs = node.Costs;
        int first = node.FirstOf(x);
        long room = node.Limit - node.Lower;
        int kept = 0;
        for (int at = 0; at < count; at++)
        {
            if (costs[first + _gainers[at]] + _gains[at] >= room)
            {
                node.Remove(x, _gainers[at]);
            }
            else
            {
                _gainers[kept] = _gainers[at];
                _gains[kept++] = _gains[at];
            }
        }

        if (isFull && kept > 0)
        {
            Extend(link, kept);
        }

        for (int at = 0; at < kept; at++)
        {
            costs[link.Moved + _gainers[at]] += _gains[at];
            costs[first + _gainers[at]] += _gains[at];
        }

        Culprit = link.Table;
        node.Meter.Spend(StepsPerVisit + (8 * count));
    }

    /// <summary>Moves just enough of the other variable's unary costs into the link to pay for the gains.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Extend(in Link link, int count)
    {
        long[] cells = _cells[link.Table];
        long[] costs = node.Costs.Values;
        int first = node.FirstOf(link.Other);
        foreach (int other in node.ValuesOf(link.Other))
        {
            if (costs[first + other] == 0)
            {
                continue;
            }

            int column = link.Start + (other * link.OtherStride);
            long moved = costs[link.OtherMoved + other];
            long lack = 0;
            for (int at = 0; at < count; at++)
            {
                long cost = cells[column + (_gainers[at] * link.Stride)] - costs[link.Moved + _gainers[at]] - moved;
                lack = Math.Max(lack, _gains[at] - cost);
            }

            if (lack > 0)
            {
                node.Costs[link.OtherMoved + other] = moved - lack;
                node.Costs[first + other] -= lack;
            }
        }

        node.Meter.Spend((long)node.SizeOf(link.Other) * (4 + (StepsPerCell * count)));
    }
}
