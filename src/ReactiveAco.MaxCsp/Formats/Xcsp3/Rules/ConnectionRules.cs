using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 constraints in which a value stands for a position in a list.</summary>
internal static class ConnectionRules
{
    public static Expression Extreme(Xcsp3Constraint constraint, Operator extreme)
    {
        if (constraint.Find("index") is not Element index)
        {
            return constraint.Condition().On(Expression.Of(extreme, constraint.Items()));
        }

        Expression[] items = constraint.PlacedItems(constraint.List);
        Expression value = Expression.Of(extreme, items);
        Expression[] position = Globals.Shifted([constraint.Lists.One(index)], constraint.StartIndex(constraint.List));
        Expression isThere = index["rank"] is null or "any"
            ? Expression.Of(Operator.Eq, Expression.At(position[0], 0, items), value)
            : Expression.Of(Operator.Eq, position[0], PositionOf(extreme, items, isFirst: index["rank"] == "first"));
        return constraint.Find("condition") is null ? isThere : Globals.All([isThere, constraint.Condition().On(value)]);
    }

    /// <summary>The condition is on the position of the least or greatest item: the first one, the last one, or any.</summary>
    public static Expression ExtremePosition(Xcsp3Constraint constraint, Operator extreme)
    {
        Expression[] items = constraint.PlacedItems(constraint.List);
        Xcsp3Condition condition = constraint.Condition();
        if (constraint.Element["rank"] is "first" or "last")
        {
            return condition.On(PositionOf(extreme, items, isFirst: constraint.Element["rank"] == "first"));
        }

        Expression value = Expression.Of(extreme, items);
        return condition.Comparison == Operator.Eq
            ? Expression.Of(Operator.Eq, Expression.At(condition.Operand, 0, items), value)
            : Globals.Any(items.Select((item, at) =>
                Globals.All([condition.On(Expression.Constant(at)), Expression.Of(Operator.Eq, item, value)])));
    }

    public static Expression Lookup(Xcsp3Constraint constraint)
    {
        Element target = constraint.Either("value", "condition");
        Xcsp3Condition test = target.Name == "value" ? new(Operator.Eq, constraint.Lists.One(target)) : constraint.Condition();
        if (constraint.Find("matrix") is not null)
        {
            return test.On(Cell(constraint));
        }

        if (constraint.Find("index") is not Element index)
        {
            return Globals.Any(constraint.Items().Select(test.On));
        }

        Element list = constraint.Part("list");
        Expression[] items = constraint.PlacedItems(list);
        Expression position = constraint.Lists.One(index);
        long start = constraint.StartIndex(list);
        Expression passes = test.On(Expression.At(position, start, items));
        if (index["rank"] is null or "any")
        {
            return passes;
        }

        Operator outranks = index["rank"] == "first" ? Operator.Le : Operator.Ge;
        IEnumerable<Expression> noBetter = items.Select((item, at) =>
            Globals.Any([Expression.Of(outranks, position, Expression.Constant(start + at)), Expression.Of(Operator.Not, test.On(item))]));
        return Globals.All([passes, .. noBetter]);
    }

    public static Expression Channel(Xcsp3Constraint constraint)
    {
        List<Element> listed = constraint.FindAll("list");
        Element? value = constraint.Find("value");
        if (listed.Count > (value is null ? 2 : 1))
        {
            throw constraint.Input.Malformed("<channel> takes one list, two lists, or a list and a value");
        }

        Element first = constraint.List;
        Expression[] items = constraint.PlacedItems(first);
        if (value is not null)
        {
            return Globals.OneHot(items, Globals.Shifted([constraint.Lists.One(value)], constraint.StartIndex(first))[0]);
        }

        Element second = listed.Count == 2 ? listed[1] : first;
        Expression[] others = constraint.PlacedItems(second);
        return items.Length <= others.Length
            ? Globals.Channel(Globals.Shifted(items, constraint.StartIndex(second)), Globals.Shifted(others, constraint.StartIndex(first)))
            : throw constraint.Input.Malformed("the first list of <channel> is longer than the second");
    }

    public static Expression Circuit(Xcsp3Constraint constraint)
    {
        int start = constraint.Lists.Number(constraint.List, "startIndex", usual: constraint.StartIndex(constraint.Element));
        Expression[] successors = Globals.Shifted(constraint.PlacedItems(constraint.List), start);
        Expression circuit = Globals.Circuit(successors, isOptional: true);
        return constraint.Find("size") is Element size
            ? Globals.All([circuit, Expression.Of(Operator.Eq, Globals.Sum(Globals.Visits(successors)), constraint.Lists.One(size))])
            : circuit;
    }

    private static Expression Cell(Xcsp3Constraint constraint)
    {
        Xcsp3Lists lists = constraint.Lists;
        Element matrix = constraint.Either("list", "matrix");
        Element index = constraint.Part("index");
        if (index["rank"] is not (null or "any"))
        {
            throw constraint.Input.Unsupported("a 'rank' for the indexes of a matrix");
        }

        if (lists.Items(index) is not [Expression row, Expression column])
        {
            throw constraint.Input.Malformed("an <element> on a matrix needs two indexes");
        }

        int firstColumn = lists.Number(matrix, "startColIndex", 0);
        Expression[] cells = Array.ConvertAll(lists.Rows(matrix), items => Expression.At(column, firstColumn, items));
        return Expression.At(row, lists.Number(matrix, "startRowIndex", 0), cells);
    }

    /// <summary>With each item scaled by the length and its position added or taken off, the extreme tells the position apart.</summary>
    private static Expression PositionOf(Operator extreme, Expression[] items, bool isFirst)
    {
        long sign = isFirst == (extreme == Operator.Min) ? 1 : -1;
        Expression Scaled(Expression item) => Expression.Of(Operator.Mul, item, Expression.Constant(items.Length));
        Expression[] keys = [.. items.Select((item, at) => Expression.Of(Operator.Add, Scaled(item), Expression.Constant(sign * at)))];
        return Expression.Of(Operator.Dist, Expression.Of(extreme, keys), Scaled(Expression.Of(extreme, items)));
    }
}
