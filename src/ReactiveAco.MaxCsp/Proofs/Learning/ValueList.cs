using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A list of plain values that lends out references and is saved as one block.</summary>
internal sealed class ValueList<T>
    where T : unmanaged
{
    private T[] _items = new T[8];

    /// <summary>It may be lowered, to drop the last items.</summary>
    public int Count { get; set; }

    /// <summary>The items, and room after them. Adding may replace the array.</summary>
    public T[] Items => _items;

    public Span<T> Span => _items.AsSpan(0, Count);

    public ref T this[int at] => ref _items[at];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(T item)
    {
        if (Count == _items.Length)
        {
            Reserve(Count + 1);
        }

        _items[Count++] = item;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AddRange(ReadOnlySpan<T> items)
    {
        Reserve(Count + items.Length);
        items.CopyTo(_items.AsSpan(Count));
        Count += items.Length;
    }

    /// <summary>Adds an item until there are at least so many.</summary>
    public void Pad(int count, T item)
    {
        while (Count < count)
        {
            Add(item);
        }
    }

    public void Clear() => Count = 0;

    public void Save(BinaryWriter writer) => writer.WriteItems<T>(Span);

    public void Restore(BinaryReader reader)
    {
        int count = reader.ReadInt32();
        Reserve(count);
        Count = count;
        reader.ReadAll(Span);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Reserve(int count)
    {
        if (count > _items.Length)
        {
            Array.Resize(ref _items, Math.Max(count, _items.Length + (_items.Length / 2)));
        }
    }
}
