using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>A block is one cache line of the cost table. It is the same at every vector width, so results are too.</summary>
internal static class Block
{
    public const int Bytes = 64;

    /// <summary>The number of elements in a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Length<T>() => Bytes / Unsafe.SizeOf<T>();
}
