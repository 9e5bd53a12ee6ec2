using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// A term as the search sees it: a function of distinct search variables that each have a choice of values.
/// One view can show term after term. Only its <see cref="Scope"/> and <see cref="Sizes"/> may be kept beyond that.
/// </summary>
internal sealed class TermView(Column[] modelColumns)
{
    private const int MostSlotsToScan = 16;

    private int[] _variables = [];
    private int[] _sizes = [];

    public TermView(Term term, Column[] modelColumns)
        : this(modelColumns) => Show(term);

    public Term Term { get; private set; } = null!;

    /// <summary>One for each position of the term's scope.</summary>
    public Column[] Columns { get; private set; } = [];

    /// <summary>For each position of the term's scope, its place in <see cref="Scope"/>, or -1 if it has only one value.</summary>
    public int[] Slots { get; private set; } = [];

    public int[] Scope { get; private set; } = [];

    public int[] Sizes { get; private set; } = [];

    /// <summary>The number of tuples.</summary>
    public double Cells { get; private set; }

    public bool HasRepeats { get; private set; }

    public bool HasMerged { get; private set; }

    /// <summary>Whether each position is a search variable of its own, with the values that the model gives it.</summary>
    public bool IsPlain => !HasRepeats && !HasMerged;

    /// <summary>What tables are multiplied by. A rule is tabulated as 0 and 1, so that constraints of any weight can share it.</summary>
    public long Multiplier => Term.Relation.IsRule ? Term.Weight : 1;

    /// <summary>The term's listed tuples, if reading them is a way to know it.</summary>
    public TableRelation? Listing => !HasMerged && Term.Relation is TableRelation { HasWildcards: false } table ? table : null;

    /// <summary>Turns to a term. Among millions of like terms it makes no garbage, which would slow every collection down.</summary>
    public TermView Show(Term term)
    {
        Term = term;
        if (Columns.Length != term.Scope.Length)
        {
            Columns = new Column[term.Scope.Length];
            Slots = new int[Columns.Length];
            _variables = new int[Columns.Length];
            _sizes = new int[Columns.Length];
        }

        int count = FillSlots(term.Scope);
        Scope = _variables.AsSpan(0, count).SequenceEqual(term.Scope) ? term.Scope : _variables[..count];
        Sizes = _sizes.AsSpan(0, count).SequenceEqual(Sizes) ? Sizes : _sizes[..count];
        return this;
    }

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

    /// <summary>Returns how many slots there are.</summary>
    private int FillSlots(int[] modelScope)
    {
        for (int position = 0; position < modelScope.Length; position++)
        {
            Columns[position] = modelColumns[modelScope[position]];
        }

        Dictionary<int, int>? slotsByVariable = modelScope.Length > MostSlotsToScan ? [] : null;
        int count = 0;
        Cells = 1;
        HasRepeats = false;
        HasMerged = false;
        for (int position = 0; position < Columns.Length; position++)
        {
            Column column = Columns[position];
            int slot = slotsByVariable?.GetValueOrDefault(column.Variable, -1) ?? _variables.AsSpan(0, count).IndexOf(column.Variable);
            HasRepeats |= slot >= 0;
            HasMerged |= column.Map is not null;
            if (slot < 0 && column.Size > 1)
            {
                _variables[count] = column.Variable;
                _sizes[count] = column.Size;
                slotsByVariable?.Add(column.Variable, count);
                slot = count++;
                Cells *= column.Size;
            }

            Slots[position] = slot;
        }

        return count;
    }
}
