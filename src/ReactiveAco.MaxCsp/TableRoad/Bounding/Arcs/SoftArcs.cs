using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Raises a node's lower bound by existential directional arc consistency (de Givry, Heras, Larrosa and Zytnicki). Every value gets a
/// support in each earlier neighbour and a full one in each later, and every variable gets a free value with full supports all round.
/// </summary>
internal sealed class SoftArcs
{
    // With finely graded costs, the bound could creep up for a very long time.
    private const int MostLiftsPerVariable = 8;

    private readonly Backlog _doubtful;
    private readonly Backlog _tables;

    public SoftArcs(CostNetwork network, WorkMeter meter)
    {
        Node = new NodeState(network, meter);
        Wide = new WideCosts(network, Node);

        // The first links are never undone.
        Node.Commit(static () => true);
        Links = new LinkCosts(network, Node);
        _doubtful = new Backlog(Node.VariableCount);
        _tables = new Backlog(Wide.Count);
        Favourites = new Favourites(Node, Links, Wide);
    }

    public NodeState Node { get; }

    public LinkCosts Links { get; }

    public WideCosts Wide { get; }

    public Favourites Favourites { get; }

    /// <summary>Looks at every variable. Returns false if nothing costs less than the limit.</summary>
    public bool PropagateAll()
    {
        for (int x = 0; x < Node.VariableCount; x++)
        {
            if (Node.IsOpen(x))
            {
                Node.Shrunk.Add(x);
                if (!Node.Normalize(x))
                {
                    return Fail();
                }
            }
        }

        return Propagate();
    }

    /// <summary>Takes out the values that a choice rules out, and returns false if that fails at once. It does not propagate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Apply(Choice choice)
    {
        ReadOnlySpan<int> values = Node.ValuesOf(choice.Variable);
        for (int at = values.Length - 1; at >= 0; at--)
        {
            if (!choice.Allows(values[at]))
            {
                Node.Remove(choice.Variable, values[at]);
            }
        }

        bool holds = Node.SizeOf(choice.Variable) == values.Length || Node.Normalize(choice.Variable);
        return holds || Fail();
    }

    /// <summary>Follows up what has changed. Returns false if nothing costs less than the limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Propagate()
    {
        long prunedAt = -1;
        int liftsLeft = MostLiftsPerVariable * Node.VariableCount;
        bool holds = Node.Lower < Node.Limit;
        while (holds)
        {
            if (Node.Shrunk.TryTake(out int x))
            {
                holds = Node.SizeOf(x) == 1 ? Close(x) : SupportLater(x);
            }
            else if (prunedAt != Node.Lower)
            {
                prunedAt = Node.Lower;
                holds = Prune();
            }
            else if (_tables.TryTake(out int table))
            {
                holds = Wide.CountOpen(table) <= 2 || Wide.Project(table);
                if (!holds)
                {
                    Links.Culprit = table;
                }
            }
            else if (Node.Raised.TryTake(out x))
            {
                holds = !Node.IsOpen(x) || SupportEarlier(x);
            }
            else if (!_doubtful.TryTake(out x))
            {
                return true;
            }
            else if (liftsLeft > 0 && Node.IsOpen(x) && !Favourites.TryFind(x))
            {
                liftsLeft--;
                holds = Lift(x);
            }
        }

        return Fail();
    }

    public void Save(BinaryWriter writer)
    {
        Node.Save(writer);
        Links.Save(writer);
        Favourites.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        Node.Restore(reader);
        Links.Restore(reader);
        Favourites.Restore(reader);
    }

    /// <summary>Forgets what has changed. The node must be undone, or all of it propagated.</summary>
    public void DropBacklog()
    {
        Node.Shrunk.Clear();
        Node.Raised.Clear();
        _doubtful.Clear();
        _tables.Clear();
    }

    private bool Fail()
    {
        DropBacklog();
        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Prune()
    {
        Node.Meter.Spend(2L * Node.VariableCount);
        for (int x = 0; x < Node.VariableCount; x++)
        {
            if (Node.PeakOf(x) >= Node.Limit - Node.Lower && !Node.Normalize(x))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Close(int x)
    {
        Node.Close(x);
        int value = Node.ValuesOf(x)[0];
        Node.Meter.Spend(20 + (2 * Node.LinksOf(x).Length));
        foreach (ref readonly Link link in Node.LinksOf(x))
        {
            bool hasChanged = Node.IsOpen(link.Other) && Links.PassOn(value, link);
            if (hasChanged && !Node.Normalize(link.Other))
            {
                return false;
            }
        }

        foreach (int index in Wide.CostsOf(x))
        {
            if (!Narrow(index))
            {
                Links.Culprit = index;
                return false;
            }
        }

        return true;
    }

    /// <summary>One more variable of a wide cost has closed.</summary>
    private bool Narrow(int index)
    {
        int open = Wide.CountOpen(index);
        if (Wide.IsLate(index))
        {
            return open != 1 || Wide.PassOn(index);
        }

        if (open > 2)
        {
            _tables.Add(index);
        }

        if (open != 2)
        {
            return true;
        }

        (int x, Link link) = Wide.Connect(index);
        _doubtful.Add(x);
        _doubtful.Add(link.Other);
        return Support(x, link, isFull: true) && Support(link.Other, link.Reverse(x), isFull: false);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Support(int x, in Link link, bool isFull)
    {
        bool hasChanged = Links.Support(x, link, isFull);
        return !hasChanged || Node.Normalize(x);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SupportLater(int x)
    {
        foreach (int index in Wide.CostsOf(x))
        {
            if (!Wide.IsLate(index))
            {
                _tables.Add(index);
            }
        }

        Node.Meter.Spend(10 + (2 * (Node.LinksOf(x).Length + Wide.CostsOf(x).Length)));
        foreach (ref readonly Link link in Node.LinksOf(x))
        {
            if (link.Other > x && Node.IsOpen(link.Other) && !Support(link.Other, link.Reverse(x), isFull: false))
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SupportEarlier(int x)
    {
        _doubtful.Add(x);
        Node.Meter.Spend(10 + (4 * Node.LinksOf(x).Length));
        foreach (ref readonly Link link in Node.LinksOf(x))
        {
            if (!Node.IsOpen(link.Other))
            {
                continue;
            }

            _doubtful.Add(link.Other);
            if (link.Other < x && !Support(link.Other, link.Reverse(x), isFull: true))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Gathers the neighbours' costs on a variable that has no favourite, which raises the bound.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Lift(int x)
    {
        foreach (ref readonly Link link in Node.LinksOf(x))
        {
            if (link.Other < x && Node.IsOpen(link.Other))
            {
                Links.Support(x, link, isFull: true);
            }
        }

        return Node.Normalize(x);
    }
}
