using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// Descends and crosses plateaus, and among equal moves takes the value that the fewest local minima have held. At each minimum
/// it forces a costly change. It thus visits values that look poor, where a hidden optimum may lie.
/// </summary>
internal sealed class LeastUsedSearch<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    // The counts need a few hundred minima before they tell values apart.
    private const int PatienceFactor = 4;
    private const int RoundsBetweenDecays = 25;
    private const int KickRivals = 8;

    private readonly MoveFinder<T, TLanes> _finder = new(construction.Board);
    private readonly Bookmark<T, TLanes> _best = new(construction.Board);
    private readonly int[] _uses = new int[construction.Board.Network.Layout.LabelCount];

    public override Bookmark<T, TLanes> Best => _best;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Run(Ant ant)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        Array.Clear(_finder.TabuUntil);
        Array.Clear(_uses);
        long patience = PatienceFactor * PatienceOf(ant);
        int round = 0;
        for (long idle = 0; idle < patience && MayContinue(); idle++)
        {
            ReadOnlySpan<int> moves = _finder.Find(0, round, _best.Total - board.Total, random);
            if (moves.IsEmpty)
            {
                Kick(++round, random);
                continue;
            }

            Move(LeastUsed(moves, random), round);
            if (board.Total < _best.Total)
            {
                idle = 0;
                _best.Set(board.Total);
            }
        }

        _best.Return();
    }

    /// <summary>The value left is forbidden for the rest of the round, so a plateau always ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Move(int label, int round)
    {
        int x = Board.VariableOf(label);
        _finder.TabuUntil[Board.LabelOf(x)] = round + 1;
        _best.Move(x, label);
    }

    /// <summary>Variables that clash with another come first, so that each sideways move is repaired before the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int LeastUsed(ReadOnlySpan<int> moves, AntRandom random)
    {
        long least = long.MaxValue;
        foreach (int label in moves)
        {
            int own = Board.LabelOf(Board.VariableOf(label));
            long clashRank = Board.Costs.DangerousAt(own) == Board.Network.Unary[own] ? 1L << 62 : 0;
            long useRank = (long)(_uses[label] & 0xFFFFF) << 42;
            long tieRank = (long)random.Next(1 << 11) << 31;
            long rank = clashRank | useRank | tieRank | (uint)label;
            least = Math.Min(least, rank);
        }

        Board.Work += 2 * moves.Length;
        return (int)(least & int.MaxValue);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Kick(int round, AntRandom random)
    {
        foreach (int label in Board.Labels)
        {
            _uses[label]++;
        }

        if (round % RoundsBetweenDecays == 0)
        {
            foreach (ref int uses in _uses.AsSpan())
            {
                uses -= uses > 0 ? 1 : 0;
            }
        }

        Board.Work += (VariableCount / 4) + (_uses.Length / (2 * RoundsBetweenDecays)) + (2 * KickRivals);
        if (CostliestOfFew(random) is int kick and >= 0)
        {
            Move(kick, round);
        }
    }

    /// <summary>The costlier a forced label, the more it displaces. -1 if no variable drawn has another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CostliestOfFew(AntRandom random)
    {
        int costliest = -1;
        for (int rival = 0; rival < KickRivals; rival++)
        {
            int x = random.Next(VariableCount);
            int label = Board.Extents[x].Size > 1 ? RandomOtherLabel(x, random) : -1;
            if (label >= 0 && (costliest < 0 || Board.Costs[label] > Board.Costs[costliest]))
            {
                costliest = label;
            }
        }

        return costliest;
    }
}
