using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// Works out what compiling and searching a model will take, by the compiler's own choices but without making a table.
/// The byte counts follow the arrays and objects of the model, the network, the board and the local searches.
/// </summary>
internal sealed class Forecast(Footprint footprint, Column[] columns, CancellationToken cancellationToken)
{
    private const int SharedBytesPerVariable = 130;
    private const int WorkspaceBytesPerVariable = 130;
    private const int SharedBytesPerValue = 4;
    private const int WorkspaceBytesPerValue = 36;
    private const int QueueBytesPerValue = 28;
    private const int SolutionCopies = 10;
    private const int ScratchBytesPerVariable = 1 << 17;
    private const int MostScratchBytes = 5 << 20;

    private const int BytesPerTerm = 100;
    private const int BytesPerPiece = 104;
    private const int BytesPerArcPair = 130;
    private const int BytesPerTable = 200;
    private const int BytesPerFactor = 200;
    private const int LookupBytesPerRow = 9;

    private readonly TableBudget _budget = new();
    private readonly TableCache<Term, bool> _areFull = new(new SameTable(columns));
    private readonly TableCache<Relation, bool> _listings = new();
    private readonly SameTable _sameTable = new(columns);
    private readonly TermView _view = new(columns);
    private Term? _lastMatrixTerm;
    private double _mostCells;

    public static void AddVariables(Footprint footprint, ModelCore core)
    {
        double count = core.Domains.Length;
        double solutions = SolutionCopies * sizeof(int) * (double)core.SolutionLength;
        double scratch = Math.Min(count * ScratchBytesPerVariable, MostScratchBytes);
        double shared = (count * SharedBytesPerVariable) + solutions;
        footprint.Add(MemoryUse.Variables, count, shared, (count * WorkspaceBytesPerVariable) + scratch);
    }

    public static void AddValues(Footprint footprint, double count, int largestSize)
    {
        double each = (count * WorkspaceBytesPerValue) + ((double)largestSize * QueueBytesPerValue);
        footprint.Add(MemoryUse.Values, count, count * SharedBytesPerValue, each);
        footprint.AddLanes(MemoryUse.Values, count, count);
    }

    public void Add(Term term)
    {
        cancellationToken.ThrowIfCancellationRequested();
        footprint.Add(MemoryUse.Constraints, 1, BytesPerTerm + (sizeof(int) * term.Scope.Length));

        // Large models mostly repeat one table on pair after pair, which needs no closer look.
        if (_lastMatrixTerm is not null && term.Relation.Equals(_lastMatrixTerm.Relation) && IsPlainPair(term)
            && _sameTable.Equals(term, _lastMatrixTerm))
        {
            footprint.Add(MemoryUse.Constraints, 0, BytesPerPiece + BytesPerArcPair);
            return;
        }

        if (term.Relation is TableRelation table && !_listings.TryGet(table, table.RowCount, out _))
        {
            _listings.Set(table, table.RowCount, true);
            double rowBytes = (sizeof(int) * table.Arity) + (table.HasOneListedCost ? 0 : sizeof(long)) + LookupBytesPerRow;
            footprint.Add(MemoryUse.Tables, table.RowCount, table.RowCount * rowBytes);
        }

        if (term.Weight != 0)
        {
            AddPiece(_view.Show(term));
        }
    }

    private bool IsPlainPair(Term term) => term.Scope is [int x, int y] && x != y && columns[x].Map is null && columns[y].Map is null;

    private void AddPiece(TermView view)
    {
        double values = 0;
        foreach (int size in view.Sizes)
        {
            values += size;
        }

        bool? isFull = view.IsPlain && _areFull.TryGet(view.Term, view.Cells, out bool known) ? known : AddTable(view, values);
        if (isFull is null)
        {
            AddUntabulated(view, values);
            return;
        }

        footprint.Add(MemoryUse.Constraints, 0, BytesPerPiece);
        if (isFull == false)
        {
            AddFactor(view, shared: 0, each: (double)sizeof(long) * view.Listing!.RowCount, rowCells: 0);
        }
        else if (view.Scope.Length > 2)
        {
            AddFactor(view, shared: 0, each: 0, rowCells: values);
        }
        else if (view.Scope.Length == 2)
        {
            footprint.Add(MemoryUse.Constraints, 0, BytesPerArcPair);
            _lastMatrixTerm = IsPlainPair(view.Term) ? view.Term : null;
        }
    }

