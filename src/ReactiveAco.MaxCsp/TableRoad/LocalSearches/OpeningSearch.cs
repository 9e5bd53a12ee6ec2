using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// A tabu search on the switches alone, with their <see cref="Dependents"/> always at their best values. So opening or closing a
/// value for all of them is one move, and a swap is two.
/// </summary>
internal sealed class OpeningSearch<T, TLanes>(CspConstruction<T, TLanes> construction, Dependents dependents)
    : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    // Where it applies, no search that moves one variable at a time comes close.
    private const double Weight = 32;
    private const int IdleStepsPerEffort = 8;
    private const int LongestTenure = 10;

    private readonly Bookmark<T, TLanes> _best = new(construction.Board);

    // For each switch: 1 at its first value and -1 at its second; what its dependents would add if it moved; when it may again.
    private readonly long[] _signs = new long[dependents.Switches.Length];
    private readonly long[] _changes = new long[dependents.Switches.Length];
    private readonly long[] _freeAt = new long[dependents.Switches.Length];

    public override Bookmark<T, TLanes> Best => _best;

    /// <summary>None for a model without such a structure.</summary>
    public static LocalSearch[] OfferFor(CompiledModel model)
    {
        if (model.Dependents is not { } found)
        {
            return [];
        }

        ILocalSearch Create(IConstruction workspace) =>
            new SearchHost<T, TLanes>((CspConstruction<T, TLanes>)workspace, built => new OpeningSearch<T, TLanes>(built, found));

        return [new LocalSearch("openings", Create) { IsExtra = true, Weight = Weight }];
    }

    protected override void Run(Ant ant)
    {
        Array.Clear(_freeAt);
        for (int number = 0; number < _signs.Length; number++)
        {
            _signs[number] = 1 - (2 * Board.ValueOf(dependents.Switches[number]));
        }

        long lowest = long.MaxValue;
        int longestTenure = Math.Min(LongestTenure, (_signs.Length / 2) + 1);
        for (long step = 0, lastGain = 0; step - lastGain <= (long)IdleStepsPerEffort * ant.Effort && MayContinue(); step++)
        {
            Array.Clear(_changes);
            foreach (int x in dependents.Variables)
            {
                Settle(x);
            }

            lastGain = Board.Total < lowest ? step : lastGain;
            lowest = Math.Min(lowest, Board.Total);
            if (Board.Total <= _best.Total)
            {
                _best.Set(Board.Total);
            }

            int number = Choose(step, lowest - Board.Total, ant.Random);
            int y = dependents.Switches[number];
            _best.Move(y, Board.LabelOf(y) + (int)_signs[number]);
            _signs[number] = -_signs[number];
            _freeAt[number] = step + 2 + ant.Random.Next(longestTenure);
        }

        _best.Return();
    }

    /// <summary>Gives a dependent its best value, and adds what it would come to cost to each switch's change.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(int x)
    {
        (int first, int size) = Board.Extents[x];
        ReadOnlySpan<T> costs = Board.Costs.Span.Slice(first, size);
        int present = Board.ValueOf(x);
        int chosen = present;
        long least = Lane.ToCost(costs[present]);
        long second = long.MaxValue;
        for (int value = 0; value < costs.Length; value++)
        {
            long cost = Lane.ToCost(costs[value]);
            if (cost < second && value != present)
            {
                chosen = cost < least ? value : chosen;
                second = Math.Max(cost, least);
                least = Math.Min(cost, least);
            }
        }

        if (chosen != present)
        {
            _best.Move(x, first + chosen);
        }

        ReadOnlySpan<Bearing> bearings = dependents.BearingsOn(x);
        long[] signs = _signs;
        long[] changes = _changes;
        for (int at = 0; at < bearings.Length;)
        {
            int number = bearings[at].Switch;
            long best = long.MaxValue;
            long untouched = least;

            // The board's price of the switch's move has the dependent stay where it is.
            long staying = least;
            do
            {
                long cost = Lane.ToCost(costs[bearings[at].Value]) + (signs[number] * bearings[at].Change);
                best = Math.Min(best, cost);
                if (bearings[at].Value == chosen)
                {
                    untouched = second;
                    staying = cost;
                }

                at++;
            }
            while (at < bearings.Length && bearings[at].Switch == number);

            changes[number] += Math.Min(best, untouched) - staying;
        }

        Board.Work += (size / 4) + (bearings.Length / 2);
        Board.Costs.Lookout.Spend(bearings.Length);
    }

    /// <summary>The switch whose move is cheapest, among those that may move or would set a record.</summary>
    private int Choose(long step, long record, AntRandom random)
    {
        int chosen = random.Next(_signs.Length);
        long least = long.MaxValue;
        int ties = 0;
        for (int number = 0; number < _signs.Length; number++)
        {
            int label = Board.LabelOf(dependents.Switches[number]);
            long change = Board.Costs[label + (int)_signs[number]] - Board.Costs[label] + _changes[number];
            if (change <= least && (_freeAt[number] <= step || change < record))
            {
                ties = change < least ? 1 : ties + 1;
                chosen = random.Next(ties) == 0 ? number : chosen;
                least = change;
            }
        }

        Board.Work += _signs.Length;
        return chosen;
    }
}
