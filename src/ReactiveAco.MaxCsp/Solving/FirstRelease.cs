using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.Solving;

/// <summary>
/// How version 1.0.0 laid a model out, for its checkpoints and for the paper's method:
/// it searched every variable, and a clique's pairs one by one.
/// </summary>
internal static class FirstRelease
{
    private const int MostIdleValuesForPaper = 1 << 20;
    private const int MostPairsForPaper = 1 << 23;

    /// <summary>Whether the settings ask for the paper's method, and that layout is another than the present one and affordable.</summary>
    public static bool Suits(ColonySettings? settings, ModelCore present)
    {
        bool hasIdleValues = present.IdleValues is > 0 and <= MostIdleValuesForPaper;
        bool isClique = present.Terms is [{ Relation: CliqueRelation { StrangerCount: <= MostPairsForPaper } }, ..];
        return settings is { UseExtras: false } && (hasIdleValues || isClique);
    }

    /// <summary>Null if that is the present layout, or if that version could not take the model.</summary>
    /// <exception cref="InsufficientMemoryException">A graph's pairs cannot fit.</exception>
    public static ModelCore? CoreOf(CspModel model, ModelCore present, long? memoryLimit, CancellationToken cancellationToken)
    {
        if (present.Terms is [{ Relation: CliqueRelation clique } whole, ..])
        {
            if (clique.StrangerCount > ReadLimits.Default.MaxConstraints)
            {
                return null;
            }

            string cause = FormattableString.Invariant($"{clique.StrangerCount:N0} pairs of vertices with no edge");
            MemoryBudget.Require(clique.StrangerCount * CliqueRelation.BytesPerPairTerm, memoryLimit, cause);
            return ModelCore.Whole(model, [.. clique.PairTerms(whole.Weight, cancellationToken), .. model.Terms.Skip(1)]);
        }

        long values = present.IdleValues + present.Domains.Sum(domain => (long)domain.Size);
        return present.Places is not null && values <= CompiledModel.MostValues ? ModelCore.Whole(model, [.. model.Terms]) : null;
    }
}
