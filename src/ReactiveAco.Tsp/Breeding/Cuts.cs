using System.Runtime.CompilerServices;

namespace ReactiveAco.Tsp;

/// <summary>Where a tour's array is cut. A segment runs from one cut up to the next, and the last one round the end.</summary>
internal sealed class Cuts(int cityCount)
{
    private const int MostSortedByInsertion = 24;

    private int[] _starts = new int[64];

    public int Count { get; private set; }

    public void Clear() => Count = 0;

    /// <summary>Cuts before a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place)
    {
        if (Count == _starts.Length)
        {
            Array.Resize(ref _starts, 2 * Count);
        }

        _starts[Count++] = place;
    }

    /// <summary>Numbers the segments, once all cuts are made. A repeated cut counts once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort()
    {
        Span<int> starts = _starts.AsSpan(0, Count);
        if (starts.Length > MostSortedByInsertion)
        {
            starts.Sort();
        }

        int count = 0;
        foreach (int start in starts)
        {
            int place = count;
            while (place > 0 && starts[place - 1] > start)
            {
                place--;
            }

            if (place == 0 || starts[place - 1] != start)
            {
                for (int later = count; later > place; later--)
                {
                    starts[later] = starts[later - 1];
                }

                starts[place] = start;
                count++;
            }
        }

        Count = count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int StartOf(int segment) => _starts[segment];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LengthOf(int segment) => (segment + 1 < Count ? _starts[segment + 1] : _starts[0] + cityCount) - _starts[segment];

    /// <summary>A binary search with masks in place of branches. A place before the first cut is in the last segment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SegmentAt(int place)
    {
        int[] starts = _starts;
        int low = 0;
        for (int left = Count; left > 1; left -= left >> 1)
        {
            int half = left >> 1;
            low += half & ((starts[low + half] - place - 1) >> 31);
        }

        return low + ((Count - 1) & ((place - starts[0]) >> 31));
    }
}
