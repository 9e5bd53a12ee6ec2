using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>The fewest operands that must change to match a row of a table.</summary>
internal sealed record RowDistance(TableRelation Table) : Function
{
    /// <summary>A larger table is too slow to scan for every move.</summary>
    public const int MostEntries = 256;

    public override long WorkFor(int operandCount) => 4 + (operandCount * Table.RowCount / 8);

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int fewest = operands.Length;
        for (int row = 0; row < Table.RowCount && fewest > 0; row++)
        {
            ReadOnlySpan<int> codes = Table.Row(row);
            int changes = 0;
            for (int column = 0; column < codes.Length; column++)
            {
                changes += codes[column] != TableRelation.Any && codes[column] != operands[column] ? 1 : 0;
            }

            fewest = Math.Min(fewest, changes);
        }

        return fewest;
    }
}
