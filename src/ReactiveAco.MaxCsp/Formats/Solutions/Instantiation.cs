using System.Globalization;
using System.Xml;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// Reads XCSP3's form of a solution: a list of variables, which may be compact, and their values, with <c>*</c> and <c>7x3</c>.
/// </summary>
internal sealed class Instantiation
{
    private const string Open = "*";

    private readonly CspModel _model;
    private readonly InputReader _input;
    private readonly Dictionary<string, int> _byName = [];

    /// <summary>For each array, the highest index of a variable in each dimension.</summary>
    private readonly Dictionary<string, long[]> _lastIndexes = [];
    private readonly ValueCodes<string>? _symbols;
    private long _items;

    public Instantiation(CspModel model, InputReader input)
    {
        _model = model;
        _input = input;
        foreach (Variable variable in model.Variables)
        {
            input.CancellationToken.ThrowIfCancellationRequested();
            _byName.TryAdd(variable.Name, variable.Index);
            _symbols ??= (variable as Variable<string>)?.Codes;
            NoteCell(variable.Name);
        }
    }

    public static bool IsStart(string word) => word is "<instantiation" || word.StartsWith("<instantiation>", StringComparison.Ordinal);

    /// <summary>The word for each of the model's variables, or null for one that is left open.</summary>
    public string?[] Read(string xml, bool[] isConstrained)
    {
        (string list, string text) = ReadParts(xml);
        List<int> variables = [.. XcspValues.Words(list).SelectMany(Expand)];
        List<string> values = [.. XcspValues.Words(text).SelectMany(Repeat)];
        if (values.Count > variables.Count)
        {
            // A compact list also stands for cells that are no variables. Their value is a star, as a free variable's may be.
            values.RemoveAll(value => value == Open);
            if (values.Count < variables.Count)
            {
                variables.RemoveAll(variable => !isConstrained[variable]);
            }
        }

        if (values.Count != variables.Count)
        {
            throw _input.Malformed($"the <instantiation> lists {variables.Count} variables, but has {values.Count} values");
        }

        string?[] byVariable = new string?[_model.Variables.Count];
        foreach ((int variable, string value) in variables.Zip(values).Where(pair => pair.Second != Open))
        {
            if (byVariable[variable] is not null && byVariable[variable] != value)
            {
                throw _input.Malformed($"the <instantiation> gives {InputReader.Quote(_model.Variables[variable].Name)} two values");
            }

            byVariable[variable] = value;
        }

        return byVariable;
    }

    /// <summary>The array's id, and then what stands in each pair of brackets.</summary>
    private static string[] Split(string reference) => reference.Replace("]", "", StringComparison.Ordinal).Split('[');

    private void NoteCell(string name)
    {
        if (Split(name) is not [string id, _, ..] parts)
        {
            return;
        }

        _lastIndexes.TryAdd(id, new long[parts.Length - 1]);
        long[] last = _lastIndexes[id];
        for (int axis = 0; axis < Math.Min(last.Length, parts.Length - 1); axis++)
        {
            last[axis] = XcspValues.TryParse(parts[axis + 1], out long index) ? Math.Max(last[axis], index) : last[axis];
        }
    }

    private (string List, string Values) ReadParts(string xml)
    {
        try
        {
            using StringReader text = new(xml);
            XmlReaderSettings settings = new() { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null };
            using XmlReader reader = XmlReader.Create(text, settings);
            reader.ReadStartElement("instantiation");
            reader.MoveToContent();
            string list = reader.ReadElementContentAsString("list", "");
            reader.MoveToContent();
            return (list, reader.ReadElementContentAsString("values", ""));
        }
        catch (Exception error) when (error is XmlException or InvalidOperationException)
        {
            const string Reason = "the <instantiation> is malformed or cut short: it needs a <list> and then <values>";
            throw _input.Error(InstanceErrorKind.Malformed, Reason, _input.Line, error);
        }
    }

    private IEnumerable<int> Expand(string reference)
    {
        _input.CancellationToken.ThrowIfCancellationRequested();
        if (_byName.TryGetValue(reference, out int variable))
        {
            return [variable];
        }

        string[] parts = Split(reference);
        bool isCompact = Array.Exists(parts, part => part.Length == 0 || part.Contains("..", StringComparison.Ordinal));
        if (!isCompact || !_lastIndexes.TryGetValue(parts[0], out long[]? lastIndexes) || lastIndexes.Length != parts.Length - 1)
        {
            throw _input.Malformed($"{InputReader.Quote(reference)} is not a variable of the problem");
        }

        IEnumerable<string> names = [parts[0]];
        foreach ((string indexes, long highest) in parts.Skip(1).Zip(lastIndexes))
        {
            (long first, long last) = indexes.Length == 0 ? (0, highest) : XcspValues.Range(indexes, _input);
            names = names.SelectMany(prefix => Cells(prefix, first, Math.Min(last, highest)));
        }

        return names.Select(name => _byName.GetValueOrDefault(name, -1)).Where(index => index >= 0);
    }

    private IEnumerable<string> Cells(string prefix, long first, long last)
    {
        Count(first <= last ? XcspValues.SizeOf(first, last) : 0);
        for (long index = first; index <= last; index++)
        {
            _input.CancellationToken.ThrowIfCancellationRequested();
            yield return string.Create(CultureInfo.InvariantCulture, $"{prefix}[{index}]");
        }
    }

    /// <summary>A symbol may hold an x too, so only a word that is no symbol is a repeat.</summary>
    private IEnumerable<string> Repeat(string word)
    {
        _input.CancellationToken.ThrowIfCancellationRequested();
        int times = word.LastIndexOf('x');
        if (times <= 0 || !XcspValues.TryParse(word.AsSpan(times + 1), out long count) || count < 1 || IsSymbol(word))
        {
            return [word];
        }

        Count(count);
        return Enumerable.Repeat(word[..times], (int)count);
    }

    private bool IsSymbol(string word) => _symbols is not null && _symbols.TryEncode(word, out _);

    /// <summary>Each variable may be implied by the list, in each dimension, and by the values.</summary>
    private void Count(long items)
    {
        const int ItemsPerVariable = 4;
        _items += Math.Min(items, int.MaxValue);
        long beyondVariables = _items - ((long)ItemsPerVariable * _byName.Count);
        _input.CheckLimit(beyondVariables, _input.Limits.MaxImpliedItems, "items implied by shorthand", nameof(ReadLimits.MaxImpliedItems));
    }
}
