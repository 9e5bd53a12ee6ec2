using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Kernels;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches;

/// <summary>
/// For a two-value variable with few neighbours: the labels whose costs all change by one amount when it goes from its first value
/// to its second. Unused places name a lane of the cost table's spare block, so that a flip needs no branch.
/// </summary>
/// <param name="First">A label.</param>
/// <param name="Second">A label.</param>
/// <param name="Third">A label.</param>
/// <param name="Fourth">A label.</param>
/// <param name="Amount">The change.</param>
/// <param name="IsIncomplete">All ones if the variable's flip is not of that kind, and otherwise 0.</param>
internal readonly record struct FlipList(ushort First, ushort Second, ushort Third, ushort Fourth, int Amount, int IsIncomplete)
{
    private const int Length = 4;
    private const int VariablesPerIncomplete = 4;

    /// <summary>One for each variable of a small model with only packed rows; null if too many would be incomplete.</summary>
    public static FlipList[]? For<T>(Network<T> network)
        where T : unmanaged, IBinaryInteger<T>
    {
        FlipList[] lists = [.. Enumerable.Range(0, network.Layout.Extents.Length).Select(x => For(network, x))];
        return VariablesPerIncomplete * lists.Count(list => list.IsIncomplete != 0) <= lists.Length ? lists : null;
    }

    /// <summary>Adds a change to the costs of the labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DangerousAdd<T>(ref T costs, T change)
        where T : unmanaged, IBinaryInteger<T>
    {
        Unsafe.Add(ref costs, (nuint)First) += change;
        Unsafe.Add(ref costs, (nuint)Second) += change;
        Unsafe.Add(ref costs, (nuint)Third) += change;
        Unsafe.Add(ref costs, (nuint)Fourth) += change;
    }

    private static FlipList For<T>(Network<T> network, int x)
        where T : unmanaged, IBinaryInteger<T>
    {
        Span<ushort> labels = stackalloc ushort[Length];
        labels.Fill((ushort)((network.Layout.BlockCount * Block.Length<T>()) + (x % Block.Length<T>())));
        int count = 0;
        long amount = 0;
        foreach (Arc<T> arc in network.PackedArcs[x])
        {
            for (int value = 0; value < 2; value++)
            {
                long change = Lane.ToCost(network.BitCost(arc, 1, value)) - Lane.ToCost(network.BitCost(arc, 0, value));
                if (change == 0)
                {
                    continue;
                }

                if (count == Length || (count > 0 && change != amount) || Math.Abs(change) > int.MaxValue)
                {
                    return new FlipList(0, 0, 0, 0, Amount: 0, IsIncomplete: -1);
                }

                labels[count++] = (ushort)(arc.First + value);
                amount = change;
            }
        }

        return new FlipList(labels[0], labels[1], labels[2], labels[3], (int)amount, IsIncomplete: 0);
    }
}
