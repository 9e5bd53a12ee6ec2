using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>
/// Converts between costs and the unsigned lane types. The framework's generic conversions are so much code that they use up
/// the compiler's budget for inlining in the hot loops.
/// </summary>
internal static class Lane
{
    /// <summary>The greatest cost that a lane holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Most<T>() => Unsafe.SizeOf<T>() == 8 ? long.MaxValue : (1L << (8 * Unsafe.SizeOf<T>())) - 1;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long ToCost<T>(T lane) =>
        typeof(T) == typeof(byte) ? (byte)(object)lane!
        : typeof(T) == typeof(ushort) ? (ushort)(object)lane!
        : typeof(T) == typeof(uint) ? (uint)(object)lane!
        : (long)(ulong)(object)lane!;

    /// <summary>Keeps the low bits, so that adding a negative amount subtracts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Wrap<T>(long cost) =>
        typeof(T) == typeof(byte) ? (T)(object)(byte)cost
        : typeof(T) == typeof(ushort) ? (T)(object)(ushort)cost
        : typeof(T) == typeof(uint) ? (T)(object)(uint)cost
        : (T)(object)(ulong)cost;

    /// <summary>A cost that is not negative, or the greatest that fits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static T Cap<T>(long cost) => Wrap<T>(Math.Min(cost, Most<T>()));
}
