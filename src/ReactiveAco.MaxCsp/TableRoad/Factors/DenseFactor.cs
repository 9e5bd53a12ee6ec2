using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>A full table of three or more variables.</summary>
internal sealed class DenseFactor<T>(TablePiece piece, LabelCosts<T> costs, CostScale scale) : RowFactor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly long[] _cells = ((DenseTable)piece.Table).Cells;
    private readonly int[] _sizes = piece.Table.Sizes;

    protected override int WorkPerLabel => 3;

    public override long CostOf(ReadOnlySpan<int> values) => piece.Units(piece.Table.CellAt(values), scale);

    protected override void Fill(int position, Row row)
    {
        int index = 0;
        int stride = 0;
        for (int at = 0; at < _sizes.Length; at++)
        {
            index = (index * _sizes[at]) + (at == position ? 0 : Values[at]);
            stride = at == position ? 1 : stride * _sizes[at];
        }

        for (int value = 0; value < row.Length; value++, index += stride)
        {
            row.Set(value, WithPenalty(piece.Units(_cells[index], scale)));
        }
    }
}
