using System.Numerics;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>
/// Whether the operands match a row of a table. For each column and value it has the set of the rows that match, as bits.
/// </summary>
internal sealed record AllowedTuples : Function
{
    private const long MostWords = 1 << 24;
    private const int MostWordsToScan = 8;
    private const int MostOnStack = 64;

    private readonly ulong[][] _rows;

    private AllowedTuples(TableRelation table, Axis[] axes)
    {
        Table = table;
        Axes = axes;
        WordCount = WordsOf(table);
        _rows = Array.ConvertAll(axes, axis => new ulong[(axis.Count + 1) * WordCount]);
        for (int column = 0; column < axes.Length; column++)
        {
            ulong[] rows = _rows[column];
            for (int row = 0; row < table.RowCount; row++)
            {
                int start = StartOf(axes[column].PlaceOf(table.Row(row)[column]));
                rows[start + (row >> 6)] |= 1UL << row;
            }

            // A row with a wildcard matches every value.
            for (int word = WordCount; table.HasWildcards && word < rows.Length; word++)
            {
                rows[word] |= rows[word % WordCount];
            }
        }
    }

    public TableRelation Table { get; }

    /// <summary>The values that each column lists.</summary>
    public Axis[] Axes { get; }

    public int WordCount { get; }

    /// <summary>Null unless the table lists just the allowed tuples, and its sets fit.</summary>
    public static AllowedTuples? Of(TableRelation table)
    {
        if (!table.IsRule || table.DefaultCost != 1 || Enumerable.Range(0, table.RowCount).Any(row => table.RowCost(row) != 0))
        {
            return null;
        }

        Axis[] axes = new Axis[table.Arity];
        HashSet<long> values = [];
        for (int column = 0; column < axes.Length; column++)
        {
            values.Clear();
            for (int row = 0; row < table.RowCount; row++)
            {
                values.Add(table.Row(row)[column]);
            }

            values.Remove(TableRelation.Any);
            axes[column] = new Axis([.. values.Order()]);
        }

        long wordCount = axes.Sum(axis => axis.Count + 1L) * WordsOf(table);
        return wordCount <= MostWords ? new AllowedTuples(table, axes) : null;
    }

    /// <summary>The rows that match the value at a place of a column's axis. For a negative place, those with a wildcard there.</summary>
    public ReadOnlySpan<ulong> RowsWith(int column, int place) => _rows[column].AsSpan(StartOf(place), WordCount);

    public override long WorkFor(int operandCount) => 4 + operandCount + (Table.HasWildcards ? WordCount : 0);

    public override long Evaluate(ReadOnlySpan<long> operands) => FindRow(operands) >= 0 ? 1 : 0;

    /// <summary>A row that matches, or -1. With a column to skip, the operands are for the other columns.</summary>
    public int FindRow(ReadOnlySpan<long> operands, int skipped = int.MaxValue)
    {
        Span<int> starts = operands.Length <= MostOnStack ? stackalloc int[operands.Length] : new int[operands.Length];
        if (WordCount > MostWordsToScan && !Table.HasWildcards && skipped == int.MaxValue)
        {
            for (int at = 0; at < operands.Length; at++)
            {
                starts[at] = operands[at] == (int)operands[at] ? (int)operands[at] : TableRelation.Any;
            }

            return Table.Find(starts);
        }

        for (int at = 0; at < operands.Length; at++)
        {
            int column = at < skipped ? at : at + 1;
            starts[at] = StartOf(Axes[column].PlaceOf(operands[at]));
        }

        for (int word = 0; word < WordCount; word++)
        {
            ulong rows = ulong.MaxValue;
            for (int at = 0; at < starts.Length && rows != 0; at++)
            {
                rows &= _rows[at < skipped ? at : at + 1][starts[at] + word];
            }

            if (rows != 0)
            {
                return (word << 6) + BitOperations.TrailingZeroCount(rows);
            }
        }

        return -1;
    }

    private static int WordsOf(TableRelation table) => (table.RowCount + 63) >> 6;

    private int StartOf(int place) => place < 0 ? 0 : (place + 1) * WordCount;
}
