using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>Turns terms into tables where that is affordable, once for each distinct relation and domains.</summary>
internal sealed class Tabulator(Column[] columns, CancellationToken cancellationToken)
{
    private readonly TableBudget _budget = new();
    private readonly TableCache<Term, CostTable> _tables = new(new SameTable(columns));
    private long[] _cells = [];

    // Tables in a row mostly have the same sizes and range, and then share them.
    private int[] _sizes = [];
    private CostRange _range = CostRange.Of([]);
    private CostRange _conflictRange = CostRange.Of([]);
    private (long Default, long Listed) _conflictCells;

    /// <summary>The term's table, or null if it is too large.</summary>
    public CostTable? Tabulate(TermView view)
    {
        if (view.IsPlain && _tables.TryGet(view.Term, view.Cells, out CostTable? known))
        {
            return known;
        }

        CostTable? table = _budget.TrySpend(view) ? TabulateDense(view)
            : view.Listing is { } listing ? TabulateSparse(view, listing)
            : null;
        if (view.IsPlain && table is not null)
        {
            _tables.Set(view.Term, view.Cells, table);
        }

        return table;
    }

    private SparseTable TabulateSparse(TermView view, TableRelation listing)
    {
        List<int> tuples = [];
        List<long> cells = [];
        int[] values = new int[view.Scope.Length];
        for (int row = 0; row < listing.RowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (view.TryLocate(listing.Row(row), values) && listing.Find(listing.Row(row)) == row)
            {
                tuples.AddRange(values);
                cells.Add(view.ToCell(listing.RowCost(row)));
            }
        }

        long defaultCell = view.ToCell(listing.DefaultCost);
        TableRelation located = new(values.Length, [.. tuples], [.. cells], defaultCell);
        located.Prepare(cancellationToken);
        return new SparseTable(view.Sizes, CostRange.Of([defaultCell, .. cells]), located, cancellationToken);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static BitTable ToBits(int[] sizes, CostRange range, ReadOnlySpan<long> cells)
    {
        BitMatrix forward = new(sizes[0], sizes[1]);
        for (int v = 0, at = 0; v < sizes[0]; v++)
        {
            for (int w = 0; w < sizes[1]; w++)
            {
                forward.SetIf(v, w, cells[at++] != range.Min);
            }
        }

        return new BitTable(sizes, range, forward);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FillFromListing(TermView view, TableRelation listing, Span<long> cells)
    {
        cells.Fill(view.ToCell(listing.DefaultCost));
        int[] values = new int[view.Scope.Length];
        Span<int> buffer = stackalloc int[2];
        for (int row = 0; row < listing.RowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (view.TryLocate(listing.ReadRow(row, buffer), values))
            {
                int index = 0;
                for (int slot = 0; slot < values.Length; slot++)
                {
                    index = (index * view.Sizes[slot]) + values[slot];
                }

                cells[index] = view.ToCell(listing.RowCost(row));
            }
        }
    }

    /// <summary>Skips the cells where a few pairs cost one amount more than the rest. Null if the term is of another kind.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private BitTable? TryTabulateConflicts(TermView view)
    {
        if (view is not { Scope.Length: 2, Listing: { Arity: 2, HasOneListedCost: true, RowCount: > 0 } listing }
            || listing.RowCount >= view.Cells
            || view.ToCell(listing.RowCost(0)) <= view.ToCell(listing.DefaultCost))
        {
            return null;
        }

        BitMatrix forward = new(view.Sizes[0], view.Sizes[1]);
        Span<int> buffer = stackalloc int[2];
        for (int row = 0; row < listing.RowCount; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<int> codes = listing.ReadRow(row, buffer);
            int v = view.Columns[0].Domain.IndexOf(codes[0]);
            int w = view.Columns[1].Domain.IndexOf(codes[1]);
            if (v < 0 || w < 0)
            {
                return null;
            }

            forward.SetIf(v, w, true);
        }

        (long Default, long Listed) cells = (view.ToCell(listing.DefaultCost), view.ToCell(listing.RowCost(0)));
        if (cells != _conflictCells)
        {
            _conflictCells = cells;
            _conflictRange = CostRange.Of([cells.Default, cells.Listed]);
        }

        return new BitTable(_sizes, _conflictRange, forward);
    }

    private CostRange Share(CostRange range) => _range = range == _range ? _range : range;

    private CostTable TabulateDense(TermView view)
    {
        _sizes = view.Sizes.AsSpan().SequenceEqual(_sizes) ? _sizes : view.Sizes;
        if (TryTabulateConflicts(view) is { } conflicts)
        {
            return conflicts;
        }

        int count = (int)view.Cells;
        _cells = _cells.Length >= count ? _cells : new long[count];
        Span<long> cells = _cells.AsSpan(0, count);
        if (view.Listing is { } listing)
        {
            FillFromListing(view, listing, cells);
        }
        else
        {
            FillByEvaluation(view, cells);
        }

        CostRange range = Share(CostRange.Of(cells));
        return view.Scope.Length == 2 && range.IsTwoValued ? ToBits(_sizes, range, cells) : new DenseTable(_sizes, range, cells.ToArray());
    }

    private void FillByEvaluation(TermView view, Span<long> cells)
    {
        int[] values = new int[view.Scope.Length];
        int[] codes = new int[view.Columns.Length];
        foreach (ref long cell in cells)
        {
            cancellationToken.ThrowIfCancellationRequested();
            cell = view.CellAt(values, codes);
            for (int slot = values.Length - 1; slot >= 0; slot--)
            {
                values[slot]++;
                if (values[slot] < view.Sizes[slot])
                {
                    break;
                }

                values[slot] = 0;
            }
        }
    }
}
