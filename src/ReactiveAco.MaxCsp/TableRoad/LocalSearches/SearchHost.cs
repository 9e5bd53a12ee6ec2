using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Runs a board's search for the engine. It makes the search at its first use, where a stop can be heard,
/// and saves its best when a stop cuts a move short.
/// </summary>
internal sealed class SearchHost<T, TLanes>(
    CspConstruction<T, TLanes> construction,
    Func<CspConstruction<T, TLanes>, BoardSearch<T, TLanes>> create) : ILocalSearch
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private BoardSearch<T, TLanes>? _search;

    public Cost Improve(Ant ant, Cost cost)
    {
        if (construction.IsAbandoned || construction.Board.Total == 0)
        {
            return cost;
        }

        ResultKeeper<T, TLanes> keeper = construction.Keeper;
        keeper.BuiltAt(cost);
        try
        {
            _search ??= create(construction);
            keeper.WatchSearch(ant, _search.Best);
            _search.Improve(ant);
            return keeper.Conclude(ant);
        }
        catch (StepAbandonedException)
        {
            // It may hold penalties or marks that only its own end would clear.
            _search = null;
            return keeper.Salvage(ant);
        }
    }
}
