using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.Tests.Builder;

public sealed class ExplanationTests
{
    private static readonly object[] Values = [2, 2, 2, 9];

    private static IEnumerable<TestCaseData> Amounts => new (Func<Enumerated, BoolExpression> Rule, long Amount)[]
    {
        (m => m.X[0] + m.X[3] <= 4, 7),
        (m => m.X[3] < m.X[0], 8),
        (m => m.X[3] == 5, 4),
        (m => m.X[0] != m.X[1], 1),
        (m => !(m.X[3] >= 5), 5),
        (m => m.X[3].IsBetween(3, 6), 3),
        (m => (m.X[0] >= 5) & (m.X[1] >= 0) & (m.X[3] <= 7), 5),
        (m => (m.X[0] >= 8) | (m.X[3] <= 7), 2),
        (m => !((m.X[0] <= 3) | (m.X[3] > 6)), 5),
        (m => m.X[3] / (m.X[0] - 2) > 50, 1),
        (m => Expr.AllDifferent(m.X), 2),
        (m => Rule.Sum(m.Variables, max: 9), 6),
        (m => Expr.NoOverlap(new(m.X[0], 5), new(m.X[1] + 1, 2), new(m.X[3] - 3, 4)), 3),
        (m => Expr.Cumulative([new(m.X[0], 1), new(m.X[1], 1)], [4, 5], 6), 3),
        (m => Expr.Runs(m.X.Select(x => x == 2), max: 1), 2),
        (m => Expr.Circuit(m.X), 2),
        (m => Enumerable.Repeat(m.X[3] <= 7, 5000).Aggregate((all, one) => all & one), 10_000),
    }.Select((rule, index) => new TestCaseData(rule.Rule, rule.Amount).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(Amounts))]
    public void A_violation_says_by_how_much(Func<Enumerated, BoolExpression> rule, long amount)
    {
        Enumerated plan = new(4, 0, 9);
        plan.Model.Prefer(rule(plan), weight: 100);
        Assert.That(plan.Model.Evaluate(Values).Violations.Single().Amount, Is.EqualTo(amount));
    }

    [Test]
    public void Rules_and_costs_have_amounts_too()
    {
        Enumerated plan = new(4, 0, 9);
        plan.Model.Require(Rule.Count(plan.Variables, value => value == 2, max: 1), "one two");
        plan.Model.Require(Rule.AllDifferent(plan.Variables));
        plan.Model.Require(Rule.Where(plan.Variables[3], value => value < 4));
        plan.Model.Minimize(-3 * plan.X[3]);
        IReadOnlyList<Violation> violations = plan.Model.Evaluate(Values).Violations;
        Assert.That(violations.Select(violation => violation.Amount), Is.EqualTo([2, 2, 1, 27]));
        Assert.That(violations[0].ToString(), Is.EqualTo("one two: hard, broken by 2 (x0 = 2, x1 = 2, x2 = 2, x3 = 9)"));
    }

    [Test]
    public void Only_lambdas_too_large_to_tabulate_are_named()
    {
        Enumerated plan = new(8, 0, 9);
        List<string> Warnings() => SlowLambdas.WarningsFor(plan.Model, usesTables: false);
        Rule large = Rule.Where(plan.Variables, values => values[0] < values[^1]);
        plan.Model.Require(Rule.Where(plan.Variables[..3], values => values[0] < values[^1]), "small");
        plan.Model.Require(Expr.Sum(plan.X) > 3, "transparent");
        Assert.That(Warnings(), Is.Empty);

        plan.Model.Require(large, "whole");
        plan.Model.Prefer((plan.X[1] > 4).Implies(large), name: "inside");
        Assert.That(Warnings().Select(warning => warning.Split('\'')[1]), Is.EqualTo(["whole", "inside"]));
        Assert.That(plan.Model.Solve(new SolveOptions { MaxCycles = 1, Seed = 1, Threads = 1 }).Warnings, Is.EqualTo(Warnings()));

        Array.ForEach(plan.X, _ => plan.Model.Prefer(large));
        Assert.That(Warnings().Skip(5), Is.EqualTo(["So do the lambdas of 5 more constraints."]));
    }
}
