using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// A clause set's cost as a sum over a solver's literals. After the set's own variables come one for each soft clause, whose value 1
/// excuses it, and then the switch of the limit on the cost.
/// </summary>
internal sealed class Objective
{
    public Objective(ClauseSet set)
    {
        Switch = (2 * (set.VariableCount + set.SoftWeights.Length)) + 1;
        long[] costs = new long[Switch + 1];
        set.LiteralCosts.CopyTo(costs, 0);
        for (int soft = 0; soft < set.SoftWeights.Length; soft++)
        {
            costs[ExcuseOf(set, soft)] = set.SoftWeights[soft];
        }

        Costs = costs;
        Costly = DearestFirst(costs);
    }

    /// <summary>What each literal costs while it is true.</summary>
    public long[] Costs { get; }

    /// <summary>The literals that cost something, the dearest first.</summary>
    public int[] Costly { get; }

    /// <summary>A literal that is true while the cost is limited. What is learned from the limit has its negation.</summary>
    public int Switch { get; }

    public int VariableCount => Costs.Length / 2;

    public static int ExcuseOf(ClauseSet set, int soft) => (2 * (set.VariableCount + soft)) + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] DearestFirst(long[] costs)
    {
        int[] literals = new int[costs.Length - costs.AsSpan().Count(0L)];
        long[] keys = new long[literals.Length];
        int count = 0;
        for (int literal = 0; literal < costs.Length; literal++)
        {
            if (costs[literal] > 0)
            {
                keys[count] = -costs[literal];
                literals[count++] = literal;
            }
        }

        if (count > 0 && keys.AsSpan().ContainsAnyExcept(keys[0]))
        {
            Array.Sort(keys, literals);
        }

        return literals;
    }
}
