using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The value of each type of XCSP3 objective, as an expression.</summary>
internal static class Xcsp3Objective
{
    private const double LargestLexValue = 1L << 57;

    public static Expression ValueOf(Xcsp3Constraint objective) => objective.Element["type"] switch
    {
        "nValues" => Globals.DistinctCount(objective.WeightedItems(), objective.Values("except")),
        _ when objective.Element.Children.Any(part => part.Name == "except") =>
            throw objective.Input.Unsupported("<except> in an objective whose type is not nValues"),
        null or "expression" => objective.Lists.One(objective.Element),
        "sum" => Expression.Of(Operator.Add, objective.WeightedItems()),
        "product" => Expression.Of(Operator.Mul, objective.WeightedItems()),
        "minimum" => Expression.Of(Operator.Min, objective.WeightedItems()),
        "maximum" => Expression.Of(Operator.Max, objective.WeightedItems()),
        "lex" => Lex(objective),
        string other => throw objective.Input.Unsupported($"the objective type {InputReader.Quote(other)}"),
    };

    /// <summary>The items as the digits of one number: each weighs more than all the later ones can vary by.</summary>
    private static Expression Lex(Xcsp3Constraint objective)
    {
        Expression[] items = objective.WeightedItems();
        Expression[] weights = new Expression[items.Length];
        long weight = 1;
        double size = 0;
        for (int at = items.Length - 1; at >= 0; at--)
        {
            Bounds bounds = objective.BoundsOf(items[at]);
            size += weight * bounds.Size;
            if (size > LargestLexValue)
            {
                throw objective.Input.OverLimit("the items of the 'lex' objective have too many combinations to rank in one 64-bit cost");
            }

            weights[at] = Expression.Constant(weight);
            weight *= (long)bounds.High - (long)bounds.Low + 1;
        }

        return Globals.WeightedSum(items, weights);
    }
}
