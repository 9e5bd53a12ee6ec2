using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>A value, and the condition under which it means something.</summary>
internal readonly record struct Guarded(Node Value, Node IsDefined);

/// <summary>Turns relations other than formulas into nodes, and tabulates what it cannot see into where that is affordable.</summary>
internal sealed class RelationLowering(GraphBuilder graph, long costLimit, CancellationToken cancellationToken)
{
    private const int WidestMap = 1 << 16;
    private const int MostPairs = 1 << 16;
    private const int MostTuples = 1 << 12;
    private const int MostClauses = 8;
    private const int MostTuplesInAll = 1 << 23;

    /// <summary>A node is dense if it can take one in so many of the integers between its bounds.</summary>
    private const int MostWidthPerValue = 16;

    private readonly Dictionary<TableRelation, AllowedTuples?> _allowed = [];
    private readonly Dictionary<Use, PairTable> _pairs = [];
    private readonly Dictionary<Use, TableRelation> _listings = [];
    private long _budget = MostTuplesInAll;

    /// <summary>Whether a cost may have been cut off at the limit.</summary>
    public bool HasCutCosts { get; private set; }

    /// <summary>A relation's cost. The inputs stay within 32 bits wherever it matters.</summary>
    public Guarded CostOf(Relation relation, Node[] inputs)
    {
        Node? seen = relation switch
        {
            LinearRelation linear => CostOf(linear, inputs),
            AllDifferentRelation { Measure: not ClashMeasure.Pairs } different => CostOf(different, inputs),
            TableRelation { IsRule: true } table => CostOf(table, inputs),
            _ => null,
        };
        return seen is null ? Unseen(relation, inputs) : new Guarded(seen, graph.True);
    }

    /// <summary>A relation's cost, from nothing but its answers.</summary>
    public Guarded Unseen(Relation relation, Node[] inputs)
    {
        BlackBox cost = new(relation, inputs, costLimit, AsksIfAllowed: false);
        Node value = NodeOf(cost);
        HasCutCosts |= value.Magnitude >= costLimit;
        bool mayForbid = !relation.IsRule && relation is not AllDifferentRelation;
        return new Guarded(value, mayForbid ? NodeOf(cost with { AsksIfAllowed = true }) : graph.True);
    }

    /// <summary>A function of two nodes, tabulated once for a key and their values; null if that is too much.</summary>
    public Node? Tabulate(object key, Node first, Node second, Func<long, long, long> function, long mostPairs = MostPairs)
    {
        Use use = new(key, [first, second]);
        if (!_pairs.TryGetValue(use, out PairTable? table))
        {
            if (!TrySpend(use.Inputs, mostPairs))
            {
                return null;
            }

            table = new PairTable(first, second, (row, column) =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                return function(row, column);
            });
            _pairs[use] = table;
        }

