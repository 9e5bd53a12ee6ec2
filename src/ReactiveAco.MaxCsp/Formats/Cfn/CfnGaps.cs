using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The penalties for a quantity that is out of its range.</summary>
internal static class CfnGaps
{
    /// <summary>A null end is open. The metric <c>hard</c> charges once, <c>quad</c> the gap squared, and any other the gap.</summary>
    public static CfnPenalty Outside(Expression value, long? min, long? max, string metric, long cost)
    {
        Expression rule = (min, max) switch
        {
            (null, _) => Compare(Operator.Le, value, max!.Value),
            (long floor, null) => Compare(Operator.Ge, value, floor),
            (long floor, long ceiling) when floor == ceiling => Compare(Operator.Eq, value, floor),
            (long floor, long ceiling) => Expression.InRange(value, floor, ceiling),
        };
        Expression gap = Gap(value, min, max);
        Expression? amount = metric switch
        {
            "hard" => null,
            "quad" => Expression.Of(Operator.Mul, gap, gap),
            _ => gap,
        };
        return new CfnPenalty(rule, cost) { Amount = amount };
    }

    /// <summary>The penalty for a value that does not stand so to a limit.</summary>
    public static CfnPenalty Unless(Expression value, string comparator, long limit, string metric, long cost) => comparator switch
    {
        "!=" => new CfnPenalty(Compare(Operator.Ne, value, limit), cost),
        "<" => Outside(value, null, limit - 1, metric, cost),
        "<=" => Outside(value, null, limit, metric, cost),
        ">" => Outside(value, limit + 1, null, metric, cost),
        ">=" => Outside(value, limit, null, metric, cost),
        _ => Outside(value, limit, limit, metric, cost),
    };

    public static Expression Gap(Expression value, long? min, long? max)
    {
        List<Expression> gaps = [Expression.Constant(0)];
        if (min is long floor)
        {
            gaps.Add(Expression.Of(Operator.Sub, Expression.Constant(floor), value));
        }

        if (max is long ceiling)
        {
            gaps.Add(Expression.Of(Operator.Sub, value, Expression.Constant(ceiling)));
        }

        return Expression.Of(Operator.Max, [.. gaps]);
    }

    public static CfnPenalty Hard(Expression rule) => new(rule, Relation.Forbidden);

    public static Expression Compare(Operator comparison, Expression value, long limit) =>
        Expression.Of(comparison, value, Expression.Constant(limit));
}
