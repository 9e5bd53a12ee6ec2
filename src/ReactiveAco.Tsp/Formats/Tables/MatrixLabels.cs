namespace ReactiveAco.Tsp;

/// <summary>Finds the names of a matrix's cities: before the rows, or else in the header.</summary>
internal static class MatrixLabels
{
    /// <summary>Empty if there are none.</summary>
    public static string[] Find(Table table, MatrixGrid grid)
    {
        Row? header = table.Above.FindLast(row => row != table.CountRow && row.FilledCount >= Math.Max(2, grid.Rows.Count));
        string[] names = header is null ? [] : [.. header.FilledColumns.Select(header.TextAt)];
        if (grid.IsNamed && !table.IsSpaced && grid.LabelColumn >= 0 && header is not null)
        {
            CheckForLostRows(table, grid, header);
        }

        if (grid.LabelColumn >= 0)
        {
            return Complete(table, grid, grid.Rows.ConvertAll(row => LabelOf(table, grid, row)), names);
        }

        // The words of a title differ in case, as names do not.
        char[] initials = Array.ConvertAll(names, name => name.FirstOrDefault());
        bool isTitle = table.IsSpaced && initials.Any(char.IsUpper) && initials.Any(char.IsLower);
        bool namesEachCity = names.Length == grid.CityCount || (names.Length == grid.CityCount + 1 && grid.IdColumn >= 0);
        if (namesEachCity && !isTitle && !(header!.IsComment && table.IsSpaced))
        {
            return names[^grid.CityCount..];
        }

        return grid.IdColumn >= 0 ? Complete(table, grid, grid.Rows.ConvertAll(row => row.TextAt(grid.IdColumn)), names) : [];
    }

    /// <summary>A triangle that is cut short is still a triangle, so only its header can tell.</summary>
    private static void CheckForLostRows(Table table, MatrixGrid grid, Row header)
    {
        int last = header.Width - 1;
        int reach = grid.Rows.Max(row => row.Width);
        if (grid.Shape == MatrixShape.Square && last >= reach
            && grid.Rows.TrueForAll(row => row.TextAt(grid.LabelColumn) != header.TextAt(last)))
        {
            throw table.Error($"the header names {header.Describe(last)}, which has no row; the table may be cut short", header.Line);
        }
    }

    /// <summary>White space cuts Stop 1 into a label and a number.</summary>
    private static string LabelOf(Table table, MatrixGrid grid, Row row) => table.IsSpaced && grid.IdColumn == grid.LabelColumn + 1
        ? $"{row.TextAt(grid.LabelColumn)} {row.TextAt(grid.IdColumn)}"
        : row.TextAt(grid.LabelColumn);

    /// <summary>
    /// A triangle without its diagonal has a city with no distances: its name stands alone on a line, or only in the header.
    /// </summary>
    private static string[] Complete(Table table, MatrixGrid grid, List<string> labels, string[] names)
    {
        if (labels.Count == grid.CityCount)
        {
            return [.. labels];
        }

        bool isFirst = grid.Shape == MatrixShape.BelowDiagonal;
        List<Row> neighbours = isFirst ? table.Above : table.Below;
        Row? alone = isFirst ? neighbours.LastOrDefault() : neighbours.FirstOrDefault();
        IEnumerable<string> unused = names.Except(labels);
        string? name = isFirst ? unused.LastOrDefault() : unused.LastOrDefault(other => other == names[^1]);
        if (alone is { IsComment: false, ValueCount: 0 }
            && (alone.FilledCount == 1 || (table.IsSpaced && !labels.Exists(alone.Text.Contains))))
        {
            name = string.Join(' ', alone.FilledColumns.Select(alone.TextAt));
            neighbours.Remove(alone);
        }

        name ??= isFirst ? "1" : $"{grid.CityCount}";
        return isFirst ? [name, .. labels] : [.. labels, name];
    }
}
