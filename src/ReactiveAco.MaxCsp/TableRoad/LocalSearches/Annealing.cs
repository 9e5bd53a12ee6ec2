using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Melts one region of the assignment after another and cools it again, keeping the outcome unless it is worse. The heat
/// follows the cost of the violation that the region grew from, so weights of very different sizes each get their turn.
/// </summary>
internal sealed class Annealing<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int StepsPerVariable = 30;
    private const int LeastRegion = 5;
    private const int LeastSweeps = 10;
    private const int MostRivals = 2;

    // As a share of the cost of the variable that a region grows from. Over a region's sweeps it falls by a factor of e³.
    private const double LeastHeat = 0.1;
    private const double CoolingExponent = 3;

    private readonly Region _region = new(construction.Board.Neighbourhood, construction.Board.Labels.Length);
    private readonly Bookmark<T, TLanes> _kept = new(construction.Board);
    private readonly VariableSet _novelties = new(construction.Board.Labels.Length);
    private readonly GuideGraft<T, TLanes> _graft = new(construction.Board);

    public override Bookmark<T, TLanes> Best => _kept;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        AntRandom random = ant.Random;
        SettleNovelties(ant);
        _graft.Apply(ant.Guide);
        _kept.Set(Board.Total);
        for (long budget = (long)StepsPerVariable * VariableCount * ant.Effort; budget > 0 && MayContinue();)
        {
            int seed = PickCostly(random);
            int size = (int)(LeastRegion * Chance.Octaves(random, 3));
            Board.Work += _region.Grow(seed, size, random);
            double heat = Board.Costs[Board.LabelOf(seed)] * LeastHeat * Chance.Octaves(random, 3);
            int sweeps = (int)(LeastSweeps * Chance.Octaves(random, 2) * Math.Min(Math.Sqrt(ant.Effort), 4));
            Cool(ant, _region.Members, heat, sweeps);
            budget -= (long)sweeps * _region.Members.Length;
            KeepUnlessWorse();
        }
    }

    /// <summary>Gives the values in which the ant differs from the guide a chance to fit in before they are judged against it.</summary>
    private void SettleNovelties(Ant ant)
    {
        _novelties.Clear();
        ReadOnlySpan<int> guide = ant.Guide;
        for (int x = 0; x < VariableCount; x++)
        {
            _novelties.AddIf(x, guide.IsEmpty || Board.ValueOf(x) != guide[Board.Network.Model.Roots[x]]);
        }

        Cool(ant, _novelties.Items, Board.Costs[Board.LabelOf(PickConflicted(ant.Random))] * LeastHeat, 2 * LeastSweeps);
        KeepUnlessWorse();
    }

    private void KeepUnlessWorse()
    {
        if (Board.Total > _kept.Total)
        {
            _kept.Return();
        }

        _kept.Set(Board.Total);
    }

    /// <summary>The costliest of a few conflicted variables.</summary>
    private int PickCostly(AntRandom random)
    {
        int costliest = PickConflicted(random);
        for (int rivals = random.Next(MostRivals + 1); rivals > 0; rivals--)
        {
            int rival = PickConflicted(random);
            costliest = Board.Costs[Board.LabelOf(rival)] > Board.Costs[Board.LabelOf(costliest)] ? rival : costliest;
        }

        return costliest;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cool(Ant ant, ReadOnlySpan<int> members, double heat, int sweeps)
    {
        double cooling = 1 - (CoolingExponent / sweeps);
        for (int sweep = 0; sweep < sweeps && MayContinue(); sweep++, heat *= cooling)
        {
            foreach (int x in members)
            {
                Shake(x, heat, ant.Random);
            }

            Board.Work += 6 * members.Length;
        }

        for (bool hasGained = true; hasGained && MayContinue();)
        {
            hasGained = false;
            foreach (int x in members)
            {
                T cost = Board.Costs.DangerousAt(Board.LabelOf(x));
                if (cost != T.Zero && Board.CheapestOther(x, cost - T.One, ant.Random) is int label and >= 0)
                {
                    _kept.Move(x, label);
                    hasGained = true;
                }
            }
        }
    }

    /// <summary>
    /// Slice sampling: draw a level above the present cost, then any value below it. That is one vector comparison, and no exponential.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Shake(int x, double heat, AntRandom random)
    {
        (int first, int size) = Board.Extents[x];
        int own = Board.LabelOf(x);
        int chosen = own;
        int seen = 0;
        T level = Lane.Cap<T>(Board.Costs[own] + (long)Math.Min(heat * Chance.Exponential(random), 1L << 60));
        for (int start = first, end = first + size; start < end; start += Block.Length<T>())
        {
            ulong mask = TLanes.AtMost(ref Board.Costs.DangerousAt(start), level) & Bits.Lowest(end - start);
            int count = BitOperations.PopCount(mask);
            seen += count;
            int rank = random.Next(seen);
            chosen = rank < count ? start + Bits.Select(mask, rank) : chosen;
        }

        if (chosen != own)
        {
            _kept.Move(x, chosen);
        }
    }
}
