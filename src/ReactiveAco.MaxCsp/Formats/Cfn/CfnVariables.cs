using System.Globalization;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a cfn's variables, and later the references to them and to their values. A value is its position in its domain.</summary>
internal sealed class CfnVariables(ModelDraft draft, CfnTokens tokens)
{
    private const int BytesPerName = 80;

    private readonly InputReader _input = draft.Input;
    private readonly List<string> _names = [];
    private readonly Dictionary<string, int> _byName = [];
    private readonly List<Domain> _domains = [];
    private readonly List<OrderedDictionary<string, int>?> _values = [];

    public Domain DomainOf(int variable) => _domains[variable];

    public int[] SizesOf(int[] scope) => Array.ConvertAll(scope, variable => _domains[variable].Size);

    public void ReadAll()
    {
        List<string> names = _names;
        List<OrderedDictionary<string, int>?> values = _values;
        Func<int, string> nameOf = variable => names[variable];
        tokens.Tag("variables");
        tokens.Open("the variables");
        while (tokens.HasMore())
        {
            Read();
            draft.Declare(_domains[^1], 1, nameOf);
        }

        if (values.Exists(named => named is not null))
        {
            draft.ValueNames = values.ConvertAll(named => (IReadOnlyList<string>?)named?.Keys ?? []);
        }
    }

    public int[] ReadList(string what)
    {
        List<int> scope = [];
        tokens.Open(what);
        while (tokens.HasMore())
        {
            draft.Footprint.Borrow(ReadPart.Lists, (double)ReadFootprint.BytesPerListedValue * scope.Count);
            scope.Add(ReadVariable());
        }

        return [.. scope];
    }

    public int ReadVariable()
    {
        if (tokens.IsAtNumber)
        {
            return (int)tokens.ReadInteger("a variable's index", 0, _names.Count - 1);
        }

        string name = tokens.ReadName("a variable");
        return _byName.TryGetValue(name, out int variable)
            ? variable
            : throw _input.Malformed($"there is no variable {InputReader.Quote(name)}");
    }

    public int ReadValue(int variable)
    {
        int size = _domains[variable].Size;
        if (tokens.IsAtNumber)
        {
            return (int)tokens.ReadInteger("a value's index", 0, size - 1);
        }

        string name = tokens.ReadName("a value");
        int value = _values[variable]?.GetValueOrDefault(name, -1) ?? UnnamedValue(name);
        return value >= 0 && value < size
            ? value
            : throw _input.Malformed($"{InputReader.Quote(name)} is not a value of variable {InputReader.Quote(_names[variable])}");
    }

    /// <summary>toulbar2 calls the values that have no names v0, v1 and so on.</summary>
    private static int UnnamedValue(string name) =>
        name is ['v', ..] && int.TryParse(name.AsSpan(1), NumberStyles.None, CultureInfo.InvariantCulture, out int value) ? value : -1;

    private void Read()
    {
        bool isNamed = tokens.Peek() != CfnToken.Open && !tokens.IsAtNumber;
        string name = isNamed ? ReadNewName("a variable") : $"x{_names.Count}";
        if (!_byName.TryAdd(name, _names.Count))
        {
            throw _input.Malformed($"there are two variables named {InputReader.Quote(name)}");
        }

        // A negative size asks toulbar2 to store the domain as an interval; the values are the same.
        OrderedDictionary<string, int>? values = tokens.Peek() == CfnToken.Open ? ReadValueNames() : null;
        long size = values?.Count ?? Math.Abs(tokens.ReadInteger("a list of values or their number", -long.MaxValue, long.MaxValue));
        if (size == 0)
        {
            throw _input.Malformed($"variable {InputReader.Quote(name)} has no values");
        }

        _domains.Add(draft.IndexDomain(size));
        _names.Add(name);
        _values.Add(values);
    }

    private OrderedDictionary<string, int> ReadValueNames()
    {
        OrderedDictionary<string, int> values = [];
        tokens.Open("the values");
        while (tokens.HasMore())
        {
            // Tuples and solutions give a value by its name or its index, so a name must be one word and no number.
            if (tokens.IsAtNumber)
            {
                throw tokens.Expected("a value's name, which cannot start as a number does");
            }

            string name = ReadNewName("a value");
            if (name.Length == 0 || name.Any(char.IsWhiteSpace))
            {
                throw _input.Malformed($"the value {InputReader.Quote(name)} is not one word");
            }

            if (!values.TryAdd(name, values.Count))
            {
                throw _input.Malformed($"a variable has two values named {InputReader.Quote(name)}");
            }

            draft.CheckDomainSize(values.Count);
        }

        return values;
    }

    private string ReadNewName(string what)
    {
        string name = tokens.ReadName(what);
        draft.Footprint.Keep(ReadPart.Variables, BytesPerName + (sizeof(char) * name.Length));
        return name;
    }
}
