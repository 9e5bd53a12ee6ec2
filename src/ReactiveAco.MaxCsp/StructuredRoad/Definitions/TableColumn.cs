using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>A table's value in one column, given those in the others; the column's least value where no row matches.</summary>
internal sealed record TableColumn(AllowedTuples Tuples, int Column) : Function
{
    private const int MostRowsToPair = 512;
    private const int MostRows = 1 << 17;

    /// <summary>The table must have rows for this share of the combinations of the other columns' values.</summary>
    private const double LeastCoverage = 0.2;

    public override long WorkFor(int operandCount) => 4 + operandCount + (Tuples.WordCount / 2);

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int row = Tuples.FindRow(operands, Column);
        return row < 0 ? Tuples.Axes[Column].Values[0] : Tuples.Table.Row(row)[Column];
    }

    /// <summary>Whether the other columns determine this one, and the table has a row for a good share of their values.</summary>
    public bool IsDetermined(Node[] inputs)
    {
        TableRelation table = Tuples.Table;
        if (table.RowCount > (table.HasWildcards ? MostRowsToPair : MostRows))
        {
            return false;
        }

        double share = 0;
        for (int row = 0; row < table.RowCount; row++)
        {
            double part = 1;
            for (int column = 0; column < inputs.Length; column++)
            {
                bool isOpen = table.Row(row)[column] == TableRelation.Any;
                if (isOpen && column == Column)
                {
                    return false;
                }

                if (!isOpen && column != Column)
                {
                    part /= inputs[column].ValueCount;
                }
            }

            share += part;
        }

        return share >= LeastCoverage && (table.HasWildcards ? !HasRivalRows(table) : HasDistinctKeys(table));
    }

    private bool HasDistinctKeys(TableRelation table)
    {
        HashSet<long> keys = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            // The table covers a fifth of the combinations, so they can be numbered.
            long key = 0;
            for (int column = 0; column < table.Arity; column++)
            {
                Axis axis = Tuples.Axes[column];
                if (column != Column)
                {
                    key = (key * axis.Count) + axis.PlaceOf(table.Row(row)[column]);
                }
            }

            if (!keys.Add(key))
            {
                return false;
            }
        }

        return true;
    }

    private bool HasRivalRows(TableRelation table) => Enumerable.Range(0, table.RowCount)
        .Any(row => Enumerable.Range(0, row).Any(other => AreRivals(table.Row(row), table.Row(other))));

    private bool AreRivals(ReadOnlySpan<int> one, ReadOnlySpan<int> other)
    {
        for (int column = 0; column < one.Length; column++)
        {
            bool agree = one[column] == other[column] || one[column] == TableRelation.Any || other[column] == TableRelation.Any;
            if (agree == (column == Column))
            {
                return false;
            }
        }

        return true;
    }
}
