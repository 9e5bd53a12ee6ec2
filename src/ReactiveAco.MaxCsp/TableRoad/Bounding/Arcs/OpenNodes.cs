namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>The nodes that wait to be searched, the lowest bound first and then the newest. Their paths share their beginnings.</summary>
internal sealed class OpenNodes(int capacity)
{
    public const int Root = -1;

    private readonly List<(int Parent, Choice Choice)> _nodes = [];
    private readonly PriorityQueue<int, (long Bound, int Age)> _waiting = new();

    /// <summary>The least bound of a waiting node, or the greatest number if there is none.</summary>
    public long Bound => _waiting.TryPeek(out _, out (long Bound, int Age) key) ? key.Bound : long.MaxValue;

    public bool HasRoomFor(int count) => _nodes.Count + count <= capacity;

    /// <summary>Returns the number of a new node.</summary>
    public int Extend(int parent, Choice choice)
    {
        _nodes.Add((parent, choice));
        return _nodes.Count - 1;
    }

    public void Add(int node, long bound) => _waiting.Enqueue(node, (bound, -node));

    public int Take() => _waiting.Dequeue();

    /// <summary>The choices that lead to a node, the last one first.</summary>
    public IEnumerable<Choice> PathTo(int node)
    {
        for (; node != Root; node = _nodes[node].Parent)
        {
            yield return _nodes[node].Choice;
        }
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_nodes.Count);
        foreach ((int parent, Choice choice) in _nodes)
        {
            writer.Write(parent);
            choice.Write(writer);
        }

        writer.Write(_waiting.Count);
        foreach ((int node, (long bound, _)) in _waiting.UnorderedItems.OrderBy(item => item.Element))
        {
            writer.Write(node);
            writer.Write(bound);
        }
    }

    public void Restore(BinaryReader reader)
    {
        _waiting.Clear();
        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            Extend(reader.ReadInt32(), Choice.Read(reader));
        }

        for (int left = reader.ReadInt32(); left > 0; left--)
        {
            Add(reader.ReadInt32(), reader.ReadInt64());
        }
    }
}
