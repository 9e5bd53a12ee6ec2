using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>Finds the best move of any conflicted variable. With very many of them it looks at a window, so a step stays cheap.</summary>
internal sealed class MoveFinder<T, TLanes>(Board<T, TLanes> board)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    public const int Window = 512;

    private const int MostTies = 255;

    private readonly FlipScanner<T, TLanes>? _scanner = FlipScanner<T, TLanes>.For(board);
    private readonly int[] _ties = new int[MostTies + 1];

    /// <summary>For each label, the step until which it may not be taken.</summary>
    public int[] TabuUntil { get; } = new int[board.Network.Layout.LabelCount];

    /// <summary>The best labels among those whose move changes the cost by at most a limit.</summary>
    /// <param name="limit">The greatest change to accept.</param>
    /// <param name="step">The present step, for <see cref="TabuUntil"/>.</param>
    /// <param name="aspiration">A change below this overrides a tabu.</param>
    /// <param name="random">Places the window.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Find(long limit, int step, long aspiration, AntRandom random)
    {
        int count = _scanner is null ? 0 : FindFlips(_scanner, Math.Min(limit, 0), step, aspiration);
        count = _scanner is null || (count == 0 && limit > 0) ? FindAny(limit, step, aspiration, random) : count;
        board.Work += 2 * count;
        return _ties.AsSpan(0, Math.Min(count, MostTies + 1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindFlips(FlipScanner<T, TLanes> scanner, long limit, int step, long aspiration)
    {
        int tieCount = 0;
        int found = scanner.Scan(out _);
        ReadOnlySpan<ulong> movable = scanner.Movable;
        board.Work += 2 * found;
        for (int block = 0; block < movable.Length; block++)
        {
            for (ulong mask = movable[block]; mask != 0; mask &= mask - 1)
            {
                int label = ((block * Block.Length<T>()) + BitOperations.TrailingZeroCount(mask)) ^ 1;
                long change = board.Costs[label] - board.Costs[label ^ 1];
                if (change <= limit && (TabuUntil.DangerousGetReferenceAt(label) <= step || change < aspiration))
                {
                    tieCount = change < limit ? 0 : tieCount;
                    limit = change;
                    _ties.DangerousGetReferenceAt(tieCount++ & MostTies) = label;
                }
            }
        }

        return tieCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int FindAny(long limit, int step, long aspiration, AntRandom random)
    {
        VariableSet suspects = board.Costs.Suspects;
        ref T costs = ref board.Costs.DangerousAt(0);
        ref int tabuUntil = ref TabuUntil.DangerousGetReference();
        ref int ties = ref _ties.DangerousGetReference();
        int tieCount = 0;
        int low = suspects.Count > Window ? Math.Clamp(random.Next(suspects.Count + Window) - Window, 0, suspects.Count - Window) : 0;
        int high = Math.Min(low + Window, suspects.Count);
        board.Work += 8 + (3 * (high - low));
        for (int place = high - 1; place >= low; place--)
        {
            int x = suspects[place];
            int own = board.LabelOf(x);
            long cost = Lane.ToCost(Unsafe.Add(ref costs, own));
            if (cost == 0)
            {
                suspects.RemoveAt(place);
                continue;
            }

            (int first, int size) = board.Extents.DangerousGetReferenceAt(x);
            for (int start = first, end = first + size; start < end && cost + limit >= 0; start += Block.Length<T>())
            {
                ref T block = ref Unsafe.Add(ref costs, start);
                ulong mask = TLanes.AtMost(ref block, Lane.Cap<T>(cost + limit)) & Bits.Lowest(end - start) & ~Bits.At(own - start);
                while (mask != 0)
                {
                    int label = start + BitOperations.TrailingZeroCount(mask);
                    long change = Lane.ToCost(Unsafe.Add(ref costs, label)) - cost;
                    mask &= mask - 1;
                    if (Unsafe.Add(ref tabuUntil, label) > step && change >= aspiration)
                    {
                        continue;
                    }

                    if (change < limit)
                    {
                        limit = change;
                        tieCount = 0;
                        mask &= TLanes.AtMost(ref block, Unsafe.Add(ref costs, label));
                    }

                    Unsafe.Add(ref ties, tieCount++ & MostTies) = label;
                }
            }
        }

        return tieCount;
    }
}
