using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>A set of variables with constant-time insertion, removal and random access. Variables are not range-checked.</summary>
internal sealed class VariableSet(int variableCount)
{
    private readonly int[] _items = new int[variableCount + 1];
    private readonly bool[] _isMember = new bool[variableCount];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

    public int this[int place] => _items.DangerousGetReferenceAt(place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(int x) => _isMember.DangerousGetReferenceAt(x);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int x) => AddIf(x, true);

    /// <summary>Has no branch, since whether a variable is new is hard to predict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddIf(int x, bool condition)
    {
        ref bool isMember = ref _isMember.DangerousGetReferenceAt(x);
        _items.DangerousGetReferenceAt(Count) = x;
        Count += condition & !isMember ? 1 : 0;
        isMember |= condition;
    }

    /// <summary>The last item takes its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int RemoveAt(int place)
    {
        ref int item = ref _items.DangerousGetReferenceAt(place);
        int x = item;
        _isMember.DangerousGetReferenceAt(x) = false;
        item = _items.DangerousGetReferenceAt(--Count);
        return x;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Clear()
    {
        foreach (int x in Items)
        {
            _isMember.DangerousGetReferenceAt(x) = false;
        }

        Count = 0;
    }
}
