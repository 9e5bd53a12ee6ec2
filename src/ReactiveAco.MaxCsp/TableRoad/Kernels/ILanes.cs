using System.Numerics;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>
/// The operations on a block of memory, at one vector width. Bit i of a mask stands for the block's element i, and bits
/// beyond the block are ignored. Elements are unsigned and wrap around. Nothing is bounds-checked.
/// </summary>
internal interface ILanes
{
    /// <summary>The size of the block.</summary>
    static abstract int Bytes { get; }

    /// <summary>Adds the weight to the elements in the mask.</summary>
    static abstract void Add<T>(ref T block, ulong mask, T weight)
        where T : unmanaged, IBinaryInteger<T>;

    /// <summary>Takes the weight from the elements in one mask and adds it to those in another.</summary>
    static abstract void Swap<T>(ref T block, ulong removed, ulong added, T weight)
        where T : unmanaged, IBinaryInteger<T>;

    static abstract void AddRow<T>(ref T block, ref T row)
        where T : unmanaged, IBinaryInteger<T>;

    static abstract void SwapRows<T>(ref T block, ref T removed, ref T added)
        where T : unmanaged, IBinaryInteger<T>;

    /// <summary>The mask of the elements that do not exceed a limit.</summary>
    static abstract ulong AtMost<T>(ref T block, T limit)
        where T : unmanaged, IBinaryInteger<T>;

    /// <summary>The mask of the elements that their partners do not exceed. Elements 2i and 2i + 1 are partners.</summary>
    static abstract ulong AtLeastPartner<T>(ref T block)
        where T : unmanaged, IBinaryInteger<T>;
}
