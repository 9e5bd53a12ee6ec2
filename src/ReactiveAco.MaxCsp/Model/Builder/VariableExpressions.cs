using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>Expressions about a variable over values of any type.</summary>
public static class VariableExpressions
{
    private const int WidestTable = 1 << 12;

    /// <summary>Whether the variable takes a value.</summary>
    public static BoolExpression Is<T>(this Variable<T> variable, T value)
        where T : notnull
    {
        IntExpression code = IntExpression.CodeOf(variable);

        // A value that no variable has never matches, but the rule should still name its variable.
        return code == (variable.Codes.TryEncode(value, out int wanted) ? wanted : -1);
    }

    /// <summary>Whether two variables take the same value.</summary>
    public static BoolExpression Is<T>(this Variable<T> variable, Variable<T> other)
        where T : notnull => IntExpression.CodeOf(variable) == IntExpression.CodeOf(other);

    /// <summary>Whether the variable's value passes a test, which must be pure.</summary>
    public static BoolExpression Is<T>(this Variable<T> variable, Func<T, bool> test)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(test);
        IntExpression truth = variable.Select(value => test(value) ? 1 : 0);
        return new BoolExpression(truth.Node, truth.Model);
    }

    /// <summary>A number for the variable's value, as in <c>shift.Select(kind => kind.Minutes)</c>. The function must be pure.</summary>
    public static IntExpression Select<T>(this Variable<T> variable, Func<T, long> amount)
        where T : notnull
    {
        ArgumentNullException.ThrowIfNull(amount);
        Expression code = IntExpression.CodeOf(variable).Node;
        Domain domain = variable.Domain;
        if ((long)domain.Max - domain.Min >= WidestTable)
        {
            return new IntExpression(Globals.CostOf(LambdaRelation.Of(variable, amount), [code]), variable.Model);
        }

        Expression[] amounts = new Expression[domain.Max - domain.Min + 1];
        for (int index = 0; index < domain.Size; index++)
        {
            long value = amount(variable.Codes.Decode(domain[index]));
            amounts[domain[index] - domain.Min] = Expression.Constant(value == Relation.Forbidden ? Evaluator.Undefined : value);
        }

        // A gap in the domain repeats the first amount, so that it does not widen the bounds.
        return new IntExpression(Expression.At(code, domain.Min, Array.ConvertAll(amounts, item => item ?? amounts[0])), variable.Model);
    }
}
