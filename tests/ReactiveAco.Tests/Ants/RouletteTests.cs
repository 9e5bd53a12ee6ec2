namespace ReactiveAco.Tests;

internal sealed class RouletteTests
{
    [Test]
    public void Candidates_are_drawn_with_the_papers_probabilities(
        [Values(2, 3, 8, 21, 40)] int count, [Values(0, 1.5, 2)] double alpha, [Values] bool asRange)
    {
        const float Beta = 2;
        AntRandom random = new(count);
        double[] trails = [.. Enumerable.Range(0, count).Select(_ => 1 + (9 * random.NextDouble()))];
        double[] heuristics = [.. Enumerable.Range(0, count).Select(_ => 1.0 / (1 + random.Next(4)))];
        float[] logTrails = Array.ConvertAll(trails, trail => (float)Math.Log2(trail));
        float[] logHeuristics = Array.ConvertAll(heuristics, value => (float)Math.Log2(value));
        int[] components = [.. Enumerable.Range(0, count)];
        Roulette roulette = new();
        Decision Offer() => asRange ? Decision.AmongRange(0, 0, logHeuristics) : Decision.Among(0, components, heuristics);

        Draws.AssertFollow(
            [.. trails.Zip(heuristics, (trail, heuristic) => Math.Pow(trail, alpha) * Math.Pow(heuristic, Beta))],
            () => roulette.Draw(Offer(), logTrails, (float)alpha, Beta, isGreedy: false, random));
    }

    [TestCase(new[] { 1e-300, 2e-300, 1e-300 }, 2, new[] { 1.0, 4, 1 }, TestName = "Weights that would underflow")]
    [TestCase(new[] { 1e300, 2e300, 1e300 }, 2, new[] { 1.0, 4, 1 }, TestName = "Weights that would overflow")]
    [TestCase(new[] { 0.0, 0, 0 }, 2, new[] { 1.0, 1, 1 }, TestName = "All heuristics 0, as from infinite distances")]
    [TestCase(new[] { 0.0, 5, 1 }, 0, new[] { 0.0, 1, 1 }, TestName = "A heuristic of 0 rules out even at beta 0")]
    [TestCase(new[] { 1, double.PositiveInfinity, 1e30 }, 1, new[] { 0.0, 1, 0 }, TestName = "An infinite heuristic, as at distance 0")]
    public void Extreme_heuristics_keep_their_ratios(double[] heuristics, float beta, double[] weights)
    {
        Roulette roulette = new();
        AntRandom random = new(1);
        float[] logTrails = new float[3];

        Draws.AssertFollow(weights, () => roulette.Draw(Decision.Among(0, [0, 1, 2], heuristics), logTrails, 1, beta, false, random));
    }

    [Test]
    public void A_greedy_draw_takes_the_heaviest()
    {
        int drawn = new Roulette().Draw(Decision.AmongRange(0, 0, [0, 1, 0]), [0, 0, 3], 1, 2, isGreedy: true, new AntRandom(1));

        Assert.That(drawn, Is.EqualTo(2));
    }

    [Test]
    public void A_NaN_in_a_range_is_named([Values(2, 5, 30)] int count)
    {
        float[] heuristics = new float[count];
        heuristics[1] = float.NaN;

        Assert.That(
            () => new Roulette().Draw(Decision.AmongRange(7, 0, heuristics), new float[count], 1, 1, false, new AntRandom(1)),
            Throws.TypeOf<InvalidProblemException>().With.Message.Contains("decision 7, the heuristic of component 1 is NaN"));
    }
}
