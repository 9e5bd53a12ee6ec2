using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp;

public sealed partial class Assignment
{
    /// <summary>The value of an expression, which need not be part of the model.</summary>
    /// <exception cref="ArgumentException">One of its variables is not among those that were assigned.</exception>
    /// <exception cref="InvalidOperationException">It has no value here: it overflows, divides by zero or reads past a list.</exception>
    public long ValueOf(IntExpression expression) => Evaluate(expression) is long value and not Evaluator.Undefined
        ? value
        : throw new InvalidOperationException("The expression has no value here: it overflows, divides by zero or reads past a list.");

    /// <summary>Whether a condition holds, which need not be part of the model. One that has no value here does not.</summary>
    /// <exception cref="ArgumentException">One of its variables is not among those that were assigned.</exception>
    public bool ValueOf(BoolExpression condition) => Evaluate(condition) is not (0 or Evaluator.Undefined);

    private long Evaluate(IntExpression expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        (Formula formula, int[] scope) = Formula.Of(expression.Node);
        if ((expression.Model ?? Model) != Model || Array.Exists(scope, x => x >= Indexes.Length))
        {
            throw new ArgumentException("The expression has a variable that is not part of this assignment.", nameof(expression));
        }

        return formula.Evaluate(Array.ConvertAll(scope, x => Model.Declared.Like(x).Domain[Indexes[x]]));
    }
}
