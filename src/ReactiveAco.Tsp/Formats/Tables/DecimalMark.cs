namespace ReactiveAco.Tsp;

/// <summary>
/// Settles whether a table's numbers have decimal points or commas. It is shown all of them, and then gives their values.
/// </summary>
internal sealed class DecimalMark(Table table)
{
    private const string Remedy = "say which is the decimal mark with TableOptions.HasDecimalComma";

    private readonly (Row Row, int Column)?[] _firstOfKind = new (Row, int)?[(int)CellKind.CommaOrThousands + 1];
    private CellKind? _thousands;

    public void Note(Row row, int column)
    {
        Cell cell = row[column];

        // A 0 is written so among numbers of any kind.
        if (cell.Value != 0 || cell.Kind != CellKind.Unmarked)
        {
            _firstOfKind[(int)cell.Kind] ??= (row, column);
        }
    }

    /// <param name="areDegrees">Whether the numbers are below a thousand by their nature.</param>
    public void Settle(bool areDegrees)
    {
        bool hasComma = table.Options.HasDecimalComma ?? Infer(areDegrees);
        if (First(hasComma ? CellKind.Point : CellKind.Comma) is var (row, column))
        {
            throw table.Error(
                $"{row.Describe(column)} does not go with the decimal {(hasComma ? "comma" : "point")} of this table", row.Line);
        }

        CellKind withThousands = hasComma ? CellKind.PointOrThousands : CellKind.CommaOrThousands;
        _thousands = areDegrees ? null : withThousands;
    }

    public double ValueOf(Cell cell) => cell.Kind == _thousands ? Math.Round(1000 * cell.Value) : cell.Value;

    private (Row Row, int Column)? First(CellKind kind) => _firstOfKind[(int)kind];

    private bool Infer(bool areDegrees)
    {
        if (First(CellKind.Point) is not null)
        {
            return false;
        }

        if (First(CellKind.Comma) is var (row, column))
        {
            if (table.IsSpaced)
            {
                table.Input.Warn($"{row.Describe(column)} is read as one number with a decimal comma, not as two", row.Line);
            }

            return true;
        }

        return !areDegrees && InferFromSeparator();
    }

    /// <summary>For a table whose every mark has three digits after it. Beside smaller whole numbers those may well be thousands.</summary>
    private bool InferFromSeparator()
    {
        bool hasSemicolons = table.Separator == ';';
        bool hasWholeNumbers = First(CellKind.Unmarked) is not null;
        (Row Row, int Column)? comma = First(CellKind.CommaOrThousands);
        (Row Row, int Column)? point = First(CellKind.PointOrThousands);
        if ((comma ?? point) is not var (row, column))
        {
            return false;
        }

        string doubt = $"{row.Describe(column)} can have thousands or a fraction";
        bool isUsual = comma is null ? !(hasSemicolons && hasWholeNumbers) : hasSemicolons && point is null;
        if (isUsual)
        {
            return comma is not null;
        }

        if (comma is null || point is not null || (hasWholeNumbers && table.Separator != ','))
        {
            throw table.Error($"{doubt}; {Remedy}", row.Line);
        }

        table.Input.Warn($"{doubt}, and is read with {(hasWholeNumbers ? "thousands" : "a fraction")}; {Remedy}", row.Line);
        return !hasWholeNumbers;
    }
}
