using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>A set of small numbers for a walk's inner loop, where one read must tell whether a number is in it.</summary>
internal sealed class MemberSet(int capacity)
{
    private readonly int[] _items = new int[capacity];

    // One more than a member's place, and 0 for the others.
    private readonly int[] _ranks = new int[capacity];
    private int _count;

    public int Count
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _count;
    }

    public ReadOnlySpan<int> Items
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _items.AsSpan(0, _count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int item)
    {
        ref int rank = ref _ranks[item];
        if (rank == 0)
        {
            _items.DangerousGetReferenceAt(_count) = item;
            _count++;
            rank = _count;
        }
    }

    /// <summary>Removes a member. The last one takes its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Remove(int item)
    {
        int last = _items[--_count];
        int rank = _ranks[item];
        _items[rank - 1] = last;
        _ranks[last] = rank;
        _ranks[item] = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Draw(AntRandom random) => _items[random.Next(_count)];

    public void Clear()
    {
        Array.Clear(_ranks);
        _count = 0;
    }

    public void Exchange(StateFile file)
    {
        file.Value(ref _count);
        file.Block(_items.AsSpan(0, _count));
        file.Block<int>(_ranks);
    }
}
