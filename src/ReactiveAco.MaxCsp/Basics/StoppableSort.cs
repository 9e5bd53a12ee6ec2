using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Basics;

/// <summary>Sorts as the framework does, to the order of equal keys, but gives up on a long list when a token is cancelled.</summary>
internal static class StoppableSort
{
    // These take a few hundredths of a second.
    private const int MostKeysAtOnce = 1 << 19;

    // Only keys that were chosen to defeat the pivots need more, and the framework has an answer to those.
    private const int MostSplits = 48;

    public static void Sort(Span<long> keys, CancellationToken cancellationToken) => Sort<byte>(keys, [], cancellationToken);

    /// <summary>The items, if there are any, move with their keys.</summary>
    public static void Sort<TItem>(Span<long> keys, Span<TItem> items, CancellationToken cancellationToken)
    {
        if (!IsStrictlyAscending(keys))
        {
            Sort(keys, items, MostSplits, cancellationToken);
        }
    }

    private static void Sort<TItem>(Span<long> keys, Span<TItem> items, int splitsLeft, CancellationToken cancellationToken)
    {
        if (keys.Length > MostKeysAtOnce && splitsLeft > 0)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int pivot = Split(keys, items);
            Sort(keys[..pivot], items.IsEmpty ? items : items[..pivot], splitsLeft - 1, cancellationToken);
            cancellationToken.ThrowIfCancellationRequested();
            Sort(keys[(pivot + 1)..], items.IsEmpty ? items : items[(pivot + 1)..], splitsLeft - 1, cancellationToken);
        }
        else if (items.IsEmpty)
        {
            keys.Sort();
        }
        else
        {
            keys.Sort(items);
        }
    }

    /// <summary>Hoare's partition around the median of three. Returns the pivot's place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Split<TItem>(Span<long> keys, Span<TItem> items)
    {
        int last = keys.Length - 1;
        int middle = last / 2;
        Order(keys, items, 0, middle);
        Order(keys, items, 0, last);
        Order(keys, items, middle, last);
        long pivot = keys[middle];
        Swap(keys, items, middle, last - 1);
        for (int left = 1, right = last - 2; ; left++, right--)
        {
            while (keys[left] < pivot)
            {
                left++;
            }

            while (keys[right] > pivot)
            {
                right--;
            }

            if (left >= right)
            {
                Swap(keys, items, left, last - 1);
                return left;
            }

            Swap(keys, items, left, right);
        }
    }

    private static void Order<TItem>(Span<long> keys, Span<TItem> items, int first, int second)
    {
        if (keys[first] > keys[second])
        {
            Swap(keys, items, first, second);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Swap<TItem>(Span<long> keys, Span<TItem> items, int one, int other)
    {
        (keys[one], keys[other]) = (keys[other], keys[one]);
        if (!items.IsEmpty)
        {
            (items[one], items[other]) = (items[other], items[one]);
        }
    }

    private static bool IsStrictlyAscending(ReadOnlySpan<long> keys)
    {
        int at = 1;
        while (at < keys.Length && keys[at - 1] < keys[at])
        {
            at++;
        }

        return at >= keys.Length;
    }
}
