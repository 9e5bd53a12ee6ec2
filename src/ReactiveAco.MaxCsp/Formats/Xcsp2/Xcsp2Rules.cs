using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The predicates and global constraints of an XCSP 2 file, as expressions.</summary>
internal sealed class Xcsp2Rules
{
    private const string GlobalPrefix = "global:";

    private readonly InputReader _input;
    private readonly Dictionary<string, int> _variables;
    private readonly ExpressionParser _parser;
    private readonly RuleFactory _factory;
    private readonly Dictionary<string, (Dictionary<string, int> Parameters, string Body)> _predicates = [];
    private Dictionary<string, int> _parameters = [];
    private Expression[] _arguments = [];

    public Xcsp2Rules(ModelDraft draft, Dictionary<string, int> variables, List<Domain> domains)
    {
        _input = draft.Input;
        _variables = variables;
        _parser = new ExpressionParser(draft, Resolve);
        _factory = new RuleFactory(draft, variable => domains[variable]);
    }

    public bool Contains(string reference) =>
        _predicates.ContainsKey(reference) || reference.StartsWith(GlobalPrefix, StringComparison.OrdinalIgnoreCase);

    public void Declare(Element predicate)
    {
        string name = predicate.Attribute("name", _input);
        Element expression = predicate.Child("expression", _input);
        if (expression.Child("functional") is not { } body)
        {
            string notation = expression.Children.FirstOrDefault()?.Tag ?? "plain text";
            throw _input.Unsupported($"an expression in {notation} instead of <functional>");
        }

        string[] words = XcspValues.Words(predicate.Child("parameters", _input).Text);
        Dictionary<string, int> parameters = [];
        for (int at = 0; at < words.Length; at += 2)
        {
            if (words[at] != "int" || at + 1 == words.Length || !parameters.TryAdd(words[at + 1], at / 2))
            {
                throw _input.Malformed($"the parameters of predicate {InputReader.Quote(name)} must be distinct names, each after 'int'");
            }
        }

        // A trial parse reports a fault at the predicate's own line.
        _input.Line = body.Line;
        Apply(parameters, body.Text, [.. Enumerable.Repeat(Expression.Constant(0), parameters.Count)]);
        if (!_predicates.TryAdd(name, (parameters, body.Text)))
        {
            throw _input.Malformed($"there are two predicates named {InputReader.Quote(name)}");
        }
    }

    public void Add(Element constraint, string reference, int[] scope, long weight)
    {
        Element? parameters = constraint.Child("parameters");
        if (_predicates.TryGetValue(reference, out (Dictionary<string, int> Parameters, string Body) predicate))
        {
            Expression[] arguments = Arguments(parameters, scope);
            int count = predicate.Parameters.Count;
            if (arguments.Length != count)
            {
                throw _input.Malformed($"predicate {InputReader.Quote(reference)} takes {count} parameters, but gets {arguments.Length}");
            }

            Expression rule = Apply(predicate.Parameters, predicate.Body, arguments);
            _factory.Add(rule, weight, constraint.Label("name", _input));
            return;
        }

        string global = reference[GlobalPrefix.Length..].ToUpperInvariant();
        Expression globalRule = global switch
        {
            "ALLDIFFERENT" => Expression.AllDifferent(Arguments(parameters, scope)),
            "WEIGHTEDSUM" => WeightedSum(constraint.Child("parameters", _input)),
            "ELEMENT" => Arguments(constraint.Child("parameters", _input), scope) is [Expression index, _, .., Expression value] all
                ? Expression.Of(Operator.Eq, Expression.At(index, 1, all[1..^1]), value)
                : throw _input.Malformed("element takes an index, a list and a value"),
            _ => throw _input.Unsupported($"the global constraint {InputReader.Quote(reference.AsSpan(GlobalPrefix.Length))}"),
        };
        _factory.Add(globalRule, weight, constraint.Label("name", _input), isSum: global == "WEIGHTEDSUM");
    }

    private static string[] Words(Element parameters) =>
        parameters.Text.Split([' ', '\t', '\n', '\r', '[', ']', '{', '}'], StringSplitOptions.RemoveEmptyEntries);

    private Expression Apply(Dictionary<string, int> parameters, string body, Expression[] arguments)
    {
        _parameters = parameters;
        _arguments = arguments;
        return _parser.ParseOne(body);
    }

    private void Resolve(ReadOnlySpan<char> word, List<Expression> items)
    {
        bool isParameter = _parameters.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(word, out int position);
        items.Add(isParameter ? _arguments[position] : Constant(word, "a parameter"));
    }

    private Expression Constant(ReadOnlySpan<char> word, string orElse) => Expression.Constant(word switch
    {
        "true" => 1,
        "false" => 0,
        _ when XcspValues.TryParse(word, out long value) => value,
        _ => throw _input.Malformed($"{InputReader.Quote(word)} is neither {orElse} nor an integer"),
    });

    private Expression Argument(string word) =>
        _variables.TryGetValue(word, out int index) ? Expression.Variable(index) : Constant(word, "a variable");

    /// <summary>The effective parameters, or the scope if there are none.</summary>
    private Expression[] Arguments(Element? parameters, int[] scope)
    {
        if (parameters is null or { Text: "", Children: [] })
        {
            return Array.ConvertAll(scope, index => Expression.Variable(index));
        }

        if (parameters.Children is [Element tagged, ..])
        {
            throw _input.Unsupported($"{tagged.Tag} inside <parameters>");
        }

        return Array.ConvertAll(Words(parameters), Argument);
    }

    /// <summary>Parses <c>[ { 2 x } { 3 y } ] &lt;le/&gt; 7</c>, whose pairs may carry the keys /coef and /var.</summary>
    private Expression WeightedSum(Element parameters)
    {
        if (parameters.Children.Find(child => ExpressionParser.Comparison(child.Name) is null) is Element tagged)
        {
            throw _input.Unsupported($"{tagged.Tag} inside <parameters>");
        }

        Expression[] items = [.. Words(parameters).Where(word => word is not ("/coef" or "/var")).Select(Argument)];
        if (parameters.Children is not [Element comparison] || items.Length % 2 == 0 || items.Length == 1)
        {
            throw _input.Malformed("weightedSum takes pairs of a coefficient and a variable, a comparison such as <le/>, and a limit");
        }

        Expression[] products = [.. items[..^1].Chunk(2).Select(pair => Expression.Of(Operator.Mul, pair))];
        return Expression.Of(ExpressionParser.Comparison(comparison.Name)!.Value, Expression.Of(Operator.Add, products), items[^1]);
    }
}
