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

    private readonly List<TableRelation> _tables = [];

    // Open addressing, by the hash's top bits. Among millions of tables that misses the cache once, and a dictionary several times.
    private Slot[] _slots = new Slot[16];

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
        ref Slot slot = ref SlotFor(hash);
        TableRelation? table = slot.Number > 0 ? _tables[slot.Number - 1] : null;
        if (table is not null && table.DefaultCost == defaultCost && Matches(table, arity, tuples, costs, listedCost))
        {
            return table;
        }

        footprint?.Keep(ReadPart.Tables, BytesPerTable + ((double)sizeof(int) * tuples.Length) + ((double)sizeof(long) * costs.Length));

        // Of two different tables with one hash, the later takes the slot: that costs sharing, never correctness.
        table = costs.IsEmpty
            ? TableRelation.Copying(arity, tuples, listedCost, defaultCost)
            : new TableRelation(arity, tuples.ToArray(), costs.ToArray(), defaultCost);
        _tables.Add(table);
        slot = new Slot(hash, _tables.Count);
        if (_tables.Count > _slots.Length / 4 * 3)
        {
            Grow();
        }

        return table;
    }

    /// <summary>The slot that has a hash, or else the empty one for it.</summary>
    private ref Slot SlotFor(int hash)
    {
        int at = (int)(((uint)hash * (long)_slots.Length) >> 32);
        while (_slots[at].Number > 0 && _slots[at].Hash != hash)
        {
            at = (at + 1) & (_slots.Length - 1);
        }

        return ref _slots[at];
    }

    private void Grow()
    {
        Slot[] old = _slots;
        _slots = new Slot[2 * old.Length];
        foreach (Slot slot in old)
        {
            if (slot.Number > 0)
            {
                SlotFor(slot.Hash) = slot;
            }
        }
    }

    /// <summary>A table's number counts from 1.</summary>
    private readonly record struct Slot(int Hash, int Number);
}
