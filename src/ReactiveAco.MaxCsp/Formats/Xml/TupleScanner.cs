using System.Runtime.CompilerServices;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The tuples of a table, end to end. The arity is 0 if there are none and the file does not give it.</summary>
internal sealed class TupleList
{
    public int Arity { get; set; }

    public List<int> Values { get; } = [];

    /// <summary>In a table of one column, the ranges that are too wide to list before the variable's domain is known.</summary>
    public List<(long First, long Last)> WideRanges { get; } = [];

    /// <summary>One cost for each tuple, in a soft relation.</summary>
    public List<long> Costs { get; } = [];

    /// <summary>For each column, whether a symbol stands in it.</summary>
    public List<bool> SymbolColumns { get; } = [];

    /// <summary>For each column, whether an integer stands in it.</summary>
    public List<bool> NumberColumns { get; } = [];

    /// <summary>The relation made of them, once a constraint has used them.</summary>
    public WeightedTable? Table { get; set; }
}

/// <summary>Splits a table's text into words and the marks <c>( ) | :</c>, piece by piece and without making strings.</summary>
internal sealed class TupleScanner(InputReader input)
{
    public const char End = '\0';
    public const char WordMark = 'w';
    public const int LongestWord = 256;

    private readonly char[] _piece = new char[4096];
    private readonly char[] _word = new char[LongestWord];
    private Func<char[], int>? _readPiece;
    private int _next;
    private int _end;
    private int _length;

    public ReadOnlySpan<char> Word => _word.AsSpan(0, _length);

    public void Start(Func<char[], int> readPiece)
    {
        _readPiece = readPiece;
        _next = 0;
        _end = 0;
    }

    /// <summary>The next mark, <see cref="WordMark"/> for a <see cref="Word"/>, or <see cref="End"/>. Commas count as spaces.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public char Next()
    {
        _length = 0;
        for (; _next < _end || Fill(); _next++)
        {
            char letter = _piece[_next];
            bool isMark = letter is '(' or ')' or '|' or ':';
            if (!isMark && letter is > ' ' and not ',')
            {
                if (_length == LongestWord)
                {
                    throw TooLong();
                }

                _word[_length++] = letter;
            }
            else if (_length > 0)
            {
                break;
            }
            else if (isMark)
            {
                _next++;
                return letter;
            }
            else if (letter == '\n')
            {
                input.Line++;
            }
        }

        return _length > 0 ? WordMark : End;
    }

    private InstanceFormatException TooLong() => input.Malformed($"the value {InputReader.Quote(Word)} is too long");

    private bool Fill()
    {
        _next = 0;
        _end = _readPiece?.Invoke(_piece) ?? 0;
        _readPiece = _end > 0 ? _readPiece : null;
        return _end > 0;
    }
}
