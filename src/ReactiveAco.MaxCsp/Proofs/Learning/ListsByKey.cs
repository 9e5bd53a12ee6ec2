using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A growing list of plain values for each key from 0 up.</summary>
internal sealed class ListsByKey<T>
    where T : unmanaged
{
    private Shelf[] _shelves = [];

    /// <summary>One more than the greatest key that was ever added to.</summary>
    public int KeyCount { get; private set; }

    public Span<T> this[int key]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => (uint)key < (uint)_shelves.Length ? _shelves[key].Items.AsSpan(0, _shelves[key].Count) : default;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int key, T item)
    {
        if (key >= KeyCount || _shelves[key].Count == (_shelves[key].Items?.Length ?? 0))
        {
            MakeRoom(key);
        }

        ref Shelf shelf = ref _shelves[key];
        shelf.Items![shelf.Count++] = item;
    }

    /// <summary>Keeps the first items of a key that has some.</summary>
    public void Truncate(int key, int count) => _shelves[key].Count = count;

    public void Save(BinaryWriter writer)
    {
        writer.Write(KeyCount);
        for (int key = 0; key < KeyCount; key++)
        {
            writer.Write7BitEncodedInt(_shelves[key].Count);
            writer.WriteAll<T>(this[key]);
        }
    }

    public void Restore(BinaryReader reader)
    {
        KeyCount = reader.ReadInt32();
        _shelves = new Shelf[KeyCount];
        for (int key = 0; key < KeyCount; key++)
        {
            int count = reader.Read7BitEncodedInt();
            _shelves[key] = new Shelf { Items = count == 0 ? null : new T[count], Count = count };
            reader.ReadAll(this[key]);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom(int key)
    {
        if (key >= _shelves.Length)
        {
            Array.Resize(ref _shelves, Math.Max(key + 1, 2 * _shelves.Length));
        }

        KeyCount = Math.Max(KeyCount, key + 1);
        ref Shelf shelf = ref _shelves[key];
        Array.Resize(ref shelf.Items, 2 + shelf.Count + (shelf.Count / 2));
    }

    private struct Shelf
    {
        public T[]? Items;
        public int Count;
    }
}
