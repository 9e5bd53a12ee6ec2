using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Splits a rule into smaller ones that all hold exactly when it does.</summary>
internal static class Decomposition
{
    private const int MostRowsToPair = 300;

    /// <summary>The parts, made on demand, or null if the rule does not split.</summary>
    public static IEnumerable<Expression>? Of(Expression rule) => rule switch
    {
        { Operator: Operator.And } => rule.Operands,
        { Operator: Operator.Eq, Operands.Length: > 2 } =>
            rule.Operands.Zip(rule.Operands.Skip(1), (left, right) => Expression.Of(Operator.Eq, left, right)),
        { Operator: Operator.AllDifferent } when (rule.Operands.Length - 1) / rule.Value is > 2 and <= MostRowsToPair => Pairs(rule),
        { IsComparison: true, Operands: [{ Operator: Operator.At } at, Expression value] } => Cases([], at, rule.Operator, value),
        _ => null,
    };

    private static IEnumerable<Expression> Pairs(Expression rule)
    {
        Expression[] operands = rule.Operands;
        int width = (int)rule.Value;
        for (int row = 1; row < operands.Length; row += width)
        {
            for (int other = row + width; other < operands.Length; other += width)
            {
                Expression[] pair = [operands[0], .. operands.AsSpan(row, width), .. operands.AsSpan(other, width)];
                yield return new Expression(Operator.AllDifferent, width, pair);
            }
        }
    }

    /// <summary>
    /// The index is in range, and for each item either the index is another or the item compares right. A matrix nests this.
    /// </summary>
    private static IEnumerable<Expression> Cases(Expression[] escapes, Expression item, Operator comparison, Expression value)
    {
        if (item.Operator != Operator.At)
        {
            return [Expression.Of(Operator.Or, [.. escapes, Expression.Of(comparison, item, value)])];
        }

        Expression index = item.Operands[0];
        IEnumerable<Expression> CasesAt(Expression inner, int at)
        {
            Expression isElsewhere = Expression.Of(Operator.Ne, index, Expression.Constant(item.Value + at));
            return Cases([.. escapes, isElsewhere], inner, comparison, value);
        }

        Expression isInRange = Expression.InRange(index, item.Value, item.Value + item.Operands.Length - 2);
        return item.Operands.Skip(1).SelectMany(CasesAt).Prepend(Expression.Of(Operator.Or, [.. escapes, isInRange]));
    }
}
