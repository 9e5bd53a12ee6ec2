using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// The global constraints and the quantities behind them, for the builder and every reader. Lists may be empty; those that go
/// together have equal lengths, which the caller checks. Positions count from 0: see <see cref="Shifted"/>.
/// </summary>
internal static class Globals
{
    public static Expression Sum(IEnumerable<Expression> items) => Fold(Operator.Add, [.. items], 0);

    public static Expression All(IEnumerable<Expression> conditions) => Fold(Operator.And, [.. conditions], 1);

    public static Expression Any(IEnumerable<Expression> conditions) => Fold(Operator.Or, [.. conditions], 0);

    public static Expression WeightedSum(Expression[] items, Expression[] weights) =>
        Sum(items.Zip(weights, (item, weight) => Expression.Of(Operator.Mul, item, weight)));

    /// <summary>Positions that count from <paramref name="first"/>, made to count from 0.</summary>
    public static Expression[] Shifted(Expression[] positions, long first) =>
        first == 0 ? positions : Array.ConvertAll(positions, position => Expression.Of(Operator.Sub, position, Expression.Constant(first)));

    /// <summary>The number of items that equal one of the values.</summary>
    public static Expression Count(Expression[] items, params Expression[] values)
    {
        Expression set = Expression.Of(Operator.Set, values);
        return Sum(items.Select(item => values is [Expression only] ? Equal(item, only) : Expression.Of(Operator.In, item, set)));
    }

    public static Expression DistinctCount(Expression[] items, params long[] exempt) => Expression.Call(new DistinctCount(exempt), items);

    /// <summary>The sum of the sizes of the items that are in a bin.</summary>
    public static Expression Load(Expression[] bins, Expression[] sizes, long bin)
    {
        Expression number = Expression.Constant(bin);
        return WeightedSum(Array.ConvertAll(bins, item => Equal(item, number)), sizes);
    }

    /// <summary>The most that tasks use of a resource at one time. A cumulative constraint is an upper limit on it.</summary>
    public static Expression PeakLoad(Expression[] starts, Expression[] lengths, Expression[] heights) =>
        Expression.Call(new PeakLoad(), [.. starts.SelectMany((start, task) => new[] { start, lengths[task], heights[task] })]);

    public static Expression NoOverlap(Expression[] starts, Expression[] lengths, bool ignoresEmpty) =>
        Expression.Call(new NoOverlap(1, ignoresEmpty), [.. Interleave(starts, lengths)]);

    /// <summary>No two boxes overlap. Each has a start and a length for each of one or more axes.</summary>
    public static Expression NoOverlap(Expression[][] starts, Expression[][] lengths, bool ignoresEmpty) => Expression.Call(
        new NoOverlap(starts is [Expression[] first, ..] ? first.Length : 1, ignoresEmpty),
        [.. starts.SelectMany((corner, box) => Interleave(corner, lengths[box]))]);

    /// <summary>One cycle through the positions that are not their own successors, or through all unless they are optional.</summary>
    public static Expression Circuit(Expression[] successors, bool isOptional)
    {
        Expression circuit = Expression.Call(new Circuit(), successors);
        return isOptional ? circuit : All([.. Visits(successors), circuit]);
    }

    /// <summary>For each position, whether it is not its own successor.</summary>
    public static IEnumerable<Expression> Visits(Expression[] successors) =>
        successors.Select((successor, position) => Expression.Of(Operator.Ne, successor, Expression.Constant(position)));

    /// <summary>The items spell an accepted word. A decision diagram is an automaton from its root to its terminal.</summary>
    public static Expression Accepts(Automaton automaton, Expression[] items) => Expression.Call(automaton, items);

    /// <summary>Each row compares with the next in a dictionary's order, by <c>Lt</c>, <c>Le</c>, <c>Ge</c> or <c>Gt</c>.</summary>
    public static Expression Lex(Expression[][] rows, Operator order)
    {
        LexOrder function = new(IsStrict: order is Operator.Lt or Operator.Gt);
        bool rises = order is Operator.Lt or Operator.Le;
        return All(rows.Zip(rows.Skip(1), (row, next) => Expression.Call(function, rises ? [.. row, .. next] : [.. next, .. row])));
    }

    /// <summary>The values first occur in their order, and if <paramref name="isCovered"/> they all occur.</summary>
    public static Expression Precedence(Expression[] items, long[] values, bool isCovered)
    {
        long[] distinct = [.. values.Distinct()];
        Expression precedence = Expression.Call(new ValuePrecedence(distinct), items);
        return isCovered && distinct is [.., long last]
            ? All([precedence, Any(items.Select(item => Equal(item, Expression.Constant(last))))])
            : precedence;
    }

    /// <summary>Where <c>items[i]</c> is j, <c>others[j]</c> is i. With equal lengths, each list is the other's inverse.</summary>
    public static Expression Channel(Expression[] items, Expression[] others) =>
        Expression.Call(new Inverse(items.Length), [.. items, .. others]);

    /// <summary>The flag at the position is 1, and no other is.</summary>
    public static Expression OneHot(Expression[] flags, Expression position) => All(
    [
        Expression.InRange(position, 0, flags.Length - 1),
        .. flags.Select((flag, at) => Equal(Equal(flag, Expression.Constant(1)), Equal(position, Expression.Constant(at)))),
    ]);

    /// <summary>A table or any other rule, on expressions.</summary>
    public static Expression Holds(Relation rule, Expression[] items) => Expression.Of(Operator.Not, CostOf(rule, items));

    public static Expression CostOf(Relation relation, Expression[] items) => Expression.Call(new RelationCost(relation), items);

    private static Expression Equal(Expression one, Expression other) => Expression.Of(Operator.Eq, one, other);

    private static Expression Fold(Operator op, Expression[] items, long ofNone) =>
        items.Length == 0 ? Expression.Constant(ofNone) : Expression.Of(op, items);

    private static IEnumerable<Expression> Interleave(Expression[] starts, Expression[] lengths) =>
        starts.SelectMany((start, at) => new[] { start, lengths[at] });
}
