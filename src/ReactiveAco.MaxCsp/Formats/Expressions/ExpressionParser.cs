using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Adds what a word that is not a call stands for: one expression, or several for a compact list.</summary>
internal delegate void WordResolver(ReadOnlySpan<char> word, List<Expression> items);

/// <summary>Parses the functional notation of XCSP, such as <c>eq(add(x,1),y)</c>.</summary>
internal sealed class ExpressionParser(ModelDraft draft, WordResolver resolve)
{
    private const int Many = int.MaxValue;

    private readonly InputReader _input = draft.Input;
    private string _text = "";
    private int _at;

    /// <summary>The comparison with a name such as <c>le</c>, or null.</summary>
    public static Operator? Comparison(ReadOnlySpan<char> name) => name switch
    {
        "lt" => Operator.Lt,
        "le" => Operator.Le,
        "ge" => Operator.Ge,
        "gt" => Operator.Gt,
        "eq" => Operator.Eq,
        "ne" => Operator.Ne,
        _ => null,
    };

    public Expression ParseOne(string text) => ParseList(text) is [Expression only]
        ? only
        : throw _input.Malformed($"expected one expression, but found {InputReader.Quote(text)}");

    /// <summary>Parses expressions separated by spaces or commas.</summary>
    public Expression[] ParseList(string text)
    {
        _text = text;
        _at = 0;
        draft.CountImplied(text.Length / 4);
        Expression[] items = ReadItems(0);

        if (_at < text.Length)
        {
            throw _input.Malformed($"there is a ')' too many in {InputReader.Quote(text)}");
        }

        if (Array.Exists(items, IsSet))
        {
            throw MisplacedSet();
        }

        return items;
    }

    private static bool IsSet(Expression item) => item.Operator == Operator.Set;

    private InstanceFormatException MisplacedSet() => _input.Unsupported("a set anywhere but as the second operand of 'in' or 'notin'");

    private void SkipSpaces()
    {
        while (_at < _text.Length && char.IsWhiteSpace(_text[_at]))
        {
            _at++;
        }
    }

    private Expression[] ReadItems(int depth)
    {
        draft.CheckDepth(depth);
        List<Expression> items = [];
        SkipSpaces();
        while (_at < _text.Length && _text[_at] != ')')
        {
            ReadOnlySpan<char> word = ReadWord();
            SkipSpaces();
            if (Take('('))
            {
                Expression[] operands = ReadItems(depth + 1);
                if (!Take(')'))
                {
                    throw _input.Malformed($"a ')' is missing in {InputReader.Quote(_text)}");
                }

                items.Add(Call(word, operands));
                SkipSpaces();
            }
            else
            {
                resolve(word, items);
            }

            Take(',');
            SkipSpaces();
        }

        return [.. items];
    }

    private ReadOnlySpan<char> ReadWord()
    {
        int start = _at;
        while (_at < _text.Length && _text[_at] is not ('(' or ')' or ',') && !char.IsWhiteSpace(_text[_at]))
        {
            _at++;
        }

        return _at > start
            ? _text.AsSpan(start.._at)
            : throw _input.Malformed($"a name or number is missing before {InputReader.Quote(_text.AsSpan(start))}");
    }

    private bool Take(char mark)
    {
        bool found = _at < _text.Length && _text[_at] == mark;
        _at += found ? 1 : 0;
        return found;
    }

    private Expression Call(ReadOnlySpan<char> name, Expression[] operands)
    {
        (Operator op, int least, int most) = name switch
        {
            "neg" => (Operator.Neg, 1, 1),
            "abs" => (Operator.Abs, 1, 1),
            "add" => (Operator.Add, 1, Many),
            "sub" => (Operator.Sub, 2, 2),
            "mul" => (Operator.Mul, 1, Many),
            "div" => (Operator.Div, 2, 2),
            "mod" => (Operator.Mod, 2, 2),
            "sqr" => (Operator.Pow, 1, 1),
            "pow" => (Operator.Pow, 2, 2),
            "dist" => (Operator.Dist, 2, 2),
            "min" => (Operator.Min, 1, Many),
            "max" => (Operator.Max, 1, Many),
            "if" => (Operator.If, 3, 3),
            "eq" => (Operator.Eq, 2, Many),
            "ne" => (operands.Length == 2 ? Operator.Ne : Operator.AllDifferent, 2, Many),
            "allDifferent" or "alldifferent" => (Operator.AllDifferent, 1, Many),
            "in" or "notin" => (Operator.In, 2, 2),
            "set" => (Operator.Set, 0, Many),
            "not" => (Operator.Not, 1, 1),
            "and" => (Operator.And, 1, Many),
            "or" => (Operator.Or, 1, Many),
            "imp" => (Operator.Or, 2, 2),
            "xor" => (Operator.Xor, 2, Many),
            "iff" => (Operator.Iff, 2, Many),
            _ => (Comparison(name) ?? throw _input.Unsupported($"the operator {InputReader.Quote(name)}"), 2, 2),
        };
        if (op == Operator.In && (operands.Length != 2 || Array.FindIndex(operands, IsSet) != 1))
        {
            throw _input.Malformed($"'{name}' takes a value and a set, such as set(1,2)");
        }

        if (operands.Length < least || operands.Length > most)
        {
            throw _input.Malformed($"'{name}' takes {(most == Many ? "at least " : "")}{least} operands, but has {operands.Length}");
        }

        if (op != Operator.In && Array.Exists(operands, IsSet))
        {
            throw MisplacedSet();
        }

        return name switch
        {
            "sqr" => Expression.Of(op, operands[0], Expression.Constant(2)),
            "imp" => Expression.Of(op, Expression.Of(Operator.Not, operands[0]), operands[1]),
            "notin" => Expression.Of(Operator.Not, Expression.Of(op, operands)),
            _ => op == Operator.AllDifferent ? Expression.AllDifferent(operands) : Expression.Of(op, operands),
        };
    }
}
