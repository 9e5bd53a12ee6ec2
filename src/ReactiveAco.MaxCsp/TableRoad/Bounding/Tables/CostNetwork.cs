using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A cost of 0 or more with too many tuples for a table. It counts only once all but one of its variables have a value.</summary>
/// <param name="Scope">At least two distinct variables.</param>
/// <param name="CostOf">The cost of one value for each of them.</param>
internal sealed record LateCost(int[] Scope, Func<ReadOnlySpan<int>, long> CostOf);

/// <summary>
/// A sum of costs to minimize. A forbidden tuple has a large finite cost, and no assignment costs more than <see cref="MostTotal"/>.
/// Moving costs about keeps them at 0 or more and never raises an assignment's sum, so no part of such a sum can overflow.
/// </summary>
internal sealed record CostNetwork(int[] Sizes, List<Table> Tables, List<LateCost> LateCosts)
{
    public const long MostTotal = 1L << 62;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long CostOf(ReadOnlySpan<int> values, WorkMeter meter)
    {
        long sum = 0;
        foreach (Table table in Tables)
        {
            sum += table.CostOf(values);
        }

        meter.Spend(8L * Tables.Count);
        foreach (LateCost late in LateCosts)
        {
            sum += late.CostOf(Pick(values, late.Scope));
        }

        return sum;
    }

    /// <summary>The independent parts, each with the variables that it numbers from 0. A variable without costs is in none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<(CostNetwork Network, int[] Variables)> Split(WorkMeter meter)
    {
        int[] leaders = FindLeaders(meter);
        int[] numbers = new int[Sizes.Length];
        List<int>?[] members = new List<int>?[Sizes.Length];
        for (int x = 0; x < Sizes.Length; x++)
        {
            if (leaders[x] >= 0)
            {
                List<int> group = members[leaders[x]] ?? [];
                members[leaders[x]] = group;
                numbers[x] = group.Count;
                group.Add(x);
            }
        }

        List<(CostNetwork, int[])> parts = [];
        CostNetwork[] networks = new CostNetwork[Sizes.Length];
        for (int x = 0; x < Sizes.Length; x++)
        {
            if (members[x]?.ToArray() is { } variables)
            {
                networks[x] = new CostNetwork(Pick(Sizes, variables), [], []);
                parts.Add((networks[x], variables));
            }
        }

        foreach (Table table in Tables)
        {
            networks[leaders[table.Scope[0]]].Tables.Add(new Table(Pick(numbers, table.Scope), table.Strides, table.Cells));
        }

        foreach (LateCost late in LateCosts)
        {
            networks[leaders[late.Scope[0]]].LateCosts.Add(late with { Scope = Pick(numbers, late.Scope) });
        }

        meter.Spend(40L * (Sizes.Length + Tables.Count + LateCosts.Count));
        return parts;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int[] Pick(ReadOnlySpan<int> items, int[] places)
    {
        int[] picked = new int[places.Length];
        for (int at = 0; at < picked.Length; at++)
        {
            picked[at] = items[places[at]];
        }

        return picked;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int FindLeader(int[] leaders, int x)
    {
        leaders[x] = leaders[x] < 0 ? x : leaders[x];
        while (leaders[x] != x)
        {
            leaders[x] = leaders[leaders[x]];
            x = leaders[x];
        }

        return x;
    }

    /// <summary>For each variable, the one that stands for its part, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[] FindLeaders(WorkMeter meter)
    {
        int[] leaders = new int[Sizes.Length];
        Array.Fill(leaders, -1);
        for (int index = 0; index < Tables.Count + LateCosts.Count; index++)
        {
            int[] scope = index < Tables.Count ? Tables[index].Scope : LateCosts[index - Tables.Count].Scope;
            int leader = FindLeader(leaders, scope[0]);
            foreach (int x in scope)
            {
                leaders[FindLeader(leaders, x)] = leader;
            }

            meter.Spend(10 * scope.Length);
        }

        for (int x = 0; x < leaders.Length; x++)
        {
            leaders[x] = leaders[x] < 0 ? -1 : FindLeader(leaders, x);
        }

        return leaders;
    }
}
