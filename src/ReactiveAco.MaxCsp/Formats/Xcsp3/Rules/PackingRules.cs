using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The XCSP3 constraints on tasks, boxes and bins.</summary>
internal static class PackingRules
{
    private const long NodesPerPackedItem = 5;
    private const long NodesPerRunningTask = 10;

    public static Expression NoOverlap(Xcsp3Constraint constraint)
    {
        Element origins = constraint.Part("origins");
        Element lengths = constraint.Part("lengths");
        bool ignoresEmpty = constraint.Lists.Flag(constraint.Element, "zeroIgnored", usual: true);
        if (!origins.Text.StartsWith('(') && !lengths.Text.StartsWith('('))
        {
            Expression[] starts = constraint.Items(origins);
            return Globals.NoOverlap(starts, constraint.Matching("lengths", starts.Length), ignoresEmpty);
        }

        Expression[][] corners = constraint.Lists.Rows(origins);
        Expression[][] sides = constraint.Counted(constraint.Lists.Rows(lengths), "lengths", corners.Length);
        constraint.Lists.Rectangular([corners[0], sides[0]]);
        return Globals.NoOverlap(corners, sides, ignoresEmpty);
    }

    /// <summary>The condition holds for the load at every time, and so also for the 0 that follows the last task.</summary>
    public static Expression Cumulative(Xcsp3Constraint constraint)
    {
        Expression[] starts = constraint.Items(constraint.Part("origins"));
        Expression[] lengths = constraint.Matching("lengths", starts.Length);
        Expression[] heights = constraint.Matching("heights", starts.Length);
        Expression[] ends = [.. starts.Zip(lengths, (start, length) => Expression.Of(Operator.Add, start, length))];
        Xcsp3Condition condition = constraint.Condition();
        Expression HoldsAt(Expression time) => condition.On(LoadAt(time, starts, ends, heights));
        Expression fits = condition.IsUpperLimit
            ? condition.On(Globals.PeakLoad(starts, lengths, heights))
            : Globals.All(constraint.Each([.. starts, .. ends], NodesPerRunningTask * starts.Length, (time, _) => HoldsAt(time)));
        return constraint.Find("ends") is null ? fits : Globals.All([fits, .. constraint.Zip(Operator.Eq, ends, "ends")]);
    }

    public static Expression BinPacking(Xcsp3Constraint constraint)
    {
        Expression[] bins = constraint.Items();
        Expression[] sizes = constraint.Matching("sizes", bins.Length);
        Element rule = constraint.Either("condition", "conditions", "limits", "loads");
        if (rule.Name == "condition")
        {
            return UsedBinsMeet(constraint, bins, sizes);
        }

        Operator comparison = rule.Name == "loads" ? Operator.Eq : Operator.Le;
        Xcsp3Condition[] conditions = rule.Name == "conditions"
            ? constraint.Lists.Conditions(rule)
            : Array.ConvertAll(constraint.PlacedItems(rule), amount => new Xcsp3Condition(comparison, amount));
        long first = constraint.StartIndex(rule);
        return Globals.All(constraint.Each(
            conditions, NodesPerPackedItem * bins.Length, (condition, bin) => condition.On(Globals.Load(bins, sizes, first + bin))));
    }

    /// <summary>The first condition is on the weights; files before version 3.1 give it as a <c>limit</c>.</summary>
    public static Expression Knapsack(Xcsp3Constraint constraint)
    {
        List<Xcsp3Condition> conditions = constraint.FindAll("condition").ConvertAll(part => constraint.Lists.Condition(part.Text));
        if (constraint.Find("limit") is Element limit)
        {
            bool isCondition = limit.Text.StartsWith('(');
            conditions.Insert(0, isCondition ? constraint.Lists.Condition(limit.Text) : new(Operator.Le, constraint.Lists.One(limit)));
        }

        if (conditions is not [Xcsp3Condition onWeight, Xcsp3Condition onProfit])
        {
            throw constraint.Input.Malformed("<knapsack> needs one condition on the weights and one on the profits");
        }

        Expression[] items = constraint.Items();
        Expression weight = Globals.WeightedSum(items, constraint.Matching("weights", items.Length));
        Expression profit = Globals.WeightedSum(items, constraint.Matching("profits", items.Length));
        return Globals.All([onWeight.On(weight), onProfit.On(profit)]);
    }

    private static Expression LoadAt(Expression time, Expression[] starts, Expression[] ends, Expression[] heights)
    {
        Expression Runs(Expression start, Expression end) =>
            Globals.All([Expression.Of(Operator.Le, start, time), Expression.Of(Operator.Lt, time, end)]);
        return Globals.WeightedSum([.. starts.Zip(ends, Runs)], heights);
    }

    /// <summary>One condition for all bins spares the empty ones. They meet an upper limit anyway, unless a size can be negative.</summary>
    private static Expression UsedBinsMeet(Xcsp3Constraint constraint, Expression[] bins, Expression[] sizes)
    {
        Xcsp3Condition condition = constraint.Condition();
        long[] numbers = constraint.PossibleValues(bins);
        bool emptyBinsPass = condition.IsUpperLimit && Array.TrueForAll(sizes, size => constraint.BoundsOf(size).Low >= 0);
        Expression IsEmpty(long bin) => Expression.Of(Operator.Not, Globals.Count(bins, Expression.Constant(bin)));
        return Globals.All(constraint.Each(numbers, NodesPerPackedItem * bins.Length, (bin, _) =>
        {
            Expression fits = condition.On(Globals.Load(bins, sizes, bin));
            return emptyBinsPass ? fits : Globals.Any([fits, IsEmpty(bin)]);
        }));
    }
}
