using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>Decides which terms get a full table. Large tables share a budget, which bounds the set-up's time and memory.</summary>
internal sealed class TableBudget
{
    private const int MostBinaryCells = 1 << 22;
    private const int MostCells = 1 << 16;

    // Below this size a table always pays.
    private const int CheapCells = 1 << 8;
    private const long CellBudget = 1L << 26;

    private double _spentCells;

    /// <summary>Whether a term gets a full table, which is then paid for.</summary>
    public bool TrySpend(TermView view)
    {
        bool suits = Suits(view);
        _spentCells += suits && view.Cells > CheapCells ? view.Cells : 0;
        return suits;
    }

    private bool Suits(TermView view)
    {
        bool isAffordable = view.Cells <= CheapCells || _spentCells + view.Cells <= CellBudget;
        if (view.Scope.Length <= 2)
        {
            return view.Scope.Length < 2 || (view.Cells <= MostBinaryCells && isAffordable);
        }

        if (view.Cells > MostCells || !isAffordable)
        {
            return false;
        }

        // A move costs a sparse table the rows of two values, and a dense one a cell for each value of each variable.
        return view.Listing is { } listing
            ? 4L * listing.RowCount >= (long)view.Sizes.Max() * view.Sizes.Sum()
            : view.Term.Relation is not (AllDifferentRelation or LinearRelation) || view.Cells <= CheapCells;
    }
}
