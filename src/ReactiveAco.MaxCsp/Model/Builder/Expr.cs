using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

/// <summary>The functions of expressions that C# has no operator for.</summary>
/// <remarks>All throw <see cref="ArgumentException"/> if an operand is null, or if two belong to different models.</remarks>
public static partial class Expr
{
    /// <summary>The sum; 0 for no items.</summary>
    public static IntExpression Sum(params IEnumerable<IntExpression> items) => IntExpression.Number(Globals.Sum, items);

    /// <summary>The sum of variables; 0 for none.</summary>
    [OverloadResolutionPriority(-1)]
    public static IntExpression Sum(IEnumerable<Variable<int>> variables) => Sum(Operands.Listed(variables), variable => variable);

    /// <summary>The sum of an expression for each item, as in <c>Expr.Sum(jobs, job => job.Size * chosen[job])</c>.</summary>
    public static IntExpression Sum<T>(IEnumerable<T> items, Func<T, IntExpression> amount) => Sum(items.Select(amount));

    /// <summary>The number of items for which a condition holds.</summary>
    public static IntExpression Count<T>(IEnumerable<T> items, Func<T, BoolExpression> condition) => Sum(items.Select(condition));

    /// <summary>The least of one or more items.</summary>
    public static IntExpression Min(params IEnumerable<IntExpression> items) => IntExpression.Number(Operator.Min, AtLeastOne(items));

    /// <summary>The greatest of one or more items.</summary>
    public static IntExpression Max(params IEnumerable<IntExpression> items) => IntExpression.Number(Operator.Max, AtLeastOne(items));

    /// <summary>The absolute value.</summary>
    public static IntExpression Abs(IntExpression value) => IntExpression.Number(Operator.Abs, value);

    /// <summary>One value where a condition holds, and another where it does not.</summary>
    public static IntExpression If(BoolExpression condition, IntExpression then, IntExpression otherwise) =>
        IntExpression.Number(Operator.If, condition, then, otherwise);

    /// <summary>The item at an index, counted from 0, among one or more.</summary>
    public static IntExpression Element(IEnumerable<IntExpression> items, IntExpression index) =>
        IntExpression.Number(nodes => Expression.At(nodes[0], 0, nodes[1..]), [index, .. AtLeastOne(items)]);

    /// <summary>The number at an index, counted from 0, among one or more.</summary>
    public static IntExpression Element(IEnumerable<long> numbers, IntExpression index) =>
        Element(numbers.Select(number => (IntExpression)number), index);

    /// <inheritdoc cref="Element(IEnumerable{long}, IntExpression)"/>
    public static IntExpression Element(IEnumerable<int> numbers, IntExpression index) =>
        Element(numbers.Select(number => (long)number), index);

    /// <summary>Whether all the conditions hold; true for none.</summary>
    public static BoolExpression All(params IEnumerable<BoolExpression> conditions) => IntExpression.Condition(Globals.All, conditions);

    /// <summary>Whether at least one of the conditions holds; false for none.</summary>
    public static BoolExpression Any(params IEnumerable<BoolExpression> conditions) => IntExpression.Condition(Globals.Any, conditions);

    /// <summary>Whether no two items are equal.</summary>
    public static BoolExpression AllDifferent(params IEnumerable<IntExpression> items) =>
        IntExpression.Condition(nodes => Expression.AllDifferent(nodes), items);

    private static IntExpression[] AtLeastOne(IEnumerable<IntExpression> items)
    {
        ArgumentNullException.ThrowIfNull(items);
        IntExpression[] listed = [.. items];
        return listed.Length > 0 ? listed : throw new ArgumentException("The list needs at least one item.", nameof(items));
    }
}
