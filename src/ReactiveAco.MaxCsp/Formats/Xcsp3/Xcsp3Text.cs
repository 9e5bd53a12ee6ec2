using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Cuts the text of an XCSP3 element into rows and arguments, and tells what a piece looks like.</summary>
internal static class Xcsp3Text
{
    /// <summary>The text inside each pair of parentheses of <c>(a,b)(c,d)</c>.</summary>
    public static IEnumerable<string> SplitRows(string text, InputReader input)
    {
        int depth = 0;
        int start = 0;
        for (int at = 0; at < text.Length; at++)
        {
            start = depth == 0 ? at + 1 : start;
            if (depth == 0 && text[at] != '(' && !char.IsWhiteSpace(text[at]))
            {
                throw input.Malformed($"expected a row in parentheses, but found {InputReader.Quote(text.AsSpan(at))}");
            }

            depth += text[at] switch
            {
                '(' => 1,
                ')' => -1,
                _ => 0,
            };
            if (depth == 0 && text[at] == ')')
            {
                yield return text[start..at];
            }
        }

        if (depth > 0)
        {
            throw input.Malformed($"a ')' is missing in {InputReader.Quote(text.AsSpan(start - 1))}");
        }
    }

    public static bool StartsWithNumber(string word) => word[0] is (>= '0' and <= '9') or '-' or '+';

    public static bool IsListedSet(string text) =>
        text is ['{', .., '}'] || (text.StartsWith("set(", StringComparison.Ordinal) && text[^1] == ')');

    /// <summary>Splits at the white space and commas that are outside all brackets.</summary>
    public static IEnumerable<string> SplitArguments(string text)
    {
        int start = 0;
        int depth = 0;
        for (int at = 0; at <= text.Length; at++)
        {
            if (at < text.Length && (depth > 0 || !(char.IsWhiteSpace(text[at]) || text[at] == ',')))
            {
                depth += text[at] switch
                {
                    '(' or '{' => 1,
                    ')' or '}' => -1,
                    _ => 0,
                };
                continue;
            }

            if (at > start)
            {
                yield return text[start..at];
            }

            start = at + 1;
        }
    }
}
