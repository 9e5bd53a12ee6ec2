using System.Numerics;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Ties a flag to a tabulated condition on two listable cells, and keeps them arc consistent once it is fixed.</summary>
internal sealed class PairPropagator(PairTable table, PairSupports[] supports, int first, int second, int flag)
    : Propagator([first, second, flag])
{
    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    public override bool Propagate(Store store)
    {
        if (store.IsFixed(first) && store.IsFixed(second))
        {
            return store.RetireAndFix(flag, table[store.Min(first), store.Min(second)]);
        }

        if (store.IsFixed(flag))
        {
            int answer = (int)store.Min(flag);
            return Revise(store, supports[2 * answer], first, second) && Revise(store, supports[(2 * answer) + 1], second, first);
        }

        if (!store.IsFixed(first) && !store.IsFixed(second))
        {
            return true;
        }

        int side = store.IsFixed(first) ? 0 : 1;
        for (int answer = 0; answer < 2; answer++)
        {
            PairSupports from = supports[(2 * answer) + side];
            if (CountUnsupported(store, from, Cells[side], Cells[1 - side]) == store.Size(Cells[1 - side]))
            {
                return store.Fix(flag, 1 - answer);
            }
        }

        return true;
    }

    /// <summary>Leaves the target's values without a support in the store's scratch room.</summary>
    private static int CountUnsupported(Store store, PairSupports from, int source, int target)
    {
        Span<long> lacking = store.Scratch(from.WordCount);
        for (int word = 0; word < lacking.Length; word++)
        {
            lacking[word] = (long)store.Window(target, from.Origin + (word << 6));
        }

        store.Work += lacking.Length;
        foreach (long value in store.Values(source))
        {
            ReadOnlySpan<ulong> supported = from.Of(Math.Max(0, from.Sources.PlaceOf(value)));
            long rest = 0;
            for (int word = 0; word < lacking.Length; word++)
            {
                lacking[word] &= ~(long)supported[word];
                rest |= lacking[word];
            }

            store.Work += 1 + (lacking.Length >> 3);
            if (rest == 0)
            {
                return 0;
            }
        }

        int count = 0;
        foreach (long bits in lacking)
        {
            count += BitOperations.PopCount((ulong)bits);
        }

        return count;
    }

    private static bool Revise(Store store, PairSupports from, int source, int target)
    {
        if (store.Size(source) > from.MostConflicts || CountUnsupported(store, from, source, target) == 0)
        {
            return true;
        }

        ReadOnlySpan<long> lacking = store.Scratch(from.WordCount);
        ValueSet kept = store.Gather(target);
        foreach (long value in store.Values(target))
        {
            long bit = value - from.Origin;
            if (((lacking[(int)(bit >> 6)] >> (int)bit) & 1) == 0)
            {
                kept.Add(value);
            }
        }

        store.Work += store.Size(target) >> 2;
        return store.KeepOnly(target, kept);
    }
}
