using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>For each variable, a value without unary cost that has a full support in every neighbour.</summary>
internal sealed class Favourites(NodeState node, LinkCosts links, WideCosts wide)
{
    private readonly int[] _values = new int[node.VariableCount];

    /// <summary>The last one found, or else any value without unary cost.</summary>
    public int Of(int x)
    {
        ReadOnlySpan<int> values = node.ValuesOf(x);
        for (int at = 0; !node.IsFree(x, _values[x]); at++)
        {
            _values[x] = values[at];
        }

        return _values[x];
    }

    /// <summary>Returns false if the variable has none, which means that the bound can be raised.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFind(int x)
    {
        int known = _values[x];
        if (node.IsFree(x, known) && HasFullSupports(x, known))
        {
            return true;
        }

        node.Meter.Spend(2L * node.SizeOf(x));
        foreach (int value in node.ValuesOf(x))
        {
            if (value != known && node.IsFree(x, value) && HasFullSupports(x, value))
            {
                _values[x] = value;
                return true;
            }
        }

        return false;
    }

    public void Save(BinaryWriter writer) => writer.WriteItems<int>(_values);

    public void Restore(BinaryReader reader) => reader.ReadItems<int>().CopyTo(_values, 0);

    /// <summary>Those in later neighbours are there already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasFullSupports(int x, int value)
    {
        ReadOnlySpan<Link> own = node.LinksOf(x);
        node.Meter.Spend(10 + (5 * own.Length));
        for (int at = 0; at < own.Length; at++)
        {
            ref readonly Link link = ref own[at];
            if (link.Other < x && node.IsOpen(link.Other) && !links.HasFullSupport(value, link) && !HasTwin(x, own[..at], link.Other))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether another link to a neighbour comes first, and counts its unary costs. Only a wide table can add a second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool HasTwin(int x, ReadOnlySpan<Link> before, int other)
    {
        foreach (ref readonly Link link in wide.CostsOf(x).IsEmpty ? [] : before)
        {
            if (link.Other == other)
            {
                return true;
            }
        }

        return false;
    }
}
