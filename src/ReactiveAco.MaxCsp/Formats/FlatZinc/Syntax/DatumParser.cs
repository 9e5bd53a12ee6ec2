using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Reads FlatZinc's expressions and annotations, and knows the names that have been declared.</summary>
internal sealed class DatumParser(Lexer lexer, ModelDraft draft)
{
    private const int SharedNumbers = 1 << 10;
    private const int BytesPerListed = 16;
    private const int BytesPerNumber = 64;
    private const int BytesPerName = 120;

    private readonly Dictionary<string, Datum> _names = [];
    private readonly Scalar?[] _numbers = new Scalar?[2 * SharedNumbers];

    public void Declare(string name, Datum meaning)
    {
        draft.Footprint.Keep(ReadPart.Variables, BytesPerName + (sizeof(char) * name.Length));
        if (name is "true" or "false" || !_names.TryAdd(name, meaning))
        {
            throw draft.Input.Malformed($"the name {InputReader.Quote(name)} is declared twice");
        }
    }

    public Datum Read() => Read(isAnnotation: false, depth: 1);

    /// <summary>The arguments of a constraint, with their brackets.</summary>
    public Datum[] ReadArguments()
    {
        lexer.Require("("u8);
        return [.. ReadList(")"u8, isAnnotation: false, depth: 1)];
    }

    public List<Annotation> ReadAnnotations()
    {
        List<Annotation> annotations = [];
        while (lexer.Skip("::"u8))
        {
            if (Read(isAnnotation: true, depth: 1) is Annotation annotation)
            {
                annotations.Add(annotation);
            }
        }

        return annotations;
    }

    private Datum Read(bool isAnnotation, int depth)
    {
        draft.CheckDepth(depth);
        switch (lexer.Kind)
        {
            case Token.Integer:
                long number = lexer.ReadInteger();
                return lexer.Skip(".."u8) ? IntSet.Range(number, lexer.ReadInteger()) : NumberOf(number);
            case Token.Word:
                return ReadNamed(isAnnotation, depth);
            case Token.Text:
                lexer.Advance();
                return new Unusable(IsFloat: false);
            case Token.Float:
                lexer.Advance();
                return lexer.Skip(".."u8) && Read(isAnnotation, depth + 1) is not Unusable { IsFloat: true }
                    ? throw draft.Input.Malformed("a range that starts with a float must end with one")
                    : new Unusable(IsFloat: true);
            default:
                if (lexer.Skip("["u8))
                {
                    return ArrayOf(ReadList("]"u8, isAnnotation, depth));
                }

                if (lexer.Skip("{"u8))
                {
                    return SetOf(ReadList("}"u8, isAnnotation: false, depth));
                }

                throw lexer.Expected("a value");
        }
    }

    private static Datum ArrayOf(List<Datum> items) => items.TrueForAll(item => item is Scalar)
        ? new Vector([.. items.Select(item => ((Scalar)item).Value)])
        : new Sequence([.. items]);

    private Datum SetOf(List<Datum> items)
    {
        if (items.Exists(item => item is Unusable { IsFloat: true }))
        {
            return new Unusable(IsFloat: true);
        }

        if (items.TrueForAll(item => item is Scalar { Value.IsConstant: true }))
        {
            return IntSet.Of(items.Select(item => ((Scalar)item).Value.Value));
        }

        throw draft.Input.Malformed("a set may list only integers");
    }

    private Scalar NumberOf(long number)
    {
        if (number is >= -SharedNumbers and < SharedNumbers)
        {
            return _numbers[number + SharedNumbers] ??= new Scalar(Expression.Constant(number));
        }

        draft.Footprint.Keep(ReadPart.Lists, BytesPerNumber);
        return new Scalar(Expression.Constant(number));
    }

    private List<Datum> ReadList(ReadOnlySpan<byte> closer, bool isAnnotation, int depth)
    {
        List<Datum> items = [];
        while (!lexer.Skip(closer))
        {
            draft.Footprint.Keep(ReadPart.Lists, BytesPerListed);
            items.Add(Read(isAnnotation, depth + 1));
            if (!lexer.Skip(","u8) && !lexer.Is(closer))
            {
                throw lexer.Expected($"',' or {InputReader.Quote(closer)}");
            }
        }

        return items;
    }

    private Datum ReadNamed(bool isAnnotation, int depth)
    {
        Datum? known = lexer.Letters switch
        {
            "true" => NumberOf(1),
            "false" => NumberOf(0),
            var letters => Find(letters),
        };
        if (known is null && !isAnnotation)
        {
            throw draft.Input.Malformed($"the name {InputReader.Quote(lexer.Letters)} is not declared");
        }

        string? name = isAnnotation ? lexer.Letters.ToString() : null;
        lexer.Advance();
        if (name is not null && lexer.Skip("("u8))
        {
            return new Annotation(name, [.. ReadList(")"u8, isAnnotation, depth)]);
        }

        if (known is null || (isAnnotation && depth == 1))
        {
            return new Annotation(name!, []);
        }

        return lexer.Skip("["u8) ? ReadItemOf(known) : known;
    }

    private Datum? Find(ReadOnlySpan<char> name) =>
        _names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(name, out Datum? known) ? known : null;

    private Datum ReadItemOf(Datum array)
    {
        long index = lexer.ReadInteger();
        Datum item = array switch
        {
            Vector vector when index >= 1 && index <= vector.Items.Length => new Scalar(vector.Items[index - 1]),
            Sequence sequence when index >= 1 && index <= sequence.Items.Length => sequence.Items[index - 1],
            _ => throw draft.Input.Malformed(FormattableString.Invariant($"the index {index} is not one of an array's")),
        };
        lexer.Require("]"u8);
        return item;
    }
}
