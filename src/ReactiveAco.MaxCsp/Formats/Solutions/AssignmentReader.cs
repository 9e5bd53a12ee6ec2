using System.Globalization;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a solution: solver output, bare values or JSON.</summary>
internal sealed class AssignmentReader
{
    private readonly CspModel _model;
    private readonly InputReader _input;
    private readonly int _count;
    private readonly bool _isBoolean;

    private AssignmentReader(CspModel model, InputReader input)
    {
        _model = model;
        _input = input;
        _count = model.Variables.Count;
        _isBoolean = Enumerable.Range(0, _count).All(x => model.Declared.Like(x) is Variable<int> { Domain: { Min: 0, Max: 1 } });
    }

    public static Assignment Read(CspModel model, InputReader input) => new AssignmentReader(model, input).Read();

    private static int IndexIn(Variable variable, string word) => variable switch
    {
        Variable<int> => ParseInteger(word) is int value ? variable.Domain.IndexOf(value) : -1,
        Variable<string> => variable.IndexOf(word),
        _ => Enumerable.Range(0, variable.ValueCount).FirstOrDefault(index => variable.TextAt(index) == word, -1),
    };

    private static int? ParseInteger(string word) =>
        int.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int value) ? value : null;

    /// <summary>A cfn's value is given by its name or its index.</summary>
    private int IndexOf(int variable, string word) =>
        _model.Source?.ValueNamesOf(variable) is { Count: > 0 } names && ParseInteger(word) is null
        ? Enumerable.Range(0, names.Count).FirstOrDefault(index => names[index] == word, -1)
        : IndexIn(_model.Declared.Like(variable), word);

    private Assignment Read()
    {
        string?[] values = ReadValues();
        if (values.Length != _count)
        {
            throw _input.Malformed($"the problem has {_count} variables, but the solution has {values.Length} values");
        }

        // Solvers leave out the variables that no constraint names, for which any value will do.
        bool[]? isConstrained = Array.IndexOf(values, null) >= 0 ? FindConstrained() : null;
        int[] indexes = new int[_count];
        for (int x = 0; x < _count; x++)
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            if (values[x] is string word)
            {
                indexes[x] = IndexOf(x, word);
            }
            else if (isConstrained![x])
            {
                throw _input.Malformed($"the solution has no value for variable {NameOf(x)}");
            }

            if (indexes[x] < 0)
            {
                throw _input.Malformed($"{InputReader.Quote(values[x])} is not a value of variable {NameOf(x)}");
            }
        }

        return new Assignment(_model, indexes);
    }

    private string NameOf(int variable) => InputReader.Quote(_model.Variables[variable].Name);

    /// <summary>A word for each variable, or null for one that the solution leaves open.</summary>
    private string?[] ReadValues()
    {
        if (_input.Peek() == '{')
        {
            return Decode(JsonValues.Read(_input));
        }

        SolverOutput output = new(_input, _count, _isBoolean);

        // Symbolic values may themselves be called c, o, s or v.
        if (output.AllWords.Count == _count && output.AllWords.Index().All(word => IndexOf(word.Index, word.Item) >= 0))
        {
            return [.. output.AllWords];
        }

        List<string> words = output.LastSolution();
        int start = words.FindLastIndex(Instantiation.IsStart);
        if (start < 0)
        {
            return Decode(words);
        }

        string xml = string.Join(' ', words.Skip(start));
        return new Instantiation(_model, _input).Read(xml, FindConstrained());
    }

    private string?[] Decode(List<string> words) => _model.Source?.Format switch
    {
        CspFormat.Opb or CspFormat.Wbo when words is [[.., _] first, ..] && first.Any(char.IsAsciiLetter) =>
            ByName(words.Select(word => word is ['-' or '~', .. string name] ? (name, "0") : (word, "1"))),
        CspFormat.Cfn when words.Count > 0 && words.TrueForAll(word => word.Contains('=')) =>
            ByName(words.Select(word => word.Split('=', 2)).Select(parts => (parts[0], parts[1]))),

        // The UAI competitions' form: the task, then the number of variables before the last solution's values.
        CspFormat.Uai or CspFormat.Lg when words is ["MPE" or "MAP", ..]
            && ParseInteger(words[Math.Max(0, words.Count - _count - 1)]) == _count =>
            [.. words.TakeLast(_count)],
        _ => (_isBoolean ? AsBits(words) ?? AsLiterals(words) : null) ?? [.. words],
    };

    private string?[] ByName(IEnumerable<(string Name, string Value)> pairs)
    {
        Dictionary<string, int> indexes = [];
        foreach (Variable variable in _model.Variables)
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            indexes[variable.Name] = variable.Index;
        }

        string?[] values = new string?[_count];
        foreach ((string name, string value) in pairs)
        {
            int x = indexes.TryGetValue(name, out int known)
                ? known
                : throw _input.Malformed($"there is no variable {InputReader.Quote(name)}");
            if (values[x] is not null && values[x] != value)
            {
                throw _input.Malformed($"variable {NameOf(x)} is given two values");
            }

            values[x] = value;
        }

        return values;
    }

    /// <summary>The values in strings of bits, as MaxSAT solvers print them; null if the words are something else.</summary>
    private string?[]? AsBits(List<string> words) => words.TrueForAll(SolverOutput.IsBits) && words.Sum(word => (long)word.Length) == _count
        ? [.. words.SelectMany(word => word).Select(bit => bit == '1' ? "1" : "0")]
        : null;

    /// <summary>The values in signed literals, as SAT solvers print them; null if the words are something else.</summary>
    private string?[]? AsLiterals(List<string> words)
    {
        bool isClosed = words is [.., "0"];
        if (!isClosed && words.Count != _count)
        {
            return null;
        }

        string?[] bits = new string?[_count];
        foreach (string word in words.SkipLast(isClosed ? 1 : 0))
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            long literal = ParseInteger(word) ?? 0;
            long variable = Math.Abs(literal) - 1;
            if (variable < 0 || variable >= _count || bits[variable] is not null)
            {
                return null;
            }

            bits[variable] = literal > 0 ? "1" : "0";
        }

        return bits;
    }

    private bool[] FindConstrained()
    {
        bool[] isConstrained = new bool[_count];
        foreach (int variable in _model.Terms.SelectMany(term => term.Scope))
        {
            isConstrained[variable] = true;
        }

        return isConstrained;
    }
}
