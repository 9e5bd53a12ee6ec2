using System.Globalization;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Tells a format by its content, then by its extension. It consumes only leading comments.</summary>
internal static class FormatDetector
{
    private const int WcspHeaderWords = 5;
    private const int RowsToCompare = 20;

    /// <summary>
    /// The format that the name's extension stands for, if any. All XML is reported as XCSP 2: its root element tells the versions apart.
    /// </summary>
    public static CspFormat? Named(InputReader input) => input.Extension switch
    {
        ".xml" or ".xcsp" or ".xcsp3" => CspFormat.Xcsp2,
        ".wcsp" => CspFormat.Wcsp,
        ".cnf" => CspFormat.Cnf,
        ".wcnf" => CspFormat.Wcnf,
        ".clq" or ".col" or ".b" => CspFormat.Graph,
        ".cfn" => CspFormat.Cfn,
        ".uai" => CspFormat.Uai,
        ".lg" => CspFormat.Lg,
        ".opb" or ".wbo" => CspFormat.Opb,
        ".fzn" or ".mzn" => CspFormat.FlatZinc,
        _ => null,
    };

    public static bool IsNamedAsTable(InputReader input) => input.Extension is ".tsp" or ".atsp" or ".csv" or ".tsv";

    public static InstanceFormatException NotRecognized(InputReader input, string detail = "") =>
        input.Malformed(
            $"the format is not recognized: it is not XCSP, FlatZinc, wcsp, cfn, UAI, OPB, DIMACS CNF or WCNF, or a DIMACS graph{detail}");

    /// <remarks>Bare numbers are reported as WCNF, whose reader then refuses those that could as well be a table.</remarks>
    public static CspFormat Detect(InputReader input)
    {
        CspFormat? named = Named(input);
        if (input.Peek() == '<')
        {
            return CspFormat.Xcsp2;
        }

        WcspReader.SkipComments(input);
        if (GraphReader.IsBinary(input.Head()))
        {
            return CspFormat.Graph;
        }

        if (Signed(input, named) is CspFormat signed)
        {
            return signed;
        }

        if (IsWcsp(input.Head(), named))
        {
            return CspFormat.Wcsp;
        }

        // A wcsp's name, an OPB variable or FlatZinc may start with a c, so the first line must not be lost as a comment.
        bool isNamedWcsp = named == CspFormat.Wcsp;
        if (named is not (CspFormat.Wcsp or CspFormat.Opb or CspFormat.FlatZinc) || Words(input.Head()) is ["c", ..])
        {
            Dimacs.SkipComments(input);
        }

        return Words(input.Head()) switch
        {
            ["p", "cnf", ..] => CspFormat.Cnf,
            ["p", "wcnf", ..] or ["h", ..] => CspFormat.Wcnf,
            ["p", "edge" or "edges" or "col" or "clq", ..] or ["e", ..] => CspFormat.Graph,
            ["p", string kind, ..] when !isNamedWcsp => throw input.Unsupported($"the DIMACS problem type {InputReader.Quote(kind)}"),
            [string first, ..] when named is null && IsInteger(first) => CspFormat.Wcnf,
            _ => named ?? throw NotRecognized(input),
        };
    }

    /// <summary>Only the name tells a table of logarithms from one of probabilities.</summary>
    private static CspFormat? Signed(InputReader input, CspFormat? named)
    {
        if (FormatSigns.IsFlatZinc(input.Head(), input.Extension))
        {
            return CspFormat.FlatZinc;
        }

        if (FormatSigns.IsCfn(input.Head()))
        {
            return CspFormat.Cfn;
        }

        if (FormatSigns.IsUai(input.Head()))
        {
            return named == CspFormat.Lg ? CspFormat.Lg : CspFormat.Uai;
        }

        if (FormatSigns.IsOpb(input.Head(), input.Extension))
        {
            return CspFormat.Opb;
        }

        if (named is CspFormat.Uai or CspFormat.Lg && Words(input.Head()) is ["MARKOV" or "BAYES", ..])
        {
            return named;
        }

        return null;
    }

    private static bool IsWcsp(ReadOnlySpan<byte> head, CspFormat? named)
    {
        string[] words = Words(head);
        if (words.Length < WcspHeaderWords || !Array.TrueForAll(words[1..WcspHeaderWords], IsInteger))
        {
            return false;
        }

        List<string[]> lines = Lines(head);
        if (named == CspFormat.Wcsp)
        {
            return HasDomainSizes(lines, double.MaxValue);
        }

        bool isHeaderLine = lines[0].Length == WcspHeaderWords;
        bool isWithinLargest = HasDomainSizes(lines, Number(words[2]));
        if (words[0] is not ("c" or "h") && !IsInteger(words[0]))
        {
            return isWithinLargest || (isHeaderLine && HasDomainSizes(lines, double.MaxValue));
        }

        // A DIMACS comment or clause, or a row of a table, can look like a name and numbers too.
        bool isRectangle = lines.Count > 2 && lines.Take(RowsToCompare).All(line => line.Length == WcspHeaderWords);
        return named is not (CspFormat.Cnf or CspFormat.Wcnf) && lines[0] is [_, not "0", not "0", _, not "0"] && isWithinLargest
            && !isRectangle;
    }

    /// <summary>Whether the header is followed by a size for each variable and then by a number, as far as the head shows.</summary>
    private static bool HasDomainSizes(List<string[]> lines, double largest)
    {
        string[] words = [.. lines.SelectMany(line => line)];
        int variables = (int)Math.Clamp(Number(words[1]), 0, words.Length);

        // The head may end inside a word.
        string[] rest = [.. words.Skip(WcspHeaderWords).Take(variables + 1).Where(word => word != "-")];
        return Array.TrueForAll(rest, IsInteger) && rest.Take(variables).Select(Number).All(size => size != 0 && Math.Abs(size) <= largest);
    }

    private static List<string[]> Lines(ReadOnlySpan<byte> text) =>
    [
        .. Encoding.UTF8.GetString(text).Split('\n', '\r')
            .Select(line => line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            .Where(words => words is [[not '#', ..], ..]),
    ];

    private static double Number(string integer) => double.Parse(integer, CultureInfo.InvariantCulture);

    private static bool IsInteger(string word) =>
        word.AsSpan(word[0] == '-' ? 1 : 0) is { Length: > 0 } digits && !digits.ContainsAnyExceptInRange('0', '9');

    private static string[] Words(ReadOnlySpan<byte> text) => [.. Lines(text).SelectMany(line => line).Take(WcspHeaderWords)];
}
