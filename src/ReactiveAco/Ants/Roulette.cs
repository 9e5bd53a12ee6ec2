using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>Draws a decision's candidate with weight τ^α · η^β.</summary>
internal sealed class Roulette
{
    // In place of β = 0, so that a heuristic of 0 still rules its candidate out rather than giving 0 × -∞.
    private const float LeastBeta = 1e-20f;

    // An infinite heuristic, as from a distance of 0, outranks every finite double.
    private const float Log2OfInfinity = 2048;

    private int[] _weights = [];
    private long[] _runningTotals = [];
    private float[] _logTrails = [];
    private float[] _logHeuristics = [];

    /// <summary>Reads the ends of a range's trails ahead of its draw.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Fetch(int first, int last, float[] logTrails)
    {
        if ((uint)first < (uint)logTrails.Length && (uint)last < (uint)logTrails.Length)
        {
            // The compiler drops an unused read of an array's element, but not one through a reference.
            ref float trails = ref MemoryMarshal.GetArrayDataReference(logTrails);
            Volatile.Read(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref trails, first)));
            Volatile.Read(ref Unsafe.As<float, byte>(ref Unsafe.Add(ref trails, last)));
        }
    }

    /// <summary>The position of the candidate drawn, or of the most attractive one when greedy.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(Decision decision, float[] logTrails, float alpha, float beta, bool isGreedy, AntRandom random)
    {
        beta = float.MaxNative(beta, LeastBeta);
        ReadOnlySpan<float> heuristics = decision.Log2Heuristics;
        int first = decision.FirstComponent;
        if (heuristics.Length == 2 && !isGreedy && (uint)first < (uint)logTrails.Length && (uint)(first + 1) < (uint)logTrails.Length)
        {
            // Between two, the second wins when its lead beats a logistic variate, which is ready before the lead is.
            float lead = (alpha * (logTrails[first + 1] - logTrails[first])) + (beta * (heuristics[1] - heuristics[0]));
            if (float.IsFinite(lead))
            {
                return BeatsLogistic(lead, random) ? 1 : 0;
            }
        }

        return heuristics.IsEmpty
            ? DrawFromList(decision.Key, decision.Components, decision.Heuristics, logTrails, alpha, beta, isGreedy ? null : random)
            : DrawFromRange(decision.Key, first, heuristics, logTrails, alpha, beta, isGreedy ? null : random);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool BeatsLogistic(float lead, AntRandom random)
    {
        // A float's bits are its logarithm to within 0.087, which mostly settles it without a division.
        const float MostError = 0.09f;
        float odd = (int)(random.NextBits() >> 40) | 1;
        float rest = (1 << 24) - odd;
        float margin = lead - ((BitConverter.SingleToInt32Bits(odd) - BitConverter.SingleToInt32Bits(rest)) * (1f / (1 << 23)));
        if (MathF.Abs(margin) <= MostError)
        {
            return FastMath.Log2(odd / rest) < lead;
        }

        return margin > 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawFromRange(
        int key, int first, ReadOnlySpan<float> logHeuristics, float[] logTrails, float alpha, float beta, AntRandom? random)
    {
        if (first < 0 || first > logTrails.Length - logHeuristics.Length)
        {
            throw Faults.CandidateOutOfRange(key, first < 0 ? first : first + (logHeuristics.Length - 1L), logTrails.Length);
        }

        Reserve(logHeuristics.Length);
        int drawn = Spin(logTrails.AsSpan(first, logHeuristics.Length), logHeuristics, alpha, beta, random);
        if (drawn < 0)
        {
            int at = 0;
            while (at < logHeuristics.Length - 1 && beta * logHeuristics[at] < float.PositiveInfinity)
            {
                at++;
            }

            throw Faults.BadHeuristic(key, first + at, Math.Pow(2, logHeuristics[at]));
        }

        return drawn;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int DrawFromList(
        int key, ReadOnlySpan<int> components, ReadOnlySpan<double> heuristics,
        float[] logTrails, float alpha, float beta, AntRandom? random)
    {
        Reserve(components.Length);
        Span<float> trails = _logTrails.AsSpan(0, components.Length);
        Span<float> logs = _logHeuristics.AsSpan(0, components.Length);
        bool allFitInFloats = true;
        for (int at = 0; at < components.Length; at++)
        {
            int component = components[at];
            trails[at] = (uint)component < (uint)logTrails.Length
                ? logTrails[component]
                : throw Faults.CandidateOutOfRange(key, component, logTrails.Length);
            logs[at] = (float)heuristics[at];
            allFitInFloats &= FitsInFloat(heuristics[at]);
        }

        FastMath.Log2(logs, logs);
        for (int at = 0; !allFitInFloats && at < components.Length; at++)
        {
            if (!FitsInFloat(heuristics[at]))
            {
                logs[at] = heuristics[at] >= 0
                    ? Math.Min((float)Math.Log2(heuristics[at]), Log2OfInfinity)
                    : throw Faults.BadHeuristic(key, components[at], heuristics[at]);
            }
        }

        return Spin(trails, logs, alpha, beta, random);
    }

    private static bool FitsInFloat(double heuristic) => heuristic is > 1e-36 and < 1e36;

    /// <summary>Returns -1 for an invalid heuristic. Without a random stream it takes the heaviest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Spin(ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta, AntRandom? random)
    {
        if (WideDraw.IsSupported && logHeuristics.Length >= WideDraw.Width && random is not null)
        {
            ref long totals = ref MemoryMarshal.GetArrayDataReference(_runningTotals);
            if (WideDraw.DangerousTryWeigh(logTrails, logHeuristics, alpha, beta, ref totals, out long total))
            {
                return WideDraw.DangerousLocate(ref totals, logHeuristics.Length, random.NextBelow(total));
            }
        }

        return SpinAnyWidth(logTrails, logHeuristics, alpha, beta, random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int SpinAnyWidth(ReadOnlySpan<float> logTrails, ReadOnlySpan<float> logHeuristics, float alpha, float beta, AntRandom? random)
    {
        float highest = WeightKernel.HighestScore(logTrails, logHeuristics, alpha, beta);
        if (!float.IsFinite(highest))
        {
            // When every candidate is ruled out, the trails alone decide.
            return float.IsNaN(highest) ? -1 : SpinAnyWidth(logTrails, logTrails, alpha, 0, random);
        }

        Span<int> weights = _weights.AsSpan(0, logHeuristics.Length);
        long total = WeightKernel.Weigh(logTrails, logHeuristics, alpha, beta, highest, weights, _runningTotals);
        if (random is null)
        {
            return weights.IndexOf(FastMath.FullWeight);
        }

        return WeightKernel.Locate(weights, _runningTotals, random.NextBelow(total));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Reserve(int count)
    {
        if (count > _weights.Length)
        {
            Grow(Math.Max(count, 2 * _weights.Length));
        }
    }

    private void Grow(int size)
    {
        _weights = new int[size];
        _runningTotals = new long[WideDraw.IsSupported ? size + WideDraw.Width : WeightKernel.TotalsFor(size)];
        _logTrails = new float[size];
        _logHeuristics = new float[size];
    }
}
