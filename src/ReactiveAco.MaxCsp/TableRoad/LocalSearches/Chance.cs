using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>Random variates for the local searches.</summary>
internal static class Chance
{
    /// <summary>About exponential with mean 1: minus the logarithm of a uniform number, read from its bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Exponential(AntRandom random) =>
        (BitConverter.DoubleToInt64Bits(1) - BitConverter.DoubleToInt64Bits(random.NextDouble())) * (0.6931 / (1L << 52));

    /// <summary>A factor from 1 to 2^count, about uniform on a logarithmic scale.</summary>
    public static double Octaves(AntRandom random, int count) => (1 << random.Next(count)) * (1 + random.NextDouble());

    /// <summary>How many uniform picks among some items miss before one hits a good one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double FailuresBeforeSuccess(int good, int all, AntRandom random) =>
        MathF.Floor(MathF.Log((float)(1 - random.NextDouble())) / MathF.Log((float)(all - good) / all));
}
