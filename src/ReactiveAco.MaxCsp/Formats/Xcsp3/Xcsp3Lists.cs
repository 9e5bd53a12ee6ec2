using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// Parses the text inside XCSP3 constraints: lists, matrices and conditions, with a template's <c>%</c> parameters filled in.
/// </summary>
internal sealed partial class Xcsp3Lists
{
    private readonly ModelDraft _draft;
    private readonly InputReader _input;
    private readonly Xcsp3Variables _variables;
    private readonly ExpressionParser _parser;
    private ListGap? _gap;

    public Xcsp3Lists(ModelDraft draft, Xcsp3Variables variables)
    {
        _draft = draft;
        _input = draft.Input;
        _variables = variables;
        _parser = new ExpressionParser(draft, Resolve);
    }

    /// <summary>The template whose arguments <c>%0</c>, <c>%1</c> and <c>%...</c> stand for, while one is being filled in.</summary>
    public Xcsp3Template? Template { get; set; }

    /// <summary>A list without the cells that have no domain.</summary>
    public Expression[] Items(Element element) => Parse(element, part => [_parser.ParseList(part.Text)])[0];

    /// <summary>A list in which each item's position has a meaning, so that no cell may be passed over.</summary>
    public Expression[] PlacedItems(Element element) => Parse(element, part => [ParsePlaced(part.Text)])[0];

    public (Expression[] Items, ListGap? Gap) ItemsAndGap(Element element) => ParseWithGap(element.Text);

    /// <summary>Parses the arguments of one constraint of a group, and binds its template to them.</summary>
    public void ReadArguments(Element args, Xcsp3Template template)
    {
        if (!template.TakesSets && !args.Text.Contains('{', StringComparison.Ordinal)
            && !args.Text.Contains("set(", StringComparison.Ordinal))
        {
            (Expression[] items, ListGap? gap) = ParseWithGap(args.Text);
            template.Bind(items, gap);
            return;
        }

        List<Expression> arguments = [];
        ListGap? firstGap = null;
        foreach (string word in Xcsp3Text.SplitArguments(args.Text))
        {
            if (template.TakesSetAt(arguments.Count) && Xcsp3Text.StartsWithNumber(word))
            {
                AddRanges(word, arguments);
                continue;
            }

            (Expression[] items, ListGap? gap) = Xcsp3Text.IsListedSet(word) ? ([ParseSet(word)], null) : ParseWithGap(word);
            firstGap ??= gap is null ? null : gap with { Position = arguments.Count + gap.Position };
            arguments.AddRange(items);
        }

        template.Bind([.. arguments], firstGap);
    }

    public Expression One(Element element) => _parser.ParseOne(element.Text);

    public int Number(Element element, string attribute, int usual, int least = int.MinValue)
    {
        if (element[attribute] is not string text)
        {
            return usual;
        }

        long value = XcspValues.Integer(text, _input);
        if (value >= least && value <= int.MaxValue)
        {
            return (int)value;
        }

        throw _input.Malformed($"'{attribute}' cannot be {InputReader.Quote(text)}");
    }

    public bool Flag(Element element, string attribute, bool usual) => element[attribute] switch
    {
        null => usual,
        "false" or "0" => false,
        "true" or "1" => true,
        _ => throw _input.Malformed($"'{attribute}' must be true or false"),
    };

    /// <summary>Parses <c>(a,b)(c,d)</c>, or a reference with two open dimensions such as <c>x[][]</c>.</summary>
    public Expression[][] Rows(Element element) => Parse(element, part => Rectangular(ParseRows(part.Text)));

    public Expression[][] Rectangular(Expression[][] rows) => Array.TrueForAll(rows, row => row.Length == rows[0].Length && row.Length > 0)
        ? rows
        : throw _input.Malformed("the rows or lists must have one length, above 0");

    /// <summary>Parses a condition such as <c>(le,y)</c>, <c>(in,1..5)</c> or <c>(notin,{1,3})</c>.</summary>
    public Xcsp3Condition Condition(string text)
    {
        if (text is not ['(', .. string inner, ')']
            || inner.Split(',', 2, StringSplitOptions.TrimEntries) is not [string name, string operand])
        {
            throw _input.Malformed($"expected a condition such as (le,10), but found {InputReader.Quote(text)}");
        }

        return name is "in" or "notin"
            ? new Xcsp3Condition(Operator.In, ParseSet(operand), IsNegated: name == "notin")
            : new Xcsp3Condition(Comparison(name), _parser.ParseOne(operand));
    }

    /// <summary>Parses <c>(le,8)(in,1..5)</c>.</summary>
    public Xcsp3Condition[] Conditions(Element element) =>
        [.. Xcsp3Text.SplitRows(element.Text, _input).Select(row => Condition($"({row})"))];

