using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A term's costs by value position. Constraints with equal relations and domains share one.</summary>
internal abstract class CostTable(int[] sizes, CostRange range)
{
    public int[] Sizes => sizes;

    public CostRange Range => range;

    public abstract long CellAt(ReadOnlySpan<int> values);
}

/// <summary>Every tuple's cost, with the last variable running fastest.</summary>
internal sealed class DenseTable(int[] sizes, CostRange range, long[] cells) : CostTable(sizes, range)
{
    public long[] Cells => cells;

    public override long CellAt(ReadOnlySpan<int> values)
    {
        int index = 0;
        for (int position = 0; position < values.Length; position++)
        {
            index = (index * Sizes[position]) + values[position];
        }

        return cells[index];
    }
}

/// <summary>A binary table with two costs, as a compatibility bit matrix. A set bit is the higher cost.</summary>
internal sealed class BitTable(int[] sizes, CostRange range, BitMatrix forward) : CostTable(sizes, range)
{
    /// <summary>A row for each value of the first variable.</summary>
    public BitMatrix Forward => forward;

    public long High => Range.HasForbidden ? Relation.Forbidden : Range.Min + (long)Range.Span;

    /// <summary>Makes the matrix with a row for each value of the second variable.</summary>
    public BitMatrix MakeBackward() => forward.Transpose(Sizes[0], Sizes[1]);

    public override long CellAt(ReadOnlySpan<int> values) => forward[values[0], values[1]] ? High : Range.Min;
}

/// <summary>A few listed tuples and a default. The tuples are distinct.</summary>
internal sealed class SparseTable : CostTable
{
    private readonly int[] _firstValues;
    private readonly int[] _firstRows;
    private readonly int[] _rows;

    public SparseTable(int[] sizes, CostRange range, TableRelation tuples, CancellationToken cancellationToken)
        : base(sizes, range)
    {
        Tuples = tuples;
        _firstValues = new int[sizes.Length + 1];
        for (int position = 0; position < sizes.Length; position++)
        {
            _firstValues[position + 1] = _firstValues[position] + sizes[position];
        }

        Grouping groups = new(_firstValues[^1]);
        ForEachEntry((key, _) => groups.Count(key), cancellationToken);
        _rows = new int[groups.Close()];
        ForEachEntry((key, row) => _rows[groups.Place(key)] = row, cancellationToken);
        _firstRows = groups.Starts;
    }

    /// <summary>The tuples, as value positions.</summary>
    public TableRelation Tuples { get; }

    public override long CellAt(ReadOnlySpan<int> values) => Tuples.Cost(values);

    /// <summary>The rows that have a value at a position.</summary>
    public ReadOnlySpan<int> RowsWith(int position, int value)
    {
        int key = _firstValues[position] + value;
        return _rows.AsSpan(_firstRows[key], _firstRows[key + 1] - _firstRows[key]);
    }

    private void ForEachEntry(Action<int, int> visit, CancellationToken cancellationToken)
    {
        for (int row = 0; row < Tuples.RowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int position = 0; position < Sizes.Length; position++)
            {
                visit(_firstValues[position] + Tuples.Row(row)[position], row);
            }
        }
    }
}
