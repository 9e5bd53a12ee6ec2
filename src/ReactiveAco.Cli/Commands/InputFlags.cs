using System.CommandLine;
using System.Globalization;
using System.Text;
using ReactiveAco.Tsp;

namespace ReactiveAco.Cli;

/// <summary>The arguments that say which problem to read, and how.</summary>
internal sealed class InputFlags
{
    private const string Formats = "xcsp2|xcsp3|flatzinc|wcsp|cfn|uai|lg|opb|wbo|cnf|wcnf|graph|tsplib|table|matrix|places";
    private const string ColumnNames = "id, label, x, y, z, lat, lon or skip";
    private const string LimitNames =
        "MaxVariables, MaxDomainSize, MaxConstraints, MaxTuples, MaxImpliedItems, MaxBytes, MaxCompressionRatio or MaxDepth";

    private readonly PathArgument _file;
    private readonly Flag _format;
    private readonly Flag _colors;
    private readonly Flag _evidence;
    private readonly Flag _columns;
    private readonly Flag _decimal;
    private readonly Flag _encoding;
    private readonly Option<string[]> _limits = new("--limit")
    {
        HelpName = "NAME=N",
        Description = $"Changes a limit on the file's size: {LimitNames}. May be repeated.",
    };

    public InputFlags(Command command)
    {
        _file = new(
            command,
            "FILE",
            "The problem: XCSP, FlatZinc, wcsp, cfn, UAI, OPB, DIMACS, TSPLIB, or a table of distances or places; plain or compressed.");
        _format = new(command, "--format", Formats, "The file's format. By default it is recognized.");
        _colors = new(command, "--colors", "K", "Colors a graph with K colors. By default a graph is a max-clique problem.");
        _evidence = new(command, "--evidence", "FILE|none", "A UAI model's observed values. By default FILE.evid, if it exists.");
        _columns = new(command, "--columns", "LIST", $"The columns of a list of places, as in label,lat,lon. Each is {ColumnNames}.");
        _decimal = new(command, "--decimal", "point|comma", "A table's decimal mark. By default it is recognized.");
        _encoding = new(command, "--encoding", "NAME", "A table's encoding, such as windows-1251 or shift_jis. By default UTF-8.");
        command.Add(_limits);
    }

    public InstanceRequest Read(ParseResult parsed)
    {
        ReadLimits limits = ReadLimits.Default;
        string[] settings = parsed.GetResult(_limits) is null ? [] : parsed.GetRequiredValue(_limits);
        foreach (string setting in settings)
        {
            limits = Change(limits, setting);
        }

        string? format = _format.Choice(parsed);
        int? colors = (int?)_colors.Integer(parsed, 1, int.MaxValue);
        string? evidence = _evidence.Text(parsed);
        return new InstanceRequest(parsed.GetRequiredValue(_file), format, colors, limits)
        {
            Table = ReadTableOptions(parsed, format),
            EvidencePath = evidence == "none" ? "" : evidence,
        };
    }

    /// <summary>Null if nothing says that the file is a table.</summary>
    private TableOptions? ReadTableOptions(ParseResult parsed, string? format)
    {
        bool isTable = format is "table" or "matrix" or "places";
        Flag? given = Array.Find([_columns, _decimal, _encoding], flag => flag.Text(parsed) is not null);
        if (given is not null && format is not null && !isTable)
        {
            throw new UsageException($"{given.Name} describes a table, but --format is {format}.");
        }

        if (given is null && !isTable)
        {
            return null;
        }

        return new TableOptions
        {
            Kind = format switch { "matrix" => TableKind.Matrix, "places" => TableKind.Places, _ => null },
            Columns = _columns.Text(parsed)?.Split(',', StringSplitOptions.TrimEntries).Select(ColumnNamed).ToArray(),
            HasDecimalComma = _decimal.Choice(parsed) is { } mark ? mark == "comma" : null,
            Encoding = _encoding.Text(parsed) is { } name ? EncodingNamed(name) : null,
        };
    }

    private static TableColumn ColumnNamed(string name) => name.ToLowerInvariant() switch
    {
        "id" => TableColumn.Id,
        "label" or "name" => TableColumn.Label,
        "x" => TableColumn.X,
        "y" => TableColumn.Y,
        "z" => TableColumn.Z,
        "lat" or "latitude" => TableColumn.Latitude,
        "lon" or "lng" or "longitude" => TableColumn.Longitude,
        "skip" or "" => TableColumn.Skip,
        _ => throw new UsageException($"--columns needs {ColumnNames} for each column, but has '{name}'."),
    };

    private static Encoding EncodingNamed(string name)
    {
        EncodingProvider codePages = CodePagesEncodingProvider.Instance;
        string digits = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
        bool isNumber = ushort.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out ushort page);
        try
        {
            Encoding? codePage = isNumber ? codePages.GetEncoding(page) : codePages.GetEncoding(name);
            return codePage ?? Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw new UsageException($"--encoding needs a name such as utf-8, windows-1251, gbk or shift_jis, but is '{name}'.");
        }
    }

    private static ReadLimits Change(ReadLimits limits, string setting)
    {
        if (setting.Split('=') is not [string name, string text]
            || !long.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out long value)
            || value < 1)
        {
            throw new UsageException($"--limit needs NAME=N with a whole N of at least 1, but is '{setting}'.");
        }

        int narrow = int.CreateSaturating(value);
        return name.Replace("ReadLimits.", "", StringComparison.Ordinal) switch
        {
            nameof(ReadLimits.MaxVariables) => limits with { MaxVariables = narrow },
            nameof(ReadLimits.MaxDomainSize) => limits with { MaxDomainSize = narrow },
            nameof(ReadLimits.MaxConstraints) => limits with { MaxConstraints = narrow },
            nameof(ReadLimits.MaxTuples) => limits with { MaxTuples = value },
            nameof(ReadLimits.MaxImpliedItems) => limits with { MaxImpliedItems = value },
            nameof(ReadLimits.MaxBytes) => limits with { MaxBytes = value },
            nameof(ReadLimits.MaxCompressionRatio) => limits with { MaxCompressionRatio = narrow },
            nameof(ReadLimits.MaxDepth) => limits with { MaxDepth = narrow },
            _ => throw new UsageException($"--limit needs the name {LimitNames}, but has '{name}'."),
        };
    }
}
