using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A condition such as <c>(le,y)</c>, or <c>(notin,{1,3})</c>, which is a negated <see cref="Operator.In"/> with a set.</summary>
internal sealed record Xcsp3Condition(Operator Comparison, Expression Operand, bool IsNegated = false)
{
    /// <summary>Whether it holds for any number below one for which it holds.</summary>
    public bool IsUpperLimit => Comparison is Operator.Le or Operator.Lt;

    public Expression On(Expression value)
    {
        Expression test = Expression.Of(Comparison, value, Operand);
        return IsNegated ? Expression.Of(Operator.Not, test) : test;
    }
}
