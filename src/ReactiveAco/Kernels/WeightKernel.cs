using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// Turns trails and heuristics into integer sampling weights. It works on logarithms, relative to the most attractive
/// candidate, so nothing overflows or underflows and any real α and β cost the same. Integer weights add up to the
/// same total in any order. All spans hold at least as many elements as the heuristics.
/// </summary>
internal static class WeightKernel
{
    /// <summary>The greatest α · trail + β · heuristic; NaN if a heuristic is NaN or positive infinity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float HighestScore(ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta)
    {
        int last = logHeuristics.Length - Vector<float>.Count;
        float highest = float.NegativeInfinity;
        if (!Vector.IsHardwareAccelerated || last < 0)
        {
            bool isValid = true;
            for (int at = 0; at < logHeuristics.Length; at++)
            {
                float score = (alpha * logTrails[at]) + (beta * logHeuristics[at]);
                isValid &= score < float.PositiveInfinity;
                highest = float.MaxNative(highest, score);
            }

            return isValid ? highest : float.NaN;
        }

        Vector<float> infinity = new(float.PositiveInfinity);
        Vector<float> highests = Scores(logTrails, logHeuristics, alpha, beta, last);
        Vector<int> valid = Vector.LessThan(highests, infinity);
        for (int at = 0; at < last; at += Vector<float>.Count)
        {
            Vector<float> scores = Scores(logTrails, logHeuristics, alpha, beta, at);
            valid &= Vector.LessThan(scores, infinity);
            highests = Vector.MaxNative(highests, scores);
        }

        return valid == Vector<int>.AllBitsSet ? Reduction.Max(highests) : float.NaN;
    }

    /// <summary>The room that the running totals of so many weights need.</summary>
    public static int TotalsFor(int count) => (count / Vector<int>.Count) + 2;

    /// <summary>Fills in the weights and returns their sum. For <see cref="Locate"/> it notes the sum before each vector of them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Weigh(
        ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta, float highest,
        Span<int> weights, Span<long> totals)
    {
        int last = logHeuristics.Length - Vector<float>.Count;
        long total = 0;
        if (!Vector.IsHardwareAccelerated || last < 0)
        {
            for (int at = 0; at < logHeuristics.Length; at++)
            {
                int weight = FastMath.Weight((alpha * logTrails[at]) + (beta * logHeuristics[at]) - highest);
                weights[at] = weight;
                total += weight;
            }

            return total;
        }

        // The first vector is the one that may be short: the second steps back over it, so that the last ends with the spans.
        int vector = 0;
        int firstCount = ((logHeuristics.Length - 1) & (Vector<int>.Count - 1)) + 1;
        Vector<int> counted = Vector.LessThan(Vector<int>.Indices, new Vector<int>(firstCount));
        for (int at = 0, next = firstCount; at <= last; at = next, next += Vector<float>.Count)
        {
            Vector<int> block = FastMath.Weight(Scores(logTrails, logHeuristics, alpha, beta, at) - new Vector<float>(highest));
            block.StoreUnsafe(ref MemoryMarshal.GetReference(weights), (nuint)at);
            Vector<long> pairs = Vector.AsVectorInt64(block & counted);
            counted = Vector<int>.AllBitsSet;
            totals[vector++] = total;
            total += Vector.Sum((pairs >>> 32) + (pairs & new Vector<long>(uint.MaxValue)));
        }

        return total;
    }

    /// <summary>The first candidate at which the running sum of the weights passes a point. No branch depends on them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Locate(ReadOnlySpan<int> weights, ReadOnlySpan<long> totals, long point)
    {
        int start = 0;
        if (Vector.IsHardwareAccelerated && weights.Length >= Vector<int>.Count)
        {
            int vectors = (int)((uint)(weights.Length + Vector<int>.Count - 1) / (uint)Vector<int>.Count);
            int vector = 0;
            foreach (long total in totals[1..vectors])
            {
                vector += total <= point ? 1 : 0;
            }

            point -= totals[vector];
            start = weights.Length - ((vectors - vector) * Vector<int>.Count);
            start &= ~(start >> 31);
            weights = weights.Slice(start, Vector<int>.Count);
        }

        foreach (int weight in weights)
        {
            point -= weight;
            start += point >= 0 ? 1 : 0;
        }

        return start;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Scores(
        ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta, int at) =>
        (Vector.LoadUnsafe(ref MemoryMarshal.GetReference(logTrails), (nuint)at) * alpha)
        + (Vector.LoadUnsafe(ref MemoryMarshal.GetReference(logHeuristics), (nuint)at) * beta);
}
