using System.Runtime.InteropServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads XCSP3's supports and conflicts: <c>(1,*)(2..4,a)</c>, or bare values and ranges for one variable.</summary>
internal sealed class Xcsp3Tables(ModelDraft draft, XmlCursor xml, Xcsp3Variables variables)
{
    /// <summary>A value in a table is this many times smaller than an item of a list.</summary>
    private const int ValuesPerItem = 4;

    private readonly InputReader _input = draft.Input;
    private readonly TupleScanner _scanner = new(draft.Input);
    private readonly TablePool _pool = new(draft.Footprint);
    private readonly List<(long First, long Last)> _tuple = [];
    private readonly Dictionary<(TupleList Tuples, Bounds Bounds), TableRelation> _clipped = [];

    /// <summary>
    /// The ranges of one-column tables are listed whole, which lets any domain share the table, until they have taken this many values.
    /// </summary>
    private long _rangeValuesLeft = draft.Input.Limits.MaxImpliedItems;

    /// <summary>Reads the content of the element just started if it is a table; null if it is not.</summary>
    public TupleList? TryRead(Element element)
    {
        if (element.Name is not ("supports" or "conflicts"))
        {
            return null;
        }

        TupleList tuples = new();
        _scanner.Start(buffer => xml.ReadText(element, buffer));
        bool isOpen = false;
        for (char token = _scanner.Next(); token != TupleScanner.End; token = _scanner.Next())
        {
            if (token == TupleScanner.WordMark)
            {
                _tuple.Add(ParseEntry(tuples));
            }
            else if (token == (isOpen ? ')' : '('))
            {
                isOpen = !isOpen;
            }
            else
            {
                throw _input.Malformed($"a '{token}' is out of place in {element.Tag}");
            }

            if (!isOpen)
            {
                EndTuple(tuples);
            }
        }

        return isOpen ? throw _input.Malformed($"the last tuple of {element.Tag} has no ')'") : tuples;
    }

    public TableRelation RelationOf(Element extension, Expression[] items)
    {
        if (extension.Children.FindAll(child => child.Tuples is not null) is not [{ Tuples: TupleList tuples } table])
        {
            throw _input.Malformed("<extension> needs either <supports> or <conflicts>");
        }

        if (items.Length == 0 || (tuples.Arity != items.Length && tuples.Arity != 0))
        {
            throw _input.Malformed($"the list has {items.Length} variables, but the tuples have {tuples.Arity} values");
        }

        for (int column = 0; column < items.Length; column++)
        {
            List<bool> misfits = items[column].IsSymbolic ? tuples.NumberColumns : tuples.SymbolColumns;
            if (column < misfits.Count && misfits[column])
            {
                throw _input.Malformed($"column {column + 1} of the tuples mixes up symbols and integers");
            }
        }

        if (tuples.WideRanges.Count > 0)
        {
            return Clipped(tuples, Bounds.Of(items[0], variables.DomainOf), allowed: table.Name == "supports");
        }

        if (tuples.Table?.Relation.Arity != items.Length)
        {
            TableRelation rule = _pool.Rule(items.Length, CollectionsMarshal.AsSpan(tuples.Values), allowed: table.Name == "supports");
            tuples.Table = new WeightedTable(rule, 1, 1);
        }

        return tuples.Table.Value.Relation;
    }

    private static void Mark(List<bool> columns, int column)
    {
        while (columns.Count <= column)
        {
            columns.Add(false);
        }

        columns[column] = true;
    }

    /// <summary>A one-column table with the parts of its wide ranges that lie within bounds.</summary>
    private TableRelation Clipped(TupleList tuples, Bounds bounds, bool allowed)
    {
        if (_clipped.TryGetValue((tuples, bounds), out TableRelation? known))
        {
            return known;
        }

        draft.CountImplied(tuples.WideRanges.Count + (tuples.Values.Count / ValuesPerItem));
        List<int> values = [.. tuples.Values];
        foreach ((long first, long last) in tuples.WideRanges)
        {
            long low = Math.Max(first, (long)Math.Max(bounds.Low, int.MinValue + 2));
            long high = Math.Min(last, (long)Math.Min(bounds.High, int.MaxValue));
            draft.CountImplied(low <= high ? (high - low) / ValuesPerItem : 0);
            for (long value = low; value <= high; value++)
            {
                draft.CountTuple(values.Count);
                values.Add((int)value);
            }
        }

        TableRelation clipped = _pool.Rule(1, CollectionsMarshal.AsSpan(values), allowed);
        _clipped[(tuples, bounds)] = clipped;
        return clipped;
    }

    private (long First, long Last) ParseEntry(TupleList tuples)
    {
        ReadOnlySpan<char> word = _scanner.Word;
        if (word is ['*'])
        {
            return (TableRelation.Any, TableRelation.Any);
        }

        bool isSymbol = char.IsLetter(word[0]) || word[0] == '_';
        Mark(isSymbol ? tuples.SymbolColumns : tuples.NumberColumns, _tuple.Count);
        if (isSymbol)
        {
            int code = variables.CodeOf(word);
            return (code, code);
        }

        if (word[0] == '{')
        {
            throw _input.Unsupported("a set inside a tuple");
        }

        (long first, long last) = XcspValues.TryParse(word, out long value) ? (value, value) : XcspValues.Range(word, _input);
        return first < last ? (first, last) : (XcspValues.TupleCode(first), XcspValues.TupleCode(first));
    }

    /// <summary>Adds a tuple, once for each combination of the values in its ranges.</summary>
    private void EndTuple(TupleList tuples)
    {
        if (_tuple.Count == 0 || (tuples.Arity != 0 && tuples.Arity != _tuple.Count))
        {
            throw _input.Malformed($"a tuple has {_tuple.Count} values, but those before it have {tuples.Arity}");
        }

        tuples.Arity = _tuple.Count;
        double combinations = 1;
        foreach ((long first, long last) in _tuple)
        {
            combinations *= XcspValues.SizeOf(first, last);
        }

        if (combinations > 1 && _tuple.Count > 1)
        {
            draft.CountImplied((long)(combinations * _tuple.Count));
        }
        else if (combinations > Math.Max(1, _rangeValuesLeft))
        {
            tuples.WideRanges.Add(_tuple[0]);
            combinations = 0;
        }
        else if (combinations > 1)
        {
            _rangeValuesLeft -= (long)combinations;
        }

        for (long combination = 0; combination < combinations; combination++)
        {
            draft.CountTuple(tuples.Values.Count);
            long rest = combination;
            foreach ((long first, long last) in _tuple)
            {
                if (first == last)
                {
                    tuples.Values.Add((int)first);
                    continue;
                }

                (rest, long step) = Math.DivRem(rest, last - first + 1);
                tuples.Values.Add(XcspValues.TupleCode(first + step));
            }
        }

        _tuple.Clear();
    }
}
