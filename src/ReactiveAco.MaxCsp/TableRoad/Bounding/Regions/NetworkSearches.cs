using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Picks the local search on a model's reduced network that suits it.</summary>
internal static class NetworkSearches
{
    private const long MostBytes = 32 << 20;

    // No other search comes close on a packing.
    private const double PackingWeight = 8;

    // A region holds only a sample of a wide domain, and seldom the values that matter.
    private const double WideWeight = 0.2;

    // A small model cannot fill a solver's room.
    private const int SolverBytesPerByte = 64;

    /// <summary>None unless the model is made of tables of a modest size. Its memory is added to the footprint.</summary>
    /// <exception cref="InsufficientMemoryException">It cannot fit.</exception>
    public static LocalSearch[] OfferFor(CompiledModel model, NetworkPlan? plan, Footprint footprint, CancellationToken cancellationToken)
    {
        if (plan is not { IsExact: true, HasLateCosts: false, Bytes: <= MostBytes })
        {
            return [];
        }

        footprint.Add(MemoryUse.Tables, 0, shared: plan.Bytes, each: Math.Min(SolverBytesPerByte * plan.Bytes, RegionSolver.MostBytes));
        footprint.Require();
        bool isWide = model.Sizes.Sum() > RegionSearch.MostCandidates * model.Sizes.Length;
        NetworkSource source = new(model, plan);
        LocalSearch search = Packing.Find(model, cancellationToken) is { } packing
            ? new("packing", _ => new NetworkSearch(source, new PackingSearch(packing))) { Weight = PackingWeight }
            : new("regions", _ => new NetworkSearch(source, new RegionSearch())) { Weight = isWide ? WideWeight : 1 };
        return [search with { IsExtra = true }];
    }
}
