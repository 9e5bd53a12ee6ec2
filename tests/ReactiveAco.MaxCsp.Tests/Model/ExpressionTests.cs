namespace ReactiveAco.MaxCsp.Tests.Model;

public sealed class ExpressionTests
{
    [Test]
    public void A_range_may_be_open_below()
    {
        CspModel model = new();
        model.Require(!model.AddInteger("x", 0, 9).IsBetween(long.MinValue, 5));

        Assert.That(Enumerable.Range(0, 10).Where(x => model.Evaluate([x]).IsFeasible), Is.EqualTo(Enumerable.Range(6, 4)));
    }

    [Test]
    public void Expressions_mean_what_they_do_in_CSharp()
    {
        CspModel model = new();
        Variable<int> v = model.AddVariable("v", -3, 3);
        IntExpression y = model.AddInteger("y", 1, 3);
        BoolExpression b = model.AddBoolean("b");
        Variable<string> word = model.AddVariable("word", ["a", "bcd"]);
        Variable<string> other = model.AddVariable("other", ["bcd"]);
        (IntExpression Expression, Func<long, long, bool, string, long> Value)[] numbers =
        [
            ((2 * v) - (y * v) + 1, (v, y, _, _) => (2 * v) - (y * v) + 1),
            ((-v / y) + (v % y), (v, y, _, _) => (-v / y) + (v % y)),
            (Expr.Max(v, y, 2) - Expr.Min(v + v, b), (v, y, b, _) => Math.Max(Math.Max(v, y), 2) - Math.Min(v + v, b ? 1 : 0)),
            (Expr.If(b, Expr.Abs(v), Expr.Element([7, 8, 9], y - 1)), (v, y, b, _) => b ? Math.Abs(v) : 6 + y),
            (Expr.Element([v, y, 5], y - 1), (v, y, _, _) => y == 1 ? v : y == 2 ? y : 5),
            (Expr.Count([1, 2, 3], limit => v < limit) + Expr.Sum(), (v, _, _, _) => Math.Min(3, 3 - v)),
            (Expr.Sum([word, other], each => each.Select(text => text.Length)), (_, _, _, word) => word.Length + 3),
        ];
        (BoolExpression Condition, Func<long, long, bool, string, bool> Holds)[] conditions =
        [
            (v == 2 | y != v & !b, (v, y, b, _) => v == 2 || (y != v && !b)),
            (v >= y ^ 1 > v, (v, y, _, _) => v >= y ^ 1 > v),
            (b.Implies(Rule.Where(word, text => text == "a")), (_, _, b, word) => !b || word == "a"),
            (Expr.All(word.Is(other), Expr.AllDifferent(v, y, 1)), (v, y, _, word) => word == "bcd" && v != y && v != 1 && y != 1),
            (Expr.Any(word.Is("none"), word.Is("a"), v.Is(value => value < 0)), (v, _, _, word) => word == "a" || v < 0),
            ((y / v).IsBetween(0, 1), (v, y, _, _) => v != 0 && y / v is 0 or 1),
        ];
        for (int tuple = 0; tuple < 7 * 3 * 2 * 2; tuple++)
        {
            (int first, int second, int flag, string text) =
                ((tuple % 7) - 3, (tuple / 7 % 3) + 1, tuple / 21 % 2, tuple < 42 ? "a" : "bcd");
            Assignment values = model.Evaluate([first, second, flag, text, "bcd"]);
            Assert.That(
                numbers.Select(number => values.ValueOf(number.Expression)),
                Is.EqualTo(numbers.Select(number => number.Value(first, second, flag == 1, text))));
            Assert.That(
                conditions.Select(condition => values.ValueOf(condition.Condition)),
                Is.EqualTo(conditions.Select(condition => condition.Holds(first, second, flag == 1, text))));
        }
    }

    [Test]
    public void A_model_that_maximizes_reports_its_gains_less_its_costs()
    {
        CspModel model = new();
        IntExpression x = model.AddInteger("x", 0, 9);
        IntExpression y = model.AddInteger("y", 0, 9);
        model.Require(x + y <= 10);
        model.Prefer(x < 4, weight: 2, "few x");
        model.Minimize(y);
        model.Maximize((3 * x) + (2 * y));

        Assignment best = model.Solve(new SolveOptions { MaxCycles = 20 }).Assignment!;
        Assert.That((best.ValueOf(x), best.ValueOf(y), best.Cost), Is.EqualTo((9L, 1L, 26L)));
        Assert.That(best.Violations[0], Is.EqualTo(new Violation("few x", -2, IsHard: false)));
    }

    [Test]
    public void Misuse_is_refused_where_it_happens()
    {
        CspModel model = new();
        IntExpression x = model.AddInteger("x", 0, 1);
        IntExpression stranger = new CspModel().AddInteger("stranger", 0, 1);
        Assignment zero = model.Evaluate([0]);

        Assert.That(() => x + stranger, Throws.ArgumentException.With.Message.Contains("two models"));
        Assert.That(() => model.Require(stranger == 1), Throws.ArgumentException.With.Message.Contains("another model"));
        Assert.That(() => Expr.Max(), Throws.ArgumentException);
        Assert.That(() => zero.ValueOf(model.AddInteger("later", 0, 1)), Throws.ArgumentException);
        Assert.That(() => zero.ValueOf(1 / x), Throws.InvalidOperationException);
    }
}
