using System.Numerics;
using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>A constraint too large to tabulate. It is evaluated only when one of its variables moves.</summary>
internal sealed class FunctionFactor<T>(FunctionPiece piece, LabelCosts<T> costs, CostScale scale) : RowFactor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    // A user's function may be slow, so the lookout looks after a few hundred calls.
    private const int LookoutWorkPerCall = Lookout.WorkBetweenLooks / 256;
    private const int CallsPerBatch = 64;

    private readonly int[] _codes = new int[piece.View.Columns.Length];

    protected override int WorkPerLabel => 8 + (3 * _codes.Length);

    public override long CostOf(ReadOnlySpan<int> values)
    {
        SpendCalls(1);
        return Evaluate(values);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Fill(int position, Row row)
    {
        int[] values = Values;
        int kept = values[position];
        for (int start = 0; start < row.Length; start += CallsPerBatch)
        {
            int end = Math.Min(start + CallsPerBatch, row.Length);
            SpendCalls(end - start);
            for (int value = start; value < end; value++)
            {
                values[position] = value;
                row.Set(value, WithPenalty(Evaluate(values)));
            }
        }

        values[position] = kept;
    }

    private void SpendCalls(long count) => Costs.Lookout.Spend(count * (LookoutWorkPerCall + _codes.Length));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long Evaluate(ReadOnlySpan<int> values) => piece.Units(piece.Clamp(piece.View.CellAt(values, _codes)), scale);
}
