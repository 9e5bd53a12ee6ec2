using System.Globalization;
using System.Runtime.InteropServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The relations of an XCSP 2 file, by name.</summary>
internal sealed class Xcsp2Relations(ModelDraft draft, XmlCursor xml)
{
    private static readonly string[] CountNames = ["nbTuples", "nbSupports", "nbConflicts"];
    private static readonly string[] InlineNames = ["supports", "conflicts"];

    private readonly InputReader _input = draft.Input;
    private readonly TupleScanner _scanner = new(draft.Input);
    private readonly TablePool _pool = new(draft.Footprint);
    private readonly Dictionary<string, Entry> _byName = [];

    public bool Contains(string name) => _byName.ContainsKey(name);

    /// <summary>A cost as the model minimizes it.</summary>
    public long ParseCost(ReadOnlySpan<char> word)
    {
        bool maximizes = draft.Model.Maximizes;
        if (word.TrimStart("+-").Equals("infinity", StringComparison.OrdinalIgnoreCase))
        {
            bool isLoss = (word[0] == '-') == maximizes;
            return isLoss ? Relation.Forbidden : throw _input.Unsupported($"the infinite gain {InputReader.Quote(word)}");
        }

        long cost = XcspValues.TryParse(word, out long whole) ? whole : ParseDecimalCost(word);
        return maximizes ? -cost : cost;
    }

    public void Read(Element relation)
    {
        // XCSP 1.1 has the tuples in an attribute that is named for their meaning.
        string? inline = Array.Find(InlineNames, relation.Attributes.ContainsKey);
        string name = relation.Attribute("name", _input);
        string semantics = inline ?? relation.Attribute("semantics", _input);
        if (semantics is not ("supports" or "conflicts" or "soft"))
        {
            throw _input.Unsupported($"the semantics {InputReader.Quote(semantics)}");
        }

        long defaultCost = semantics == "soft" ? ParseCost(relation.Attribute("defaultCost", _input)) : 0;
        using StringReader? text = inline is null ? null : new StringReader(xml.ReadContent(relation)[inline]!);
        _scanner.Start(text is null ? buffer => xml.ReadText(relation, buffer) : buffer => text.Read(buffer));
        TupleList tuples = ReadTuples(semantics == "soft");
        _input.Line = relation.Line;
        int rows = tuples.Values.Count / Math.Max(1, tuples.Arity);
        relation.CheckCount(Array.Find(CountNames, relation.Attributes.ContainsKey), rows, _input);
        draft.Footprint.Keep(ReadPart.Tables,
            ((double)sizeof(int) * tuples.Values.Capacity) + ((double)sizeof(long) * tuples.Costs.Capacity));
        if (!_byName.TryAdd(name, new Entry(tuples, semantics, defaultCost)))
        {
            throw _input.Malformed($"there are two relations named {InputReader.Quote(name)}");
        }
    }

    /// <summary>Adds a constraint on a relation. <paramref name="ruleWeight"/> is what breaking one that is not soft costs.</summary>
    public void Add(string relation, int[] scope, long ruleWeight, string? name)
    {
        (TupleList tuples, string semantics, long defaultCost) = _byName[relation];
        if (scope.Length == 0 || (tuples.Arity != scope.Length && tuples.Arity != 0))
        {
            throw _input.Malformed(
                $"the scope has {scope.Length} variables, but relation {InputReader.Quote(relation)} has tuples of {tuples.Arity}");
        }

        if (tuples.Table is not WeightedTable table || table.Relation.Arity != scope.Length)
        {
            Span<long> costs = CollectionsMarshal.AsSpan(tuples.Costs);
            foreach (ref long cost in costs)
            {
                cost = Cap(cost);
            }

            ReadOnlySpan<int> values = CollectionsMarshal.AsSpan(tuples.Values);
            table = semantics == "soft"
                ? _pool.Costs(scope.Length, values, costs, Cap(defaultCost))
                : new WeightedTable(_pool.Rule(scope.Length, values, allowed: semantics == "supports"), ruleWeight, 1);
            tuples.Table = table;
        }

        draft.IsSatisfaction &= semantics != "soft";
        draft.Add(new Term(scope, table.Relation, table.Weight) { Name = name }, table.LargestCost);
    }

    private long ParseDecimalCost(ReadOnlySpan<char> word)
    {
        bool isNumber = decimal.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal real);
        if (!isNumber || Math.Abs(real) > long.MaxValue)
        {
            throw _input.Malformed($"expected a cost of at most 64 bits, but found {InputReader.Quote(word)}");
        }

        return decimal.IsInteger(real) ? (long)real : throw _input.Unsupported($"the fractional cost {InputReader.Quote(word)}");
    }

    private long Cap(long cost) => cost > 0 && cost >= draft.Model.UpperBound ? Relation.Forbidden : cost;

    private TupleList ReadTuples(bool isSoft)
    {
        TupleList tuples = new();
        long? cost = null;
        int length = 0;
        char token = _scanner.Next();
        Span<char> first = stackalloc char[TupleScanner.LongestWord];
        while (token != TupleScanner.End || length > 0)
        {
            if (token == TupleScanner.WordMark && isSoft && length == 0)
            {
                // Only the next mark tells a cost from a tuple's first value.
                _scanner.Word.CopyTo(first);
                ReadOnlySpan<char> word = first[.._scanner.Word.Length];
                token = _scanner.Next();
                if (token != ':')
                {
                    tuples.Values.Add(Code(word));
                    length++;
                    continue;
                }

                cost = ParseCost(word);
            }
            else if (token == TupleScanner.WordMark)
            {
                tuples.Values.Add(Code(_scanner.Word));
                length++;
            }
            else if (token == ':')
            {
                throw _input.Malformed("a ':' may only follow the cost that starts a soft relation's tuple");
            }
            else if (length > 0)
            {
                EndTuple(tuples, length, isSoft, cost);
                length = 0;
            }

            token = _scanner.Next();
        }

        return tuples;
    }

    private int Code(ReadOnlySpan<char> word) => word is ['*'] ? TableRelation.Any : XcspValues.TupleCode(XcspValues.Integer(word, _input));

    private void EndTuple(TupleList tuples, int length, bool isSoft, long? cost)
    {
        draft.CountTuple(tuples.Values.Count + (2 * tuples.Costs.Count));
        if (tuples.Arity != 0 && tuples.Arity != length)
        {
            throw _input.Malformed($"a tuple has {length} values, but those before it have {tuples.Arity}");
        }

        tuples.Arity = length;
        if (isSoft && cost is null)
        {
            draft.RefuseAtEnd("the first tuple of a soft relation needs a cost, as in '5:0 1'");
        }

        if (isSoft)
        {
            tuples.Costs.Add(cost ?? 0);
        }
    }

    private sealed record Entry(TupleList Tuples, string Semantics, long DefaultCost);
}
