using System.Globalization;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.Cli;

internal enum FileKind
{
    /// <summary>For the constraint reader, which also refuses what is unknown, or could be clauses as well as a table.</summary>
    Constraints,
    Tsplib,
    Table,

    /// <summary>Rows of numbers that are nothing else, in a file whose name does not say that it is a table.</summary>
    LikelyTable,
}

/// <summary>The words on a file's first lines, by which a tour problem is told from a constraint problem.</summary>
internal sealed class FileHead(string[][] lines, string extension)
{
    private const int MostBytes = 1 << 15;
    private const int MostLines = 200;
    private const int WcspHeaderWords = 5;

    /// <summary>Whether it is the extension of a TSPLIB file or of a table.</summary>
    public static bool IsTourExtension(string extension) => extension is ".csv" or ".tsv" or ".tsp" or ".atsp";

    public static FileHead Read(InputReader input)
    {
        while (input.Peek() == '#')
        {
            input.SkipLine();
        }

        // These are neither a table nor TSPLIB, and their readers should not wait.
        bool isForConstraints = input.Peek() == '<' || HasSignOfConstraints(input);
        byte[] bytes = new byte[isForConstraints ? 0 : MostBytes];
        int length = input.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        string[] texts = Encoding.UTF8.GetString(bytes, 0, length).Split(['\n', '\r'], MostLines, StringSplitOptions.RemoveEmptyEntries);
        bool isLastWhole = (length < MostBytes && texts.Length < MostLines) || texts.Length == 1;
        List<string[]> lines = [];
        foreach (string text in isLastWhole ? texts : texts[..Math.Max(0, texts.Length - 1)])
        {
            if (text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries) is [[not ('#' or '%'), ..], ..] words)
            {
                lines.Add(words);
            }
        }

