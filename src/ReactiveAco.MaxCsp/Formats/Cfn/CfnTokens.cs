using System.Runtime.CompilerServices;
using System.Text;
using System.Text.Json;
using System.Text.Unicode;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

internal enum CfnToken
{
    End,
    Open,
    Close,
    Word,
}

/// <summary>Splits cfn's relaxed JSON: quotes, commas and colons are optional, and braces and brackets are alike.</summary>
internal sealed class CfnTokens(InputReader input)
{
    private readonly ByteScanner _bytes = new(input);
    private CfnToken? _next;
    private bool _hasWarnedOfEncoding;

    public InputReader Input => input;

    /// <summary>Whether fields have their names before them. A file has all of them or none.</summary>
    public bool HasTags { get; set; }

    /// <summary>Whether the next token is a word that starts as a number does.</summary>
    public bool IsAtNumber =>
        Peek() == CfnToken.Word && Text is [(>= (byte)'0' and <= (byte)'9') or (byte)'-' or (byte)'+' or (byte)'.', ..];

    // One of toulbar2's own files has a colon inside a tag's quotes.
    private ReadOnlySpan<byte> Text => _bytes.Token is [.. var tag, (byte)':'] ? tag : _bytes.Token;

    public CfnToken Peek() => _next ??= Scan();

    public bool IsAt(string word) => Peek() == CfnToken.Word && Ascii.Equals(Text, word);

    public void Open(string what) => Take(CfnToken.Open, $"the '{{' or '[' that starts {what}");

    public void Close(string what) => Take(CfnToken.Close, $"the end of {what}");

    /// <summary>Whether a list goes on. If it does not, its end is passed.</summary>
    public bool HasMore()
    {
        if (Peek() != CfnToken.Close)
        {
            return true;
        }

        _next = null;
        return false;
    }

    /// <summary>Passes a field's name, if the file has those.</summary>
    public void Tag(string name)
    {
        if (!HasTags)
        {
            return;
        }

        if (!IsAt(name))
        {
            throw Expected($"the field '{name}' (the order of fields is fixed)");
        }

        Take(CfnToken.Word, name);
    }

    /// <summary>The next word, which is good until the next call.</summary>
    public ReadOnlySpan<byte> ReadWord(string what)
    {
        Take(CfnToken.Word, what);
        return Text;
    }

    public string ReadName(string what)
    {
        ReadOnlySpan<byte> word = ReadWord(what);
        if (!_hasWarnedOfEncoding && !Utf8.IsValid(word))
        {
            input.Warn($"the name {InputReader.Quote(word)} is not UTF-8, so some of its letters are replaced; save the file as UTF-8");
            _hasWarnedOfEncoding = true;
        }

        string name = word.Contains((byte)'\\') ? Unescape(word) : Encoding.UTF8.GetString(word);
        return name.Any(Printable.IsControl) ? throw input.Malformed($"{InputReader.Quote(name)} has a control character") : name;
    }

    public long ReadInteger(string what, long min, long max)
    {
        ReadOnlySpan<byte> word = ReadWord(what);
        if (!InputReader.TryParse(word, out long value))
        {
            value = FixedPoint.Parse(word, 0) is { IsCut: false } whole ? whole.Units : throw input.Expected(what, word);
        }

        return value >= min && value <= max
            ? value
            : throw input.Expected(FormattableString.Invariant($"{what} from {min} to {max}"), word);
    }

    public InstanceFormatException Expected(string what) =>
        Peek() == CfnToken.Word && Text.IsEmpty ? input.Expected(what, "\"\""u8) : input.Expected(what, Text);

    /// <summary>JSON writers spell out the letters beyond ASCII. A backslash that is no such escape stands for itself.</summary>
    private static string Unescape(ReadOnlySpan<byte> word)
    {
        try
        {
            byte[] quoted = [(byte)'"', .. word, (byte)'"'];
            Utf8JsonReader json = new(quoted);
            json.Read();
            return json.GetString()!;
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return Encoding.UTF8.GetString(word);
        }
    }

    private static bool IsSeparator(int next) => next is ',' or ':' || ByteScanner.IsSpace(next);

    private static bool IsInWord(int next) => next is not (-1 or '"' or '{' or '[' or '}' or ']') && !IsSeparator(next);

    private void Take(CfnToken kind, string what)
    {
        if (Peek() != kind)
        {
            throw Expected(what);
        }

        _next = null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private CfnToken Scan()
    {
        _bytes.StartToken();
        while (true)
        {
            int next = _bytes.Peek();
            switch (next)
            {
                case -1:
                    return CfnToken.End;
                case '{' or '[' or '}' or ']':
                    _bytes.Keep();
                    return next is '{' or '[' ? CfnToken.Open : CfnToken.Close;
                case '"':
                    ScanQuoted();
                    return CfnToken.Word;
                case '#':
                    _bytes.SkipLine();
                    break;
                case var _ when IsSeparator(next):
                    _bytes.Skip();
                    break;
                default:
                    ScanBare();
                    if (!_bytes.Token.IsEmpty)
                    {
                        return CfnToken.Word;
                    }

                    break;
            }
        }
    }

    /// <summary>Keeps nothing if the word is a comment.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ScanBare()
    {
        for (int next = _bytes.Peek(); IsInWord(next); next = _bytes.Peek())
        {
            _bytes.Skip();
            if (next == '/' && _bytes.Peek() == '/')
            {
                _bytes.SkipLine();
                return;
            }

            _bytes.Append((byte)next);
        }
    }

    private void ScanQuoted()
    {
        _bytes.Skip();
        bool isEscaped = false;
        for (int next = _bytes.Peek(); next != '"' || isEscaped; next = _bytes.Peek())
        {
            if (next is -1 or '\n' or '\r')
            {
                throw input.Malformed("a quotation mark is not closed on its line");
            }

            isEscaped = next == '\\' && !isEscaped;
            _bytes.Keep();
        }

        _bytes.Skip();
    }
}
