using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 constraints that compare the items of lists with each other.</summary>
internal static class ComparisonRules
{
    public static Expression AllDifferent(Xcsp3Constraint constraint)
    {
        Xcsp3Lists lists = constraint.Lists;
        List<Element> listed = constraint.FindAll("list");
        Element? except = constraint.Find("except");
        Expression[] exempt = except switch
        {
            null => [],
            _ when listed.Count > 1 => [.. lists.Rows(except).SelectMany(row => row)],
            _ => lists.Items(except),
        };
        if (!Array.TrueForAll(exempt, value => value.IsConstant))
        {
            throw constraint.Input.Malformed("<except> takes only values");
        }

        if (constraint.Find("matrix") is not null)
        {
            Expression[][] rows = lists.Rows(constraint.Either("list", "matrix"));
            return Globals.All(rows.Concat(Columns(rows)).Select(line => Expression.AllDifferent(line, exempt)));
        }

        if (listed.Count <= 1)
        {
            return Expression.AllDifferent(lists.Items(constraint.List), exempt);
        }

        Expression[][] vectors = Vectors(constraint);
        lists.Rectangular([vectors[0], .. except is null ? [] : lists.Rows(except)]);
        return Expression.AllDifferent([.. vectors.SelectMany(vector => vector)], exempt, vectors[0].Length);
    }

    public static Expression AllEqual(Xcsp3Constraint constraint) => constraint.Find("except") is null
        ? Expression.Of(Operator.Eq, constraint.Items())
        : Expression.Of(Operator.Le, Globals.DistinctCount(constraint.Items(), constraint.Values("except")), Expression.Constant(1));

    public static Expression Ordered(Xcsp3Constraint constraint)
    {
        Operator order = OrderOf(constraint);
        Expression[] items = constraint.Items();
        Expression[] ends = constraint.Find("lengths") is null ? items[..^1] : constraint.Zip(Operator.Add, items[..^1], "lengths");
        return Expression.Of(Operator.And, [.. ends.Select((end, at) => Expression.Of(order, end, items[at + 1]))]);
    }

    public static Expression Lex(Xcsp3Constraint constraint)
    {
        Operator order = OrderOf(constraint);
        if (order is Operator.Eq or Operator.Ne)
        {
            throw constraint.Input.Malformed("the operator of <lex> must be lt, le, ge or gt");
        }

        Element source = constraint.Either("list", "matrix");
        if (source.Name == "list")
        {
            return Globals.Lex(Vectors(constraint), order);
        }

        Expression[][] rows = constraint.Lists.Rows(source);
        return Globals.All([Globals.Lex(rows, order), Globals.Lex(Columns(rows), order)]);
    }

    /// <summary>Without <c>values</c>, the order is that of all the values in the domains.</summary>
    public static Expression Precedence(Xcsp3Constraint constraint)
    {
        Expression[] items = constraint.Items();
        Element? listed = constraint.Find("values");
        long[] values = listed is null ? constraint.PossibleValues(items) : constraint.Values("values");
        bool isCovered = listed is not null && constraint.Lists.Flag(listed, "covered", usual: false);
        return Globals.Precedence(items, values, isCovered);
    }

    private static Operator OrderOf(Xcsp3Constraint constraint) => constraint.Element["case"] switch
    {
        null => constraint.Lists.Comparison(constraint.Part("operator").Text),
        "increasing" => Operator.Le,
        "strictlyIncreasing" => Operator.Lt,
        "decreasing" => Operator.Ge,
        "strictlyDecreasing" => Operator.Gt,
        string other => throw constraint.Input.Unsupported($"the case {InputReader.Quote(other)}"),
    };

    private static Expression[][] Vectors(Xcsp3Constraint constraint) =>
        constraint.Lists.Rectangular([.. constraint.FindAll("list").Select(constraint.Lists.PlacedItems)]);

    private static Expression[][] Columns(Expression[][] rows) =>
        [.. rows[0].Select((_, column) => Array.ConvertAll(rows, row => row[column]))];
}
