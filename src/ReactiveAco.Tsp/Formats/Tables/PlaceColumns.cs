namespace ReactiveAco.Tsp;

/// <summary>Works out what each column of a list of places holds: from the options, from the header, or from the cells.</summary>
internal sealed class PlaceColumns(Table table)
{
    private const string Remedy = "name the columns with TableOptions.Columns";

    private readonly List<Row> _rows = table.Body;
    private readonly TableColumn[] _roles =
        new TableColumn[Math.Max(table.Body.Max(row => row.Cells.Length), table.Options.Columns?.Count ?? 0)];

    /// <summary>The column from which on a row may have no number, since its cells would then have slipped.</summary>
    public int Width { get; private set; } = int.MaxValue;

    public TableColumn[] Find()
    {
        if (table.Options.Columns is { } given)
        {
            given.ToArray().CopyTo(_roles, 0);
            return _roles;
        }

        Row? header = PlaceHeader.Find(table);
        if (header is not null && TakeFrom(header))
        {
            Width = header.Cells.Length;
        }
        else
        {
            TakeFromCells(header);
        }

        if (!_roles.Contains(TableColumn.Label))
        {
            AssignFirstFree(TableColumn.Label, table.ColumnsOf(_rows, cell => cell.IsText));
        }

        return _roles;
    }

    /// <summary>False if the header's cells do not stand over the columns.</summary>
    private bool TakeFrom(Row header)
    {
        TableColumn[] axes = PlaceHeader.AxesIn(header);
        int[][] columns = Array.ConvertAll(axes, axis => PlaceHeader.ColumnsFor(axis, header));
        bool fits = table.IsSpaced ? header.Width == _rows[0].Width : header.Cells.Length >= _rows[0].Width;
        int[] firsts = [.. columns.Select(named => named.FirstOrDefault(int.MaxValue)).Distinct()];
        if (!fits || firsts.Length < axes.Length || firsts.Max() >= _roles.Length)
        {
            return false;
        }

        if (Array.Find(columns, named => named.Length > 1) is [int one, int other, ..])
        {
            throw table.Error($"{header.Describe(one)} and {header.Describe(other)} name the same coordinate; {Remedy}", header.Line);
        }

        if (axes[0] >= TableColumn.Latitude && PlaceHeader.ColumnsFor(TableColumn.X, header).Length > 0)
        {
            table.Input.Warn($"the latitude and longitude are used, and not x and y; for those, {Remedy}", header.Line);
        }

        for (int at = 0; at < axes.Length; at++)
        {
            _roles[firsts[at]] = axes[at];
        }

        AssignFirstFree(TableColumn.Id, PlaceHeader.ColumnsFor(TableColumn.Id, header).Where(AreNumbers));
        AssignFirstFree(TableColumn.Label, PlaceHeader.ColumnsFor(TableColumn.Label, header));
        if (!_roles.Contains(TableColumn.Id) && AreCityNumbers(0))
        {
            AssignFirstFree(TableColumn.Id, [0]);
        }

        return true;
    }

    /// <summary>A header that does not stand over its columns still gives the coordinates' order.</summary>
    private void TakeFromCells(Row? header)
    {
        int[] numeric = table.ColumnsOf(_rows, cell => cell.IsNumber);
        Width = numeric.LastOrDefault() + 1;
        TableColumn[]? named = header is null ? null : PlaceHeader.AxesIn(header);
        if (numeric.Length > (named?.Length ?? 2) && AreCityNumbers(numeric[0]))
        {
            _roles[numeric[0]] = TableColumn.Id;
            numeric = numeric[1..];
        }

        TableColumn[] axes = named ?? GuessAxes(numeric);
        if (axes.Length != numeric.Length)
        {
            throw table.Error(
                $"the header names {axes.Length} coordinates, but {numeric.Length} columns have numbers; {Remedy}", header!.Line);
        }

        for (int at = 0; at < axes.Length; at++)
        {
            _roles[numeric[at]] = axes[at];
        }
    }

