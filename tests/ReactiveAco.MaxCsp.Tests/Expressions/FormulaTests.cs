using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Expressions;

public sealed class FormulaTests
{
    private static readonly Expression X = Expression.Variable(7);
    private static readonly Expression Y = Expression.Variable(3);

    [TestCase(1, -1, 1)]
    [TestCase(-1, -1, -1)]
    [TestCase(-1, -2, 1)]
    [TestCase(2, -1, 0)]
    [TestCase(0, 0, 1)]
    [TestCase(0, -1, Evaluator.Undefined)]
    public void A_negative_power_rounds_toward_zero(int number, int exponent, long expected) =>
        Assert.That(Formula.Of(Expression.Of(Operator.Pow, X, Y)).Formula.Evaluate([number, exponent]), Is.EqualTo(expected));

    [Test]
    public void A_deep_expression_that_shares_its_parts_is_worked_out_once()
    {
        Expression chain = X;
        for (int link = 0; link < 50_000; link++)
        {
            chain = Expression.Of(Operator.Max, Expression.Of(Operator.Add, chain, Y), chain);
        }

        (Formula formula, int[] scope) = Formula.Of(chain);
        Assert.That(scope, Is.EqualTo(new[] { 7, 3 }));
        Assert.That(formula.Evaluate([5, 2]), Is.EqualTo(100_005));
        Assert.That(Bounds.Of(chain, _ => Domain.Range(0, 3)), Is.EqualTo(new Bounds(0, 100_002)));
    }

    [Test]
    public void Each_global_accepts_as_many_tuples_as_combinatorics_says()
    {
        Expression[] x = [.. Enumerable.Range(0, 4).Select(index => Expression.Variable(index))];
        Expression[] ones = [.. x.Select(_ => Expression.Constant(1))];
        Expression two = Expression.Constant(2);
        Automaton endsInZero = new(0, [1], [new(0, 0, 1), .. Enumerable.Range(0, 4).Select(symbol => new Transition(0, symbol, 0))]);
        (Expression Rule, int Count)[] cases =
        [
            (Globals.Circuit(x, isOptional: false), 6),
            (Globals.Circuit(x, isOptional: true), 6 + (4 * 2) + 6),
            (Globals.Channel(x, x), 10),
            (Globals.Channel(x[..2], x[2..]), 2),
            (Globals.Precedence(x, [0, 1, 2, 3], isCovered: false), 15),
            (Globals.Precedence(x, [0, 1, 2, 3], isCovered: true), 1),
            (Globals.Lex([x[..2], x[2..]], Operator.Gt), 16 * 15 / 2),
            (Globals.Lex([x[..2], x[2..]], Operator.Le), 16 * 17 / 2),
            (Globals.NoOverlap(x, ones, ignoresEmpty: true), 24),
            (Globals.NoOverlap([x[..2], x[2..]], [ones[..2], ones[2..]], ignoresEmpty: true), 16 * 15),
            (Globals.OneHot(x[..3], x[3]), 3 * 3 * 3),
            (Globals.Accepts(endsInZero, x), 64),
            (Expression.Of(Operator.Le, Globals.PeakLoad(x, ones, ones), two), 256 - 4 - (4 * 4 * 3)),
            (Expression.Of(Operator.Eq, Globals.DistinctCount(x), two), 6 * 14),
            (Expression.Of(Operator.Eq, Globals.Count(x, ones[0], two), two), 6 * 16),
            (Expression.Of(Operator.Eq, Globals.Load(x, ones, 3), two), 6 * 9),
        ];
        Assert.That(cases.Select(item => CountSolutions(item.Rule)), Is.EqualTo(cases.Select(item => item.Count)));
    }

    /// <summary>Over four variables from 0 to 3.</summary>
    private static int CountSolutions(Expression rule)
    {
        (Formula formula, int[] scope) = Formula.Of(rule);
        return Enumerable.Range(0, 256).Count(tuple => formula.Evaluate([.. scope.Select(x => (tuple >> (2 * x)) & 3)]) == 1);
    }
}
