using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace ReactiveAco;

/// <summary>
/// The draw of <see cref="WeightKernel"/> in half the instructions, with AVX-512. It keeps every candidate's running total, and counts
/// those that the point has passed. The last vector steps back over the one before it, so that it ends with the spans.
/// </summary>
internal static class WideDraw
{
    public const int Width = 16;

    public static bool IsSupported => Vector512.IsHardwareAccelerated && Avx512F.IsSupported;

    /// <summary>Fills in the running totals. Returns false if a score is invalid, or if every candidate is ruled out.</summary>
    /// <param name="logTrails">At least as many as the heuristics.</param>
    /// <param name="logHeuristics">At least <see cref="Width"/>.</param>
    /// <param name="alpha">The trails' exponent.</param>
    /// <param name="beta">The heuristics' exponent.</param>
    /// <param name="totals">Room for one for each heuristic, and <see cref="Width"/> more.</param>
    /// <param name="total">The sum of the weights.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool DangerousTryWeigh(
        ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta, ref long totals, out long total)
    {
        ref float trails = ref MemoryMarshal.GetReference(logTrails);
        ref float heuristics = ref MemoryMarshal.GetReference(logHeuristics);
        Vector512<float> alphas = Vector512.Create(alpha);
        Vector512<float> betas = Vector512.Create(beta);
        nuint last = (uint)(logHeuristics.Length - Width);
        Vector512<float> lastScores = Scores(ref trails, ref heuristics, alphas, betas, last);
        Vector512<float> highest = lastScores;
        Vector512<float> infinity = Vector512.Create(float.PositiveInfinity);
        bool isValid = Vector512.LessThanAll(lastScores, infinity);
        for (nuint at = 0; at < last; at += Width)
        {
            Vector512<float> scores = Scores(ref trails, ref heuristics, alphas, betas, at);
            isValid &= Vector512.LessThanAll(scores, infinity);
            highest = Vector512.MaxNative(highest, scores);
        }

        highest = SpreadHighest(highest);
        total = 0;
        if (!isValid || !float.IsFinite(highest.ToScalar()))
        {
            return false;
        }

        Vector512<long> carry = Vector512<long>.Zero;
        nuint done = 0;
        for (; done < last; done += Width)
        {
            Vector512<int> weights = FastMath.Weight(Scores(ref trails, ref heuristics, alphas, betas, done) - highest);
            carry = Accumulate(weights, carry, ref Unsafe.Add(ref totals, done));
        }

        Vector512<int> isNew = Vector512.GreaterThanOrEqual(Vector512<int>.Indices, Vector512.Create((int)(done - last)));
        total = Accumulate(FastMath.Weight(lastScores - highest) & isNew, carry, ref Unsafe.Add(ref totals, done)).ToScalar();
        return true;
    }

    /// <summary>The first of so many candidates whose running total passes a point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int DangerousLocate(ref long totals, int count, long point)
    {
        Vector512<long> points = Vector512.Create(point);
        int passed = 0;
        for (nuint at = 0; at < (uint)count; at += Width)
        {
            passed += CountPassed(ref totals, at, points) + CountPassed(ref totals, at + (Width / 2), points);
        }

        // The last vector's repeated candidates weigh nothing, so they are passed exactly when all before it are.
        int repeated = -count & (Width - 1);
        int beforeLast = (count - 1) & -Width;
        return passed - (repeated & ((beforeLast - 1 - passed) >> 31));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CountPassed(ref long totals, nuint at, Vector512<long> points) =>
        BitOperations.PopCount(Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref totals, at), points).ExtractMostSignificantBits());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> Scores(
        ref float trails, ref float heuristics, Vector512<float> alphas, Vector512<float> betas, nuint at) =>
        (Vector512.LoadUnsafe(ref trails, at) * alphas) + (Vector512.LoadUnsafe(ref heuristics, at) * betas);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<float> SpreadHighest(Vector512<float> scores)
    {
        const byte SwapHalves = 0b01_00_11_10;
        const byte SwapNeighbours = 0b10_11_00_01;
        scores = Vector512.MaxNative(scores, Avx512F.Shuffle4x128(scores, scores, SwapHalves));
        scores = Vector512.MaxNative(scores, Avx512F.Shuffle4x128(scores, scores, SwapNeighbours));
        scores = Vector512.MaxNative(scores, Avx512F.Permute4x32(scores, SwapHalves));
        return Vector512.MaxNative(scores, Avx512F.Permute4x32(scores, SwapNeighbours));
    }

    /// <summary>Stores the running totals of the even candidates and then of the odd ones. Returns the last in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<long> Accumulate(Vector512<int> weights, Vector512<long> carry, ref long totals)
    {
        Vector512<long> odd = weights.AsInt64() >>> 32;
        Vector512<long> sums = odd + (weights.AsInt64() & Vector512.Create((long)uint.MaxValue));
        sums += Avx512F.AlignRight64(sums, Vector512<long>.Zero, 7);
        sums += Avx512F.AlignRight64(sums, Vector512<long>.Zero, 6);
        sums += Avx512F.AlignRight64(sums, Vector512<long>.Zero, 4);
        Vector512<long> running = sums + carry;
        (running - odd).StoreUnsafe(ref totals);
        running.StoreUnsafe(ref totals, Width / 2);
        return carry + Avx512F.PermuteVar8x64(sums, Vector512.Create(7L));
    }
}
