using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

internal enum Token
{
    End,
    Word,
    Integer,
    Float,
    Text,

    /// <summary>Punctuation: one character, or <c>..</c> or <c>::</c>.</summary>
    Mark,
}

/// <summary>Splits FlatZinc into tokens, and stands at one of them. It keeps the input's line up to date.</summary>
internal sealed class Lexer(InputReader input)
{
    private const int LongestToken = 1 << 20;

    private static readonly SearchValues<byte> Marks = SearchValues.Create("()[]{},;=:"u8);

    private readonly byte[] _buffer = new byte[1 << 16];
    private int _next;
    private int _end;
    private byte[] _token = new byte[64];
    private char[] _letters = new char[64];
    private int _length;

    public Token Kind { get; private set; }

    /// <summary>The value of an integer.</summary>
    public long Number { get; private set; }

    /// <summary>The token's letters, which are good until the next is read.</summary>
    public ReadOnlySpan<char> Letters => _letters.AsSpan(0, Encoding.UTF8.GetChars(Bytes, _letters));

    private ReadOnlySpan<byte> Bytes => _token.AsSpan(0, _length);

    public bool Is(ReadOnlySpan<byte> text) => Bytes.SequenceEqual(text);

    /// <summary>Moves past a word or a mark if it comes next.</summary>
    public bool Skip(ReadOnlySpan<byte> text)
    {
        bool isThere = Is(text);
        if (isThere)
        {
            Advance();
        }

        return isThere;
    }

    public void Require(ReadOnlySpan<byte> text)
    {
        if (!Skip(text))
        {
            throw Expected(InputReader.Quote(text));
        }
    }

    public long ReadInteger()
    {
        long number = Kind == Token.Integer ? Number : throw Expected("an integer");
        Advance();
        return number;
    }

    public string ReadName()
    {
        string name = Kind == Token.Word ? Letters.ToString() : throw Expected("a name");
        Advance();
        return name;
    }

    public InstanceFormatException Expected(string what) => input.Expected(what, Bytes);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Advance()
    {
        long line = input.Line;
        int first = SkipSpace();
        _length = 0;
        if (first < 0)
        {
            input.Line = line;
            Kind = Token.End;
        }
        else if (IsDigit(first) || (first is '-' or '+' && IsDigit(Peek(1))))
        {
            ReadNumber();
        }
        else if (IsLetter(first))
        {
            TakeLetters();
            Kind = Token.Word;
        }
        else if (first is '"' or '\'')
        {
            ReadQuoted(first);
        }
        else
        {
            ReadMark(first);
        }
    }

    private static bool IsDigit(int next) => next is >= '0' and <= '9';

    private static bool IsLetter(int next) => next is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_' or (>= '0' and <= '9');

    private static int DigitOf(byte letter)
    {
        if (IsDigit(letter))
        {
            return letter - '0';
        }

        return letter == '_' ? int.MaxValue : (letter | ' ') - 'a' + 10;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Peek(int ahead = 0) => _next + ahead < _end || Fill(ahead) ? _buffer[_next + ahead] : -1;

    private bool Fill(int ahead)
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        _end -= _next;
        _next = 0;
        _end += input.ReadAtLeast(_buffer.AsSpan(_end), ahead + 1 - _end, throwOnEndOfStream: false);
        return ahead < _end;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take()
    {
        if (_length == _token.Length)
        {
            Grow();
        }

        _token[_length++] = _buffer[_next++];
    }

    private void Grow()
    {
        if (_length >= LongestToken)
        {
            throw input.Malformed("a word is more than 1 MiB long");
        }

        Array.Resize(ref _token, 2 * _length);
        _letters = new char[_token.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeLetters()
    {
        while (IsLetter(Peek()))
        {
            Take();
        }
    }

    /// <summary>Skips white space and comments, and returns the next byte unconsumed, or -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SkipSpace()
    {
        const int EndOfDosFile = 0x1A;
        for (bool isComment = false; ; _next++)
        {
            int next = Peek();
            isComment = (isComment || next == '%') && next is not ('\n' or '\r' or -1);
            if (!isComment && next is not (' ' or (>= '\t' and <= '\r') or EndOfDosFile))
            {
                return next;
            }

            input.Line += next == '\n' || (next == '\r' && Peek(1) != '\n') ? 1 : 0;
        }
    }

    private void ReadMark(int first)
    {
        Take();
        Kind = Token.Mark;
        if (first is '.' or ':' && Peek() == first)
        {
            Take();
        }
        else if (!Marks.Contains((byte)first))
        {
            while (Peek() > ' ')
            {
                Take();
            }

            throw Expected("a name, a number or FlatZinc's punctuation");
        }
    }

    /// <summary>A string, or a name in single quotes, which stay a part of it.</summary>
    private void ReadQuoted(int quote)
    {
        Take();
        for (bool isEscaped = false; isEscaped || Peek() != quote; Take())
        {
            if (Peek() is '\n' or '\r' or -1)
            {
                throw input.Malformed("a quotation is not closed on its line");
            }

            isEscaped = !isEscaped && Peek() == '\\';
        }

        Take();
        Kind = quote == '"' ? Token.Text : Token.Word;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadNumber()
    {
        Take();
        TakeLetters();
        ReadOnlySpan<byte> digits = IsDigit(_token[0]) ? Bytes : Bytes[1..];
        int radix = digits switch
        {
            [(byte)'0', (byte)'x', _, ..] => 16,
            [(byte)'0', (byte)'o', _, ..] => 8,
            _ => 10,
        };
        if (radix == 10 && ((Peek() == '.' && IsDigit(Peek(1))) || digits.ContainsAny((byte)'e', (byte)'E')))
        {
            while (IsLetter(Peek()) || (Peek() is '.' or '+' or '-' && IsDigit(Peek(1))))
            {
                Take();
            }

            Kind = Token.Float;
            return;
        }

        long size = 0;
        foreach (byte letter in radix == 10 ? digits : digits[2..])
        {
            int digit = DigitOf(letter) < radix ? DigitOf(letter) : throw Expected("a number");
            size = size < long.MaxValue / 32 || size <= (long.MaxValue - digit) / radix
                ? (size * radix) + digit
                : throw input.OverLimit($"the number {InputReader.Quote(Bytes)} does not fit in 64 bits");
        }

        Number = _token[0] == '-' ? -size : size;
        Kind = Token.Integer;
    }
}
