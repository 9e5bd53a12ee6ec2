using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>
/// One workspace's cost table: for each label, what its variable's constraints would cost if it took that value and the
/// other variables kept theirs. The difference of two labels of a variable is thus the cost of a move. Labels are not range-checked.
/// </summary>
internal sealed class LabelCosts<T>(LabelLayout layout)
    where T : unmanaged, IBinaryInteger<T>
{
    // The block after the last label's is spare, for additions that must go somewhere.
    private readonly AlignedArray<T> _costs = new(layout.LabelCount + Block.Length<T>());

    public Extent[] Extents { get; } = layout.Extents;

    /// <summary>Every variable whose present label costs something, and some whose label no longer does.</summary>
    public VariableSet Suspects { get; } = new(layout.Extents.Length);

    public Lookout Lookout { get; } = new();

    public Span<T> Span => _costs.Span[..layout.LabelCount];

    public long this[int label]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Lane.ToCost(DangerousAt(label));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T DangerousAt(int label) => ref Unsafe.Add(ref _costs.DangerousFirst(), (uint)label);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int label, long amount) => DangerousAt(label) += Lane.Wrap<T>(amount);
}
