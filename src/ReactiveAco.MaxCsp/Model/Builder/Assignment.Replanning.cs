using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

public sealed partial class Assignment
{
    private ILookup<string, int> IndexesByName => field ??= Enumerable.Range(0, Indexes.Length).ToLookup(x => Model.Variables[x].Name);

    /// <summary>The value of a variable, or of its namesake if it belongs to another model; null if there is none.</summary>
    internal object? Recall(Variable variable)
    {
        if (variable.Model == Model)
        {
            return variable.Index < Indexes.Length ? Values[variable.Index] : null;
        }

        return IndexesByName[variable.Name].ToArray() switch
        {
            [] => null,
            [int x] => Values[x],
            _ => throw new ArgumentException($"The earlier plan has several variables named '{variable.Name}', so none can be matched."),
        };
    }

    /// <summary>An expression's value for the values that <see cref="Recall(Variable)"/> gives; null if it has none.</summary>
    internal long? Recall(IntExpression expression)
    {
        (Formula formula, int[] scope) = Formula.Of(expression.Node);
        int[] codes = new int[scope.Length];
        for (int position = 0; position < scope.Length; position++)
        {
            Variable variable = expression.Model!.Variables[scope[position]];
            if (Recall(variable) is not { } value || variable.CodeOf(value) is not int code)
            {
                return null;
            }

            if (variable.Domain.IndexOf(code) < 0 && NeedsOwnValue(formula, position, variable.Domain, code))
            {
                return null;
            }

            codes[position] = code;
        }

        return formula.Evaluate(codes) is long result and not Evaluator.Undefined ? result : null;
    }

    /// <summary>A lambda is owed only the domain's values, and its table repeats its first item in the domain's gaps.</summary>
    private static bool NeedsOwnValue(Formula formula, int position, Domain domain, int code)
    {
        bool IsTheVariable(Expression node) => node.IsVariable && node.Value == position;
        bool IsFiller(Expression table) => table.Value == domain.Min && code > domain.Min && code < domain.Max
            && table.Operands.Length == domain.Max - table.Value + 2 && table.Operands[1 + code - domain.Min].Equals(table.Operands[1]);
        bool Needs(Expression node) => node switch
        {
            { Function: RelationCost { Relation: LambdaRelation } } when Array.Exists(node.Operands, IsTheVariable) => true,
            { Operator: Operator.At } when IsTheVariable(node.Operands[0]) && IsFiller(node) => true,
            _ => Array.Exists(node.Operands, Needs),
        };

        return formula.Steps.ToArray().Any(Needs);
    }
}
