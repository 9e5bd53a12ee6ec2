using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 constraints that count values.</summary>
internal static class CountingRules
{
    private const long NodesPerTest = 3;

    public static Expression Count(Xcsp3Constraint constraint) =>
        constraint.Condition().On(Globals.Count(constraint.Items(), constraint.Items(constraint.Part("values"))));

    public static Expression DistinctCount(Xcsp3Constraint constraint) =>
        constraint.Condition().On(Globals.DistinctCount(constraint.Items(), constraint.Values("except")));

    public static Expression Cardinality(Xcsp3Constraint constraint)
    {
        Expression[] items = constraint.Items();
        Element listed = constraint.Part("values");
        Expression[] values = constraint.Items(listed);
        Xcsp3Condition[] occurs = constraint.Counted(constraint.Lists.Amounts(constraint.Part("occurs")), "occurs", values.Length);
        List<Expression> parts =
            constraint.Each(values, NodesPerTest * items.Length, (value, at) => occurs[at].On(Globals.Count(items, value)));
        if (constraint.Lists.Flag(listed, "closed", usual: false))
        {
            Expression set = Expression.Of(Operator.Set, values);
            parts.AddRange(items.Select(item => Expression.Of(Operator.In, item, set)));
        }

        return Globals.All(parts);
    }
}
