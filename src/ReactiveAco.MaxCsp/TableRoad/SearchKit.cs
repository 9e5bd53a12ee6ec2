using System.Numerics;
using System.Runtime.Intrinsics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches.Coloring;
using ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad;

/// <summary>The construction and local searches for one model, specialized to its lane type and to the hardware's vector width.</summary>
internal sealed record SearchKit(LabelLayout Layout, Func<IConstruction> CreateConstruction, LocalSearch[] LocalSearches)
{
    /// <summary>Takes the narrowest lanes that no label can overflow.</summary>
    public static SearchKit For(CompiledModel model, Footprint footprint, CancellationToken cancellationToken)
    {
        CostCeiling ceiling = new(model, cancellationToken);
        SearchKit kit = ceiling.WithPenalties switch
        {
            <= byte.MaxValue => For<byte>(model, ceiling, footprint, cancellationToken),
            <= ushort.MaxValue => For<ushort>(model, ceiling, footprint, cancellationToken),
            <= uint.MaxValue => For<uint>(model, ceiling, footprint, cancellationToken),
            _ => For<ulong>(model, ceiling, footprint, cancellationToken),
        };
        LocalSearch[] forColors = ClassCrossing.OfferFor(model, footprint, cancellationToken);
        LocalSearch[] forSets = SetSearches.OfferFor(model, footprint, cancellationToken);
        return kit with { LocalSearches = [.. kit.LocalSearches, .. forColors, .. forSets] };
    }

    /// <summary>The one place where the vector width is chosen.</summary>
    private static SearchKit For<T>(CompiledModel model, CostCeiling ceiling, Footprint footprint, CancellationToken cancellationToken)
        where T : unmanaged, IBinaryInteger<T>
    {
        Network<T> network = new(model, ceiling, footprint, cancellationToken);
        return Vector512.IsHardwareAccelerated ? For<T, Lanes512>(network)
            : Vector256.IsHardwareAccelerated ? For<T, Twice<Lanes256>>(network)
            : Vector128.IsHardwareAccelerated ? For<T, Twice<Twice<Lanes128>>>(network)
            : For<T, ScalarLanes>(network);
    }

    private static SearchKit For<T, TLanes>(Network<T> network)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes => new(
            network.Layout,
            () => new CspConstruction<T, TLanes>(network),
            [
                .. GreedyCliques.OfferFor(network.Model.Core),
                Offer<T, TLanes>("min-conflicts", construction => new MinConflicts<T, TLanes>(construction)),
                Offer<T, TLanes>("tabu", construction => new TabuSearch<T, TLanes>(construction)),
                Offer<T, TLanes>("penalties", construction => new PenaltySearch<T, TLanes>(construction)),
                Offer<T, TLanes>("least-used", construction => new LeastUsedSearch<T, TLanes>(construction)),
                Offer<T, TLanes>("annealing", construction => new Annealing<T, TLanes>(construction)),
                Offer<T, TLanes>("chains", construction => new EjectionChains<T, TLanes>(construction)),
                Offer<T, TLanes>("exact", construction => new ExactRegions<T, TLanes>(construction)),
                .. OpeningSearch<T, TLanes>.OfferFor(network.Model),
            ]);

    private static LocalSearch Offer<T, TLanes>(string name, Func<CspConstruction<T, TLanes>, BoardSearch<T, TLanes>> create)
        where T : unmanaged, IBinaryInteger<T>
        where TLanes : struct, ILanes =>
        new(name, workspace => new SearchHost<T, TLanes>((CspConstruction<T, TLanes>)workspace, create));
}
