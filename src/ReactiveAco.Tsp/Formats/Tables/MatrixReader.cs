namespace ReactiveAco.Tsp;

/// <summary>Reads the distances of a matrix. A row is the city of departure, and a triangle that is left empty mirrors the other.</summary>
internal sealed class MatrixReader(Table table, MatrixGrid grid)
{
    private readonly int _count = grid.CityCount;
    private readonly DecimalMark _mark = new(table);
    private readonly Census _lower = new();
    private readonly Census _upper = new();

    private long TriangleSize => (long)_count * (_count - 1) / 2;

    public static TspInstance Read(Table table, MatrixGrid grid) => new MatrixReader(table, grid).Read();

    private TspInstance Read()
    {
        CityList.CheckMatrix(table.Input, _count, table.Bytes);
        Survey();
        _mark.Settle(areDegrees: false);
        Census? only = FindOnlyTriangle();
        Warn(only);
        double[] matrix = Fill(only);
        string[] labels = MatrixLabels.Find(table, grid);
        table.Close(_count);
        bool countsFromZero = Row.CountUp(grid.Rows, grid.IdColumn) && grid.Rows[0][grid.IdColumn].Value == 0;
        return new TspInstance(_count, matrix, [], table.Input.CancellationToken)
        {
            Labels = labels,
            FirstCityNumber = countsFromZero ? 0 : 1,
            Warnings = [.. table.Input.Warnings],
        };
    }

    private void Survey()
    {
        for (int from = 0; from < _count; from++)
        {
            table.Input.CancellationToken.ThrowIfCancellationRequested();
            Row? row = grid.RowOf(from);
            for (int to = 0; to < _count; to++)
            {
                int column = grid.ColumnOf(from, to);
                Cell cell = row?[column] ?? default;
                if (to == from)
                {
                    continue;
                }

                if (cell.Kind is CellKind.Text or CellKind.Degrees)
                {
                    throw table.Error($"expected a distance in column {column + 1}, but found {row!.Describe(column)}", row.Line);
                }

                TriangleOf(from, to).Count(cell, row?.Line ?? 0);
                if (cell.IsNumber)
                {
                    _mark.Note(row!, column);
                }
            }
        }
    }

    private Census TriangleOf(int from, int to) => to < from ? _lower : _upper;

    /// <summary>Null if both triangles hold distances.</summary>
    private Census? FindOnlyTriangle()
    {
        if (IsLeftOut(_upper, _lower))
        {
            return _lower;
        }

        return IsLeftOut(_lower, _upper) ? _upper : null;
    }

    /// <summary>Programs fill the unused triangle with zeros.</summary>
    private bool IsLeftOut(Census triangle, Census other) =>
        triangle.Gaps == TriangleSize || (_count > 2 && triangle.Zeros == TriangleSize && other.Zeros < TriangleSize);

    private void Warn(Census? only)
    {
        Census[] used = only is null ? [_upper, _lower] : [only];
        long gaps = used.Sum(triangle => triangle.Gaps);
        long zeros = used.Sum(triangle => triangle.Zeros);
        if (only is not null && (only == _lower ? _upper : _lower).Zeros > 0)
        {
            table.Input.Warn("one triangle of the matrix is all 0, so it is read as the mirror of the other", grid.Rows[0].Line);
        }

        if (gaps > 0)
        {
            long line = used.Where(triangle => triangle.Gaps > 0).Min(triangle => triangle.FirstGapLine);
            table.Input.Warn($"cells with no distance, {gaps} in all, are read as missing edges, as inf is", line);
        }

        if (used.Any(triangle => triangle.HasNegatives))
        {
            table.Input.Warn("some distances are negative, and shorten a tour; write inf where there is no edge", 0);
        }

        // Twins make a few zeros; many are more often an adjacency matrix's way to say that there is no edge.
        if (zeros > 1 && 4 * zeros > used.Length * TriangleSize)
        {
            table.Input.Warn($"{zeros} distances between different cities are 0, and cost nothing; write inf where there is no edge", 0);
        }
    }

    private double[] Fill(Census? only)
    {
        double[] matrix = new double[_count * _count];
        for (int from = 0; from < _count; from++)
        {
            table.Input.CancellationToken.ThrowIfCancellationRequested();
            for (int to = 0; to < _count; to++)
            {
                bool isMirrored = only is not null && only != TriangleOf(from, to);
                Cell cell = isMirrored ? grid[to, from] : grid[from, to];
                matrix[(from * _count) + to] = cell.IsNumber ? _mark.ValueOf(cell) : double.PositiveInfinity;
            }
        }

        return matrix;
    }

    /// <summary>What one triangle holds besides ordinary distances.</summary>
    private sealed class Census
    {
        public long Gaps { get; private set; }

        public long Zeros { get; private set; }

        public bool HasNegatives { get; private set; }

        public long FirstGapLine { get; private set; }

        public void Count(Cell cell, long line)
        {
            HasNegatives |= cell.Value < 0;
            if (cell.Kind is CellKind.Blank or CellKind.Gap)
            {
                FirstGapLine = Gaps == 0 ? line : FirstGapLine;
                Gaps++;
            }
            else if (cell.IsNumber && cell.Value == 0)
            {
                Zeros++;
            }
        }
    }
}
