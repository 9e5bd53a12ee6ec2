using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A table with the weight that scales it, and the size of its largest unweighted cost that is not forbidden.</summary>
internal readonly record struct WeightedTable(TableRelation Relation, long Weight, long LargestCost);

/// <summary>Makes one relation of all the tables of a file that have the same content, and counts its memory.</summary>
internal sealed class TablePool(ReadFootprint? footprint = null)
{
    /// <summary>A relation with empty arrays, and its entry here.</summary>
    private const int BytesPerTable = 130;

    /// <summary>Hashing all of a huge table would hold up a stop.</summary>
    private const int MostHashed = 1 << 24;

    private readonly Dictionary<int, TableRelation> _byHash = [];

    /// <summary>The rule that allows only these tuples, or all but these.</summary>
    public TableRelation Rule(int arity, ReadOnlySpan<int> tuples, bool allowed) =>
        Share(arity, tuples, [], allowed ? 0 : 1, allowed ? 1 : 0);

    /// <summary>
    /// A table of costs. One that charges the same or nothing becomes a rule with a weight, which the search handles faster.
    /// </summary>
    public WeightedTable Costs(int arity, ReadOnlySpan<int> tuples, ReadOnlySpan<long> costs, long defaultCost)
    {
        long listedCost = costs.IsEmpty ? 0 : costs[0];
        if (!costs.ContainsAnyExcept(listedCost) && Math.Min(listedCost, defaultCost) == 0 && listedCost != defaultCost)
        {
            return new WeightedTable(Rule(arity, tuples, allowed: listedCost == 0), Math.Max(listedCost, defaultCost), 1);
        }

        long largest = SizeOf(defaultCost);
        foreach (long cost in costs)
        {
            largest = Math.Max(largest, SizeOf(cost));
        }

        return new WeightedTable(Share(arity, tuples, costs, 0, defaultCost), 1, largest);
    }

    private static long SizeOf(long cost) => cost == Relation.Forbidden ? 0 : Math.Abs(cost);

    private static bool Matches(TableRelation table, int arity, ReadOnlySpan<int> tuples, ReadOnlySpan<long> costs, long listedCost)
    {
        bool same = table.Arity == arity && table.RowCount == tuples.Length / arity;
        for (int row = 0; same && row < table.RowCount; row++)
        {
            same = table.RowCost(row) == (costs.IsEmpty ? listedCost : costs[row])
                && table.Row(row).SequenceEqual(tuples.Slice(row * arity, arity));
        }

        return same;
    }

    private TableRelation Share(int arity, ReadOnlySpan<int> tuples, ReadOnlySpan<long> costs, long listedCost, long defaultCost)
    {
        HashCode content = default;
        content.AddBytes(MemoryMarshal.AsBytes(tuples[..Math.Min(tuples.Length, MostHashed)]));
        content.AddBytes(MemoryMarshal.AsBytes(costs[..Math.Min(costs.Length, MostHashed)]));
        int hash = content.ToHashCode() + arity + (31 * defaultCost.GetHashCode()) + (tuples.Length > MostHashed ? tuples.Length : 0);
        if (_byHash.TryGetValue(hash, out TableRelation? table) && table.DefaultCost == defaultCost
            && Matches(table, arity, tuples, costs, listedCost))
        {
            return table;
        }

        footprint?.Keep(ReadPart.Tables, BytesPerTable + ((double)sizeof(int) * tuples.Length) + ((double)sizeof(long) * costs.Length));

        // Of two different tables with one hash, the later takes the slot: that costs sharing, never correctness.
        return _byHash[hash] = costs.IsEmpty
            ? new TableRelation(arity, tuples.ToArray(), listedCost, defaultCost)
            : new TableRelation(arity, tuples.ToArray(), costs.ToArray(), defaultCost);
    }
}
