using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// A term that is evaluated on demand. The range of a cost function is not known, so it is estimated from a sample with a
/// wide margin, and the search sees the costs clamped to it.
/// </summary>
internal sealed class FunctionPiece(TermView view, bool isExact)
    : Piece(view.Scope, RangeOf(view), view.Multiplier, isExact && view.Term.Relation.IsRule)
{
    private const int Samples = 64;
    private const int Margin = 64;

    public TermView View => view;

    public long Clamp(long cell) =>
        view.Term.Relation.IsRule || cell == Relation.Forbidden ? cell : Math.Clamp(cell, Range.Min, Range.Min + (long)Range.Span);

    private static CostRange RangeOf(TermView view) => view.Term.Relation.IsRule ? CostRange.Of([0, 1]) : Estimate(view);

    private static CostRange Estimate(TermView view)
    {
        AntRandom random = new(0);
        int[] values = new int[view.Scope.Length];
        int[] codes = new int[view.Columns.Length];
        long[] cells = new long[Samples];
        for (int sample = 0; sample < Samples; sample++)
        {
            for (int slot = 0; slot < values.Length; slot++)
            {
                values[slot] = sample == 0 ? 0 : sample == 1 ? view.Sizes[slot] - 1 : random.Next(view.Sizes[slot]);
            }

            cells[sample] = view.CellAt(values, codes);
        }

        CostRange seen = CostRange.Of(cells);
        Int128 margin = Margin * (Int128.Abs(seen.Min) + seen.Span + Margin);
        long min = (long)Int128.Max(seen.Min - margin, -long.MaxValue);
        long max = (long)Int128.Min(seen.Min + margin, long.MaxValue - 1);
        return new CostRange(min, (ulong)(max - min), Math.Max(seen.Step, 1), 1, HasForbidden: true);
    }
}
