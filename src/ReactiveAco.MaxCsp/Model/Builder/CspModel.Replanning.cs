using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

public sealed partial class CspModel
{
    /// <summary>Requires that variables keep the values that they have in an earlier plan.</summary>
    /// <param name="earlier">An assignment of this model, or of another whose variables have the same names.</param>
    /// <param name="variables">The variables to pin.</param>
    /// <exception cref="ArgumentException">
    /// One belongs to another model, is not in the earlier plan, or cannot take its earlier value. Nothing is pinned then.
    /// </exception>
    public void Pin(Assignment earlier, params IEnumerable<Variable> variables)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        Pin(Array.ConvertAll(Operands.Listed(variables), variable =>
        {
            object value = earlier.Recall(variable)
                ?? throw new ArgumentException($"The earlier plan has no variable '{variable.Name}'.", nameof(variables));
            int code = variable.CodeOf(value) ?? throw CannotKeep(variable, value);
            return (IntExpression.CodeOf(variable), (long)code);
        }));
    }

    /// <summary>Requires that expressions, such as the starts of tasks, keep the values that they have in an earlier plan.</summary>
    /// <param name="earlier">An assignment of this model, or of another whose variables have the same names.</param>
    /// <param name="items">The expressions to pin.</param>
    /// <exception cref="ArgumentException">
    /// One belongs to another model, has no value in the earlier plan, or is a variable that cannot take it. Nothing is pinned then.
    /// </exception>
    [OverloadResolutionPriority(-1)]
    public void Pin(Assignment earlier, params IEnumerable<IntExpression> items)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        Pin([.. Operands.Listed(items).Select((item, at) =>
            (item, earlier.Recall(item) ?? throw new ArgumentException($"The earlier plan has no value for item {at}.", nameof(items))))]);
    }

    /// <summary>
    /// Carries an earlier plan over to this model by the variables' names, and scores it. Its <see cref="Assignment.Violations"/> say
    /// what the plan now breaks, and its <see cref="Assignment.Solution"/> is a <see cref="SolveOptions.WarmStart"/>.
    /// </summary>
    /// <remarks>A variable that is new, or can no longer take its earlier value, takes its first value.</remarks>
    /// <exception cref="ArgumentException">Several variables of the other model have the name of one of these.</exception>
    public Assignment Adopt(Assignment earlier)
    {
        ArgumentNullException.ThrowIfNull(earlier);
        int IndexOf(Variable variable) => earlier.Recall(variable) is { } value ? Math.Max(0, variable.IndexOf(value)) : 0;
        return new Assignment(this, [.. Variables.Select(IndexOf)]);
    }

    private static ArgumentException CannotKeep(Variable variable, object value) =>
        new($"Variable '{variable.Name}' cannot take its earlier value '{value}'.");

    private void Pin((IntExpression Item, long Value)[] pins)
    {
        Variable? VariableOf(IntExpression item) => item.Node.IsVariable ? Variables[(int)item.Node.Value] : null;
        foreach ((IntExpression item, long value) in pins)
        {
            if ((item.Model ?? this) != this)
            {
                throw new ArgumentException("Something to pin belongs to another model.");
            }

            if (VariableOf(item) is { } variable && variable.Domain.IndexOf((int)value) < 0)
            {
                throw CannotKeep(variable, variable.Box((int)value));
            }
        }

        foreach ((IntExpression item, long value) in pins)
        {
            Require(item == value, $"{VariableOf(item)?.Name ?? "an expression"} is pinned");
        }
    }
}
