using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// The paper's local search: pick a conflicted variable at random and move it to the best of its other values unless that is worse.
/// It stops after 10 picks per variable without a gain. The sideways moves are what makes it work.
/// </summary>
internal sealed class MinConflicts<T, TLanes>(CspConstruction<T, TLanes> construction) : BoardSearch<T, TLanes>(construction)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private const int PicksPerVariable = 10;
    private const int LeastPicksPerMove = 5;
    private const int BitsPerPick = 21;
    private const int WorkPerPick = 5;
    private const int MostPicksAtOnce = 1 << 10;

    private readonly FlipScanner<T, TLanes>? _scanner = FlipScanner<T, TLanes>.For(construction.Board);
    private readonly bool _isAllPacked = construction.Board.Network is { Packed.AreStored: true, HasAnyUnpacked: false };

    private readonly bool _hasNarrowDomains =
        Array.TrueForAll(construction.Board.Extents, extent => extent.Size > 2 && extent.Size <= Block.Length<T>());

    private readonly Lazy<FlipList[]?> _flipLists = new(() => FlipList.For(construction.Board.Network));

    protected override void Run(Ant ant)
    {
        long patience = (long)PicksPerVariable * VariableCount * ant.Effort;
        long idle = _scanner is null ? 0 : SkipFailedPicks(_scanner, ant, patience);
        if (_scanner is not null && _isAllPacked && Board.Costs.Suspects.Count * LeastPicksPerMove > VariableCount)
        {
            if (_flipLists.Value is { } lists)
            {
                RunListByList(lists, ant, idle, patience);
            }
            else
            {
                RunFlipByFlip(ant, idle, patience);
            }
        }
        else if (_hasNarrowDomains)
        {
            RunBlockByBlock(ant, patience);
        }
        else
        {
            RunPickByPick(ant, idle, patience);
        }
    }

    /// <summary>
    /// With two-value variables of which many are conflicted, drawing among them all needs no list of suspects and only one branch.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunFlipByFlip(Ant ant, long idle, long patience)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        ref T costs = ref board.Costs.DangerousAt(0);
        ref int labels = ref board.Labels[0];
        ulong count = (ulong)VariableCount;
        while (idle < patience && MayContinue())
        {
            // Three picks come from one random number, so that the next is at hand when a branch is mispredicted.
            for (ulong bits = random.NextBits() | (1UL << 63); bits > 1 && idle < patience; bits >>= BitsPerPick)
            {
                int x = (int)(((bits & ((1 << BitsPerPick) - 1)) * count) >> BitsPerPick);
                int label = Unsafe.Add(ref labels, x);
                long cost = Lane.ToCost(Unsafe.Add(ref costs, label));
                long other = Lane.ToCost(Unsafe.Add(ref costs, label ^ 1));
                idle += cost != 0 ? 1 : 0;
                if (other < cost + (cost != 0 ? 1 : 0))
                {
                    idle &= ~((other - cost) >> 63);
                    board.DangerousFlip(x, label, ref costs);
                }
            }

            board.Work += 3;
        }
    }

    /// <summary>The same picks where most variables have few neighbours. About half move sideways, with no branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunListByList(FlipList[] lists, Ant ant, long idle, long patience)
    {
        ulong bits = 1;
        long picksLeft = patience - idle;
        while (picksLeft > 0 && MayContinue())
        {
            int x = MoveSideways(ref lists[0], ref bits, ref picksLeft, ant.Random);
            if (x >= 0)
            {
                long before = Board.Total;
                Board.DangerousFlip(x, Board.LabelOf(x), ref Board.Costs.DangerousAt(0));
                picksLeft = Board.Total < before ? patience : picksLeft;
            }
        }
    }

    /// <summary>Picks for a while. Returns a variable whose flip gains or has no list, or else -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int MoveSideways(ref FlipList lists, ref ulong randomBits, ref long picksLeft, AntRandom random)
    {
        ref T costs = ref Board.Costs.DangerousAt(0);
        ref int labels = ref Board.Labels[0];
        ulong count = (ulong)VariableCount;
        ulong bits = randomBits;
        long left = picksLeft;
        int found = -1;
        for (int draws = MostPicksAtOnce; left > 0;)
        {
            if (bits == 1)
            {
                draws--;
                if (draws == 0)
                {
                    break;
                }

                bits = random.NextBits() | (1UL << 63);
            }

            nuint x = (nuint)(((bits & ((1 << BitsPerPick) - 1)) * count) >> BitsPerPick);
            bits >>= BitsPerPick;
            int label = Unsafe.Add(ref labels, x);
            long cost = Lane.ToCost(Unsafe.Add(ref costs, (uint)label));
            long rise = Lane.ToCost(Unsafe.Add(ref costs, (uint)(label ^ 1))) - cost;

            // These are all ones for yes.
            long isConflicted = -cost >> 63;
            long moves = (rise + isConflicted) >> 63;
            left += isConflicted;
            ref FlipList list = ref Unsafe.Add(ref lists, x);
            if ((rise | (moves & list.IsIncomplete)) < 0)
            {
                found = (int)x;
                break;
            }

            Unsafe.Add(ref labels, x) = label ^ (int)-moves;
            list.DangerousAdd(ref costs, Lane.Wrap<T>((list.Amount * (1 - (2 * (label & 1)))) & moves));
        }

        Board.Work += (WorkPerPick * (picksLeft - left)) + 1;
        randomBits = bits;
        picksLeft = left;
        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunPickByPick(Ant ant, long idle, long patience)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        for (; idle < patience && MayContinue(); idle++)
        {
            int x = PickConflicted(random);
            T cost = board.Costs.DangerousAt(board.LabelOf(x));
            int label = board.CheapestOther(x, cost, random);
            board.Work += WorkPerPick;
            if (label >= 0)
            {
                idle = board.Costs.DangerousAt(label) < cost ? -1 : idle;
                board.Move(x, label);
            }
        }
    }

    /// <summary>The same picks where each domain lies in one block, with a tight loop for those that fail.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RunBlockByBlock(Ant ant, long patience)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        for (long idle = 0; idle < patience && MayContinue();)
        {
            int most = (int)Math.Min(patience - idle, MostPicksAtOnce);
            int picks = most - FindMovable(most, random, out int x, out ulong labels);
            idle += picks;
            board.Work += WorkPerPick * picks;
            if (labels == 0)
            {
                continue;
            }

            int own = board.LabelOf(x);
            int start = own & -Block.Length<T>();
            T cost = board.Costs.DangerousAt(own);
            T least = Board<T, TLanes>.KeepCheapest(ref board.Costs.DangerousAt(start), cost, ref labels);
            idle &= ~((Lane.ToCost(least) - Lane.ToCost(cost)) >> 63);
            board.Move(x, start + Bits.Select(labels, random.Next(BitOperations.PopCount(labels))));
        }
    }

    /// <summary>Picks until a variable has other labels that are no worse. Returns how many picks are left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int FindMovable(int picks, AntRandom random, out int variable, out ulong movable)
    {
        VariableSet suspects = Board.Costs.Suspects;
        ref T costs = ref Board.Costs.DangerousAt(0);
        ref int labels = ref Board.Labels.DangerousGetReference();
        ref Extent extents = ref Board.Extents.DangerousGetReference();
        int x = 0;
        ulong noWorse = 0;
        while (noWorse == 0 && picks > 0)
        {
            int place = random.Next(suspects.Count);
            x = suspects[place];
            int own = Unsafe.Add(ref labels, (uint)x);
            T cost = Unsafe.Add(ref costs, (uint)own);
            if (cost == T.Zero)
            {
                suspects.RemoveAt(place);
                continue;
            }

            ulong others = Unsafe.Add(ref extents, (uint)x).MaskIn(Block.Length<T>()) ^ (1UL << (own & (Block.Length<T>() - 1)));
            noWorse = others & TLanes.AtMost(ref Unsafe.Add(ref costs, (uint)(own & -Block.Length<T>())), cost);
            picks--;
        }

        variable = x;
        movable = noWorse;
        return picks;
    }

    /// <summary>
    /// The same distribution for two-value variables, where most picks fail. One of the variables that can move is drawn,
    /// and the failed picks before it are only counted, by a geometric variate. Returns the picks since the last gain
    /// when it is done, or when so many picks succeed that scanning no longer pays.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long SkipFailedPicks(FlipScanner<T, TLanes> scanner, Ant ant, long patience)
    {
        Board<T, TLanes> board = Board;
        AntRandom random = ant.Random;
        for (double idle = 0; MayContinue(); idle++)
        {
            int count = scanner.Scan(out int conflicted);
            if (count * LeastPicksPerMove > conflicted && idle >= VariableCount / 8)
            {
                return (long)idle;
            }

            idle = count == 0 ? patience : idle + Chance.FailuresBeforeSuccess(count, conflicted, random);
            if (idle >= patience)
            {
                break;
            }

            int label = scanner.LabelAt(random.Next(count));
            idle = board.Costs.DangerousAt(label ^ 1) < board.Costs.DangerousAt(label) ? -1 : idle;
            board.Move(label >> 1, label ^ 1);
        }

        return patience;
    }
}
