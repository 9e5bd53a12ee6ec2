using System.Numerics;
using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.TableRoad.Factors;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>An assignment to come back to. Setting it and returning to it cost only as much as has changed since.</summary>
internal sealed class Bookmark<T, TLanes>(Board<T, TLanes> board)
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    private readonly int[] _labels = new int[board.Labels.Length];
    private readonly VariableSet _changed = new(board.Labels.Length);

    /// <summary>The cost of the bookmarked assignment.</summary>
    public long Total { get; private set; }

    /// <summary>The variables that have moved since it was set.</summary>
    public ReadOnlySpan<int> Changed => _changed.Items;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Set(long total)
    {
        _changed.Clear();
        Total = total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasChanged(int x) => _changed.Contains(x);

    /// <summary>A variable's label in the bookmarked assignment.</summary>
    public int LabelOf(int x) => _changed.Contains(x) ? _labels[x] : board.LabelOf(x);

    /// <summary>Call before a variable moves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Note(int x)
    {
        ref int label = ref _labels.DangerousGetReferenceAt(x);
        label = _changed.Contains(x) ? label : board.LabelOf(x);
        _changed.Add(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Move(int x, int label)
    {
        Note(x);
        board.Move(x, label);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Return()
    {
        foreach (int x in _changed.Items)
        {
            if (board.LabelOf(x) != _labels[x])
            {
                board.Move(x, _labels[x]);
            }
        }

        _changed.Clear();
    }
}
