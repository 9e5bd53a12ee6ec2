using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>
/// The logarithm of η for each value of a variable. Without weights η is 1 / (1 + violations). With weights, a value's
/// cost above the cheapest is counted in typical steps, so that the heuristic does not depend on the costs' scale.
/// </summary>
internal readonly struct ValueHeuristic
{
    /// <summary><see cref="Fill"/> may write so many more values than it is asked for.</summary>
    public const int Overshoot = 16;

    private readonly float[]? _byCount;
    private readonly float _stepsPerUnit;

    public ValueHeuristic(CostScale scale)
    {
        _stepsPerUnit = 1f / scale.TypicalStep;
        _byCount = scale.IsUnweighted ? new float[byte.MaxValue + 1] : null;
        for (int count = 0; count < _byCount?.Length; count++)
        {
            _byCount[count] = Exact(count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Fill<T>(ref T costs, Span<float> logHeuristics)
        where T : unmanaged, IBinaryInteger<T>
    {
        if (_byCount is not { } byCount)
        {
            FillWeighted(ref costs, logHeuristics, _stepsPerUnit);
            return;
        }

        if (Unsafe.SizeOf<T>() == 1 && TryFillSmall(ref Unsafe.As<T, byte>(ref costs), byCount, logHeuristics))
        {
            return;
        }

        for (int value = 0; value < logHeuristics.Length; value++)
        {
            long count = Lane.ToCost(Unsafe.Add(ref costs, value));
            bool isListed = Unsafe.SizeOf<T>() == 1 || count <= byte.MaxValue;
            logHeuristics[value] = isListed ? byCount.DangerousGetReferenceAt((int)count) : Exact(count);
        }
    }

    /// <summary>Without a loop for two values, and by looking up in a register where the counts are low.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryFillSmall(ref byte counts, float[] byCount, Span<float> logHeuristics)
    {
        ref float table = ref byCount.DangerousGetReference();
        ref float target = ref MemoryMarshal.GetReference(logHeuristics);
        if (logHeuristics.Length == 2)
        {
            target = Unsafe.Add(ref table, counts);
            Unsafe.Add(ref target, 1) = Unsafe.Add(ref table, Unsafe.Add(ref counts, 1));
            return true;
        }

        if (!Avx512F.IsSupported)
        {
            return false;
        }

        Vector512<float> lower = Vector512.LoadUnsafe(ref table);
        Vector512<float> upper = Vector512.LoadUnsafe(ref table, Overshoot);
        Vector128<byte> all = Vector128<byte>.Zero;
        for (nuint at = 0; at < (uint)logHeuristics.Length; at += Overshoot)
        {
            Vector128<byte> some = Vector128.LoadUnsafe(ref counts, at);
            Avx512F.PermuteVar16x32x2(lower, Avx512F.ConvertToVector512Int32(some), upper).StoreUnsafe(ref target, at);
            all |= some;
        }

        return Vector128.LessThanAll(all, Vector128.Create((byte)(2 * Overshoot)));
    }

    private static float Exact(long count) => (float)-Math.Log2(1 + count);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void FillWeighted<T>(ref T costs, Span<float> logHeuristics, float stepsPerUnit)
        where T : unmanaged, IBinaryInteger<T>
    {
        T least = costs;
        for (int value = 1; value < logHeuristics.Length; value++)
        {
            least = T.Min(least, Unsafe.Add(ref costs, value));
        }

        for (int value = 0; value < logHeuristics.Length; value++)
        {
            // A float's bits are its logarithm, interpolated between powers of two: close enough for a heuristic.
            float steps = 1 + (Lane.ToCost(Unsafe.Add(ref costs, value) - least) * stepsPerUnit);
            logHeuristics[value] = (BitConverter.SingleToInt32Bits(1) - BitConverter.SingleToInt32Bits(steps)) * (1f / (1 << 23));
        }
    }
}
