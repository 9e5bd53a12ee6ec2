using System.Runtime.InteropServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads toulbar2's wcsp format: a header, the domain sizes, and the cost functions.</summary>
internal sealed class WcspReader(ModelDraft draft)
{
    // Room is made for a few rows at a time, since a file may promise more than it has.
    private const int MostValuesAtOnce = 1 << 12;

    private readonly InputReader _input = draft.Input;
    private readonly TablePool _pool = new(draft.Footprint);
    private readonly List<WeightedTable> _shared = [];
    private readonly List<int> _sizes = [];
    private readonly List<int> _scopeSizes = [];
    private readonly List<int> _numbers = [];
    private readonly List<long> _costs = [];

    // Where all domains have one size, knowing it saves a large model two cache misses for each table.
    private int? _commonSize;

    public static void SkipComments(InputReader input)
    {
        while (input.Peek() == '#')
        {
            input.SkipLine();
        }
    }

    public void Read()
    {
        SkipComments(_input);
        _input.ReadWord();
        long variables = _input.ReadInteger("the number of variables", 0);
        _input.ReadInteger("the largest domain size", 0);
        long functions = _input.ReadInteger("the number of cost functions", 0);
        draft.Expect(variables, functions);
        WcspCosts costs = new(_input);
        draft.Model.UpperBound = costs.UpperBound;
        ReadDomains(variables);
        WcspKeywords keywords = new(draft, costs);
        for (long function = 0; function < functions; function++)
        {
            SkipComments(_input);
            ReadFunction(costs, keywords);
        }

        SkipComments(_input);
        if (_input.Peek() >= 0)
        {
            throw _input.Expected($"the end after the header's {functions} cost functions", _input.ReadWord());
        }
    }

    private void ReadDomains(long variables)
    {
        Func<int, string> names = ModelDraft.Numbered("x", 0);
        SkipComments(_input);
        while (_sizes.Count < variables)
        {
            // A negative size asks toulbar2 to store the domain as an interval; the values are the same.
            long size = Math.Abs(_input.ReadInteger("a domain size", -long.MaxValue));
            draft.Declare(draft.IndexDomain(size > 0 ? size : throw _input.Malformed($"variable {_sizes.Count} has no values")), 1, names);
            _commonSize = _sizes.Count == 0 || _commonSize == size ? (int)size : null;
            _sizes.Add((int)size);
        }
    }

    private void ReadFunction(WcspCosts costs, WcspKeywords keywords)
    {
        long arity = _input.ReadInteger("the arity of a cost function", -int.MaxValue, int.MaxValue);
        _numbers.Clear();
        while (_numbers.Count < Math.Abs(arity))
        {
            _numbers.Add((int)_input.ReadInteger("a variable's index", 0, _sizes.Count - 1));
        }

        int[] scope = [.. _numbers];
        if (_input.Peek() == '-')
        {
            ReadOnlySpan<byte> marker = _input.ReadWord();
            if (!marker.SequenceEqual("-1"u8) || arity < 0)
            {
                throw _input.Expected("a default cost of 0 or more", marker);
            }

            keywords.Read(scope);
            return;
        }

        long defaultCost = costs.Read("a default cost");
        if (arity == 0)
        {
            bool isListed = _input.ReadInteger("a constant's number of tuples", 0, 1) == 1;
            draft.AddConstant(isListed ? costs.Read("a cost") : defaultCost, null);
            return;
        }

        long rows = _input.ReadInteger("the number of tuples", -long.MaxValue);
        WeightedTable table = rows < 0 ? Shared(-rows, scope.Length, defaultCost) : ReadTable(scope, rows, defaultCost, costs);
        if (arity < 0)
        {
            _shared.Add(table);
        }

        draft.Add(new Term(scope, table.Relation, table.Weight), table.LargestCost);
    }

    /// <summary>
    /// The format wants a reused table's default cost repeated. Where it differs we do as toulbar2: the new one counts from arity 4.
    /// </summary>
    private WeightedTable Shared(long number, int arity, long defaultCost)
    {
        const int LeastArityWithOwnDefault = 4;
        WeightedTable shared = number <= _shared.Count && _shared[(int)number - 1].Relation.Arity == arity
            ? _shared[(int)number - 1]
            : throw _input.Malformed($"no shared table number {number} of arity {arity} has been defined");
        Term original = new([], shared.Relation, shared.Weight);
        if (arity < LeastArityWithOwnDefault || original.Weigh(shared.Relation.DefaultCost) == defaultCost)
        {
            return shared;
        }

        draft.CountImplied((long)shared.Relation.RowCount * arity);
        _numbers.Clear();
        _costs.Clear();
        for (int row = 0; row < shared.Relation.RowCount; row++)
        {
            _numbers.AddRange(shared.Relation.Row(row));
            _costs.Add(original.Weigh(shared.Relation.RowCost(row)));
        }

        return _pool.Costs(arity, CollectionsMarshal.AsSpan(_numbers), CollectionsMarshal.AsSpan(_costs), defaultCost);
    }

    private WeightedTable ReadTable(int[] scope, long rows, long defaultCost, WcspCosts costs)
    {
        // A cost takes the room of two values.
        draft.ExpectTuples(rows, scope.Length + 2);
        _numbers.Clear();
        _costs.Clear();
        _scopeSizes.Clear();
        foreach (int variable in scope)
        {
            _scopeSizes.Add(_commonSize ?? _sizes[variable]);
        }

        int mostAtOnce = (MostValuesAtOnce / scope.Length) + 1;
        while (_costs.Count < rows)
        {
            int count = (int)Math.Min(rows - _costs.Count, mostAtOnce);
            draft.CountTuples(count, _numbers.Count);
            ReadRows(count, costs);
        }

        return _pool.Costs(scope.Length, CollectionsMarshal.AsSpan(_numbers), CollectionsMarshal.AsSpan(_costs), defaultCost);
    }

    private void ReadRows(int count, WcspCosts costs)
    {
        ReadOnlySpan<int> sizes = CollectionsMarshal.AsSpan(_scopeSizes);
        Span<int> values = Extend(_numbers, count * sizes.Length);
        Span<long> rowCosts = Extend(_costs, count);
        int row = _input.ReadPlainRows(sizes, values, rowCosts);
        while (row < count)
        {
            for (int position = 0; position < sizes.Length; position++)
            {
                values[(row * sizes.Length) + position] = (int)_input.ReadInteger("a value's index", 0, sizes[position] - 1);
            }

            rowCosts[row] = costs.Read("a tuple's cost");
            row++;
            row += _input.ReadPlainRows(sizes, values[(row * sizes.Length)..], rowCosts[row..]);
        }

        foreach (ref long cost in rowCosts)
        {
            cost = costs.Cap(cost);
        }
    }

    private static Span<T> Extend<T>(List<T> list, int count)
    {
        CollectionsMarshal.SetCount(list, list.Count + count);
        return CollectionsMarshal.AsSpan(list)[^count..];
    }
}
