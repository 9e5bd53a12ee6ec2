using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Proofs;
using ReactiveAco.MaxCsp.StructuredRoad;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.TableRoad;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>Picks the complete searches that suit a model.</summary>
internal static class ProverChoice
{
    private const string Learning = "learning";
    private const long MostBytes = 256L << 20;
    private const long FewestBytes = 1 << 20;
    private const int MostTerms = 300_000;
    private const long HighestPrice = 200_000_000;

    // Cost tables of more assignments, in bits, are beyond a search without soft arc consistency.
    private const double MostBitsOfCostTables = 64;

    // A model of fewer is proved at once.
    private const double MostBitsOfTinyModel = 40;
    private const long Entry = 1_000_000;

    // On large tables a proof is far off, and the ants often have the optimum in less time than it takes to compile the prover.
    private const long EntryPerPriceOfTables = 8;
    private const long MostEntryOfTables = 16 * Entry;

    public static IReadOnlyList<Prover> For(ModelCore core, IConstructionProblem road, long? memoryLimit)
    {
        if (core.Terms.Length is 0 or > MostTerms)
        {
            return core.Terms.Length == 0 ? [] : road.Provers;
        }

        long mostBytes = Math.Min(MostBytes, (MemoryBudget.Available(memoryLimit) - road.EstimateMemory(1)) / 3);
        if (PaceFor(core, road) is not { } pace || mostBytes < FewestBytes || Subject.PriceOf(core) > HighestPrice)
        {
            return road.Provers;
        }

        StructuredModel? structured = (road as StructuredProblem)?.Model;
        return [.. road.Provers, new Prover(Learning, () => new LearningProver(new Subject(core, structured, mostBytes), pace))];
    }

    /// <summary>Null if the search that learns clauses does not suit the model.</summary>
    private static Pace? PaceFor(ModelCore core, IConstructionProblem road)
    {
        double bits = core.Domains.Sum(domain => Math.Log2(domain.Size));
        long entry = bits <= MostBitsOfTinyModel ? 0 : Entry;

        // On tables the local searches are the better finders, and another prover may have a share too.
        double besideTables = road.Provers.Count > 0 ? 0.1 : 0.2;
        Pace onTables = new(UnitPrice: 1, entry, besideTables, besideTables, SpellOutlook: 0.25);
        return road switch
        {
            StructuredProblem => new Pace(UnitPrice: 0.35, entry, UsualOutlook: 0.2, StalledOutlook: 0.6, SpellOutlook: 1),
            TableProblem when bits <= MostBitsOfCostTables => onTables,
            TableProblem when core.Clique is null && IsMadeOfRules(core) =>
                onTables with { Entry = Math.Min(Entry + (EntryPerPriceOfTables * Subject.PriceOf(core)), MostEntryOfTables) },
            _ => null,
        };
    }

    /// <summary>Whether most of what ties variables together is rules and formulas, and not tables of costs.</summary>
    private static bool IsMadeOfRules(ModelCore core)
    {
        int costTables = core.Terms.Count(term => term is { Scope.Length: > 1, Relation: { IsRule: false } and not FormulaRelation });
        return 2 * costTables <= core.Terms.Count(term => term.Scope.Length > 1);
    }
}
