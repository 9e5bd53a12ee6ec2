using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Either writes or reads a search's state, so that one list of its fields serves both ways.</summary>
internal sealed class StateFile
{
    private readonly BinaryWriter? _writer;
    private readonly BinaryReader? _reader;

    public StateFile(BinaryWriter writer) => _writer = writer;

    public StateFile(BinaryReader reader) => _reader = reader;

    public void Value<T>(ref T value)
        where T : unmanaged => Block(new Span<T>(ref value));

    /// <summary>Returns the value that was read, or else the given one.</summary>
    public T Value<T>(T value)
        where T : unmanaged
    {
        Value(ref value);
        return value;
    }

    /// <summary>Items whose number both sides know.</summary>
    public void Block<T>(Span<T> items)
        where T : unmanaged
    {
        _writer?.WriteAll<T>(items);
        _reader?.ReadAll(items);
    }

    /// <summary>The first items of an array, which grows if it must.</summary>
    public void Prefix<T>(ref T[] items, int count)
        where T : unmanaged
    {
        if (items.Length < count)
        {
            items = new T[count];
        }

        Block(items.AsSpan(0, count));
    }

    public void List<T>(List<T> items)
        where T : unmanaged
    {
        int count = items.Count;
        Value(ref count);
        CollectionsMarshal.SetCount(items, count);
        Block(CollectionsMarshal.AsSpan(items));
    }
}
