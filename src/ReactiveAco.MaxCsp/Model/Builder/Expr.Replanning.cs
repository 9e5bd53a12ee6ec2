using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

public static partial class Expr
{
    /// <summary>The number of items whose value differs from that in an earlier plan.</summary>
    /// <param name="earlier">An assignment of this model, or of another whose variables have the same names.</param>
    /// <param name="items">What to compare. One that the earlier plan has no value for does not count.</param>
    /// <exception cref="ArgumentException">Several variables of the other model have the name of one of these.</exception>
    [OverloadResolutionPriority(-1)]
    public static IntExpression Changes(Assignment earlier, params IEnumerable<IntExpression> items)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        return Count(Operands.Listed(items), item => earlier.Recall(item) is long value ? item != value : Any());
    }

    /// <summary>The number of variables whose value differs from that in an earlier plan.</summary>
    /// <param name="earlier">An assignment of this model, or of another whose variables have the same names.</param>
    /// <param name="variables">What to compare. One that the earlier plan lacks does not count.</param>
    /// <exception cref="ArgumentException">Several variables of the other model have the name of one of these.</exception>
    public static IntExpression Changes(Assignment earlier, params IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        BoolExpression Differs(Variable variable, object value) =>
            variable.CodeOf(value) is int code ? IntExpression.CodeOf(variable) != code : All();
        return Count(Operands.Listed(variables), variable => earlier.Recall(variable) is { } value ? Differs(variable, value) : Any());
    }
}
