using ReactiveAco.MaxCsp.ClauseRoad;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>How a model is searched.</summary>
internal enum Road
{
    /// <summary>A cost for each value of each variable, kept up by vector operations.</summary>
    Tables,

    /// <summary>A graph of expressions, with propagation and incremental evaluation.</summary>
    Structured,

    /// <summary>Lists of clauses over variables of 0 and 1, with weighted flips and clause learning.</summary>
    Clauses,
}

/// <summary>Picks a model's road from its structure.</summary>
internal static class Roads
{
    // Up to so many tuples, a table says all that there is to say about a rule.
    private const int MostTuplesOfGlobal = 1 << 8;
    private const int MostTuplesOfFormula = 1 << 12;
    private const int MostPairsOfFormula = 1 << 16;
    private const int MostTuplesOfPatterns = 1 << 16;

    // A table that allows fewer of its tuples is hardly ever met by chance, and needs propagation.
    private const double TuplesPerWantedOne = 1000;
    private const double TuplesPerRequiredOne = 16;

    // On tables, a move revisits every value of every variable of a sum.
    private const int WeightOfSum = 3;

    public static Road For(CspModel model)
    {
        Domain DomainOf(int x) => model.Declared.Like(x).Domain;

        if (model.Clique is not null)
        {
            return Road.Tables;
        }

        return Translator.Suits(model.Terms, DomainOf) ? Road.Clauses : For(model.Terms, DomainOf);
    }

    /// <summary>Settings that name a search which only one road has get that road. The paper's method is about tables.</summary>
    public static Road For(ModelCore core, ColonySettings? settings)
    {
        IReadOnlyList<string> names = settings?.LocalSearches ?? [];
        bool allowsClauses = names.Count > 0 ? names.All(ClauseProblem.SearchNames.Contains) : settings is not { UseExtras: false };
        if (allowsClauses && core.Clique is null && Translator.Suits(core.Terms, x => core.Domains[x]))
        {
            return Road.Clauses;
        }

        bool asksForGraph = names.Intersect(StructuredProblem.SearchNames).Any(name => name != StructuredProblem.Annealing);
        bool asksForTables = names.Except(StructuredProblem.SearchNames).Any() || (settings is { UseExtras: false } && !asksForGraph);
        if (core.Clique is not null || (asksForTables && CanTabulate(core)))
        {
            return Road.Tables;
        }

        return asksForGraph ? Road.Structured : For(core.Terms, x => core.Domains[x]);
    }

    public static bool CanTabulate(ModelCore core) => core.Domains.Sum(domain => (long)domain.Size) <= CompiledModel.MostValues;

    /// <summary>
    /// Tables can follow a sum, an all-different or a list of allowed tuples, though without propagation or swaps. So those decide only if
    /// they outweigh the model's cost tables, or make most variables a permutation. Whatever else is too large decides at once.
    /// </summary>
    private static Road For(IReadOnlyList<Term> terms, Func<int, Domain> domainOf)
    {
        Lazy<int> variableCount = new(() => terms.SelectMany(term => term.Scope).Distinct().Count());
        long inGlobals = 0;
        long inCostTables = 0;
        foreach (Term term in terms.Where(term => term.Weight != 0))
        {
            if (!IsTooLarge(term, domainOf))
            {
                bool isCostTable = term is { Scope.Length: > 1, Relation: not FormulaRelation, Weight: not Relation.Forbidden };
                bool isWeighted = term.Weight > 1 || !term.Relation.IsRule;
                inCostTables += isCostTable && isWeighted ? term.Scope.Length : 0;
            }
            else if (term.Relation is FormulaRelation or TableRelation { HasWildcards: true } || NeedsGraph(term, variableCount, domainOf))
            {
                return Road.Structured;
            }
            else
            {
                inGlobals += (term.Relation is LinearRelation ? WeightOfSum : 1L) * term.Scope.Length;
            }
        }

        return inGlobals > inCostTables ? Road.Structured : Road.Tables;
    }

    /// <summary>Whether the graph sees into a term that is too large for a table.</summary>
    private static bool IsTooLarge(Term term, Func<int, Domain> domainOf)
    {
        double? mostTuples = term.Relation switch
        {
            LinearRelation or AllDifferentRelation { Measure: ClashMeasure.Once } =>
                term.Scope.Length > 2 ? MostTuplesOfGlobal : MostPairsOfFormula,
            FormulaRelation => term.Scope.Length == 2 ? MostPairsOfFormula : MostTuplesOfFormula,
            TableRelation { HasWildcards: true, IsRule: true } => MostTuplesOfPatterns,
            TableRelation { IsRule: true, DefaultCost: 1, Arity: > 2 } allowed when term.Weight is 1 or Relation.Forbidden =>
                Math.Max(MostTuplesOfPatterns, allowed.RowCount * (term.Weight == 1 ? TuplesPerWantedOne : TuplesPerRequiredOne)),
            _ => null,
        };
        return mostTuples is not null && term.Scope.Aggregate(1.0, (tuples, x) => tuples * domainOf(x).Size) > mostTuples;
    }

    private static bool NeedsGraph(Term global, Lazy<int> variableCount, Func<int, Domain> domainOf)
    {
        int widest = global.Scope.Max(x => domainOf(x).Size);
        bool isPermutation = global is { Relation: AllDifferentRelation, Weight: Relation.Forbidden } && widest <= global.Scope.Length;
        return widest > MostTuplesOfFormula || (isPermutation && 2 * global.Scope.Length > variableCount.Value);
    }
}
