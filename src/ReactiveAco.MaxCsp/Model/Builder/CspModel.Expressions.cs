using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

// These overloads rank below those for rules and cost functions, so that every call that compiled without them still does.
public sealed partial class CspModel
{
    private readonly Dictionary<FormulaRelation, FormulaRelation> _formulas = [];

    /// <summary>Adds a variable over the integers from <paramref name="min"/> to <paramref name="max"/>, as an expression.</summary>
    /// <inheritdoc cref="AddVariable(string, int, int)" path="/exception"/>
    public IntExpression AddInteger(string name, int min, int max) => AddVariable(name, min, max);

    /// <summary>Adds a variable that is 1 for true and 0 for false, as a condition.</summary>
    public BoolExpression AddBoolean(string name) => new(AddInteger(name, 0, 1).Node, this);

    /// <summary>Adds a hard constraint: an assignment under which the condition does not hold is infeasible.</summary>
    /// <param name="condition">What must hold.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">A variable belongs to another model.</exception>
    [OverloadResolutionPriority(-1)]
    public void Require(BoolExpression condition, string? name = null) => Add(condition, isRule: true, Forbidden, name);

    /// <summary>Adds a soft constraint: where the condition does not hold, it costs its weight.</summary>
    /// <param name="condition">What should hold.</param>
    /// <param name="weight">The cost of breaking it, 0 or more.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">The weight is negative, or a variable belongs to another model.</exception>
    [OverloadResolutionPriority(-1)]
    public void Prefer(BoolExpression condition, long weight = 1, string? name = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(weight);
        Add(condition, isRule: true, weight, name);
    }

    /// <summary>Adds an expression's value to the cost.</summary>
    /// <param name="cost">The expression.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">A variable belongs to another model.</exception>
    [OverloadResolutionPriority(-1)]
    public void Minimize(IntExpression cost, string? name = null) => Add(cost, isRule: false, 1, name);

    /// <summary>Adds a gain. From then on the model <see cref="Maximizes"/>: results report its gains less its costs.</summary>
    /// <param name="gain">The expression.</param>
    /// <param name="name">What results call it. By default, its number and its variables.</param>
    /// <exception cref="ArgumentException">A variable belongs to another model.</exception>
    public void Maximize(IntExpression gain, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(gain);
        Minimize(-gain, name);
        Maximizes = true;
    }

    private void Add(IntExpression expression, bool isRule, long weight, string? name)
    {
        ArgumentNullException.ThrowIfNull(expression);
        if ((expression.Model ?? this) != this)
        {
            throw new ArgumentException("The expression's variables belong to another model.", nameof(expression));
        }

        (Formula formula, int[] scope) = Formula.Of(expression.Node);
        FormulaRelation relation = new(formula, isRule);
        _formulas.TryAdd(relation, relation);
        Add(new Term(scope, _formulas[relation], weight) { Name = name });
        Clique = null;
    }
}