    /// <summary>Parses a list in which a range is one item, such as <c>2 y[] 1..3</c>, as what each amount must equal or lie in.</summary>
    public Xcsp3Condition[] Amounts(Element element)
    {
        List<Expression> amounts = [];
        foreach (string word in Xcsp3Text.SplitArguments(element.Text))
        {
            if (word[0] == '%')
            {
                AddArguments(word, amounts);
            }
            else if (Xcsp3Text.StartsWithNumber(word) && word.Contains("..", StringComparison.Ordinal))
            {
                AddRanges(word, amounts);
            }
            else
            {
                amounts.AddRange(_parser.ParseList(word));
            }
        }

        return [.. amounts.Select(amount => new Xcsp3Condition(amount.Operator == Operator.Set ? Operator.In : Operator.Eq, amount))];
    }

    /// <summary>Parses <c>3</c>, <c>1..5</c> or <c>{1,3}</c>, as its members.</summary>
    public Expression[] Choices(string text) => Xcsp3Text.IsListedSet(text) ? ParseSet(text).Operands : _parser.ParseList(text);

    public Operator Comparison(string name) =>
        ExpressionParser.Comparison(name) ?? throw _input.Unsupported($"the comparison {InputReader.Quote(name)}");

    private Expression[][] Parse(Element element, Func<Element, Expression[][]> parse) => Template?.Parse(element, parse) ?? parse(element);

    private (Expression[] Items, ListGap? Gap) ParseWithGap(string text)
    {
        _gap = null;
        Expression[] items = _parser.ParseList(text);
        return (items, _gap);
    }

    private Expression[] ParsePlaced(string text)
    {
        (Expression[] items, ListGap? gap) = ParseWithGap(text);
        return gap?.Position < items.Length
            ? throw _input.Malformed($"{InputReader.Quote(gap.Reference)} has a cell with no domain, in a list where each position counts")
            : items;
    }

    private Expression[][] ParseRows(string text)
    {
        if (text is ['(', .., ')'])
        {
            return [.. Xcsp3Text.SplitRows(text, _input).Select(ParsePlaced)];
        }

        VariableArray array = _variables.Find(text) ?? throw _input.Malformed($"expected a matrix, but found {InputReader.Quote(text)}");
        (int First, int Count)[] ranges = array.Select(text, _input);
        string[] indexes = text.Split('[')[1..];
        bool IsOpen(int axis) => indexes[axis] == "]" || indexes[axis].Contains("..", StringComparison.Ordinal);
        int[] open = [.. Enumerable.Range(0, ranges.Length).Where(IsOpen)];
        Expression[] cells = _parser.ParseList(text);
        return open.Length == 2 && cells.Length == ranges[open[0]].Count * ranges[open[1]].Count
            ? [.. cells.Chunk(ranges[open[1]].Count)]
            : throw _input.Malformed($"{InputReader.Quote(text)} is not a full matrix of two dimensions");
    }

    /// <summary>Parses <c>1..5</c>, <c>{1,3}</c>, <c>set(1,3)</c>, or a parameter that stands for one of those.</summary>
    private Expression ParseSet(string text)
    {
        if (Xcsp3Text.IsListedSet(text))
        {
            return Expression.Of(Operator.Set, _parser.ParseList(text[0] == '{' ? text[1..^1] : text[4..^1]));
        }

        if (text.StartsWith('%'))
        {
            List<Expression> arguments = [];
            AddArguments(text, arguments);
            return arguments is [{ Operator: Operator.Set } set]
                ? set
                : throw _input.Malformed($"{InputReader.Quote(text)} must stand for a range or a set");
        }

        (long first, long last) = XcspValues.Range(text, _input);
        return Expression.Of(Operator.Set, Expression.Of(Operator.Range, Expression.Constant(first), Expression.Constant(last)));
    }

    /// <summary>Parses <c>1..5</c>, or <c>1..5x3</c> for three of them, as sets.</summary>
    private void AddRanges(string word, List<Expression> items)
    {
        int times = word.IndexOf('x', StringComparison.Ordinal);
        long count = times < 0 ? 1 : XcspValues.Integer(word.AsSpan(times + 1), _input);
        if (count <= 0)
        {
            throw _input.Malformed($"{InputReader.Quote(word)} is not a range and how often it repeats");
        }

        _draft.CountImplied(count);
        _draft.ExpectImplied(2.0 * count);
        items.AddRange(Enumerable.Repeat(ParseSet(times < 0 ? word : word[..times]), (int)Math.Min(count, int.MaxValue)));
    }
}
