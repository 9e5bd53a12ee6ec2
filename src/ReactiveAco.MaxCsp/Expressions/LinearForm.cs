using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>An expression as a constant plus a coefficient for each variable.</summary>
internal sealed class LinearForm
{
    private LinearForm()
    {
    }

    public Dictionary<int, Int128> Coefficients { get; } = [];

    public Int128 Constant { get; private set; }

    /// <summary>The form of an expression, or null if it is not linear with numbers of 64 bits.</summary>
    public static LinearForm? Of(Expression expression)
    {
        LinearForm form = new();
        bool isLinear = form.Add(expression, 1);
        return isLinear && Fits(form.Constant) && form.Coefficients.Values.All(Fits) ? form : null;
    }

    /// <summary>
    /// The relation of a comparison of linear expressions over variables numbered from 0, or null if it is something else.
    /// </summary>
    public static LinearRelation? RelationOf(Expression rule, int arity)
    {
        bool negated = rule.Operator == Operator.Not;
        rule = negated ? rule.Operands[0] : rule;
        if (!rule.IsComparison)
        {
            return null;
        }

        Expression[]? ends = rule is { Operator: Operator.In, Operands: [_, { Operands: [{ Operator: Operator.Range } range] }] }
            ? range.Operands
            : null;
        Expression compared = ends is null ? Expression.Of(Operator.Sub, rule.Operands) : rule.Operands[0];
        if (Of(compared) is not { } form)
        {
            return null;
        }

        Int128 zero = -form.Constant;
        (Int128? Min, Int128? Max) bounds = rule.Operator switch
        {
            Operator.Lt => (null, zero - 1),
            Operator.Le => (null, zero),
            Operator.Ge => (zero, null),
            Operator.Gt => (zero + 1, null),
            Operator.In => (zero + ends![0].Value, zero + ends[1].Value),
            _ => (zero, zero),
        };
        long[] coefficients = new long[arity];
        foreach ((int position, Int128 coefficient) in form.Coefficients)
        {
            coefficients[position] = (long)coefficient;
        }

        bool isOutside = negated != (rule.Operator == Operator.Ne);
        return Fits(bounds.Min ?? 0) && Fits(bounds.Max ?? 0)
            ? new LinearRelation(coefficients, (long)(bounds.Min ?? long.MinValue), (long)(bounds.Max ?? long.MaxValue), isOutside)
            : null;
    }

    private static bool Fits(Int128 number) => number > -long.MaxValue && number < long.MaxValue;

    private bool Add(Expression node, Int128 factor)
    {
        switch (node)
        {
            case var _ when !Fits(factor):
                return false;
            case { IsConstant: true }:
                Constant += factor * node.Value;
                return Fits(Constant);
            case { IsVariable: true }:
                Coefficients[(int)node.Value] = Coefficients.GetValueOrDefault((int)node.Value) + factor;
                return true;
            case { Operator: Operator.Add }:
                return Array.TrueForAll(node.Operands, operand => Add(operand, factor));
            case { Operator: Operator.Sub }:
                return Add(node.Operands[0], factor) && Add(node.Operands[1], -factor);
            case { Operator: Operator.Neg }:
                return Add(node.Operands[0], -factor);
            case { Operator: Operator.Mul, Operands: [Expression left, Expression right] } when left.IsConstant || right.IsConstant:
                return left.IsConstant ? Add(right, factor * left.Value) : Add(left, factor * right.Value);
            default:
                return false;
        }
    }
}
