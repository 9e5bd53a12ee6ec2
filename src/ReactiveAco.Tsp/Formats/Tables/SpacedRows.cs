using ReactiveAco.Input;

namespace ReactiveAco.Tsp;

/// <summary>
/// Restores the cells of rows that were split at white space, where a label can have several words and a row several lines.
/// </summary>
internal static class SpacedRows
{
    /// <summary>Makes one cell of each label.</summary>
    public static void JoinLabels(List<Row> rows, InputReader input)
    {
        bool startWithLabels = 2 * rows.Count(row => row[0].IsText) > rows.Count;
        for (int at = 0; at < rows.Count; at++)
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            if (Array.Exists(rows[at].Cells, cell => cell.IsText))
            {
                rows[at] = rows[at] with { Cells = JoinWords(rows[at].Cells, startWithLabels) };
            }
        }

        if (startWithLabels)
        {
            JoinNumbersToLabels(rows, input);
        }
    }

    /// <summary>The rows of a matrix of so many cities whose numbers run on from line to line; null if they are not that.</summary>
    public static List<Row>? Unwrap(List<Row> rows, int cityCount)
    {
        if (cityCount < 3 || rows.Count == cityCount || rows.Sum(row => (long)row.Cells.Length) != (long)cityCount * cityCount)
        {
            return null;
        }

        Splitter splitter = new(Splitter.WhiteSpace);
        return [.. rows
            .SelectMany(row => row.FilledColumns.Select(column => (row.Line, Word: row.TextAt(column))))
            .Chunk(cityCount)
            .Select(words => (words[0].Line, Text: string.Join(' ', words.Select(word => word.Word))))
            .Select(line => new Row(line.Line, line.Text, splitter.Split(line.Text)))];
    }

    /// <summary>A single number between words, or before the first, is a part of the label, as in Route 66 Diner.</summary>
    private static Cell[] JoinWords(Cell[] words, bool startsWithLabel)
    {
        List<Cell> cells = new(words.Length);
        foreach (Cell word in words)
        {
            int joined = cells switch
            {
                _ when !word.IsText => 0,
                [.., { IsText: true }] => 1,
                [.., { IsText: true }, _] => 2,
                [_] when startsWithLabel => 1,
                _ => 0,
            };
            Cell cell = joined > 0 ? cells[^joined].Through(word) : word;
            cells.RemoveRange(cells.Count - joined, joined);
            cells.Add(cell);
        }

        return [.. cells];
    }

    /// <summary>Beside a row for Depot, the 1 of Stop 1 can only be a part of its label.</summary>
    private static void JoinNumbersToLabels(List<Row> rows, InputReader input)
    {
        int fewest = rows.Min(row => row.ValueCount);
        bool HasSurplus(Row row) => row.ValueCount == fewest + 1 && row[0].IsText && row[1].IsWhole;
        bool couldBeTriangle = rows.Count < 3 || fewest < 2;
        if (couldBeTriangle || !rows.TrueForAll(row => row.ValueCount == fewest || HasSurplus(row))
            || rows.Find(HasSurplus) is not { } first)
        {
            return;
        }

        string label = InputReader.Quote($"{first.TextAt(0)} {first.TextAt(1)}");
        input.Warn(
            $"some rows have one number more than others, so {label} is read as a label; quotes or commas would settle it", first.Line);
        for (int at = 0; at < rows.Count; at++)
        {
            Row row = rows[at];
            rows[at] = HasSurplus(row) ? row with { Cells = [row[0].Through(row[1]), .. row.Cells.AsSpan(2)] } : row;
        }
    }
}
