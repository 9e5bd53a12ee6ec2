using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.Tsp;

/// <summary>Reverses a range of a tour's array, which may run round its end, and keeps up the inverse.</summary>
internal static class Reversals
{
    private const int LongestSwappedRange = 32;

    // Vectors pass over all places in the time that it takes to write this share of them one by one.
    private const int SweptShare = 8;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Apply(int[] cities, int[] places, int start, int length)
    {
        int beforeEnd = Math.Min(length, cities.Length - start);
        if (length == beforeEnd && length <= LongestSwappedRange)
        {
            for (int low = start, high = start + length - 1; low < high; low++, high--)
            {
                (cities[low], cities[high]) = (cities[high], cities[low]);
                places[cities[low]] = low;
                places[cities[high]] = high;
            }

            return;
        }

        Reverse(cities.AsSpan(start, beforeEnd), cities.AsSpan(0, length - beforeEnd));
        if (length > cities.Length / SweptShare && Vector.IsHardwareAccelerated)
        {
            Sweep(places, start, length);
        }
        else
        {
            Locate(cities, places, start, start + beforeEnd);
            Locate(cities, places, 0, length - beforeEnd);
        }
    }

    /// <summary>Brings the inverse up to date for a range of places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Locate(int[] cities, int[] places, int start, int end)
    {
        int place = start;
        foreach (int city in cities.AsSpan(start..end))
        {
            places[city] = place++;
        }
    }

    /// <summary>Reverses two spans as if they were one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Reverse(Span<int> front, Span<int> back)
    {
        int paired = Math.Min(front.Length, back.Length);
        for (int step = 0; step < paired; step++)
        {
            (front[step], back[^(step + 1)]) = (back[^(step + 1)], front[step]);
        }

        Span<int> middle = front.Length > paired ? front[paired..] : back[..^paired];
        middle.Reverse();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Sweep(Span<int> places, int start, int length)
    {
        Vector<int> count = new(places.Length);
        Vector<int> first = new(start);
        Vector<int> last = new(start + length - 1);
        Vector<int> size = new(length);
        Span<Vector<int>> blocks = MemoryMarshal.Cast<int, Vector<int>>(places);
        foreach (ref Vector<int> block in blocks)
        {
            Vector<int> offset = block - first;
            offset += count & (offset >> 31);
            Vector<int> mirrored = last - offset - count;
            mirrored += count & (mirrored >> 31);
            block = Vector.ConditionalSelect(Vector.LessThan(offset, size), mirrored, block);
        }

        foreach (ref int place in places[(blocks.Length * Vector<int>.Count)..])
        {
            int offset = (place - start + places.Length) % places.Length;
            place = offset < length ? (start + length - 1 - offset) % places.Length : place;
        }
    }
}
