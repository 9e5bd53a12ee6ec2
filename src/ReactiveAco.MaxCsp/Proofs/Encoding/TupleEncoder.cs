using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Encodes allowed tuples: a short list by a flag for each row, and a long one by bits or as a few straight runs.</summary>
internal sealed class TupleEncoder(Translation nodes, NetworkWriter writer, Comparisons comparisons)
{
    private const int MostCellsAsClauses = 600;
    private const int MostValuesOfNarrowColumn = 256;
    private const int MostSegments = 32;
    private const int MostRowsToCover = 1 << 17;

    private readonly Dictionary<TableRelation, List<Segment>?> _covers = [];

    /// <summary>Returns whether the node needs no check.</summary>
    public bool TryEncode(Node node, AllowedTuples tuples)
    {
        Quantity[] inputs = nodes.InputsOf(node);
        Atom flag = nodes.NewResult(node).AtLeast(1);
        Need need = nodes.Plan.NeedOf(node);
        bool isShort = (long)tuples.Table.RowCount * inputs.Length <= MostCellsAsClauses;
        if ((need & Need.NotAbove) != 0)
        {
            AddMatch(flag, inputs, tuples, isShort);
        }

        List<Atom> misses = [];
        for (int row = 0; isShort && (need & Need.NotBelow) != 0 && row < tuples.Table.RowCount; row++)
        {
            if (ListMisses(tuples.Table.Row(row), inputs, misses))
            {
                writer.Clause([flag, .. misses]);
            }
        }

        return isShort || need == Need.NotAbove;
    }

    private void AddMatch(Atom guard, Quantity[] inputs, AllowedTuples tuples, bool isShort)
    {
        bool confinesColumns = !tuples.Table.HasWildcards && writer.Network.Timeline.IsTrue(guard);
        for (int column = 0; confinesColumns && column < inputs.Length; column++)
        {
            writer.Confine(inputs[column], tuples.Axes[column].Values);
        }

        long widest = inputs.Max(writer.CountOf);
        if (!isShort && inputs.Length == 2 && widest > MostValuesOfNarrowColumn && CoverOf(tuples.Table) is { } segments)
        {
            writer.Clause([!guard, .. segments.Select(segment => FlagOf(segment, inputs[0], inputs[1]))]);
        }
        else if (!isShort && widest <= NetworkWriter.MostListed)
        {
            Listing[] listings = Array.ConvertAll(inputs, writer.List);
            writer.Spend((48L * tuples.WordCount) + (16L * listings.Sum(listing => listing.Count)));
            writer.Network.ObeyStop();
            writer.Add(new TupleInference(writer.Network, guard, tuples, inputs, listings), inputs.Length);
        }
        else
        {
            AddRows(guard, inputs, tuples.Table);
        }
    }

    private List<Segment>? CoverOf(TableRelation table)
    {
        if (!_covers.TryGetValue(table, out List<Segment>? segments) && table.RowCount <= MostRowsToCover)
        {
            writer.Network.ObeyStop();
            segments = Segment.Cover(table, MostSegments);
            _covers[table] = segments;
        }

        return segments;
    }

    private Atom FlagOf(Segment segment, Quantity x, Quantity y)
    {
        Atom flag = writer.NewFlag();
        KeepWithin(flag, x, segment.X, segment.StepX * segment.Steps);
        KeepWithin(flag, y, segment.Y, segment.StepY * segment.Steps);
        if (segment.StepX * segment.StepY * segment.Steps != 0)
        {
            Quantity rise = y + -(long)segment.Y;
            comparisons.Equate(flag, x + -(long)segment.X, segment.StepY > 0 ? rise : -rise);
        }

        return flag;
    }

    private void KeepWithin(Atom guard, Quantity quantity, long first, long change)
    {
        if (first != TableRelation.Any)
        {
            writer.Clause(!guard, quantity.AtLeast(Math.Min(first, first + change)));
            writer.Clause(!guard, quantity.AtMost(Math.Max(first, first + change)));
        }
    }

    /// <summary>A row's flag makes the inputs match it, and a value needs a row.</summary>
    private void AddRows(Atom guard, Quantity[] inputs, TableRelation table)
    {
        List<(int Row, Atom Flag)> rows = [];
        List<Atom> misses = [];
        for (int row = 0; row < table.RowCount; row++)
        {
            if (ListMisses(table.Row(row), inputs, misses))
            {
                Atom isRow = writer.NewFlag();
                misses.ForEach(miss => writer.Clause(!isRow, !miss));
                rows.Add((row, isRow));
            }
        }

        writer.Clause([!guard, .. rows.Select(row => row.Flag)]);
        for (int column = 0; column < inputs.Length; column++)
        {
            AddSupports(guard, inputs[column], rows.ToLookup(row => table.Row(row.Row)[column], row => row.Flag));
        }
    }

    /// <summary>Lists the ways to miss a row, and returns whether it can be matched.</summary>
    private bool ListMisses(ReadOnlySpan<int> row, Quantity[] inputs, List<Atom> misses)
    {
        misses.Clear();
        for (int column = 0; column < inputs.Length; column++)
        {
            if (row[column] != TableRelation.Any)
            {
                misses.Add(!writer.Is(inputs[column], row[column]));
            }
        }

        return !misses.Exists(writer.Network.Timeline.IsTrue);
    }

    private void AddSupports(Atom guard, Quantity input, ILookup<int, Atom> rows)
    {
        if (writer.CountOf(input) > NetworkWriter.MostListed)
        {
            return;
        }

        Atom isWild = Atom.False;
        if (rows.Contains(TableRelation.Any))
        {
            isWild = writer.NewFlag();
            writer.Clause([!isWild, .. rows[TableRelation.Any]]);
        }

        foreach ((long value, Atom flag) in writer.ValuesOf(input))
        {
            IEnumerable<Atom> matching = value == (int)value ? rows[(int)value] : [];
            writer.Clause([!guard, !flag, isWild, .. matching]);
        }
    }
}
