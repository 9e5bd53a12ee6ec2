using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CommunityToolkit.HighPerformance;

namespace ReactiveAco.MaxCsp.TableRoad.Kernels;

/// <summary>An array that starts on a cache line and has a spare block at its end, so a kernel may start at any element.</summary>
internal readonly struct AlignedArray<T>
    where T : unmanaged
{
    private readonly T[] _storage;
    private readonly int _start;
    private readonly int _length;

    public AlignedArray(int length)
    {
        _storage = GC.AllocateArray<T>(checked(length + (2 * Block.Length<T>())), pinned: true);
        _start = (int)(-Marshal.UnsafeAddrOfPinnedArrayElement(_storage, 0) & (Block.Bytes - 1)) / Unsafe.SizeOf<T>();
        _length = length;
    }

    public Span<T> Span => _storage.AsSpan(_start, _length);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T DangerousFirst() => ref _storage.DangerousGetReferenceAt(_start);
}
