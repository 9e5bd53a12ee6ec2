using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>A clause that watches a literal, with another of its literals: while that is true, the clause need not be read.</summary>
/// <param name="Clause">Its place in the store, or the complement of that if it has only these two literals.</param>
/// <param name="Blocker">The other literal.</param>
internal readonly record struct Watch(int Clause, int Blocker);

/// <summary>The watches of each literal, all in one array. A list that is full moves to the end, with twice the room.</summary>
internal sealed class WatchLists
{
    private Watch[] _pool = [];
    private Stretch[] _lists = [];
    private int _literalCount;
    private int _used;

    /// <summary>Adding a watch may replace it.</summary>
    public Watch[] Pool => _pool;

    public ref Stretch this[int literal] => ref _lists[literal];

    public void Grow(int literalCount)
    {
        _literalCount = literalCount;
        if (_lists.Length < literalCount)
        {
            Array.Resize(ref _lists, 2 * literalCount);
        }
    }

    public void Reserve(int watches)
    {
        if (_pool.Length < watches)
        {
            Array.Resize(ref _pool, Math.Max(watches, _used + (_used / 2)));
        }
    }

    /// <summary>Empties the lists and closes the gaps between them. Each gets room for a little more than it held.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Clear()
    {
        _used = 0;
        foreach (ref Stretch list in _lists.AsSpan(0, _literalCount))
        {
            list = new Stretch { Start = _used, Room = list.Count + (list.Count / 4) + 1 };
            _used += list.Room;
        }

        Reserve(_used);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int literal, Watch watch)
    {
        ref Stretch list = ref _lists[literal];
        if (list.Count == list.Room)
        {
            Move(ref list);
        }

        _pool[list.Start + list.Count++] = watch;
    }

    public void Exchange(StateFile file)
    {
        file.Value(ref _literalCount);
        file.Value(ref _used);
        file.Prefix(ref _lists, _literalCount);
        file.Prefix(ref _pool, _used);
    }

    [MethodImpl(MethodImplOptions.NoInlining | MethodImplOptions.AggressiveOptimization)]
    private void Move(ref Stretch list)
    {
        int start = _used;
        list.Room = (2 * list.Room) + 2;
        _used += list.Room;
        Reserve(_used);
        _pool.AsSpan(list.Start, list.Count).CopyTo(_pool.AsSpan(start));
        list.Start = start;
    }

    internal struct Stretch
    {
        public int Start;
        public int Count;
        public int Room;
    }
}
