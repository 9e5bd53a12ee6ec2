namespace ReactiveAco.MaxCsp.Basics;

/// <summary>A set of small numbers, to add to, remove from and draw from in constant time.</summary>
internal sealed class IndexSet(int capacity)
{
    private readonly int[] _items = new int[capacity];
    private readonly int[] _places = new int[capacity];

    public int Count { get; private set; }

    public ReadOnlySpan<int> Items => _items.AsSpan(0, Count);

    public bool Contains(int item) => _places[item] < Count && _items[_places[item]] == item;

    /// <summary>Returns whether it is new.</summary>
    public bool Add(int item)
    {
        if (Contains(item))
        {
            return false;
        }

        _places[item] = Count;
        _items[Count++] = item;
        return true;
    }

    /// <summary>Removes a member.</summary>
    public void Remove(int item)
    {
        int last = _items[--Count];
        _items[_places[item]] = last;
        _places[last] = _places[item];
    }

    public void Clear() => Count = 0;

    public int Draw(AntRandom random) => _items[random.Next(Count)];
}
