using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A condition on a model's variables, to require, prefer or combine. As a number it is 1 where it holds and otherwise 0.
/// </summary>
public sealed class BoolExpression : IntExpression
{
    internal BoolExpression(Expression node, CspModel? model)
        : base(node, model)
    {
    }

    /// <summary>Whether a rule holds.</summary>
    public static implicit operator BoolExpression(Rule rule)
    {
        ArgumentNullException.ThrowIfNull(rule);
        return Condition(codes => Globals.Holds(rule.Relation, codes), rule.Scope.Select(CodeOf));
    }

    /// <summary>Whether it does not hold.</summary>
    public static BoolExpression operator !(BoolExpression operand) => Condition(Operator.Not, operand);

    /// <summary>Whether both hold.</summary>
    public static BoolExpression operator &(BoolExpression left, BoolExpression right) => Condition(Operator.And, left, right);

    /// <summary>Whether at least one holds.</summary>
    public static BoolExpression operator |(BoolExpression left, BoolExpression right) => Condition(Operator.Or, left, right);

    /// <summary>Whether exactly one holds.</summary>
    public static BoolExpression operator ^(BoolExpression left, BoolExpression right) => Condition(Operator.Xor, left, right);

    /// <summary>Whether the consequence holds, or this condition does not.</summary>
    public BoolExpression Implies(BoolExpression consequence) => !this | consequence;
}
