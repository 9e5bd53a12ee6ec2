using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Guided local search: it descends, and at each local minimum penalizes the violated tuples that cost the most for the
/// penalties they already have, until some move pays again. Penalties fade, so that old ones do not bury the true costs.
/// </summary>
internal sealed class PenaltySearch<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int RoundsBetweenDecays = 1000;
    private const double DecayShare = 0.8;
    private const int StepsPerViolation = 4;
    private const int FactorMark = -1;

    private readonly MoveFinder<T, TLanes> _finder = new(construction.Board);
    private readonly Bookmark<T, TLanes> _best = new(construction.Board);
    private readonly PenaltyLedger<T, TLanes> _ledger = new(construction.Board);
    private readonly Culprit[] _culprits = new Culprit[MoveFinder<T, TLanes>.Window];
    private int _culpritCount;
    private double _highestUtility;
    private long _softStep;

    public override Bookmark<T, TLanes> Best => _best;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        long patience = PatienceOf(ant);
        int rounds = 0;
        for (long idle = 0; idle < patience && _best.Total > 0 && MayContinue(); idle++)
        {
            ReadOnlySpan<int> moves = _finder.Find(-1, 0, 0, random);
            if (moves.IsEmpty)
            {
                bool hadRoom = Penalize(random);
                rounds += hadRoom ? 1 : 0;
                if (!hadRoom || rounds % RoundsBetweenDecays == 0)
                {
                    _ledger.Decay(DecayShare);
                }

                continue;
            }

            int label = moves[random.Next(moves.Length)];
            int x = board.VariableOf(label);
            _best.Note(x);
            _ledger.Move(x, label);
            long total = board.Total - _ledger.Active;
            if (total <= _best.Total)
            {
                idle = total < _best.Total ? 0 : idle;
                _best.Set(total);
            }
        }

        _ledger.Decay(0);
        _best.Return();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Penalize(AntRandom random)
    {
        CostScale scale = Board.Network.Model.Scale;
        ReadOnlySpan<int> suspects = Board.Costs.Suspects.Items;
        _culpritCount = 0;
        _highestUtility = 0;
        _softStep = Math.Max(1, (Board.Total - _ledger.Active) % scale.Hard / Math.Max(StepsPerViolation * suspects.Length, 1));
        int count = Math.Min(suspects.Length, MoveFinder<T, TLanes>.Window);
        int start = count < suspects.Length ? random.Next(suspects.Length) : 0;
        for (int at = 0; at < count; at++)
        {
            FindCulprits(suspects[(start + at) % suspects.Length], isOnlyVisit: count < suspects.Length);
        }

        bool hasRoom = true;
        foreach (Culprit culprit in _culprits.AsSpan(0, _culpritCount))
        {
            hasRoom &= culprit.Other == FactorMark
                ? _ledger.TryPenalizeFactor(culprit.Label, culprit.Step)
                : _ledger.TryPenalize(culprit.Label, culprit.Other, culprit.Step);
        }

        return hasRoom;
    }

    /// <summary>Weighs what a variable violates. Unless only some variables are visited, a tuple is left to its first one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindCulprits(int x, bool isOnlyVisit)
    {
        Network<T> network = Board.Network;
        int label = Board.LabelOf(x);
        int value = Board.ValueOf(x);
        int least = isOnlyVisit ? 0 : x;
        Board.Work += 8;
        ConsiderPair(label, label, network.Unary[label]);
        if (network.Packed is { } packed && !packed.IsEmpty(label))
        {
            ReadOnlySpan<int> blocks = packed.BlocksOf(x);
            ref ulong row = ref Board.DangerousRow(packed, x, value);
            Board.Work += blocks.Length;
            for (int at = 0; at < blocks.Length; at++)
            {
                for (ulong hit = Unsafe.Add(ref row, at) & Board.ChosenIn(blocks[at]); hit != 0; hit &= hit - 1)
                {
                    int other = (blocks[at] * Block.Length<T>()) + BitOperations.TrailingZeroCount(hit);
                    ConsiderPair(label, other, Board.VariableOf(other) >= least ? network.PackedWeight : T.Zero);
                }
            }
        }

        if (!network.HasUnpacked[x])
        {
            return;
        }

        Board.Work += 2 * (network.LooseArcs[x].Length + network.DenseArcs[x].Length + network.FactorsOf(x).Length);
        foreach (ref readonly Arc<T> arc in network.LooseArcs[x])
        {
            T cost = arc.Other >= least ? network.BitCost(arc, value, Board.ValueOf(arc.Other)) : T.Zero;
            ConsiderPair(label, Board.LabelOf(arc.Other), cost);
        }

        foreach (ref readonly Arc<T> arc in network.DenseArcs[x])
        {
            T cost = arc.Other >= least ? network.DenseCost(arc, value, Board.ValueOf(arc.Other)) : T.Zero;
            ConsiderPair(label, Board.LabelOf(arc.Other), cost);
        }

        foreach ((int index, _) in network.FactorsOf(x))
        {
            if (Board.Factors[index] is { Cost: > 0 } factor && !IsListed(new Culprit(index, FactorMark, StepFor(factor.Cost))))
            {
                Consider(index, FactorMark, factor.Cost, factor.Penalty);
            }
        }
    }

    private bool IsListed(Culprit culprit) => _culprits.AsSpan(0, _culpritCount).Contains(culprit);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ConsiderPair(int label, int other, T cost)
    {
        if (cost != T.Zero)
        {
            Consider(label, other, Lane.ToCost(cost), _ledger.PenaltyOn(label, other));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long StepFor(long cost) => cost >= Board.Network.Model.Scale.Hard ? Board.Network.Model.Scale.Hard : _softStep;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Consider(int label, int other, long cost, long penalty)
    {
        long step = StepFor(cost);
        double utility = (double)cost * step / (step + penalty);
        if (utility > _highestUtility)
        {
            _highestUtility = utility;
            _culpritCount = 0;
        }

        if (utility == _highestUtility && _culpritCount < _culprits.Length)
        {
            _culprits[_culpritCount++] = new Culprit(label, other, step);
        }
    }

    /// <summary>A violated pair of labels, a label given twice, or a factor's number and <see cref="FactorMark"/>.</summary>
    private readonly record struct Culprit(int Label, int Other, long Step);
}