        return new FileHead([.. lines], input.Extension);
    }

    public FileKind Recognize()
    {
        if (lines.Length == 0 || Array.Exists(lines, IsProblemLine))
        {
            return FileKind.Constraints;
        }

        if (Array.Exists(lines, IsTsplibLine) || Array.TrueForAll(lines, IsTsplibRemark))
        {
            return FileKind.Tsplib;
        }

        bool hasTableName = IsTourExtension(extension);
        if (IsConstraintExtension(extension) || IsWcsp() || CouldBeDimacs(hasTableName))
        {
            return FileKind.Constraints;
        }

        if (hasTableName)
        {
            return FileKind.Table;
        }

        return HasRowsOfNumbers() ? FileKind.LikelyTable : FileKind.Constraints;
    }

    private static bool IsConstraintExtension(string extension) => extension
        is ".xml" or ".xcsp" or ".xcsp3" or ".wcsp" or ".cnf" or ".wcnf" or ".clq" or ".col" or ".b"
        or ".cfn" or ".uai" or ".lg" or ".opb" or ".wbo" or ".fzn" or ".mzn";

    private static bool HasSignOfConstraints(InputReader input) =>
        FormatSigns.IsCfn(input.Head())
        || FormatSigns.IsUai(input.Head())
        || FormatSigns.IsOpb(input.Head(), input.Extension)
        || FormatSigns.IsFlatZinc(input.Head(), input.Extension);

    private static bool IsProblemLine(string[] line) =>
        line is ["p", string type, string count, ..] && type.All(char.IsAsciiLetterLower) && IsInteger(count);

    private static string KeywordOf(string[] line) => line[0].Split(':', '=')[0].ToUpperInvariant();

    private static bool IsTsplibRemark(string[] line) =>
        KeywordOf(line) is "NAME" or "COMMENT" && line.Take(2).Any(word => word.Contains(':'));

    /// <summary>A table's title may start with NAME too, so only the keywords that describe cities count.</summary>
    private static bool IsTsplibLine(string[] line) => KeywordOf(line) switch
    {
        "EDGE_WEIGHT_TYPE" or "EDGE_WEIGHT_FORMAT" or "NODE_COORD_SECTION" or "EDGE_WEIGHT_SECTION" or "TOUR_SECTION" => true,
        "TYPE" => line.Any(word => word.Contains(':')) && line.Any(word => word.Contains("TSP", StringComparison.OrdinalIgnoreCase)),
        "DIMENSION" => line[0].StartsWith("DIMENSION", StringComparison.Ordinal) && line.Length <= 3,
        _ => false,
    };

    private static bool IsInteger(string word) =>
        word.AsSpan(word[0] == '-' ? 1 : 0) is { Length: > 0 } digits && !digits.ContainsAnyExceptInRange('0', '9');

    private static bool IsWeight(string word) =>
        word.Split('.') is [{ Length: > 0 } whole, .. var rest] && IsInteger(whole) && rest is [] or ["0"];

    private static double ValueOf(string integer) => double.Parse(integer, CultureInfo.InvariantCulture);

    /// <summary>Whether the rows after a title or count are equally long, or a triangle's.</summary>
    private static bool AreEven(string[][] rows)
    {
        IEnumerable<int> growths = rows.Skip(1).Zip(rows.Skip(2), (row, next) => next.Length - row.Length);
        return growths.Distinct().ToArray() is [>= -1 and <= 1];
    }

    private static bool IsDomainSize(string word, double largest) =>
        IsInteger(word) && ValueOf(word) != 0 && Math.Abs(ValueOf(word)) <= largest;

    /// <summary>A name, four numbers and the domains' sizes. A title or a label before a row of distances can start so too.</summary>
    private bool IsWcsp()
    {
        string[] words = [.. lines.SelectMany(line => line)];
        if (words.Length < WcspHeaderWords || !words.Skip(1).Take(WcspHeaderWords).All(IsInteger))
        {
            return false;
        }

        bool hasHeaderLine = lines[0].Length == WcspHeaderWords;
        int variables = (int)Math.Clamp(ValueOf(words[1]), 0, words.Length);
        double largestSize = ValueOf(words[2]);
        IEnumerable<string> sizes = words.Skip(WcspHeaderWords).Take(variables);
        bool hasSizes = variables > 0 && sizes.All(size => IsDomainSize(size, largestSize));
        bool hasLineOfSizes = hasHeaderLine && lines.Length > 1 && lines[1].Length == variables;
        bool isTableLike = AreEven(lines) && (lines.Length > 3 || !hasLineOfSizes);
        if (isTableLike)
        {
            return false;
        }

        bool isNamedByNumber = double.TryParse(words[0], CultureInfo.InvariantCulture, out _);
        bool goesOnWithNumber = lines.Length < 2 || IsInteger(lines[1][0]);
        return isNamedByNumber ? hasLineOfSizes && hasSizes : (hasHeaderLine || hasSizes) && goesOnWithNumber;
    }

    /// <summary>Clauses or edges with no p line.</summary>
    private bool CouldBeDimacs(bool hasTableName)
    {
        string[][] rows = Array.FindAll(lines, line => line[0][0] != 'c');
        string[][] clauses = Array.FindAll(rows, row => (row[0] is "h" or "e" || IsWeight(row[0])) && row.Skip(1).All(IsInteger));
        bool isLabelledRow = lines[0].Length > 1 && lines[0].Skip(1).All(IsInteger) && clauses.Length == 0 && rows.Length > 0;
        bool hasComment = lines[0][0] == "c" && !isLabelledRow;
        if (2 * clauses.Length > rows.Length && Array.Exists(clauses, clause => clause[0] is "h" or "e"))
        {
            return true;
        }

        if (hasTableName || clauses.Length < rows.Length || rows.Length == 0)
        {
            return hasComment && !hasTableName;
        }

        // The last clause may be cut short.
        bool eachEndsInZero = rows.SkipLast(rows.Length > 2 ? 1 : 0).All(row => row[^1] == "0");
        bool isTriangle = rows.Length > 1 && rows.Index().All(row => row.Item.Length == row.Index + 1);
        bool hasLiteral = rows.Length == 1 || Array.Exists(rows, row => row.Length > 2);
        bool hasNegation = Array.Exists(rows, row => Array.Exists(row, word => word[0] == '-'));
        bool hasEnd = Array.Exists(rows, row => row.Contains("0"));
        return hasComment || (eachEndsInZero && !isTriangle && hasLiteral) || (hasNegation && hasEnd && !AreEven(rows));
    }

    private bool HasRowsOfNumbers()
    {
        static int NumbersIn(string[] line) => line
            .SelectMany(word => word.Split(',', ';', '|'))
            .Count(cell => cell.TrimStart('"', '[', '(', '{', '-', '+', '.', '−') is [>= '0' and <= '9', ..]);

        int[] counts = Array.ConvertAll(lines, NumbersIn);
        bool isText = !Array.Exists(lines[0], word => word.Contains('\uFFFD') && word.Any(char.IsControl));
        bool hasNumbersOnAThird = 3 * counts.Count(count => count > 0) >= counts.Length;
        return isText && counts.Max() >= 2 && hasNumbersOnAThird;
    }
}
