using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// An integer that depends on a model's variables, written with C#'s operators and the functions of <see cref="Expr"/>. The search sees
/// into it. Arithmetic has 64 bits; where it overflows, divides by zero or reads past a list, a rule is broken and a cost is forbidden.
/// </summary>
/// <remarks><c>==</c> makes a condition, so test for null with <c>is null</c>.</remarks>
public class IntExpression
{
    internal IntExpression(Expression node, CspModel? model)
    {
        Node = node;
        Model = model;
    }

    internal Expression Node { get; }

    /// <summary>The model of its variables; null if it has none.</summary>
    internal CspModel? Model { get; }

    /// <summary>A constant.</summary>
    public static implicit operator IntExpression(long value) => new(Expression.Constant(value), null);

    /// <summary>A variable's value.</summary>
    public static implicit operator IntExpression(Variable<int> variable) => CodeOf(variable);

    /// <summary>The negative.</summary>
    public static IntExpression operator -(IntExpression operand) => Number(Operator.Neg, operand);

    /// <summary>The sum.</summary>
    public static IntExpression operator +(IntExpression left, IntExpression right) => Number(Operator.Add, left, right);

    /// <summary>The difference.</summary>
    public static IntExpression operator -(IntExpression left, IntExpression right) => Number(Operator.Sub, left, right);

    /// <summary>The product.</summary>
    public static IntExpression operator *(IntExpression left, IntExpression right) => Number(Operator.Mul, left, right);

    /// <summary>The quotient, rounded toward zero.</summary>
    public static IntExpression operator /(IntExpression left, IntExpression right) => Number(Operator.Div, left, right);

    /// <summary>The remainder, with the sign of the left side.</summary>
    public static IntExpression operator %(IntExpression left, IntExpression right) => Number(Operator.Mod, left, right);

    /// <summary>Whether the left side is less.</summary>
    public static BoolExpression operator <(IntExpression left, IntExpression right) => Condition(Operator.Lt, left, right);

    /// <summary>Whether the left side is less or equal.</summary>
    public static BoolExpression operator <=(IntExpression left, IntExpression right) => Condition(Operator.Le, left, right);

    /// <summary>Whether the left side is greater.</summary>
    public static BoolExpression operator >(IntExpression left, IntExpression right) => Condition(Operator.Gt, left, right);

    /// <summary>Whether the left side is greater or equal.</summary>
    public static BoolExpression operator >=(IntExpression left, IntExpression right) => Condition(Operator.Ge, left, right);

    /// <summary>Whether the two have the same value.</summary>
    public static BoolExpression operator ==(IntExpression left, IntExpression right) => Condition(Operator.Eq, left, right);

    /// <summary>Whether the two have different values.</summary>
    public static BoolExpression operator !=(IntExpression left, IntExpression right) => Condition(Operator.Ne, left, right);

    /// <summary>Whether the value lies between two bounds, both included.</summary>
    public BoolExpression IsBetween(long min, long max) => new(Expression.InRange(Node, min, max), Model);

    /// <summary>Whether the two are the same object. To compare values, use <c>==</c>.</summary>
    public override bool Equals(object? obj) => ReferenceEquals(this, obj);

    /// <inheritdoc/>
    public override int GetHashCode() => Node.GetHashCode();

    internal static IntExpression CodeOf(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return new IntExpression(Expression.Variable(variable.Index), variable.Model);
    }

    internal static IntExpression Number(Operator op, params IntExpression[] operands) =>
        Number(nodes => Expression.Of(op, nodes), operands);

    internal static BoolExpression Condition(Operator op, params IntExpression[] operands) =>
        Condition(nodes => Expression.Of(op, nodes), operands);

    /// <summary>What a function makes of the operands' nodes.</summary>
    /// <exception cref="ArgumentException">An operand is null, or two belong to different models.</exception>
    internal static IntExpression Number(Func<Expression[], Expression> combine, IEnumerable<IntExpression> operands)
    {
        ArgumentNullException.ThrowIfNull(operands);
        CspModel? model = null;
        List<Expression> nodes = [];
        foreach (IntExpression operand in operands)
        {
            if (operand is null)
            {
                throw new ArgumentException($"Operand {nodes.Count} of an expression is null.", nameof(operands));
            }

            model ??= operand.Model;
            if (operand.Model is not null && operand.Model != model)
            {
                throw new ArgumentException("An expression mixes the variables of two models.", nameof(operands));
            }

            nodes.Add(operand.Node);
        }

        return new IntExpression(combine([.. nodes]), model);
    }

    /// <inheritdoc cref="Number(Func{Expression[], Expression}, IEnumerable{IntExpression})"/>
    internal static BoolExpression Condition(Func<Expression[], Expression> combine, IEnumerable<IntExpression> operands)
    {
        IntExpression truth = Number(combine, operands);
        return new BoolExpression(truth.Node, truth.Model);
    }
}
