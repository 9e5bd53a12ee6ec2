using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Basics;

/// <summary>Random orders, drawn the same way everywhere.</summary>
internal static class Shuffling
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Shuffle<T>(Span<T> items, AntRandom random)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = random.Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
