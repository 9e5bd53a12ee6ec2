using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>Reads a table as a list of places.</summary>
internal static class PlaceReader
{
    public static TspInstance Read(Table table)
    {
        CityList.CheckPoints(table.Input, table.Body.Count, table.Bytes);
        DropNumberedHeader(table);
        CloseUpTabs(table);
        PlaceColumns columns = new(table);
        TableColumn[] roles = columns.Find();
        IEnumerable<int> axisColumns = Enumerable.Range(0, roles.Length).Where(column => TableOptions.IsAxis(roles[column]));
        int[] axes = [.. axisColumns.OrderBy(column => roles[column])];
        bool isOnEarth = roles[axes[0]] == TableColumn.Latitude;

        DecimalMark mark = new(table);
        foreach (Row row in table.Body)
        {
            table.Input.CancellationToken.ThrowIfCancellationRequested();
            CheckWidth(table, row, columns.Width);
            foreach (int column in axes)
            {
                CheckCoordinate(table, row, column, roles[column]);
                mark.Note(row, column);
            }
        }

        mark.Settle(areDegrees: isOnEarth);
        WarnOfRowAbove(table, axes);
        table.Close(table.Body.Count);
        return Collect(table, roles, axes, mark).ToInstance(table.Input, isOnEarth ? Metric.GreatCircle : Metric.Euclidean);
    }

    /// <summary>Data frames head unnamed columns with 0, 1 and so on.</summary>
    private static void DropNumberedHeader(Table table)
    {
        if (table.Body is not [Row first, Row second, _, ..])
        {
            return;
        }

        IEnumerable<Cell> heads = first.Cells.Where(cell => !cell.IsBlank);
        bool counts = heads.Index().All(head => head.Item.Kind == CellKind.Unmarked && head.Item.Value == head.Index);
        bool isUnlikeData = first.FilledCount < second.FilledCount || table.Body.Skip(1).All(row => row[0].Kind > CellKind.Unmarked);
        if (counts && isUnlikeData && PlaceHeader.Find(table) is null)
        {
            table.Input.Warn($"{InputReader.Quote(first.Text)} is read as a header that numbers the columns", first.Line);
            table.Body.RemoveAt(0);
        }
    }

    /// <summary>Tabs that line columns up leave blank cells after the shorter labels.</summary>
    private static void CloseUpTabs(Table table)
    {
        Row first = table.Body[0];
        if (table.Separator != '\t' || table.Body.TrueForAll(row => row.Width == first.Width)
            || table.Body.Exists(row => row.FilledCount != first.FilledCount))
        {
            return;
        }

        foreach (List<Row> rows in (List<Row>[])[table.Above, table.Body])
        {
            for (int at = 0; at < rows.Count; at++)
            {
                rows[at] = rows[at] with { Cells = Array.FindAll(rows[at].Cells, cell => !cell.IsBlank) };
            }
        }
    }

    private static void CheckWidth(Table table, Row row, int width)
    {
        int last = Array.FindLastIndex(row.Cells, cell => cell.IsNumber);
        if (last >= width)
        {
            string hint = table.Separator == ',' ? "; a cell with a comma in it needs quotes" : "";
            throw table.Error($"this row has more cells than the others: {row.Describe(last)} is in column {last + 1}{hint}", row.Line);
        }
    }

    private static void CheckCoordinate(Table table, Row row, int column, TableColumn role)
    {
        Cell cell = row[column];
        bool isAngle = role >= TableColumn.Latitude;
        if (!cell.IsNumber || (cell.Kind == CellKind.Degrees && !isAngle))
        {
            string hint = cell.IsNumber ? "; to read degrees, name the columns with TableOptions.Columns, as in lat,lon" : "";
            throw table.Error(
                $"expected a number for {NameOf(role)} in column {column + 1}, but found {row.Describe(column)}{hint}", row.Line);
        }

        int most = role == TableColumn.Latitude ? 90 : 360;
        if (isAngle && Math.Abs(cell.Value) > most)
        {
            string hint = "the columns may be swapped, or not in degrees";
            throw table.Error($"the {NameOf(role)} {row.Describe(column)} is beyond {most} degrees; {hint}", row.Line);
        }

        static string NameOf(TableColumn role) => role.ToString().ToLowerInvariant();
    }

    /// <summary>A first place that lacks its numbers looks like a heading.</summary>
    private static void WarnOfRowAbove(Table table, int[] axes)
    {
        int header = table.Above.FindLastIndex(PlaceHeader.NamesAxes);
        IEnumerable<Row> rows = header >= 0 ? table.Above.Skip(header + 1) : table.Above.TakeLast(1);
        foreach (Row row in rows.Where(row => !row.IsComment && row != table.CountRow))
        {
            int lacking = Array.FindIndex(axes, column => !row[column].IsNumber);
            bool hasCoordinate = Array.Exists(axes, column => row[column].IsNumber);
            if (header >= 0 && hasCoordinate && lacking >= 0)
            {
                throw table.Error($"expected a number in column {axes[lacking] + 1}, but found {row.Describe(axes[lacking])}", row.Line);
            }

            if (header >= 0 || hasCoordinate)
            {
                table.Input.Warn($"{InputReader.Quote(row.Text)} lacks coordinates, so it is read as a heading and left out", row.Line);
            }
        }
    }

    private static CityList Collect(Table table, TableColumn[] roles, int[] axes, DecimalMark mark)
    {
        int id = Array.IndexOf(roles, TableColumn.Id);
        int label = Array.IndexOf(roles, TableColumn.Label);
        bool hasNumbers = table.Body.TrueForAll(row => row[id].IsWhole);
        if (table.Body.TrueForAll(row => row[label].IsBlank))
        {
            label = hasNumbers ? -1 : id;
        }

        // White space cuts Stop 1 and Stop 2 into a label and a number.
        bool endsInNumber = table.IsSpaced && label >= 0 && table.Body.TrueForAll(row => row[label + 1].IsWhole)
            && !axes.Contains(label + 1)
            && table.Body.DistinctBy(row => row.TextAt(label)).Count() < table.Body.Count;
        CityList cities = new();
        foreach (Row row in table.Body)
        {
            table.Input.CancellationToken.ThrowIfCancellationRequested();
            cities.Points.Add(new Point(mark.ValueOf(row[axes[0]]), mark.ValueOf(row[axes[1]])));
            if (axes.Length > 2)
            {
                cities.Heights.Add(mark.ValueOf(row[axes[2]]));
            }

            if (hasNumbers)
            {
                cities.Numbers.Add(row[id].Value);
            }

            if (label >= 0)
            {
                cities.Labels.Add(endsInNumber ? $"{row.TextAt(label)} {row.TextAt(label + 1)}" : row.TextAt(label));
            }
        }

        return cities;
    }
}
