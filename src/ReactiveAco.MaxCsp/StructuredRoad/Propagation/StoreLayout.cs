namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>The values that a node can still take: those between the bounds, and if it has bits, only those whose bit is set.</summary>
internal struct Cell
{
    public long Min;
    public long Max;

    /// <summary>The value of its first bit.</summary>
    public long Origin;

    /// <summary>Where its bits start among the store's words; 0 if it has none.</summary>
    public int Word;

    /// <summary>The number of values, if it has bits.</summary>
    public int Size;
}

/// <summary>A cell's part in a running total of bounds.</summary>
/// <param name="Total">Where the total's least value is kept. Its greatest is next to it.</param>
/// <param name="Factor">What the cell is multiplied by.</param>
internal readonly record struct Share(int Total, long Factor);

/// <summary>What a store starts with, gathered while the propagators are made.</summary>
internal sealed class StoreLayout
{
    /// <summary>A cell with a wider range keeps only its bounds.</summary>
    public const int WidestSet = 1 << 12;

    public List<Cell> Cells { get; } = [];

    /// <summary>
    /// The cells' bits and the propagators' memories. The first is spare, so that a window may start before any cell's bits.
    /// </summary>
    public List<ulong> Words { get; } = [0];

    public List<long> Totals { get; } = [];

    public List<(int Cell, Share Share)> Shares { get; } = [];

    public List<Propagator> Propagators { get; } = [];

    public int AddCell(long min, long max, bool hasBits)
    {
        Cell cell = new() { Min = min, Max = max, Origin = min };
        if (hasBits && max - min is > 1 and < WidestSet)
        {
            cell.Size = (int)(max - min + 1);
            cell.Word = AddWords((cell.Size + 63) >> 6, ulong.MaxValue);
        }

        Cells.Add(cell);
        return Cells.Count - 1;
    }

    public bool HasBits(int cell) => Cells[cell].Word > 0;

    /// <summary>Adds words that are restored on backtracking, and returns where they start.</summary>
    public int AddWords(int count, ulong content)
    {
        Words.AddRange(Enumerable.Repeat(content, count));
        return Words.Count - count;
    }

    /// <summary>Adds the running bounds of a weighted sum of cells, and returns where they are kept.</summary>
    public int AddTotal(int[] cells, long[] factors, long offset)
    {
        long least = offset;
        long greatest = offset;
        for (int at = 0; at < cells.Length; at++)
        {
            Cell cell = Cells[cells[at]];
            least += factors[at] * (factors[at] > 0 ? cell.Min : cell.Max);
            greatest += factors[at] * (factors[at] > 0 ? cell.Max : cell.Min);
            Shares.Add((cells[at], new Share(Totals.Count, factors[at])));
        }

        Totals.Add(least);
        Totals.Add(greatest);
        return Totals.Count - 2;
    }
}
