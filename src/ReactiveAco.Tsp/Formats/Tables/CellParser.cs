using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ReactiveAco.Tsp;

/// <summary>Tells what a cell's text is. Which decimal mark the table uses is not yet known, so a number says which it fits.</summary>
internal static partial class CellParser
{
    private const int LongestNumber = 400;
    private const int GroupLength = 3;

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}(?<group>[.,'’ \u00A0\u2009\u202F])[0-9]{3}"
        + @"(\k<group>[0-9]{3})*((?!\k<group>)(?<mark>[.,])[0-9]+)?$")]
    private static partial Regex Grouped { get; }

    [GeneratedRegex("""
        ^(?<side>[NSEW-])?\s*(?<part>[0-9]+([.,][0-9]+)?)\s*
        ([°º]\s*((?<part>[0-9]+([.,][0-9]+)?)\s*['′’]\s*((?<part>[0-9]+([.,][0-9]+)?)\s*(""?|″|”|'')?)?)?)?
        \s*(?<side>[NSEW])?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Angle { get; }

    /// <param name="text">The cell, trimmed.</param>
    /// <param name="spacesGroupDigits">Whether a plain space can stand between thousands, and is no sign of a wrong separator.</param>
    public static (CellKind Kind, double Value) Parse(ReadOnlySpan<char> text, bool spacesGroupDigits)
    {
        if (text.IsEmpty)
        {
            return (CellKind.Blank, 0);
        }

        if (text.Length > LongestNumber)
        {
            return (CellKind.Text, 0);
        }

        if (!text.ContainsAnyInRange('0', '9'))
        {
            return (KindOfWord(text), 0);
        }

        Span<char> plain = stackalloc char[text.Length];
        text.Replace(plain, ',', '.');
        plain[0] = plain[0] is '−' or '–' ? '-' : plain[0];
        if (double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value))
        {
            CellKind kind = value switch
            {
                double.PositiveInfinity => CellKind.Infinity,
                double.NegativeInfinity => CellKind.Text,
                _ => KindOfPlain(text),
            };
            return (kind, value);
        }

        if (!char.IsAsciiDigit(plain[0]) && plain[0] is not ('-' or '+' or 'N' or 'S' or 'E' or 'W'))
        {
            return (CellKind.Text, 0);
        }

        string written = $"{plain[0]}{text[1..]}";
        return ParseGrouped(written, spacesGroupDigits) ?? ParseAngle(written) ?? (CellKind.Text, 0);
    }

    private static CellKind KindOfWord(ReadOnlySpan<char> text)
    {
        if (Numerals.IsInfinity(text))
        {
            return CellKind.Infinity;
        }

        return IsGap(text) ? CellKind.Gap : CellKind.Text;
    }

    private static bool IsGap(ReadOnlySpan<char> text) =>
        !text.ContainsAnyExcept("-–—−")
        || text is "NA" or "None" or "#N/A"
        || Ascii.EqualsIgnoreCase(text, "n/a")
        || Ascii.EqualsIgnoreCase(text, "null")
        || text is "NaN" or "nan" or "NAN";

    private static CellKind KindOfPlain(ReadOnlySpan<char> text)
    {
        ReadOnlySpan<char> digits = char.IsAsciiDigit(text[0]) || text[0] is '.' or ',' ? text : text[1..];
        int mark = digits.IndexOfAny('.', ',');
        if (mark < 0)
        {
            return CellKind.Unmarked;
        }

        ReadOnlySpan<char> fraction = digits[(mark + 1)..];
        if (fraction.IsEmpty && digits[mark] == ',')
        {
            return CellKind.Text;
        }

        bool couldBeThousands = mark is > 0 and <= GroupLength && digits[0] != '0'
            && fraction.Length == GroupLength && !fraction.ContainsAnyExceptInRange('0', '9');
        if (digits[mark] == '.')
        {
            return couldBeThousands ? CellKind.PointOrThousands : CellKind.Point;
        }

        return couldBeThousands ? CellKind.CommaOrThousands : CellKind.Comma;
    }

    private static (CellKind, double)? ParseGrouped(string text, bool spacesGroupDigits)
    {
        Match match = Grouped.Match(text);
        string group = match.Groups["group"].Value;
        if (!match.Success || (group == " " && !spacesGroupDigits))
        {
            return null;
        }

        string mark = match.Groups["mark"].Value;
        CellKind kind = (mark, group) switch
        {
            (".", _) or (_, ",") => CellKind.Point,
            (",", _) or (_, ".") => CellKind.Comma,
            _ => CellKind.Unmarked,
        };
        return (kind, ParseDecimal(text.Replace(group, "", StringComparison.Ordinal)));
    }

    private static (CellKind, double)? ParseAngle(string text)
    {
        // 5N is rather a name than an angle.
        if (!text.AsSpan().ContainsAny("°º.,") || Angle.Match(text) is not { Success: true } match
            || match.Groups["side"].Captures.Count > 1)
        {
            return null;
        }

        double degrees = match.Groups["part"].Captures.Select((part, place) => ParseDecimal(part.Value) / Math.Pow(60, place)).Sum();
        return (CellKind.Degrees, match.Groups["side"].Value is "S" or "W" or "-" ? -degrees : degrees);
    }

    private static double ParseDecimal(string text) => double.Parse(text.Replace(',', '.'), CultureInfo.InvariantCulture);
}
