using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ReactiveAco;

/// <summary>
/// Base-2 logarithms and powers, good to about 5 parts in a million. Each vector form does the same IEEE operations
/// in the same order as its scalar twin, with no fused ones, so results are equal at every vector width.
/// </summary>
internal static class FastMath
{
    /// <summary>The integer weight of the most attractive candidate.</summary>
    public const int FullWeight = 1 << WeightBits;

    private const int WeightBits = 30;
    private const int MantissaBits = 23;
    private const int SqrtHalfBits = 0x3F3504F3;
    private const float Ln2 = 0.69314718f;
    private const float Log1 = 2 / Ln2;
    private const float Log3 = Log1 / 3;
    private const float Log5 = Log1 / 5;
    private const float Exp1 = Ln2;
    private const float Exp2 = Exp1 * Ln2 / 2;
    private const float Exp3 = Exp2 * Ln2 / 3;
    private const float Exp4 = Exp3 * Ln2 / 4;
    private const float Exp5 = Exp4 * Ln2 / 5;
    private const float LeastExponent = -40;

    // Adding 1.5 × 2^23 rounds a small number to an integer, which then stands in the low bits of the sum.
    private const float Rounder = 12582912f;

    /// <summary>The logarithm of a positive normal number, by the series of atanh on a mantissa in [√½, √2).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Log2(float value)
    {
        int bits = BitConverter.SingleToInt32Bits(value);
        int exponent = (bits - SqrtHalfBits) >> MantissaBits;
        float mantissa = BitConverter.Int32BitsToSingle(bits - (exponent << MantissaBits));
        float ratio = (mantissa - 1) / (mantissa + 1);
        float square = ratio * ratio;
        return exponent + (ratio * (Log1 + (square * (Log3 + (square * Log5)))));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<float> Log2(Vector<float> value)
    {
        Vector<int> bits = Vector.AsVectorInt32(value);
        Vector<int> exponent = (bits - new Vector<int>(SqrtHalfBits)) >> MantissaBits;
        Vector<float> mantissa = Vector.AsVectorSingle(bits - (exponent << MantissaBits));
        Vector<float> ratio = (mantissa - Vector<float>.One) / (mantissa + Vector<float>.One);
        Vector<float> square = ratio * ratio;
        Vector<float> series = new Vector<float>(Log1) + (square * (new Vector<float>(Log3) + (square * Log5)));
        return Vector.ConvertToSingle(exponent) + (ratio * series);
    }

    /// <summary><see cref="FullWeight"/> × 2^exponent, rounded down, for an exponent of at most 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Weight(float exponent)
    {
        exponent = float.MaxNative(exponent, LeastExponent);
        float rounded = exponent + Rounder;
        float rest = exponent - (rounded - Rounder);
        float power = 1 + (rest * (Exp1 + (rest * (Exp2 + (rest * (Exp3 + (rest * (Exp4 + (rest * Exp5)))))))));
        int scaled = BitConverter.SingleToInt32Bits(power) + ((BitConverter.SingleToInt32Bits(rounded) + WeightBits) << MantissaBits);
        return float.ConvertToIntegerNative<int>(BitConverter.Int32BitsToSingle(scaled));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<int> Weight(Vector<float> exponent)
    {
        exponent = Vector.MaxNative(exponent, new Vector<float>(LeastExponent));
        Vector<float> rounded = exponent + new Vector<float>(Rounder);
        Vector<float> rest = exponent - (rounded - new Vector<float>(Rounder));
        Vector<float> power = new Vector<float>(Exp3) + (rest * (new Vector<float>(Exp4) + (rest * Exp5)));
        power = Vector<float>.One + (rest * (new Vector<float>(Exp1) + (rest * (new Vector<float>(Exp2) + (rest * power)))));
        Vector<int> scaled = Vector.AsVectorInt32(power) + ((Vector.AsVectorInt32(rounded) + new Vector<int>(WeightBits)) << MantissaBits);
        return Vector.ConvertToInt32Native(Vector.AsVectorSingle(scaled));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector512<int> Weight(Vector512<float> exponent)
    {
        exponent = Vector512.MaxNative(exponent, Vector512.Create(LeastExponent));
        Vector512<float> rounded = exponent + Vector512.Create(Rounder);
        Vector512<float> rest = exponent - (rounded - Vector512.Create(Rounder));
        Vector512<float> power = Vector512.Create(Exp3) + (rest * (Vector512.Create(Exp4) + (rest * Exp5)));
        power = Vector512<float>.One + (rest * (Vector512.Create(Exp1) + (rest * (Vector512.Create(Exp2) + (rest * power)))));
        Vector512<int> scaled = power.AsInt32() + ((rounded.AsInt32() + Vector512.Create(WeightBits)) << MantissaBits);
        return Vector512.ConvertToInt32Native(scaled.AsSingle());
    }

    /// <summary>Takes the logarithm of every element; the two spans may be the same.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Log2(ReadOnlySpan<float> values, Span<float> logarithms)
    {
        int at = 0;
        for (; Vector.IsHardwareAccelerated && at <= values.Length - Vector<float>.Count; at += Vector<float>.Count)
        {
            Log2(new Vector<float>(values[at..])).CopyTo(logarithms[at..]);
        }

        for (; at < values.Length; at++)
        {
            logarithms[at] = Log2(values[at]);
        }
    }
}
