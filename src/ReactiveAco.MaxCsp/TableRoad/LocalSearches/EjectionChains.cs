using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Forces one variable to another value, lets the neighbours that it displaces or frees move in turn, and judges the whole
/// chain as one move. That crosses hard constraints, which no move of a single variable can.
/// </summary>
internal sealed class EjectionChains<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int MostEjections = 8;

    // In typical cost steps. Each ant draws its own heat, up to 64 times this, and cools to 0.
    private const double LeastHeat = 0.05;

    private readonly Neighbourhood _neighbourhood = construction.Board.Neighbourhood;
    private readonly VariableSet _unsettled = new(construction.Board.Labels.Length);
    private readonly Bookmark<T, TLanes> _chain = new(construction.Board);
    private readonly Bookmark<T, TLanes> _best = new(construction.Board);

    public override Bookmark<T, TLanes> Best => _best;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        AntRandom random = ant.Random;
        _unsettled.Clear();
        foreach (int x in Board.Costs.Suspects.Items)
        {
            _unsettled.Add(x);
        }

        Settle(ant, forced: -1);
        _best.Set(Board.Total);
        long chains = (long)VariableCount * ant.Effort;
        double heat = Board.Network.Model.Scale.TypicalStep * Chance.Octaves(random, 6) * LeastHeat;
        for (long left = chains; left > 0 && MayContinue(); left--)
        {
            _chain.Set(Board.Total);
            Kick(ant);
            if (Board.Total - _chain.Total > heat * left / chains * Chance.Exponential(random))
            {
                _chain.Return();
            }
            else if (Board.Total <= _best.Total)
            {
                _best.Set(Board.Total);
            }
        }

        _best.Return();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Kick(Ant ant)
    {
        AntRandom random = ant.Random;
        int x = random.Next(4) == 0 ? random.Next(VariableCount) : PickConflicted(random);
        Board.Work += 8;
        if (Board.Extents[x].Size > 1)
        {
            Move(x, RandomOtherLabel(x, random));
            Settle(ant, forced: x);
        }
    }

    /// <summary>
    /// Moves unsettled variables while that pays. One that breaks a hard constraint and cannot gain may pass the conflict on.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Settle(Ant ant, int forced)
    {
        AntRandom random = ant.Random;
        CostScale scale = Board.Network.Model.Scale;
        int ejections = forced < 0 ? 0 : MostEjections;
        while (_unsettled.Count > 0 && MayContinue())
        {
            int x = _unsettled.RemoveAt(random.Next(_unsettled.Count));
            long cost = Board.Costs[Board.LabelOf(x)];
            Board.Work += 5;
            if (cost == 0 || x == forced)
            {
                continue;
            }

            bool mayEject = cost >= scale.Hard && ejections > 0 && !_chain.HasChanged(x);
            int label = Board.CheapestOther(x, Lane.Cap<T>(mayEject ? cost + scale.Hard - 1 : cost - 1), random);
            if (label >= 0)
            {
                ejections -= Board.Costs[label] >= cost ? 1 : 0;
                Move(x, label);
            }
        }

        _unsettled.Clear();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Move(int x, int label)
    {
        _best.Note(x);
        _chain.Move(x, label);
        Board.Work += _neighbourhood[x].Length;
        foreach (int y in _neighbourhood[x])
        {
            _unsettled.AddIf(y, Board.Costs.DangerousAt(Board.LabelOf(y)) != T.Zero);
        }
    }
}
