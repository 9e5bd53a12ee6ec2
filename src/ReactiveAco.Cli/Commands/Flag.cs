using System.CommandLine;
using System.Globalization;

namespace ReactiveAco.Cli;

/// <summary>
/// An option with one value. The value is converted when it is asked for, so that an error can name the option and its range,
/// and so that start-up compiles no generic parser for each type.
/// </summary>
internal sealed class Flag : Option<string>
{
    private const double MostSeconds = 1e9;

    public Flag(Command command, string name, string valueName, string description)
        : base(name)
    {
        HelpName = valueName;
        Description = description;
        command.Add(this);
    }

    public string? Text(ParseResult parsed)
    {
        string? text = parsed.GetValue(this);
        return text is "" ? throw Expected("a value", text) : text;
    }

    /// <summary>One of the words that the help lists, separated by bars.</summary>
    public string? Choice(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        string[] choices = HelpName!.Split('|');
        return Array.IndexOf(choices, text) >= 0 ? text : throw Expected($"one of {string.Join(", ", choices)}", text);
    }

    public long? Integer(ParseResult parsed, long min, long max)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        bool isInRange = TryParseInteger(text, out long value) && value >= min && value <= max;
        return isInRange ? value : throw Expected(FormattableString.Invariant($"a whole number from {min} to {max}"), text);
    }

    public double? Real(ParseResult parsed, double min, double max)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        bool isInRange = TryParseReal(text, out double value) && value >= min && value <= max;
        return isInRange ? value : throw Expected(FormattableString.Invariant($"a number from {min} to {max}"), text);
    }

    public TimeSpan? Seconds(ParseResult parsed) => Real(parsed, 0, MostSeconds) is { } seconds ? TimeSpan.FromSeconds(seconds) : null;

    /// <summary>A whole number stays exact, however large.</summary>
    public Cost? Cost(ParseResult parsed)
    {
        if (Text(parsed) is not { } text)
        {
            return null;
        }

        if (TryParseInteger(text, out long exact))
        {
            return (Cost)exact;
        }

        return TryParseReal(text, out double real) ? (Cost)real : throw Expected("a number", text);
    }

    private static bool TryParseInteger(string text, out long value) =>
        long.TryParse(text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value);

    private static bool TryParseReal(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);

    private UsageException Expected(string what, string found) => new($"{Name} needs {what}, but is '{found}'.");
}
