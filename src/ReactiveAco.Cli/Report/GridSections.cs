using System.Text.RegularExpressions;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>Arrays of variables, known by names such as <c>x[2][5]</c> or <c>x[2,5]</c>, as grids. The last index is the column.</summary>
internal static partial class GridSections
{
    private const int MostArrays = 4;
    private const int MostCells = 5000;
    private const int MostCellsAndHoles = 4 * MostCells;
    private const int MostVariablesRead = 100_000;
    private const int MostTints = 24;
    private const int CellsPerWrappedRow = 20;

    public static IEnumerable<string> Of(IReadOnlyList<Variable> variables, IReadOnlyList<object> values) => variables
        .Take(MostVariablesRead)
        .Select(variable => CellOf(variable.Name, values[variable.Index]))
        .OfType<Cell>()
        .GroupBy(cell => cell.Array, (_, cells) => cells.ToArray())
        .Where(cells => cells.Length is > 1 and <= MostCells)
        .Take(MostArrays)
        .Select(Grid)
        .OfType<string>();

    private static Cell? CellOf(string name, object value)
    {
        if (Indexed().Match(name) is not { Success: true } match)
        {
            return null;
        }

        string[] indexes = match.Groups["indexes"].Value.Split(['[', ']', ',', ' '], StringSplitOptions.RemoveEmptyEntries);
        string row = string.Join(", ", indexes[..^1]);
        int column = int.Parse(indexes[^1], null);
        return new Cell(match.Groups["array"].Value, row, column, $"{value}");
    }

    /// <summary>Null for an array that is mostly holes.</summary>
    private static string? Grid(Cell[] cells)
    {
        bool isList = Array.TrueForAll(cells, cell => cell.Row.Length == 0);
        Cell[] placed = isList && cells.Length > CellsPerWrappedRow ? Array.ConvertAll(cells, Wrapped) : cells;
        int[] columns = [.. placed.Select(cell => cell.Column).Distinct().Order()];
        IGrouping<string, Cell>[] rows = [.. placed.GroupBy(cell => cell.Row)];
        if ((long)columns.Length * rows.Length > MostCellsAndHoles)
        {
            return null;
        }

        IEnumerable<string> values = cells.Select(cell => cell.Value).Distinct();
        string[] kinds = [.. values.OrderBy(value => value.Length).ThenBy(value => value, StringComparer.Ordinal)];
        string head = string.Concat(columns.Select(column => $"<th>{column}</th>"));
        string body = string.Concat(rows.Select(row => Row(row, columns, kinds)));
        string table = $"<table class=\"grid\"><tr><th></th>{head}</tr>\n{body}</table>";
        string caption = placed == cells ? "The best values." : "The best values. An index is its row plus its column.";
        return Html.Section(Html.Escape(cells[0].Array), caption, Html.Scrolling(table), isWide: columns.Length > CellsPerWrappedRow);
    }

    private static Cell Wrapped(Cell cell) =>
        cell with { Row = $"{cell.Column - (cell.Column % CellsPerWrappedRow)}", Column = cell.Column % CellsPerWrappedRow };

    private static string Row(IGrouping<string, Cell> row, int[] columns, string[] kinds)
    {
        ILookup<int, string> values = row.ToLookup(cell => cell.Column, cell => cell.Value);
        return $"<tr><th>{row.Key}</th>{string.Concat(columns.Select(column => Box(values[column].FirstOrDefault(), kinds)))}</tr>\n";
    }

    private static string Box(string? value, string[] kinds)
    {
        if (value is null)
        {
            return "<td></td>";
        }

        bool isTinted = kinds.Length <= MostTints && value != "0";
        string style = isTinted ? $" style=\"background:{Html.Tint(Array.IndexOf(kinds, value))}\"" : "";
        return $"<td{style}>{Html.Escape(value)}</td>";
    }

    [GeneratedRegex(@"^(?<array>[^\[]+)(?<indexes>(\[-?[0-9]{1,9}(, ?-?[0-9]{1,9})*\])+)\z")]
    private static partial Regex Indexed();

    private sealed record Cell(string Array, string Row, int Column, string Value);
}
