namespace ReactiveAco.Tsp;

/// <summary>Finds which rows and columns of a matrix only name or number its cities.</summary>
internal static class MatrixHeadings
{
    // A matrix hardly starts with 1, 2, 3, 4, 5 by chance.
    private const int FewestSureNumbers = 5;

    /// <summary>Only a table of about as many columns as rows is worth a closer look.</summary>
    public static bool IsAboutSquare(List<Row> rows) => rows.Count <= rows.Max(row => row.Cells.Length) + 2;

    /// <summary>All columns but those of text, and the blank ones at the left.</summary>
    public static MatrixGrid GridOf(Table table, List<Row> rows)
    {
        int[] texts = table.ColumnsOf(rows, cell => cell.IsText);
        int[] columns = [.. Enumerable.Range(0, rows.Max(row => row.Cells.Length))
            .Except(texts)
            .SkipWhile(column => rows.TrueForAll(row => row[column].IsBlank))];
        MatrixGrid grid = new(rows, columns) { LabelColumn = texts.FirstOrDefault(-1) };
        return grid.LabelColumn >= 0 && IsAboutSquare(rows) ? MatchNames(table, grid) : grid;
    }

    /// <summary>The grid with and without its first row and column, which may hold the cities' numbers; the likeliest first.</summary>
    public static IEnumerable<MatrixGrid> Readings(Table table, MatrixGrid whole)
    {
        if (whole.Columns.Length == 0 || !IsAboutSquare(whole.Rows))
        {
            yield break;
        }

        int first = whole.Columns[0];
        List<Row> rest = whole.Rows[1..];
        MatrixGrid numbered = whole with { IdColumn = first, Columns = whole.Columns[1..] };
        List<double> heads = [.. whole.Rows[0].Cells.Where(cell => cell.IsNumber).Select(cell => cell.Value)];
        List<double> ids = rest.ConvertAll(row => row[first].Value);
        bool hasIds = rest.TrueForAll(row => row[first].IsWhole) && ids.Distinct().Count() == ids.Count;
        int[]? columns = hasIds && ids.Count > 1 ? MatchIds(ids, [.. heads.TakeLast(ids.Count)], numbered.Columns) : null;
        if (columns is not null && !whole.IsNamed && HasNumberedBorders(table, whole, heads))
        {
            yield return numbered with { Rows = rest, Columns = columns, IsNamed = true };
        }

        yield return whole;
        if (hasIds && whole[0, 0].IsWhole && CouldBeIds([whole[0, 0].Value, .. ids]))
        {
            yield return numbered;
        }

        if (rest.Count > 2 && heads.Count == rest.Count && (whole.LabelColumn >= 0 || CouldBeIds(heads)))
        {
            yield return whole with { Rows = rest };
        }
    }

    /// <summary>If a header repeats the rows' labels, it says which column is whose.</summary>
    private static MatrixGrid MatchNames(Table table, MatrixGrid grid)
    {
        List<string> labels = grid.Rows.ConvertAll(row => row.TextAt(grid.LabelColumn));
        HashSet<string> known = new(labels, StringComparer.OrdinalIgnoreCase);
        string[]? names = table.Above
            .Select(header => header.FilledColumns.Select(header.TextAt).Where(known.Contains).ToArray())
            .LastOrDefault(found => found.Length == labels.Count && known.SetEquals(found));
        if (names is null || known.Count < labels.Count)
        {
            return grid;
        }

        if (grid.Shaped() is not { Shape: MatrixShape.Square, IsLeftAligned: false } || grid.Columns.Length < labels.Count)
        {
            return grid with { IsNamed = true };
        }

        Dictionary<string, int> columns = names.Zip(grid.Columns).ToDictionary(known.Comparer);
        return grid with { IsNamed = true, Columns = [.. labels.Select(label => columns[label])] };
    }

    /// <summary>The columns in the order of the rows' numbers; null unless the heads repeat those.</summary>
    private static int[]? MatchIds(List<double> ids, List<double> heads, int[] columns)
    {
        if (heads.SequenceEqual(ids))
        {
            return columns;
        }

        bool isShuffled = columns.Length >= ids.Count && heads.Order().SequenceEqual(ids.Order());
        return isShuffled ? [.. ids.Select(id => columns[heads.IndexOf(id)])] : null;
    }

    private static bool CouldBeIds(List<double> numbers) =>
        CityList.FirstOf(numbers) is not null || (numbers.Count > 2 && numbers.TrueForAll(double.IsInteger) && CityList.Rise(numbers));

    /// <summary>The first row of a symmetric matrix repeats its first column too, so the corner decides.</summary>
    private static bool HasNumberedBorders(Table table, MatrixGrid whole, List<double> heads)
    {
        Cell corner = whole[0, 0];
        int count = whole.Rows.Count - 1;
        bool lacksCorner = table.IsSpaced && whole.LabelColumn < 0 && whole.Rows[0].Cells.Length < whole.Rows[1].Cells.Length;
        if (lacksCorner && heads.Count == count)
        {
            return true;
        }

        if (corner.IsNumber || corner.Kind == CellKind.Infinity)
        {
            return false;
        }

        bool isLikeDiagonal = corner.Kind == whole[1, 1].Kind;
        if (!isLikeDiagonal || CityList.FirstOf(heads) is null)
        {
            return !isLikeDiagonal;
        }

        string reading = count >= FewestSureNumbers
            ? "the cities' numbers; if they are distances, write 0"
            : "distances; if they are the cities' numbers, write a word";
        table.Input.Warn($"the first row and column are read as {reading} in the corner", whole.Rows[0].Line);
        return count >= FewestSureNumbers;
    }
}