    /// <summary>Whether the term gets a full table or a sparse one; null if it gets none.</summary>
    private bool? AddTable(TermView view, double values)
    {
        bool isFull = _budget.TrySpend(view);
        if (isFull)
        {
            AddFullTable(view);
        }
        else if (view.Listing is { } listing)
        {
            double rowBytes = (3 * sizeof(int) * listing.Arity) + (2 * sizeof(long)) + LookupBytesPerRow;
            footprint.Add(MemoryUse.Tables, listing.RowCount, BytesPerTable + (listing.RowCount * rowBytes) + (sizeof(int) * values));
        }
        else
        {
            return null;
        }

        if (view.IsPlain)
        {
            _areFull.Set(view.Term, view.Cells, isFull);
        }

        return isFull;
    }

    private void AddFullTable(TermView view)
    {
        // One buffer, as large as the largest table, serves all.
        double buffer = sizeof(long) * Math.Max(view.Cells - _mostCells, 0);
        _mostCells = Math.Max(_mostCells, view.Cells);

        // Bits are pooled both ways, and then packed. So are costs, in rows padded to whole blocks.
        bool isBits = view.Scope.Length == 2 && view.Term.Relation is { IsRule: true } or TableRelation { HasOneListedCost: true };
        footprint.Add(MemoryUse.Tables, view.Cells, BytesPerTable + buffer + (view.Cells * (isBits ? 1 : sizeof(long))));
        if (view.Scope.Length == 2 && !isBits)
        {
            footprint.Add(MemoryUse.Matrices, 2, (double)Block.Bytes * (view.Sizes[0] + view.Sizes[1]));
            footprint.AddLanes(MemoryUse.Matrices, 4 * view.Cells);
        }
    }

    private void AddUntabulated(TermView view, double values)
    {
        const int AllDifferentBytesPerValue = 36;
        const int BytesPerGroup = 48;
        const int ViewBytesPerPosition = 36;
        switch (view.Term.Relation)
        {
            case AllDifferentRelation when view.IsPlain:
                double groups = view.Sizes.Max();
                AddFactor(view, (values * AllDifferentBytesPerValue) + (groups * BytesPerGroup), 2 * sizeof(int) * groups, rowCells: 0);
                break;
            case CliqueRelation clique when view.IsPlain:
                AddFactor(view, 2.0 * sizeof(int) * clique.EdgeCount, each: 0, rowCells: 0);
                break;
            case LinearRelation:
                AddFactor(view, sizeof(long) * values, each: 0, values);
                break;
            case var _ when CompiledModel.GuidesOf(view.Term) is { } guides:
                foreach (Term guide in guides)
                {
                    Add(guide);
                }

                break;
            default:
                AddFactor(view, BytesPerTable + (ViewBytesPerPosition * view.Columns.Length), each: 0, values);
                break;
        }
    }

    private void AddFactor(TermView view, double shared, double each, double rowCells)
    {
        const int MembershipBytes = 8;
        const int BytesPerLink = 8;
        const int WorkspaceBytesPerPosition = 12;
        double arity = view.Scope.Length;
        double links = arity * Math.Min(arity - 1, 2 * Neighbourhood.MostLinksEachWay);
        shared += (arity * MembershipBytes) + (links * BytesPerLink);
        footprint.Add(MemoryUse.Factors, 1, shared, each + BytesPerFactor + (arity * WorkspaceBytesPerPosition));
        footprint.AddLanes(MemoryUse.Factors, 0, rowCells);
    }
}