        return graph.Grid(first, second, table);
    }

    private Node? CostOf(LinearRelation linear, Node[] inputs)
    {
        if (linear.IsCounted is not null && Array.Exists(inputs, input => input.Width > WidestMap))
        {
            return null;
        }

        List<Summand> parts = [];
        for (int position = 0; position < inputs.Length; position++)
        {
            Node amount = linear.IsCounted is null ? inputs[position] : graph.Map(inputs[position], code => linear.AmountOf((int)code));
            parts.Add(new Summand(amount, linear.Coefficients[position]));
        }

        Node within = graph.Within(graph.Sum(parts), long.CreateSaturating(linear.Min), long.CreateSaturating(linear.Max));
        return linear.IsNegated ? within : graph.Not(within);
    }

    private Node CostOf(AllDifferentRelation different, Node[] inputs)
    {
        Node clashes = graph.Clashes(inputs, [.. different.Exempt.Select(code => (long)code)]);
        return different.IsRule ? graph.Truth(clashes) : clashes;
    }

    private Node? CostOf(TableRelation table, Node[] inputs)
    {
        IEnumerable<int> rows = Enumerable.Range(0, table.RowCount);
        if (table is { DefaultCost: 0, RowCount: <= MostClauses } && rows.All(row => table.RowCost(row) == 1))
        {
            return graph.Any(rows.Select(row => Matches(table.Row(row).ToArray(), inputs)));
        }

        bool isSmall = inputs.Length == 1 ? inputs[0].Width <= WidestMap : inputs.Length == 2 && TupleCount(inputs) <= MostPairs;
        return isSmall ? null : Misses(table, inputs);
    }

    private Node Matches(int[] row, Node[] inputs) =>
        graph.All(inputs.Select((input, column) => row[column] == TableRelation.Any ? graph.True : graph.Is(input, row[column])));

    private Node? Misses(TableRelation table, Node[] inputs)
    {
        if (!_allowed.TryGetValue(table, out AllowedTuples? allowed))
        {
            allowed = AllowedTuples.Of(table);
            _allowed[table] = allowed;
        }

        return allowed is null ? null : graph.Not(graph.Call(allowed, inputs, 0, table.RowCount > 0 ? 1 : 0));
    }

    private Node NodeOf(BlackBox box)
    {
        Node[] inputs = box.Inputs;
        Node? tabulated = inputs switch
        {
            [{ Width: <= WidestMap } only] when only.Width <= MostTuples || (IsDense(only) && TrySpend(inputs, WidestMap)) =>
                graph.Map(only, code => box.Evaluate([code])),
            [Node first, Node second] =>
                Tabulate((box.Relation, box.AsksIfAllowed), first, second, (row, column) => box.Evaluate([row, column])),
            [_, _, _, ..] when box.Relation.IsRule && ListingOf(box) is { } listing => Misses(listing, inputs),
            _ => null,
        };
        if (tabulated is not null)
        {
            return tabulated;
        }

        if (PossibleValuesOf(box) is { } values)
        {
            return graph.Call(box, inputs, values.Min(), values.Max());
        }

        if (box.Relation.IsRule || box.AsksIfAllowed)
        {
            return graph.Call(box, inputs, 0, 1);
        }

        long least = box.Relation is AllDifferentRelation ? 0 : -costLimit;
        return graph.Call(box, inputs, least, costLimit);
    }

    private long[]? PossibleValuesOf(BlackBox box) => box switch
    {
        { Inputs: [Node only] } when TrySpend(box.Inputs, WidestMap) => Array.ConvertAll(only.ListValues(), code =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return box.Evaluate([code]);
        }),
        { Relation: TableRelation table } =>
            [.. Enumerable.Range(0, table.RowCount).Select(table.RowCost).Append(table.DefaultCost).Select(box.ValueOf)],
        _ => null,
    };

    /// <summary>The tuples for which a rule holds, if there are few enough to try.</summary>
    private TableRelation? ListingOf(BlackBox rule)
    {
        Use use = new(rule.Relation, rule.Inputs);
        if (_listings.TryGetValue(use, out TableRelation? listing))
        {
            return listing;
        }

        if (!TrySpend(rule.Inputs, MostTuples))
        {
            return null;
        }

        long[][] axes = Array.ConvertAll(rule.Inputs, input => input.ListValues());
        long[] tuple = new long[axes.Length];
        List<int> allowed = [];
        for (int number = (int)TupleCount(rule.Inputs) - 1; number >= 0; number--)
        {
            cancellationToken.ThrowIfCancellationRequested();
            for (int column = 0, rest = number; column < axes.Length; column++)
            {
                tuple[column] = axes[column][rest % axes[column].Length];
                rest /= axes[column].Length;
            }

            if (rule.Evaluate(tuple) == 0)
            {
                allowed.AddRange(tuple.Select(int.CreateSaturating));
            }
        }

        listing = new TableRelation(axes.Length, [.. allowed], listedCost: 0, defaultCost: 1);
        if (listing.HasWildcards)
        {
            return null;
        }

        _listings[use] = listing;
        return listing;
    }

    private static bool IsDense(Node input) => input.Width <= MostWidthPerValue * input.ValueCount;

    private static double TupleCount(Node[] inputs) => inputs.Aggregate(1.0, (count, input) => count * input.ValueCount);

    private bool TrySpend(Node[] inputs, long most)
    {
        double tuples = TupleCount(inputs);
        if (tuples > Math.Min(most, _budget))
        {
            return false;
        }

        _budget -= (long)tuples;
        return true;
    }

    /// <summary>Something applied to nodes. Two are equal if the nodes can take the same values.</summary>
    private readonly record struct Use(object Key, Node[] Inputs)
    {
        public bool Equals(Use other) => Key.Equals(other.Key) && Inputs.Select(ValuesOf).SequenceEqual(other.Inputs.Select(ValuesOf));

        public override int GetHashCode() => Inputs.Aggregate(Key.GetHashCode(), (hash, input) => HashCode.Combine(hash, ValuesOf(input)));

        private static (long Min, long Max, Domain? Domain) ValuesOf(Node node) => (node.Min, node.Max, node.Detail as Domain);
    }
}
