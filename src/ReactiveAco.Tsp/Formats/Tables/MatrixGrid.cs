namespace ReactiveAco.Tsp;

internal enum MatrixShape
{
    /// <summary>A row and a column for each city, though those of a triangle stop at the diagonal.</summary>
    Square,

    /// <summary>The lower triangle without the diagonal, so the first city has no row.</summary>
    BelowDiagonal,

    /// <summary>The upper triangle without the diagonal, so the first city has no column.</summary>
    AboveDiagonal,

    /// <summary>The upper triangle without a row for the last city, whose only cell would be on the diagonal.</summary>
    LastRowLeftOut,

    /// <summary>Both triangles, closed up over the diagonal.</summary>
    DiagonalLeftOut,
}

/// <summary>Where in a table the distances lie.</summary>
/// <param name="Rows">The rows that hold distances.</param>
/// <param name="Columns">The columns that hold distances, in the order of the cities.</param>
internal sealed record MatrixGrid(List<Row> Rows, int[] Columns)
{
    public MatrixShape Shape { get; init; }

    /// <summary>Whether each row of an upper triangle starts at the left.</summary>
    public bool IsLeftAligned { get; init; }

    /// <summary>The column of the rows' names, or -1.</summary>
    public int LabelColumn { get; init; } = -1;

    /// <summary>The column of the rows' numbers, or -1.</summary>
    public int IdColumn { get; init; } = -1;

    /// <summary>Whether a header repeats the rows' names or numbers, so that this is surely a matrix.</summary>
    public bool IsNamed { get; init; }

    public int CityCount => Shape is MatrixShape.Square or MatrixShape.DiagonalLeftOut ? Rows.Count : Rows.Count + 1;

    /// <summary>Whether the diagonal is all zeros or gaps, or holds one number that is negative or the longest of each row.</summary>
    public bool HasVoidDiagonal
    {
        get
        {
            IEnumerable<int> cities = Enumerable.Range(0, CityCount);
            double bar = this[0, 0].Value;
            return cities.All(city => this[city, city].IsVoid)
                || (CityCount > 2 && cities.All(Bars));

            bool Bars(int from) => this[from, from].Value == bar && (bar < 0 || cities.All(to => this[from, to].Value <= bar));
        }
    }

    public bool IsSymmetric =>
        Enumerable.Range(0, CityCount).All(from => Enumerable.Range(0, from).All(to => this[from, to].Value == this[to, from].Value));

    /// <summary>Blank if the table has no cell for it.</summary>
    public Cell this[int from, int to] => RowOf(from) is { } row ? row[ColumnOf(from, to)] : default;

    public Row? RowOf(int city)
    {
        int row = Shape == MatrixShape.BelowDiagonal ? city - 1 : city;
        return (uint)row < (uint)Rows.Count ? Rows[row] : null;
    }

    /// <summary>The table's column for a distance, or -1.</summary>
    public int ColumnOf(int from, int to)
    {
        int place = Shape switch
        {
            MatrixShape.AboveDiagonal => to - 1,
            MatrixShape.DiagonalLeftOut when to == from => -1,
            MatrixShape.DiagonalLeftOut when to > from => to - 1,
            _ => to,
        };
        place -= IsLeftAligned ? from : 0;
        return (uint)place < (uint)Columns.Length ? Columns[place] : -1;
    }

    /// <summary>How many of the columns a row reaches, with blank cells or without those at its end.</summary>
    public int LengthOf(Row row, bool withBlanks) =>
        1 + Array.FindLastIndex(Columns, column => withBlanks ? column < row.Cells.Length : !row[column].IsBlank);

    /// <summary>This grid in the shape that its rows have; null if they have none.</summary>
    public MatrixGrid? Shaped()
    {
        int count = Rows.Count;
        int[] lengths = [.. Rows.Select(row => LengthOf(row, withBlanks: false))];
        int width = lengths.Max();
        bool Each(Func<int, bool> holds) => Enumerable.Range(0, count).All(holds);
        bool Reaches(int row, int length) => LengthOf(Rows[row], withBlanks: true) >= length;

        if (width > 0 && Each(row => lengths[row] <= row + 1 && Reaches(row, row + 1)))
        {
            return Each(row => this[row, row].IsVoid) ? this : this with { Shape = MatrixShape.BelowDiagonal };
        }

        if (Each(row => lengths[row] == count - row && !this[row, 0].IsBlank))
        {
            bool hasDiagonal = Each(row => this[row, 0].IsVoid);
            return this with { IsLeftAligned = true, Shape = hasDiagonal ? MatrixShape.Square : MatrixShape.AboveDiagonal };
        }

        bool isUpper = count > 1 && Each(row => Reaches(row, width) && Enumerable.Range(0, row).All(column => this[row, column].IsBlank));
        if (isUpper && width == count && !Each(row => this[row, row].IsVoid))
        {
            return this with { Shape = MatrixShape.AboveDiagonal };
        }

        if (isUpper && width == count + 1)
        {
            return this with { Shape = MatrixShape.LastRowLeftOut };
        }

        // A blank diagonal may take the last row's last separator with it.
        int lastLength = this[0, 0].IsBlank ? count - 1 : count;
        if (width == count && Each(row => Reaches(row, row == count - 1 ? lastLength : count)))
        {
            return this;
        }

        return Each(row => lengths[row] == count - 1) ? this with { Shape = MatrixShape.DiagonalLeftOut } : null;
    }
}
