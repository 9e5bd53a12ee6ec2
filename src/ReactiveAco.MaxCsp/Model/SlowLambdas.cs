using System.Globalization;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>Finds the lambdas with too many tuples to tabulate. The search must call those at every move.</summary>
internal sealed class SlowLambdas(CspModel model, double mostPairs, double mostTuples)
{
    private const int MostNamed = 5;

    // What each road tabulates: of two variables, and of more.
    private const int MostPairsOnTables = 1 << 22;
    private const int MostTuplesOnTables = 1 << 16;
    private const int MostPairsOnGraph = 1 << 16;
    private const int MostTuplesOnGraph = 1 << 12;

    private readonly Dictionary<Relation, List<int[]>> _lambdasInside = new(ReferenceEqualityComparer.Instance);

    /// <param name="model">The model.</param>
    /// <param name="usesTables">Whether it is searched on cost tables, which hold more than the structured search does.</param>
    public static List<string> WarningsFor(CspModel model, bool usesTables)
    {
        SlowLambdas finder = usesTables
            ? new(model, MostPairsOnTables, MostTuplesOnTables)
            : new(model, MostPairsOnGraph, MostTuplesOnGraph);
        IReadOnlyList<Term> terms = model.DeclaredTerms;
        int[] slow = [.. Enumerable.Range(0, terms.Count).Where(index => terms[index].Weight != 0 && finder.IsSlow(terms[index]))];
        List<string> warnings = [.. slow.Take(MostNamed).Select(index =>
            $"The lambda of '{model.NameOf(index)}' slows the search: its variables have too many combinations of values to tabulate, " +
            "so it is called at every move. Write it as an expression, or split it into smaller rules.")];
        if (slow.Length > MostNamed)
        {
            int others = slow.Length - MostNamed;
            warnings.Add(string.Create(CultureInfo.InvariantCulture, $"So do the lambdas of {others:N0} more constraints."));
        }

        return warnings;
    }

    /// <summary>Adds the positions of each lambda's variables.</summary>
    private static void Collect(Expression node, List<int[]> lambdas)
    {
        if (node.Function is RelationCost { Relation: LambdaRelation })
        {
            lambdas.Add(Array.ConvertAll(node.Operands, variable => (int)variable.Value));
            return;
        }

        foreach (Expression operand in node.Operands)
        {
            Collect(operand, lambdas);
        }
    }

    private bool IsSlow(Term term) => term.Relation switch
    {
        LambdaRelation => IsTooLarge(term.Scope),
        FormulaRelation relation => LambdasInside(relation).Exists(lambda => IsTooLarge(lambda.Select(position => term.Scope[position]))),
        _ => false,
    };

    private List<int[]> LambdasInside(FormulaRelation relation)
    {
        if (!_lambdasInside.TryGetValue(relation, out List<int[]>? lambdas))
        {
            lambdas = [];
            _lambdasInside[relation] = lambdas;
            foreach (Expression step in relation.Formula.Steps)
            {
                Collect(step, lambdas);
            }
        }

        return lambdas;
    }

    private bool IsTooLarge(IEnumerable<int> scope)
    {
        int[] distinct = [.. scope.Distinct()];
        double tuples = distinct.Aggregate(1.0, (count, x) => count * model.Declared.Like(x).Domain.Size);
        return tuples > (distinct.Length <= 2 ? mostPairs : mostTuples);
    }
}