    private TableColumn[] GuessAxes(int[] numeric)
    {
        long line = _rows[0].Line;
        Row? names = table.Above.FindLast(
            row => row.FilledCount > 1 && row.Width == _rows[0].Width && Array.TrueForAll(numeric, at => row[at].IsText));
        string columns = names is null ? "the columns of numbers" : string.Join(", ", numeric.Take(3).Select(names.Describe));
        if (table.Above.Exists(PlaceHeader.NamesEdges) || (numeric.Length == 3 && CouldBeEdges(numeric[0], numeric[1])))
        {
            throw table.Error($"this looks like a list of edges, which is not read; write it as a matrix, or for places {Remedy}", line);
        }

        WarnOfSpoiltNumbers(numeric);
        if (numeric.Length == 2)
        {
            if (names is not null || CouldBeDegrees(numeric[0], numeric[1]))
            {
                table.Input.Warn($"{columns} are read as x and y on a plane; if they are degrees, {Remedy}, as in lat,lon", line);
            }

            return [TableColumn.X, TableColumn.Y];
        }

        if (numeric.Length == 3 && names is null && !CouldBeNumbering(numeric[0]))
        {
            table.Input.Warn($"{columns} are read as x, y and z; if they are something else, {Remedy}, as in x,y,skip", line);
            return [TableColumn.X, TableColumn.Y, TableColumn.Z];
        }

        if (numeric.Length < 2)
        {
            throw table.Error("a list of places needs two columns of numbers, and a matrix as many as it has rows", line);
        }

        string doubt = $"its rows are not a matrix, and no header says which of {numeric.Length} columns of numbers are the coordinates";
        throw table.Error($"the table is ambiguous: {doubt}; {Remedy}, as in id,x,y", line);
    }

    /// <summary>A column of "12 km" is text, and without it the others may still pass for coordinates.</summary>
    private void WarnOfSpoiltNumbers(int[] numeric)
    {
        Row first = _rows[0];
        int spoilt = table.ColumnsOf(_rows, cell => cell.IsText).FirstOrDefault(
            column => column > numeric.FirstOrDefault() && _rows.TrueForAll(row => row.TextAt(column) is [>= '0' and <= '9', ..]), -1);
        if (spoilt >= 0)
        {
            table.Input.Warn($"column {spoilt + 1} is read as text, since {first.Describe(spoilt)} is not a number", first.Line);
        }
    }

    private void AssignFirstFree(TableColumn role, IEnumerable<int> columns)
    {
        foreach (int column in columns.Where(column => column < _roles.Length && _roles[column] == TableColumn.Skip).Take(1))
        {
            _roles[column] = role;
        }
    }

    private List<double> ValuesIn(int column) => _rows.ConvertAll(row => row[column].Value);

    private bool AreNumbers(int column) => _rows.TrueForAll(row => row[column].IsWhole);

    /// <summary>Whether a column counts the rows, in any order from 0 or 1, or in order from anywhere.</summary>
    private bool AreCityNumbers(int column) => AreNumbers(column)
        && (CityList.FirstOf(ValuesIn(column)) is not null || (_rows.Count > 2 && Row.CountUp(_rows, column)));

    private bool CouldBeNumbering(int column) => !_roles.Contains(TableColumn.Id) && AreNumbers(column) && CityList.Rise(ValuesIn(column));

    private bool CouldBeEdges(int from, int to) =>
        AreNumbers(from) && AreNumbers(to) && _rows.TrueForAll(row => row[from].Value != row[to].Value)
        && ValuesIn(from).Concat(ValuesIn(to)).All(city => city >= 0 && city <= _rows.Count);

    private bool CouldBeDegrees(int first, int second)
    {
        double Largest(int column) => _rows.Max(row => Math.Abs(row[column].Value));
        double smaller = Math.Min(Largest(first), Largest(second));
        double larger = Math.Max(Largest(first), Largest(second));
        return smaller <= 90 && larger is > 1 and <= 180 && !(AreNumbers(first) && AreNumbers(second));
    }
}
