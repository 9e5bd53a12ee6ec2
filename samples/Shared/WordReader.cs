using System.Globalization;

namespace ReactiveAco.Samples;

/// <summary>Reads a text file word by word. Its errors are a <see cref="FormatException"/> that names the line.</summary>
internal sealed class WordReader(string path)
{
    private readonly Queue<(string Word, int Line)> _words = new(File.ReadLines(path).SelectMany(WordsOf));
    private int _line = 1;

    public int WordsLeft => _words.Count;

    public string? Peek() => _words.Count > 0 ? _words.Peek().Word : null;

    public bool Any(Func<string, bool> matches) => _words.Any(entry => matches(entry.Word));

    public string Word(string what)
    {
        if (_words.Count == 0)
        {
            throw new FormatException($"{path}: expected {what} but the file ends.");
        }

        (string word, int line) = _words.Dequeue();
        _line = line;
        return word;
    }

    public void SkipRestOfLine()
    {
        while (_words.Count > 0 && _words.Peek().Line == _line)
        {
            _words.Dequeue();
        }
    }

    /// <summary>The number of some things that the file goes on to list, so it cannot be more than the words left.</summary>
    public int Count() =>
        (int)Number("a count, from 1 to the numbers left,", number => double.IsInteger(number) && number >= 1 && number <= WordsLeft);

    public int Integer() => (int)Number("a whole number", number => double.IsInteger(number) && Math.Abs(number) <= int.MaxValue);

    public int[] Integers(long count) => count <= WordsLeft
        ? [.. Enumerable.Range(0, (int)count).Select(_ => Integer())]
        : throw new FormatException($"{path}: expected {count} more numbers but the file has {WordsLeft}.");

    public double Number(string what, Func<double, bool> isValid)
    {
        string word = Word(what);
        return double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && isValid(number)
            ? number
            : throw Error($"expected {what} but found '{word}'");
    }

    public void RequireEnd()
    {
        if (_words.Count > 0)
        {
            throw Error($"there is more after the end: '{Word("more")}'");
        }
    }

    public FormatException Error(string reason) => new($"{path}:{_line}: {reason}.");

    // A line that starts with # is a comment, and a colon only parts a keyword from its value.
    private static IEnumerable<(string Word, int Line)> WordsOf(string line, int index) => line.StartsWith('#')
        ? []
        : line.Replace(':', ' ').Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries).Select(word => (word, index + 1));
}
