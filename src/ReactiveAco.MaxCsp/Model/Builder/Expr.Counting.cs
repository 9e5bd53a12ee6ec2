using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

public static partial class Expr
{
    /// <summary>By how much an amount is below what is wanted; 0 if it is not.</summary>
    public static IntExpression Shortfall(IntExpression amount, IntExpression wanted) => Max(0, wanted - amount);

    /// <summary>By how much an amount is above a limit; 0 if it is not.</summary>
    public static IntExpression Excess(IntExpression amount, IntExpression limit) => Max(0, amount - limit);

    /// <summary>The number of different values.</summary>
    public static IntExpression DistinctCount(params IEnumerable<IntExpression> items) =>
        IntExpression.Number(nodes => Globals.DistinctCount(nodes), items);

    /// <summary>The number of different values that the variables take.</summary>
    public static IntExpression DistinctCount<T>(IEnumerable<Variable<T>> variables)
        where T : notnull => DistinctCount(Operands.Codes(variables));

    /// <summary>Whether each listed value occurs between its least and greatest number of times. Other values are free.</summary>
    /// <exception cref="ArgumentException">A least number is above its greatest.</exception>
    public static BoolExpression Cardinality(IEnumerable<IntExpression> items, params IEnumerable<(int Value, int Min, int Max)> limits)
    {
        IntExpression[] listed = Operands.Listed(items);
        return CountsWithin(limits, value => Count(listed, item => item == value));
    }

    /// <inheritdoc cref="Cardinality(IEnumerable{IntExpression}, IEnumerable{ValueTuple{int, int, int}})"/>
    public static BoolExpression Cardinality<T>(IEnumerable<Variable<T>> variables, params IEnumerable<(T Value, int Min, int Max)> limits)
        where T : notnull
    {
        Variable<T>[] listed = Operands.Listed(variables);
        return CountsWithin(limits, value => Count(listed, variable => variable.Is(value)));
    }

    private static BoolExpression CountsWithin<T>(IEnumerable<(T Value, int Min, int Max)> limits, Func<T, IntExpression> countOf) =>
        All(Operands.Listed(limits).Select(limit => limit.Min <= limit.Max
            ? countOf(limit.Value).IsBetween(limit.Min, limit.Max)
            : throw new ArgumentException($"The limits for '{limit.Value}' are crossed: {limit.Min} to {limit.Max}.", nameof(limits))));
}
