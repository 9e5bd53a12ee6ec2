using System.Runtime.CompilerServices;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

internal enum OpbToken
{
    End,
    Number,
    Name,
    Relation,

    /// <summary>Any other single letter, such as a sign or a semicolon.</summary>
    Mark,
}

/// <summary>Splits OPB into tokens, and drops its comments.</summary>
internal sealed class OpbTokens(InputReader input)
{
    private readonly ByteScanner _bytes = new(input);
    private long _line;

    public OpbToken Kind { get; private set; }

    public ReadOnlySpan<byte> Text => _bytes.Token;

    /// <summary>The letter of a mark; 0 for any other token.</summary>
    public char Mark { get; private set; } = ';';

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next()
    {
        SkipSpaceAndComments();
        _line = input.Line;
        _bytes.StartToken();
        int first = _bytes.Peek();
        Kind = first switch
        {
            < 0 => OpbToken.End,
            _ when IsDigit(first) => ReadNumber(),
            _ when IsLetter(first) => ReadName(),
            _ when IsInRelation(first) => ReadRelation(),
            _ => ReadMark(),
        };
        Mark = Kind == OpbToken.Mark ? (char)first : '\0';
    }

    /// <summary>Passes a mark if it is the present token.</summary>
    public bool TrySkip(char mark)
    {
        if (Mark != mark)
        {
            return false;
        }

        Next();
        return true;
    }

    public void Skip(char mark, string what)
    {
        if (!TrySkip(mark))
        {
            throw Expected(what);
        }
    }

    public InstanceFormatException Expected(string what) => input.Expected(what, Text);

    private static bool IsDigit(int next) => next is >= '0' and <= '9';

    private static bool IsLetter(int next) => next is (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_';

    /// <summary>Any byte beyond ASCII may be a part of a sign such as ≥.</summary>
    private static bool IsInRelation(int next) => next is '<' or '=' or '>' or '!' or >= 0x80;

    /// <summary>A star starts a comment at the start of a line or after a statement. Elsewhere it multiplies.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SkipSpaceAndComments()
    {
        for (int next = _bytes.Peek(); ; next = _bytes.Peek())
        {
            if (ByteScanner.IsSpace(next))
            {
                _bytes.Skip();
            }
            else if (next == '*' && (Mark == ';' || input.Line > _line))
            {
                _bytes.SkipLine();
            }
            else
            {
                return;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private OpbToken ReadNumber()
    {
        for (int next = _bytes.Peek(); IsDigit(next) || next is '.' or 'e' or 'E' || IsSignOfExponent(next); next = _bytes.Peek())
        {
            _bytes.Keep();
        }

        return OpbToken.Number;
    }

    private bool IsSignOfExponent(int next) => next is '+' or '-' && Text[^1] is (byte)'e' or (byte)'E';

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private OpbToken ReadName()
    {
        for (int next = _bytes.Peek(); IsLetter(next) || IsDigit(next) || IsInName(next); next = _bytes.Peek())
        {
            _bytes.Keep();
        }

        return OpbToken.Name;
    }

    private static bool IsInName(int next) => next is '[' or ']' or '(' or ')' or '{' or '}' or ',' or '.' or '#';

    private OpbToken ReadRelation()
    {
        while (IsInRelation(_bytes.Peek()))
        {
            _bytes.Keep();
        }

        return OpbToken.Relation;
    }

    private OpbToken ReadMark()
    {
        _bytes.Keep();
        return OpbToken.Mark;
    }
}
