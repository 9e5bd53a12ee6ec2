namespace ReactiveAco.Tests;

[Category("Kernels")]
internal sealed class KernelTests
{
    [Test]
    public void Logarithms_and_weights_are_close_to_the_exact_ones()
    {
        foreach (float value in Numbers(5000, -30, 0))
        {
            Assert.That(FastMath.Weight(value), Is.EqualTo(Math.Pow(2, 30.0 + value)).Within(1 + (1e-5 * Math.Pow(2, 30.0 + value))));
            Assert.That(FastMath.Log2(MathF.Pow(2, value)), Is.EqualTo(value).Within(1e-5));
        }
    }

    [Test]
    public void Trail_kernels_equal_scalar_code_at_every_length()
    {
        for (int length = 0; length <= 256; length++)
        {
            float[] trails = Numbers(length, 0.01f, 12);
            float[] logarithms = new float[length];
            float[] expected = Array.ConvertAll(trails, trail => Math.Clamp(trail * 0.99f, 0.1f, 10));

            TrailKernel.Scale(trails, 0.99f);
            TrailKernel.Clamp(trails, 0.1f, 10);
            FastMath.Log2(trails, logarithms);

            Assert.That(trails, Is.EqualTo(expected));
            Assert.That(logarithms, Is.EqualTo(Array.ConvertAll(expected, FastMath.Log2)));
        }
    }

    [Test]
    public void Weights_equal_scalar_code_at_every_length()
    {
        for (int length = 1; length <= 256; length++)
        {
            float[] trails = Numbers(length, -3, 3);
            float[] heuristics = Numbers(length + 1, -4, 0)[1..];
            int[] weights = new int[length];
            float[] scores = [.. trails.Zip(heuristics, (trail, heuristic) => (1.5f * trail) + (7 * heuristic))];

            float highest = WeightKernel.HighestScore(trails, heuristics, 1.5f, 7);
            long[] totals = new long[WeightKernel.TotalsFor(weights.Length)];
            long total = WeightKernel.Weigh(trails, heuristics, 1.5f, 7, highest, weights, totals);
            long before = 0;
            for (int at = 0; at < weights.Length; at++)
            {
                Assert.That(weights[at] == 0 || WeightKernel.Locate(weights, totals, before) == at);
                Assert.That(weights[at] == 0 || WeightKernel.Locate(weights, totals, before + weights[at] - 1) == at);
                before += weights[at];
            }

            Assert.That(highest, Is.EqualTo(scores.Max()));
            Assert.That(weights, Is.EqualTo(Array.ConvertAll(scores, score => FastMath.Weight(score - highest))));
            Assert.That(total, Is.EqualTo(weights.Sum(weight => (long)weight)));
        }
    }

    [Test]
    public void The_wide_draw_lands_where_the_running_sum_of_scalar_weights_does()
    {
        Assume.That(WideDraw.IsSupported);
        for (int length = WideDraw.Width; length <= 100; length++)
        {
            float[] trails = Numbers(length, -3, 3);
            float[] heuristics = Numbers(length + 1, -6, 0)[1..];
            float[] scores = [.. trails.Zip(heuristics, (trail, heuristic) => (1.5f * trail) + (7 * heuristic))];
            int[] weights = Array.ConvertAll(scores, score => FastMath.Weight(score - scores.Max()));
            long[] totals = new long[length + WideDraw.Width];

            Assert.That(WideDraw.DangerousTryWeigh(trails, heuristics, 1.5f, 7, ref totals[0], out long total));
            long before = 0;
            for (int at = 0; at < length; at++)
            {
                Assert.That(weights[at] == 0 || WideDraw.DangerousLocate(ref totals[0], length, before) == at);
                before += weights[at];
                Assert.That(weights[at] == 0 || WideDraw.DangerousLocate(ref totals[0], length, before - 1) == at);
            }

            Assert.That(total, Is.EqualTo(before));
            heuristics[length / 3] = float.NaN;
            Assert.That(WideDraw.DangerousTryWeigh(trails, heuristics, 1.5f, 7, ref totals[0], out _), Is.False);
        }
    }

    private static float[] Numbers(int count, float min, float max)
    {
        Random random = new(count);
        return [.. Enumerable.Range(0, count).Select(_ => min + ((max - min) * random.NextSingle()))];
    }
}
