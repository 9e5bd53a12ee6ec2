using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

internal static class Shuffling
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Shuffle(Span<int> items, AntRandom random)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = random.Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }
}
