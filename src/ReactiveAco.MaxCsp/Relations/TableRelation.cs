using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Relations;

/// <summary>
/// Listed tuples with their costs, and a default for the rest. Of two equal tuples the later counts,
/// and a tuple without wildcards comes before those with.
/// </summary>
internal sealed class TableRelation : Relation
{
    /// <summary>In a tuple, matches every value.</summary>
    public const int Any = int.MinValue;

    private const int MostRowsToScan = 32;

    private readonly long[]? _costs;
    private readonly long _listedCost;
    private Lookup? _lookup;

    // A large model may have millions of short tables. Those are kept as bytes, until someone asks for a row in place.
    private object _tuples;

    /// <summary>A table whose listed tuples all cost the same. The tuples lie end to end; the arity is at least 1.</summary>
    public TableRelation(int arity, int[] tuples, long listedCost, long defaultCost)
    {
        Arity = arity;
        RowCount = tuples.Length / arity;
        DefaultCost = defaultCost;
        _listedCost = listedCost;
        _tuples = AreFewSmallPairs(arity, tuples) ? Narrow(tuples) : tuples;
        HasWildcards = tuples.AsSpan().Contains(Any);
        IsRule = listedCost is 0 or 1 && defaultCost is 0 or 1;
    }

    private TableRelation(byte[] pairs, long listedCost, long defaultCost)
    {
        Arity = 2;
        RowCount = pairs.Length / Arity;
        DefaultCost = defaultCost;
        _listedCost = listedCost;
        _tuples = pairs;
        IsRule = listedCost is 0 or 1 && defaultCost is 0 or 1;
    }

    /// <summary>A table with one cost for each tuple.</summary>
    public TableRelation(int arity, int[] tuples, long[] costs, long defaultCost)
        : this(arity, tuples, 0, defaultCost)
    {
        _costs = costs;
        IsRule &= Array.TrueForAll(costs, cost => cost is 0 or 1);
    }

    public int Arity { get; }

    public int RowCount { get; }

    public long DefaultCost { get; }

    public bool HasWildcards { get; }

    public bool HasOneListedCost => _costs is null;

    public override bool IsRule { get; }

    private bool NeedsLookup => RowCount > MostRowsToScan || HasWildcards;

    // Comparing the exact type is much quicker than a cast, which must allow for signed elements.
    private byte[]? Pairs
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _tuples is var tuples && tuples.GetType() == typeof(byte[]) ? Unsafe.As<byte[]>(tuples) : null;
    }

    private int[] Wide
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => _tuples.GetType() == typeof(int[]) ? Unsafe.As<int[]>(_tuples) : Widen();
    }

    /// <summary>A table of one listed cost, from tuples that it cannot keep. A short one leaves no garbage.</summary>
    public static TableRelation Copying(int arity, ReadOnlySpan<int> tuples, long listedCost, long defaultCost) =>
        AreFewSmallPairs(arity, tuples)
            ? new TableRelation(Narrow(tuples), listedCost, defaultCost)
            : new TableRelation(arity, tuples.ToArray(), listedCost, defaultCost);

    public ReadOnlySpan<int> Row(int row) => Wide.AsSpan(row * Arity, Arity);

    /// <summary>A row, perhaps in a buffer of its length. Unlike <see cref="Row"/> it leaves a short table small.</summary>
    public ReadOnlySpan<int> ReadRow(int row, Span<int> buffer)
    {
        if (Pairs is not { } pairs)
        {
            return Row(row);
        }

        buffer[0] = pairs[2 * row];
        buffer[1] = pairs[(2 * row) + 1];
        return buffer;
    }

    public long RowCost(int row) => _costs is null ? _listedCost : _costs[row];

    public override long Cost(ReadOnlySpan<int> codes)
    {
        int row = Find(codes);
        return row < 0 ? DefaultCost : RowCost(row);
    }

    /// <summary>Does now, and stoppably, what the first <see cref="Find"/> would have to do.</summary>
    public void Prepare(CancellationToken cancellationToken) => _lookup ??= NeedsLookup ? BuildLookup(cancellationToken) : null;

    /// <summary>The row that gives a tuple its cost, or -1.</summary>
    public int Find(ReadOnlySpan<int> codes)
    {
        if (Pairs is { } pairs)
        {
            return FindPair(pairs, codes[0], codes[1]);
        }

        if (!NeedsLookup)
        {
            int[] tuples = Wide;
            int row = RowCount - 1;
            while (row >= 0 && (tuples[row * Arity] != codes[0] || !Row(row).SequenceEqual(codes)))
            {
                row--;
            }

            return row;
        }

        // Threads that race here build equal lookups, so either may win.
        Lookup lookup = _lookup ??= BuildLookup(CancellationToken.None);
        int exact = lookup.Slots[SlotOf(lookup.Slots, codes)] - 1;
        for (int at = lookup.WildcardRows.Length - 1; exact < 0 && at >= 0; at--)
        {
            if (Matches(Row(lookup.WildcardRows[at]), codes))
            {
                return lookup.WildcardRows[at];
            }
        }

        return exact;
    }

    private static bool AreFewSmallPairs(int arity, ReadOnlySpan<int> tuples) =>
        arity == 2 && tuples.Length <= arity * MostRowsToScan && !tuples.ContainsAnyExceptInRange(0, byte.MaxValue);

    private static byte[] Narrow(ReadOnlySpan<int> tuples)
    {
        byte[] narrow = new byte[tuples.Length];
        for (int at = 0; at < tuples.Length; at++)
        {
            narrow[at] = (byte)tuples[at];
        }

        return narrow;
    }

    private static int FindPair(byte[] pairs, int first, int second)
    {
        if ((uint)(first | second) > byte.MaxValue)
        {
            return -1;
        }

        ushort pair = MemoryMarshal.Read<ushort>([(byte)first, (byte)second]);
        return MemoryMarshal.Cast<byte, ushort>(pairs.AsSpan()).LastIndexOf(pair);
    }

    private static bool Matches(ReadOnlySpan<int> pattern, ReadOnlySpan<int> codes)
    {
        for (int position = 0; position < pattern.Length; position++)
        {
            if (pattern[position] != Any && pattern[position] != codes[position])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Threads that race here make equal arrays, so either may win.</summary>
    private int[] Widen()
    {
        object tuples = _tuples;
        int[] wide = tuples is byte[] narrow ? Array.ConvertAll(narrow, code => (int)code) : (int[])tuples;
        _tuples = wide;
        return wide;
    }

    private Lookup BuildLookup(CancellationToken cancellationToken)
    {
        int[] slots = new int[BitOperations.RoundUpToPowerOf2((uint)(RowCount + (RowCount / 2) + 2))];
        List<int> wildcardRows = [];
        for (int row = 0; row < RowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (HasWildcards && Row(row).Contains(Any))
            {
                wildcardRows.Add(row);
            }
            else
            {
                slots[SlotOf(slots, Row(row))] = row + 1;
            }
        }

        return new Lookup(slots, [.. wildcardRows]);
    }

    private int SlotOf(int[] slots, ReadOnlySpan<int> codes)
    {
        ulong hash = 0;
        foreach (int code in codes)
        {
            hash = (BitOperations.RotateLeft(hash, 23) + (uint)code + 1) * 0x9E3779B97F4A7C15;
        }

        int slot = (int)(hash >> 33) & (slots.Length - 1);
        while (slots[slot] != 0 && !Row(slots[slot] - 1).SequenceEqual(codes))
        {
            slot = (slot + 1) & (slots.Length - 1);
        }

        return slot;
    }

    private sealed record Lookup(int[] Slots, int[] WildcardRows);
}
