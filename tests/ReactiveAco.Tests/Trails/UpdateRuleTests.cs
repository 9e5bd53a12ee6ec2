namespace ReactiveAco.Tests;

internal sealed class UpdateRuleTests
{
    // Trails start at 10 (1 under Ant Colony System), and ρ is 0.5. Two ants used components 0 and 1, at costs 2 and 4;
    // the guide uses component 2, at cost 1; no ant used component 3.
    [TestCase(UpdateRule.MaxMin, DepositRule.InverseCost, new[] { 5.5, 5, 5, 5 })]
    [TestCase(UpdateRule.MaxMin, DepositRule.ScaleFree, new[] { 10.0, 5, 5, 5 })]
    [TestCase(UpdateRule.AntSystem, DepositRule.InverseCost, new[] { 5.5, 5.25, 5, 5 })]
    [TestCase(UpdateRule.AntSystem, DepositRule.ScaleFree, new[] { 5 + (10.0 / 3), 5 + (5.0 / 3), 5, 5 })]
    [TestCase(UpdateRule.Elitist, DepositRule.InverseCost, new[] { 5.5, 5.25, 7, 5 })]
    [TestCase(UpdateRule.RankBased, DepositRule.InverseCost, new[] { 6, 5.25, 8, 5 })]
    [TestCase(UpdateRule.AntColonySystem, DepositRule.ScaleFree, new[] { 1, 1, 5.5, 1 })]
    public void One_update_gives_the_values_worked_out_by_hand(UpdateRule rule, DepositRule deposit, double[] expected) =>
        Assert.That(Update(new ColonySettings { Update = rule, Deposit = deposit }, bestCost: 2), Is.EqualTo(expected).Within(1e-5));

    [Test]
    public void The_papers_deposit_stays_finite_at_a_cost_of_zero_or_less([Values(0, -3)] int cost) =>
        Assert.That(Update(ColonySettings.Paper, cost), Is.EqualTo(new[] { 10f, 5, 5, 5 }));

    [Test]
    public void Every_rule_finds_the_optimum_of_a_small_problem([Values] UpdateRule rule)
    {
        SolveResult result = Colony.Solve(new Route(7), new SolveOptions { Settings = new() { Update = rule }, MaxCycles = 300 });

        Assert.That(result.Cost, Is.EqualTo((Cost)ShapeTests.Orders(7).Min(Route.LengthOf)));
    }

    [Test]
    public void Trails_are_reset_after_stagnation()
    {
        SolveResult result = Colony.Solve(new OneChoice(1), new SolveOptions { Settings = new() { ResetAfter = 10 }, MaxCycles = 35 });

        Assert.That(result.Status.Resets, Is.EqualTo(3));
    }

    private static float[] Update(ColonySettings settings, int bestCost)
    {
        TrailStore trails = new(4);
        Incumbent guide = new();
        TrailLimits limits = new(0.5f, 1, 10);
        TrailUpdater updater = new(trails, new ComponentReader(new OneChoice(1, 1, 1, 1)), settings, Goal.Minimize);
        guide.Set([2], 1);
        updater.Reset(limits);
        updater.Update([Record(0, bestCost), Record(1, 4)], guide, isGuidesTurn: false, limits);
        return trails.Values.ToArray();
    }

    private static AntRecord Record(int component, long cost)
    {
        Ant ant = new(null!, null!, new AntRandom(0));
        AntRecord record = new();
        ant.Solution.Add(component);
        record.KeepBuilt(ant, cost);
        return record;
    }
}
