using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A term as the search sees it: a function of distinct search variables that each have a choice of values.</summary>
internal sealed class TermView
{
    private const int MostSlotsToScan = 16;

    public TermView(Term term, Column[] modelColumns)
    {
        Term = term;
        Columns = new Column[term.Scope.Length];
        Slots = new int[Columns.Length];
        int[] scope = new int[Columns.Length];
        int[] sizes = new int[Columns.Length];
        Dictionary<int, int>? slotsByVariable = Columns.Length > MostSlotsToScan ? [] : null;
        int count = 0;
        for (int position = 0; position < Columns.Length; position++)
        {
            Column column = Columns[position] = modelColumns[term.Scope[position]];
            int slot = slotsByVariable?.GetValueOrDefault(column.Variable, -1) ?? Array.IndexOf(scope, column.Variable, 0, count);
            HasRepeats |= slot >= 0;
            HasMerged |= column.Map is not null;
            if (slot < 0 && column.Size > 1)
            {
                scope[count] = column.Variable;
                sizes[count] = column.Size;
                slotsByVariable?.Add(column.Variable, count);
                slot = count++;
                Cells *= column.Size;
            }

            Slots[position] = slot;
        }

        Array.Resize(ref scope, count);
        Array.Resize(ref sizes, count);
        Scope = scope.AsSpan().SequenceEqual(term.Scope) ? term.Scope : scope;
        Sizes = sizes;
    }

    public Term Term { get; }

    /// <summary>One for each position of the term's scope.</summary>
    public Column[] Columns { get; }

    /// <summary>For each position of the term's scope, its place in <see cref="Scope"/>, or -1 if it has only one value.</summary>
    public int[] Slots { get; }

    public int[] Scope { get; }

    public int[] Sizes { get; }

    /// <summary>The number of tuples.</summary>
    public double Cells { get; } = 1;

    public bool HasRepeats { get; }

    public bool HasMerged { get; }

    /// <summary>Whether each position is a search variable of its own, with the values that the model gives it.</summary>
    public bool IsPlain => !HasRepeats && !HasMerged;

    /// <summary>What tables are multiplied by. A rule is tabulated as 0 and 1, so that constraints of any weight can share it.</summary>
    public long Multiplier => Term.Relation.IsRule ? Term.Weight : 1;

    /// <summary>The term's listed tuples, if reading them is a way to know it.</summary>
    public TableRelation? Listing => !HasMerged && Term.Relation is TableRelation { HasWildcards: false } table ? table : null;

    /// <summary>The cell for a cost of the relation.</summary>
    public long ToCell(long cost) => Term.Relation.IsRule ? cost : Term.Weigh(cost);

    /// <summary>The cell for one value of each variable in <see cref="Scope"/>.</summary>
    public long CellAt(ReadOnlySpan<int> values, Span<int> codes)
    {
        for (int position = 0; position < Columns.Length; position++)
        {
            codes[position] = Columns[position].CodeAt(Slots[position] < 0 ? 0 : values[Slots[position]]);
        }

        return ToCell(Term.Relation.Cost(codes));
    }

    /// <summary>Finds the values that a listed tuple stands for; false if it cannot occur.</summary>
    public bool TryLocate(ReadOnlySpan<int> codes, Span<int> values)
    {
        for (int position = 0, filled = 0; position < codes.Length; position++)
        {
            int value = Columns[position].Domain.IndexOf(codes[position]);
            int slot = Slots[position];
            if (value < 0 || (slot >= 0 && slot < filled && values[slot] != value))
            {
                return false;
            }

            if (slot == filled)
            {
                values[filled++] = value;
            }
        }

        return true;
    }
}
