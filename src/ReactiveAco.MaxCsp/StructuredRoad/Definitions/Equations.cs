using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>Solves a condition for one of its variables. Of several, it takes the one declared last.</summary>
/// <param name="graph">Makes the solutions.</param>
/// <param name="isFree">Whether a node is a variable that may still be defined.</param>
internal sealed class Equations(GraphBuilder graph, Predicate<Node> isFree)
{
    private const int WidestSource = 1 << 12;

    private readonly Dictionary<(AllowedTuples Tuples, int Column), bool> _determined = [];

    /// <summary>For <c>y = f(x)</c>.</summary>
    public (Node Variable, Node Value)? SolveDirect(Literal literal) => literal switch
    {
        { IsTrue: true, Node: { Kind: NodeKind.Equal, Inputs: [Node one, Node other] } equal } => SolveEqual(one, equal.Offset, other),
        { IsTrue: false, Node: { Kind: NodeKind.Equal, Offset: 0, Inputs: [{ IsBoolean: true } one, { IsBoolean: true } other] } } =>
            SolveOpposite(one, other),
        _ => null,
    };

    /// <summary>For a sum with a fixed total, in which a variable can make up for what any other part does.</summary>
    public (Node Variable, Node Value)? SolveSum(Literal literal, Predicate<Node> isPermuted)
    {
        if (literal is not { IsTrue: true, Node: { IsValueTest: true, Inputs: [{ Kind: NodeKind.Sum } sum] } test })
        {
            return null;
        }

        Summand[] parts = [.. Summand.PartsOf(sum)];
        long widest = parts.Max(part => part.Span);
        bool MakesUpForOthers(Summand part) => parts.Length == 2 || (!part.Node.IsBoolean && 2 * part.Span > widest);
        bool MayBeDefined(Summand part) => Math.Abs(part.Factor) == 1 && isFree(part.Node) && !isPermuted(part.Node);

        int at = Array.FindLastIndex(parts, part => MayBeDefined(part) && MakesUpForOthers(part));
        return at < 0 ? null : (parts[at].Node, Isolate(parts, at, test.Numbers[0] - sum.Offset));
    }

    /// <summary>For a table in which one column follows from the others. Some of their values may have no row.</summary>
    public (Node Variable, Node Value)? SolveTable(Literal literal)
    {
        Node table = literal.Node;
        bool isTable = table.Kind == NodeKind.Grid || (literal.IsTrue && table.Detail is AllowedTuples);
        IEnumerable<int> columns = Enumerable.Range(0, isTable ? table.Inputs.Length : 0)
            .Where(column => isFree(table.Inputs[column]))
            .OrderByDescending(column => table.Inputs[column].Id);
        foreach (int column in columns)
        {
            Node? value = table.Detail is AllowedTuples tuples ? SolveTuples(table, tuples, column) : SolveGrid(literal, column);
            if (value is not null)
            {
                return (table.Inputs[column], value);
            }
        }

        return null;
    }

    /// <summary>
    /// For a table with one row for each value of some column: the variables of the other columns, as lookups on that one.
    /// </summary>
    public IEnumerable<(Node Variable, Node Value)> SolveKeyedTable(Literal literal)
    {
        if (literal is not { IsTrue: true, Node: { Detail: AllowedTuples { Table.HasWildcards: false } tuples, Inputs: var inputs } })
        {
            yield break;
        }

        TableRelation table = tuples.Table;
        int key = Array.FindIndex(tuples.Axes, axis => axis.Count == table.RowCount);
        if (key < 0 || inputs[key].Width > WidestSource || 2 * table.RowCount <= inputs[key].ValueCount)
        {
            yield break;
        }

        Dictionary<long, int> rows = Enumerable.Range(0, table.RowCount).ToDictionary(row => (long)table.Row(row)[key]);
        for (int column = 0; column < inputs.Length; column++)
        {
            if (inputs[column] != inputs[key] && isFree(inputs[column]))
            {
                yield return (inputs[column], graph.Map(inputs[key], value => table.Row(rows.GetValueOrDefault(value))[column]));
            }
        }
    }

    /// <summary>The value that gives the parts a total, for the node of one whose factor is 1 or -1.</summary>
    public Node Isolate(Summand[] parts, int at, long total)
    {
        long sign = parts[at].Factor;
        IEnumerable<Summand> others = parts.Where((_, other) => other != at);
        return graph.Sum(others.Select(part => part with { Factor = -sign * part.Factor }), sign * total);
    }

    private (Node Variable, Node Value)? SolveEqual(Node one, long shift, Node other)
    {
        if (isFree(other))
        {
            return (other, graph.Scaled(one, 1, shift));
        }

        return isFree(one) ? (one, graph.Scaled(other, 1, -shift)) : null;
    }

    private (Node Variable, Node Value)? SolveOpposite(Node one, Node other)
    {
        if (isFree(other))
        {
            return (other, graph.Not(one));
        }

        return isFree(one) ? (one, graph.Not(other)) : null;
    }

    private Node? SolveTuples(Node table, AllowedTuples tuples, int column)
    {
        TableColumn function = new(tuples, column);
        if (!_determined.TryGetValue((tuples, column), out bool isDetermined))
        {
            isDetermined = function.IsDetermined(table.Inputs);
            _determined[(tuples, column)] = isDetermined;
        }

        long[] values = tuples.Axes[column].Values;
        return isDetermined ? graph.Call(function, [.. table.Inputs.Where((_, at) => at != column)], values[0], values[^1]) : null;
    }

    private Node? SolveGrid(Literal literal, int column)
    {
        PairTable table = (PairTable)literal.Node.Detail!;
        Axis sources = column == 1 ? table.Rows : table.Columns;
        Axis targets = column == 1 ? table.Columns : table.Rows;
        Node source = literal.Node.Inputs[1 - column];
        long?[] images = new long?[sources.Count];
        for (int from = 0; from < sources.Count; from++)
        {
            for (int to = 0; to < targets.Count; to++)
            {
                long entry = column == 1 ? table.At(from, to) : table.At(to, from);
                if (entry != literal.Value)
                {
                    continue;
                }

                if (images[from] is not null)
                {
                    return null;
                }

                images[from] = targets.Values[to];
            }
        }

        bool coversMost = 2 * images.Count(image => image is null) < images.Length;
        return source.Width <= WidestSource && coversMost
            ? graph.Map(source, value => images[sources.PlaceOf(value)] ?? targets.Values[0])
            : null;
    }
}
