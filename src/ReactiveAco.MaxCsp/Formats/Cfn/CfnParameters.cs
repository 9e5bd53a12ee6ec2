using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the parameters of a global function, each after its tag if the file has those.</summary>
internal sealed class CfnParameters(CfnSource source, string type)
{
    /// <summary>Millions of such numbers still add up within 64 bits.</summary>
    private const long LargestNumber = 1L << 40;

    private readonly CfnTokens _tokens = source.Tokens;

    /// <summary>One of the words that are implemented.</summary>
    public string Choice(string tag, params string[] known)
    {
        _tokens.Tag(tag);
        string word = _tokens.ReadName($"the {tag}");
        return known.Contains(word) ? word : throw _tokens.Input.Unsupported($"the {tag} {InputReader.Quote(word)} of '{type}'");
    }

    public long Cost(string tag = "cost")
    {
        _tokens.Tag(tag);
        return source.Costs.ReadPenalty();
    }

    public long Number(string tag)
    {
        _tokens.Tag(tag);
        return Number();
    }

    public long Number() => _tokens.ReadInteger("a whole number", -LargestNumber, LargestNumber);

    /// <summary>An index that need not be in every variable's domain.</summary>
    public long Value() => _tokens.ReadInteger("a value's index", 0, int.MaxValue);

    public List<T> List<T>(string tag, Func<T> readItem)
    {
        _tokens.Tag(tag);
        return Items(readItem);
    }

    /// <summary>A list with one item for each variable of the scope.</summary>
    public List<T> List<T>(string tag, Func<T> readItem, int length)
    {
        List<T> items = List(tag, readItem);
        return items.Count == length ? items : throw _tokens.Input.Malformed($"'{type}' has {length} variables, but {items.Count} {tag}");
    }

    /// <summary>A list whose items are in brackets of their own.</summary>
    public List<T> Rows<T>(string tag, Func<T> readRow) => List(tag, () =>
    {
        _tokens.Open($"an item of '{tag}'");
        T row = readRow();
        _tokens.Close($"an item of '{tag}'");
        return row;
    });

    public List<T> Items<T>(Func<T> readItem)
    {
        const int BytesPerItem = 100;
        List<T> items = [];
        _tokens.Open("a list");
        while (_tokens.HasMore())
        {
            source.Draft.Footprint.Borrow(ReadPart.Lists, (double)BytesPerItem * items.Count);
            items.Add(readItem());
        }

        return items;
    }

    public void RefuseItems(string tag) => List<int>(tag, () => throw _tokens.Input.Unsupported($"'{type}' with {tag}"));
}
