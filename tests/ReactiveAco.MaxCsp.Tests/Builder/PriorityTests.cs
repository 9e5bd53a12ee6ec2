namespace ReactiveAco.MaxCsp.Tests.Builder;

public sealed class PriorityTests
{
    [Test]
    public void Costs_rank_as_the_levels_do_and_the_search_finds_the_first([Range(1, 6)] int seed)
    {
        Random random = new(seed);
        int[] k = [.. Enumerable.Range(0, 6).Select(_ => random.Next(-9, 10))];
        Enumerated all = new(3, -2, 2);
        (CspModel model, IntExpression[] x) = (all.Model, all.X);
        PriorityLevel first = model.AddPriority("first");
        PriorityLevel second = model.AddPriority("second");
        model.Minimize((1000 * k[0] * x[0]) + (k[1] * x[1] * x[2]));
        second.Maximize(k[2] * x[1]);
        second.Minimize(CostFunction.Of(all.Variables[0], all.Variables[2], (a, b) => k[3] * a * b));
        first.Prefer(x[0] + x[1] == k[4] % 3, weight: 2);
        model.Minimize(CostFunction.Table([all.Variables[2]], [([1], 100 * k[5])], defaultCost: 7));
        first.Prefer(Rule.AllDifferent(all.Variables));

        (long, long, long) Levels(int[] v) => (
            (v[0] + v[1] == k[4] % 3 ? 0 : 2) + (v.Distinct().Count() == 3 ? 0 : 1),
            (k[3] * v[0] * v[2]) - (k[2] * v[1]),
            (1000 * k[0] * v[0]) + (k[1] * v[1] * v[2]) + (v[2] == 1 ? 100 * k[5] : 7));
        (long, long, long) Reported(Assignment scored) => (scored.CostOf(first), -scored.CostOf(second), scored.CostOf(null));

        Assert.That(all.All.Select(one => Reported(one.Scored)), Is.EqualTo(all.All.Select(one => Levels(one.Values))));
        Assert.That(all.All.OrderBy(one => one.Scored.Cost).Select(one => Levels(one.Values)), Is.Ordered);
        Assignment best = model.Solve(new SolveOptions { MaxCycles = 30, Seed = seed, Threads = 1 }).Assignment!;
        Assert.That(Reported(best), Is.EqualTo(all.All.Min(one => Levels(one.Values))));
    }

    [Test]
    public void Results_speak_in_each_level_s_own_units_even_after_the_model_grows()
    {
        CspModel model = new();
        IntExpression staff = model.AddInteger("staff", 0, 9);
        PriorityLevel cover = model.AddPriority("cover");
        cover.Prefer(staff >= 5, weight: 3, "five on duty");
        model.Minimize(10 * staff, "wages");
        Assignment before = model.Evaluate([2]);
        model.Minimize(1000 * staff);

        Assert.That(before.ToString(), Is.EqualTo("cover 3, then cost 20: staff = 2"));
        Assert.That(before.Violations.Select(violation => violation.Priority), Is.EqualTo([cover, null]));
        Assert.That(before.Violations[0].ToString(), Is.EqualTo("five on duty: costs 3 in cover, broken by 3 (staff = 2)"));
        Assert.That(model.Evaluate([9]).Cost, Is.LessThan(model.Evaluate([0]).Cost));
    }

    [Test]
    public void A_level_outweighs_all_that_a_later_cost_can_vary_by_and_little_more([Range(0, 7)] int kind)
    {
        CspModel model = new();
        Variable<int> x = model.AddVariable("x", -7, 20);
        Variable<int> y = model.AddVariable("y", [-5, -3]);
        Variable<int> size = model.AddVariable("size", [1000, 5000, 10_000]);
        (IntExpression Cost, int Spread)[] costs =
        [
            (x / 3, 8), (x / y, 8), (x % 4, 6), ((x + 7) % y, 4), (Expr.Max(x, 15), 5), (Expr.Min(x, y), 4),
            (size.Select(value => value / 1000), 9), (y.Select(value => value == -5 ? CspModel.Forbidden : 2), 0),
        ];
        model.Minimize(costs[kind].Cost);
        model.AddPriority("first").Minimize(model.AddBoolean("flag"));

        long unit = model.Evaluate([0, -3, 1000, 1]).Cost - model.Evaluate([0, -3, 1000, 0]).Cost;

        Assert.That(unit, Is.EqualTo(costs[kind].Spread + 1));
    }

    [Test]
    public void A_long_chain_of_additions_has_a_range()
    {
        CspModel model = new();
        IntExpression x = model.AddInteger("x", 0, 1);
        model.Minimize(Enumerable.Repeat(x, 20_000).Aggregate((sum, item) => sum + item));
        model.AddPriority("first").Prefer(x == 1);
        Assert.That(model.Evaluate([0]).Cost, Is.EqualTo(20_001));
    }

    [Test]
    public void Levels_that_cannot_be_weighed_name_the_cost()
    {
        CspModel wide = new();
        IntExpression x = wide.AddInteger("x", 0, 1_000_000_000);
        wide.AddPriority("first").Minimize(x, "distance");
        wide.Minimize(x);
        Assert.That(() => wide.Solve(), Throws.TypeOf<OverflowException>().With.Message.Contains("'distance'"));

        CspModel opaque = new();
        opaque.AddPriority("first");
        opaque.Minimize(CostFunction.Of(opaque.AddVariable("y", 0, 1_000_000_000), y => y), "fuel");
        Assert.That(() => opaque.Evaluate([0]), Throws.InvalidOperationException.With.Message.Contains("'fuel'"));
        Assert.That(() => new CspModel().Evaluate([]).CostOf(opaque.Priorities[0]), Throws.ArgumentException);
    }
}
