using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The variables, arrays and symbols that an XCSP3 file declares.</summary>
internal sealed class Xcsp3Variables(ModelDraft draft)
{
    private readonly InputReader _input = draft.Input;
    private readonly Dictionary<string, VariableArray> _byId = [];
    private readonly Dictionary<string, int> _symbols = [];
    private readonly Dictionary<(string Text, bool IsSymbolic), Domain> _domains = [];
    private readonly List<VariableArray> _arrays = [];
    private readonly List<int> _firsts = [];

    /// <summary>The array or variable that a reference starts with, or null.</summary>
    public VariableArray? Find(ReadOnlySpan<char> reference)
    {
        int open = reference.IndexOf('[');
        ReadOnlySpan<char> id = open >= 0 ? reference[..open] : reference;
        return _byId.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(id, out VariableArray? array) ? array : null;
    }

    /// <summary>The code of a symbol that is in some domain, or -1.</summary>
    public int CodeOf(ReadOnlySpan<char> symbol) =>
        _symbols.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(symbol, out int code) ? code : -1;

    public Domain DomainOf(int variable)
    {
        int at = _firsts.BinarySearch(variable);
        return _arrays[at >= 0 ? at : ~at - 1].DomainOf(variable);
    }

    public void Declare(Element element)
    {
        if (element.Name is not ("var" or "array"))
        {
            throw _input.Unsupported($"{element.Tag} inside <variables>");
        }

        Xcsp3Syntax.CheckTag(element, _input);
        Xcsp3Syntax.CheckChildren(element, _input);
        string id = element.Attribute("id", _input);
        VariableArray? twin = element["as"] is string other ? TwinNamed(other) : null;
        (int[] sizes, int cellCount) = element.Name == "array" ? ParseSizes(element.Attribute("size", _input)) : ([], 1);
        VariableArray array = new(id, sizes, cellCount, twin?.IsSymbolic ?? element["type"] == "symbolic")
        {
            First = draft.VariableCount,
            ShownId = XcspValues.Shown(id, _input),
        };
        if (id.Length == 0 || id.Contains('[', StringComparison.Ordinal) || !_byId.TryAdd(id, array))
        {
            throw _input.Malformed($"the id {InputReader.Quote(id)} is taken, or is not a name");
        }

        if (twin is { SharedDomain: null } && !twin.Sizes.AsSpan().SequenceEqual(sizes))
        {
            draft.RefuseAtEnd("'as' names an array of several domains, but the sizes differ");
            array.SharedDomain = draft.IndexDomain(1);
        }
        else if (twin is not null)
        {
            array.SharedDomain = twin.SharedDomain;
            array.CellDomains = twin.CellDomains;
        }
        else if (element.Children.Count == 0)
        {
            array.SharedDomain = ParseDomain(element.Text, array.IsSymbolic);
        }
        else
        {
            array.CellDomains = ReadCellDomains(element, array);
        }

        Register(array);
    }

    private VariableArray TwinNamed(string id) =>
        _byId.GetValueOrDefault(id) ?? throw _input.Malformed($"'as' names {InputReader.Quote(id)}, which is not declared before it");

    private void Register(VariableArray array)
    {
        Func<int, string> names = array.NameOf;
        if (array.CellDomains is Domain?[] domains)
        {
            draft.CountImplied(2L * domains.Length);
            array.DefinedCells = [.. Enumerable.Range(0, domains.Length).Where(cell => domains[cell] is not null)];
            Array.ForEach(array.DefinedCells, cell => draft.Declare(domains[cell]!, 1, names, array.IsSymbolic));
        }
        else
        {
            draft.Declare(array.SharedDomain!, array.CellCount, names, array.IsSymbolic);
        }

        if (draft.VariableCount > array.First)
        {
            _arrays.Add(array);
            _firsts.Add(array.First);
        }
    }

    private (int[] Sizes, int CellCount) ParseSizes(string text)
    {
        string[] words = text.Split(['[', ']', ' '], StringSplitOptions.RemoveEmptyEntries);
        draft.CheckDepth(words.Length);
        int[] sizes = new int[words.Length];
        long cells = 1;
        for (int axis = 0; axis < sizes.Length; axis++)
        {
            long size = XcspValues.Integer(words[axis], _input);
            if (size <= 0)
            {
                throw _input.Malformed($"the size {InputReader.Quote(text)} is not positive");
            }

            draft.CheckVariables(size);
            cells *= size;
            draft.CheckVariables(draft.VariableCount + cells);
            sizes[axis] = (int)size;
        }

        return sizes.Length > 0 ? (sizes, (int)cells) : throw _input.Malformed("an array's size must look like [3][4]");
    }

    private Domain?[] ReadCellDomains(Element element, VariableArray array)
    {
        draft.CountImplied(array.CellCount);
        Domain?[] domains = new Domain?[array.CellCount];
        Domain? others = null;
        foreach (Element part in element.Children)
        {
            _input.Line = part.Line;
            Domain domain = ParseDomain(part.Text, array.IsSymbolic);
            foreach (string reference in XcspValues.Words(part.Attribute("for", _input)))
            {
                if (reference == "others")
                {
                    others = domain;
                    continue;
                }

                if (Find(reference) != array)
                {
                    throw _input.Malformed($"{InputReader.Quote(reference)} is not part of this array");
                }

                foreach (int cell in array.Cells(array.Select(reference, _input), draft))
                {
                    if (domains[cell] is not null)
                    {
                        throw _input.Malformed($"{InputReader.Quote(reference)} already has a domain");
                    }

                    domains[cell] = domain;
                }
            }
        }

        return Array.ConvertAll(domains, domain => domain ?? others);
    }

    private Domain ParseDomain(string text, bool isSymbolic)
    {
        if (!_domains.TryGetValue((text, isSymbolic), out Domain? domain))
        {
            domain = isSymbolic && text.Length > 0 ? ParseSymbols(XcspValues.Words(text)) : XcspValues.ParseDomain(text, draft);
            _domains[(text, isSymbolic)] = domain;
        }

        return domain;
    }

    private Domain ParseSymbols(string[] symbols)
    {
        draft.CheckDomainSize(symbols.Length);
        return Domain.Of(symbols.Select(Intern));
    }

    private int Intern(string symbol)
    {
        _input.CancellationToken.ThrowIfCancellationRequested();
        int code = draft.Model.CodesOf<string>().Intern(XcspValues.Shown(symbol, _input));
        _symbols[symbol] = code;
        return code;
    }
}
