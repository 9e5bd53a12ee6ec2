using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using static ReactiveAco.MaxCsp.TableRoad.Kernels.BlockMath;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>
/// Finds the vertex outside the set that has the least load for its worth, and of those the one that has waited longest.
/// In a large graph it keeps the winner of each stretch of vertices in a ranking of its own, and scans only the stretches that changed.
/// </summary>
internal sealed class JoinerRanking
{
    /// <summary>Added to the load of a vertex that cannot join.</summary>
    public const int Member = 1 << 30;

    private const int MostScannedWhole = 1 << 12;
    private const int Stretch = 128;

    private readonly int _count;
    private readonly JoinerRanking? _upper;
    private readonly int[] _winners;
    private readonly VariableSet _changed;

    public JoinerRanking(int count)
    {
        int unit = count > MostScannedWhole ? Stretch : Lanes;
        _count = (count + unit - 1) & -unit;
        Loads = new AlignedArray<int>(_count);
        InverseWorths = new AlignedArray<float>(_count);
        MovedAt = new AlignedArray<int>(_count);
        Loads.Span[count..].Fill(Member);
        _winners = new int[count > MostScannedWhole ? _count / Stretch : 0];
        _changed = new VariableSet(_winners.Length);
        _upper = _winners.Length > 0 ? new JoinerRanking(_winners.Length) : null;
    }

    /// <summary>The weight of each vertex's edges to members.</summary>
    public AlignedArray<int> Loads { get; }

    public AlignedArray<float> InverseWorths { get; }

    public AlignedArray<int> MovedAt { get; }

    private static int Lanes => Block.Length<int>();

    /// <summary>Call when the figures of some vertices have changed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(ReadOnlySpan<int> vertices)
    {
        for (int at = 0; _upper is not null && at < vertices.Length; at++)
        {
            _changed.Add(vertices[at] / Stretch);
        }
    }

    public void TouchAll()
    {
        for (int stretch = 0; stretch < _winners.Length; stretch++)
        {
            _changed.Add(stretch);
        }
    }

    /// <summary>Returns -1 if no vertex can join, and adds the vectors that it scanned to the work.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ref long work)
    {
        if (_upper is not { } upper)
        {
            work += _count / Lanes;
            return Scan(0, _count);
        }

        foreach (int stretch in _changed.Items)
        {
            int winner = Scan(stretch * Stretch, Stretch);
            _winners[stretch] = winner;
            upper.Loads.Span[stretch] = winner < 0 ? Member : Loads.Span[winner];
            upper.InverseWorths.Span[stretch] = winner < 0 ? 0 : InverseWorths.Span[winner];
            upper.MovedAt.Span[stretch] = winner < 0 ? 0 : MovedAt.Span[winner];
        }

        work += 2L * _changed.Count * Stretch / Lanes;
        upper.Touch(_changed.Items);
        _changed.Clear();
        int best = upper.Find(ref work);
        return best < 0 ? -1 : _winners[best];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Scan(int start, int length)
    {
        ref int loads = ref Loads.DangerousFirst();
        ref float inverseWorths = ref InverseWorths.DangerousFirst();
        ref int movedAt = ref MovedAt.DangerousFirst();
        Vector512<int> vertices = Vector512<int>.Indices + Vector512.Create(start);
        Vector512<int> none = Vector512.Create(int.MaxValue);
        Vector512<int> bestPrices = none;
        Vector512<int> bestTimes = none;
        Vector512<int> bestVertices = Vector512.Create(-1);
        for (int at = start; at < start + length; at += Lanes)
        {
            // Floats that are not negative have the order of their bits.
            Vector512<int> load = DangerousLoad(ref loads, at);
            Vector512<int> price = (Vector512.ConvertToSingle(load) * DangerousLoad(ref inverseWorths, at)).AsInt32();
            Vector512<int> time = DangerousLoad(ref movedAt, at);
            Vector512<int> isOlder = Vector512.LessThan(time, bestTimes) & Vector512.Equals(price, bestPrices);
            Vector512<int> canJoin = Vector512.LessThan(load, Vector512.Create(Member));
            Vector512<int> isBetter = canJoin & (Vector512.LessThan(price, bestPrices) | isOlder);
            bestPrices = Vector512.ConditionalSelect(isBetter, price, bestPrices);
            bestTimes = Vector512.ConditionalSelect(isBetter, time, bestTimes);
            bestVertices = Vector512.ConditionalSelect(isBetter, vertices, bestVertices);
            vertices += Vector512.Create(Lanes);
        }

        bestTimes = Vector512.ConditionalSelect(Vector512.Equals(bestPrices, Vector512.Create(Least(bestPrices))), bestTimes, none);
        ulong oldest = Vector512.Equals(bestTimes, Vector512.Create(Least(bestTimes))).ExtractMostSignificantBits();
        return bestVertices[BitOperations.TrailingZeroCount(oldest)];
    }
}
