using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>Decides whether a table is a distance matrix, and says so where that is in doubt.</summary>
internal static class MatrixFinder
{
    private const string Remedy = "say whether it is a matrix or places with TableOptions.Kind";

    // A list of places has at most a number and three coordinates.
    private const int MostNumbersOfPlace = 4;

    /// <summary>Null if the table is rather a list of places.</summary>
    public static MatrixGrid? Find(Table table)
    {
        if (table.Options.Kind == TableKind.Places || table.Options.Columns is not null)
        {
            return null;
        }

        if (table.Options.Kind is null && PlaceHeader.IsIn(table))
        {
            return FindDespiteHeader(table);
        }

        if (FindWithRowAbove(table) is { } longer)
        {
            table.Above.RemoveAt(table.Above.Count - 1);
            return WarnOfPlaces(table, longer);
        }

        MatrixGrid whole = MatrixHeadings.GridOf(table, table.Body);
        MatrixGrid? grid = Matrices(table, whole).FirstOrDefault();
        if (grid is not null)
        {
            return WarnOfPlaces(table, grid);
        }

        return AcceptOddDiagonal(table, whole) ?? Reject(table, whole);
    }

    /// <summary>
    /// Cities may be named X and Y, or a title may have those words. Coordinates hardly have zeros on a diagonal and only there.
    /// </summary>
    private static MatrixGrid? FindDespiteHeader(Table table)
    {
        MatrixGrid? grid = MatrixHeadings.IsAboutSquare(table.Body) ? MatrixHeadings.GridOf(table, table.Body).Shaped() : null;
        if (grid is not { Shape: MatrixShape.Square, CityCount: > 2 })
        {
            return null;
        }

        IEnumerable<int> cities = Enumerable.Range(0, grid.CityCount);
        if (!cities.All(from => cities.All(to => grid[from, to].IsVoid == (from == to))))
        {
            return null;
        }

        table.Input.Warn($"the header seems to name coordinates, but the numbers are read as a matrix; {Remedy}", grid.Rows[0].Line);
        return grid;
    }

    /// <summary>The first row of a triangle has too few numbers to have been taken for data.</summary>
    private static MatrixGrid? FindWithRowAbove(Table table)
    {
        if (table.Above is not [.., { ValueCount: > 0, IsComment: false } first] || !MatrixHeadings.IsAboutSquare(table.Body))
        {
            return null;
        }

        bool countsEqualRows = first == table.CountRow && table.DeclaredCount == table.Body.Count
            && table.Body.TrueForAll(row => row.ValueCount == table.Body[0].ValueCount);
        MatrixGrid whole = MatrixHeadings.GridOf(table, [first, .. table.Body]);
        return countsEqualRows ? null : Matrices(table, whole).FirstOrDefault(grid => grid.Rows[0] == first);
    }

    /// <summary>The readings that have a matrix's shape and diagonal, the likeliest first.</summary>
    private static IEnumerable<MatrixGrid> Matrices(Table table, MatrixGrid whole) => MatrixHeadings.Readings(table, whole)
        .Select(reading => reading.Shaped())
        .OfType<MatrixGrid>()
        .Where(grid => grid.HasVoidDiagonal && IsLikely(table, grid));

    /// <summary>Three rows of two numbers are also a matrix with its diagonal left out, so that shape needs more to speak for it.</summary>
    private static bool IsLikely(Table table, MatrixGrid grid)
    {
        if (grid.Shape != MatrixShape.DiagonalLeftOut)
        {
            return true;
        }

        bool isSaidToBe = grid.IsNamed || table.Options.Kind == TableKind.Matrix;
        return table.IsSpaced && (isSaidToBe || (grid.CityCount >= MostNumbersOfPlace && grid.IsSymmetric));
    }

    private static MatrixGrid WarnOfPlaces(Table table, MatrixGrid grid)
    {
        bool isSquare = grid.Shape == MatrixShape.Square;
        bool isSettled = grid.IsNamed || table.Options.Kind is not null || (!isSquare && table.CountRow is not null);
        bool isInDoubt = grid.Shape switch
        {
            MatrixShape.Square when grid.CityCount > MostNumbersOfPlace => false,
            MatrixShape.Square => grid.CityCount == 2 || (StartsWithCityNumbers(grid) && !grid.IsSymmetric),
            MatrixShape.DiagonalLeftOut => true,
            _ => grid.LabelColumn < 0 || grid.CityCount <= 3,
        };
        if (isInDoubt && !isSettled)
        {
            string shape = isSquare ? "a matrix" : "a matrix without its diagonal";
            table.Input.Warn($"the table is read as {shape}, of {grid.CityCount} cities; {Remedy}", grid.Rows[0].Line);
        }

        return grid;
    }

    /// <summary>A square whose diagonal has distances of its own.</summary>
    private static MatrixGrid? AcceptOddDiagonal(Table table, MatrixGrid whole)
    {
        if (!MatrixHeadings.IsAboutSquare(whole.Rows) || whole.Shaped() is not { Shape: MatrixShape.Square } grid)
        {
            return null;
        }

        long line = grid.Rows[0].Line;
        bool hasCityNumbers = StartsWithCityNumbers(grid);
        bool isMatrix = grid.IsNamed || table.Options.Kind == TableKind.Matrix
            || (grid.CityCount > 2 && grid.IsSymmetric) || (grid.CityCount > MostNumbersOfPlace && !hasCityNumbers);
        if (isMatrix)
        {
            table.Input.Warn("the diagonal is not 0, but no tour goes from a city to itself, so it is ignored", line);
            return grid;
        }

        if (grid.CityCount > 2 && !hasCityNumbers)
        {
            throw table.Error($"the table is ambiguous: it is square as a matrix is, but its diagonal is not 0; {Remedy}", line);
        }

        if (grid.CityCount > 2)
        {
            table.Input.Warn($"the table is square, but is read as numbered places since its diagonal is not 0; {Remedy}", line);
        }

        return null;
    }

    /// <summary>Refuses what starts as a matrix does, so that a damaged one is not read as places.</summary>
    private static MatrixGrid? Reject(Table table, MatrixGrid whole)
    {
        int count = whole.Rows.Count;
        int width = whole.LengthOf(whole.Rows[0], withBlanks: false);
        int corner = Math.Min(count, width);
        bool lacksLastColumn = width == count - 1 && whole.LengthOf(whole.Rows[0], withBlanks: true) == count;
        bool isTooWideForPlaces = width > count || width > MostNumbersOfPlace || lacksLastColumn;
        bool startsAsMatrix = corner > 1 && width > 2 && isTooWideForPlaces && !StartsWithCityNumbers(whole)
            && Enumerable.Range(0, corner).All(city => whole[city, city].IsVoid);
        if (!startsAsMatrix && !whole.IsNamed && table.Options.Kind != TableKind.Matrix)
        {
            return null;
        }

        string hint = table.Options.Kind is null && !whole.IsNamed ? $"; it may be cut short, or else {Remedy}" : "; it may be cut short";
        Row? uneven = width == count ? whole.Rows.Find(row => whole.LengthOf(row, withBlanks: false) != width) : null;
        Row odd = uneven ?? whole.Rows[0];
        string row = $"{InputReader.Quote(odd.Text)} has {whole.LengthOf(odd, withBlanks: false)} distances";
        throw table.Error($"the matrix is not square: it has {count} rows, but {row}{hint}", odd.Line);
    }

    private static bool StartsWithCityNumbers(MatrixGrid grid) => grid.Columns.Length > 0 && Row.CountUp(grid.Rows, grid.Columns[0]);
}
