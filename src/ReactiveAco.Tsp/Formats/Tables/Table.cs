using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>A sheet cut into its rows of data, what stands above them (titles, a count, a header), and the notes below.</summary>
internal sealed class Table
{
    private const int MostRowsAmidHeader = 3;

    public Table(InputReader input, TableOptions options, Sheet sheet)
    {
        Input = input;
        Options = options;
        Separator = sheet.Separator;
        Bytes = sheet.Bytes;
        List<Row> rows = sheet.Rows;
        int start = FindStart(rows);
        int end = 1 + rows.FindLastIndex(row => !row.IsComment && row.ValueCount > 0);
        if (start >= end)
        {
            throw Error(rows.Count == 0 ? "it is empty" : "there is no row of numbers", 0);
        }

        Above = rows[..start];
        Body = rows[start..end].FindAll(row => !row.IsComment);
        Below = rows[end..].FindAll(row => !row.IsComment);
        WarnOfRowsInComments(rows);
        DropSums();
        if (IsSpaced)
        {
            Body = SpacedRows.Unwrap(Body, DeclaredCount ?? 0) ?? Body;
            SpacedRows.JoinLabels(Body, input);
        }
    }

    public InputReader Input { get; }

    public TableOptions Options { get; }

    public char Separator { get; }

    public double Bytes { get; }

    /// <summary>Whether white space separates the cells, so that none is blank.</summary>
    public bool IsSpaced => Separator == Splitter.WhiteSpace;

    public List<Row> Above { get; }

    public List<Row> Body { get; }

    public List<Row> Below { get; }

    /// <summary>The row above the data that gives the number of cities, alone or with the number of columns.</summary>
    public Row? CountRow => Above.FindLast(row => !row.IsComment && row.FilledCount <= 2 && Array.TrueForAll(row.Cells, IsCountOrBlank));

    public int? DeclaredCount => CountRow is { } row ? CountIn(row) : null;

    public InstanceFormatException Error(string reason, long line) => Input.Error(InstanceErrorKind.Malformed, reason, line);

    /// <summary>The columns in which most of the rows have a certain kind of cell.</summary>
    public int[] ColumnsOf(List<Row> rows, Func<Cell, bool> isWanted)
    {
        int[] counts = new int[rows.Max(row => row.Cells.Length)];
        foreach (Row row in rows)
        {
            Input.CancellationToken.ThrowIfCancellationRequested();
            for (int column = 0; column < row.Cells.Length; column++)
            {
                counts[column] += isWanted(row.Cells[column]) ? 1 : 0;
            }
        }

        return [.. Enumerable.Range(0, counts.Length).Where(column => 2 * counts[column] > rows.Count)];
    }

    /// <summary>Holds the table to its count, and warns of the notes that were left out.</summary>
    public void Close(int cityCount)
    {
        if (CountRow is { } row && CountIn(row) != cityCount)
        {
            throw Error($"this line counts {CountIn(row)} cities, but the table has {cityCount}; it may be cut short", row.Line);
        }

        foreach (Row note in Below)
        {
            Input.Warn($"{InputReader.Quote(note.Text)} has no numbers, so it is read as a note and left out", note.Line);
        }
    }

    private static bool IsCountOrBlank(Cell cell) => cell.IsBlank || cell is { Kind: CellKind.Unmarked, IsWhole: true, Value: > 0 };

    private static int CountIn(Row row) => int.CreateSaturating(row[row.FilledColumns.First()].Value);

    /// <summary>A title can have numbers too, but hardly two in a row.</summary>
    private bool IsData(Row row) => Array.Exists(row.Cells, cell => cell.IsNumber || cell.Kind == CellKind.Infinity)
        && (IsSpaced ? row.Cells.Zip(row.Cells.Skip(1)).Any(pair => pair.First.IsValue && pair.Second.IsValue) : row.ValueCount >= 2);

    private int FindStart(List<Row> rows)
    {
        int start = rows.FindIndex(row => !row.IsComment && IsData(row));
        if (start < 0)
        {
            start = rows.FindIndex(row => !row.IsComment && Array.Exists(row.Cells, cell => cell.IsNumber));
            return start < 0 ? rows.Count : start;
        }

        // A header of places may have numbers for the names of other columns, or follow a few lines of figures.
        int header = rows.FindIndex(start, Math.Min(MostRowsAmidHeader, rows.Count - start), PlaceHeader.NamesAxes);
        if (header >= 0 && !IsSpaced)
        {
            return header + 1;
        }

        Row first = rows[start];
        int following = rows.Skip(start + 1).Count(row => !row.IsComment && row.ValueCount > 0);
        if (following < 2 || first.FilledCount != 2 || !Array.TrueForAll(first.Cells, IsCountOrBlank))
        {
            return start;
        }

        // Two counts may give the table's size, if all rows after them are wider.
        int width = rows[start + 1].ValueCount;
        bool givesSize = CountIn(first) == following && width > 2 && width == rows.FindLast(IsData)!.ValueCount;
        return givesSize ? start + 1 : start;
    }

    private void WarnOfRowsInComments(List<Row> rows)
    {
        if (rows.Find(row => row.IsComment && IsData(row) && row.ValueCount == Body[0].ValueCount) is { } comment)
        {
            Input.Warn("this line is left out as a comment; if it is a row, put its first cell in quotes", comment.Line);
        }
    }

    private void DropSums()
    {
        while (Body.Count > 1 && Body[^1].FilledColumns.Select(Body[^1].TextAt).FirstOrDefault(NamesSum) is { } name)
        {
            Input.Warn($"the row {InputReader.Quote(name)} is read as a sum of the others, and left out", Body[^1].Line);
            Body.RemoveAt(Body.Count - 1);
        }

        static bool NamesSum(string text) => text.TrimEnd(':').ToUpperInvariant()
            is "TOTAL" or "TOTALS" or "GRAND TOTAL" or "SUM" or "AVERAGE" or "MEAN"
            or "SUMME" or "GESAMT" or "TOTALE" or "ИТОГО" or "合計" or "合计";
    }
}
