using ReactiveAco.MaxCsp.Expressions;
using static ReactiveAco.MaxCsp.Expressions.Expression;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>MiniZinc's global constraints on tasks, boxes and bins.</summary>
internal static class PackingGlobals
{
    private const int NodesPerPackedItem = 5;

    /// <summary>Null for another's predicate.</summary>
    public static Expression? RuleOf(string name, Call call) => name switch
    {
        "fzn_cumulative" => Cumulative(call),
        "fzn_disjunctive" => Disjunctive(call, ignoresEmpty: true),
        "fzn_disjunctive_strict" => Disjunctive(call, ignoresEmpty: false),
        "fzn_diffn" => Rectangles(call, ignoresEmpty: false),
        "fzn_diffn_nonstrict" => Rectangles(call, ignoresEmpty: true),
        "reactive_aco_diffn_k" => Boxes(call, ignoresEmpty: false),
        "reactive_aco_diffn_nonstrict_k" => Boxes(call, ignoresEmpty: true),
        "fzn_knapsack" => Knapsack(call),
        "fzn_bin_packing" => EqualBins(call),
        "reactive_aco_bin_packing_capa" => Bins(Operator.Ge, call),
        "reactive_aco_bin_packing_load" => Bins(Operator.Eq, call),
        _ => null,
    };

    private static IEnumerable<Expression> AreNotNegative(IEnumerable<Expression> items, Call call) =>
        items.Where(item => call.ValuesOf(item).Hull.Low < 0).Select(item => Of(Operator.Ge, item, Constant(0)));

    private static Expression Cumulative(Call call)
    {
        Expression[] starts = call.Items(0);
        Expression peak = Globals.PeakLoad(starts, call.Items(1, starts.Length), call.Items(2, starts.Length));
        Expression fits = Of(Operator.Le, peak, call.Item(3));
        return starts.Length == 0 ? Constant(1) : fits;
    }

    private static Expression Disjunctive(Call call, bool ignoresEmpty)
    {
        Expression[] lengths = call.Items(1, call.Items(0).Length);
        return Globals.All([.. AreNotNegative(lengths, call), Globals.NoOverlap(call.Items(0), lengths, ignoresEmpty)]);
    }

    private static Expression Rectangles(Call call, bool ignoresEmpty)
    {
        int count = call.Items(0).Length;
        Expression[][] Pairs(int at) => [.. call.Items(at, count).Zip(call.Items(at + 1, count), (x, y) => new[] { x, y })];
        return Globals.NoOverlap(Pairs(0), Pairs(2), ignoresEmpty);
    }

    private static Expression Boxes(Call call, bool ignoresEmpty)
    {
        Expression[] corners = call.Items(0);
        Expression[] sides = call.Items(1, corners.Length);
        long axes = call.Number(2);
        if (corners.Length == 0)
        {
            return Constant(1);
        }

        return axes >= 1 && corners.Length % axes == 0
            ? Globals.NoOverlap([.. corners.Chunk((int)axes)], [.. sides.Chunk((int)axes)], ignoresEmpty)
            : throw call.Malformed("needs as many coordinates for each box as there are axes");
    }

    private static Expression Knapsack(Call call)
    {
        Expression[] items = call.Items(2);
        return Globals.All(
        [
            .. AreNotNegative([.. items, call.Item(3), call.Item(4)], call),
            Of(Operator.Eq, call.Item(3), Builtins.Linear(call.Constants(0, items.Length), items)),
            Of(Operator.Eq, call.Item(4), Builtins.Linear(call.Constants(1, items.Length), items)),
        ]);
    }

    private static Expression Load(Expression[] bins, Expression[] sizes, Expression bin, Call call)
    {
        int[] candidates = [.. Enumerable.Range(0, bins.Length).Where(item => CountingGlobals.MayEqual(bins[item], bin, call))];
        Expression[] areIn = Array.ConvertAll(candidates, item => Of(Operator.Eq, bins[item], bin));
        return Builtins.Linear(Array.ConvertAll(candidates, item => sizes[item]), areIn);
    }

    /// <summary>Where there are far more bins than items, only each item's own is looked at.</summary>
    private static Expression EqualBins(Call call)
    {
        Expression capacity = call.Item(0);
        Expression[] bins = call.Items(1);
        Expression[] sizes = call.Constants(2, bins.Length);
        Interval[] hulls = Array.ConvertAll(bins, bin => call.ValuesOf(bin).Hull);
        IntSet numbers = bins.Length == 0 ? IntSet.Of([]) : IntSet.Range(hulls.Min(hull => hull.Low), hulls.Max(hull => hull.High));
        Expression[] watched = numbers.Count > 4.0 * bins.Length ? bins : [.. numbers.Members().Select(number => Constant(number))];
        call.Draft.ExpectImplied((double)NodesPerPackedItem * bins.Length * watched.Length);
        return Globals.All(watched.Select(bin => Of(Operator.Ge, capacity, Load(bins, sizes, bin, call))));
    }

    /// <summary>Each bin has an amount that is at least, or just, its load.</summary>
    private static Expression Bins(Operator comparison, Call call)
    {
        Expression[] amounts = call.Items(0);
        Expression[] bins = call.Items(1);
        Expression[] sizes = call.Constants(2, bins.Length);
        long first = OrderGlobals.FirstIndex(call, 3);
        call.Draft.ExpectImplied((double)NodesPerPackedItem * bins.Length * amounts.Length);

        // The total follows from the loads, but propagation gains from hearing it.
        return Globals.All(
        [
            .. CountingGlobals.AreIn(bins, IntSet.Range(first, first + amounts.Length - 1), call),
            .. amounts.Select((amount, at) => Of(comparison, amount, Load(bins, sizes, Constant(first + at), call))),
            Of(comparison, Globals.Sum(amounts), Globals.Sum(sizes)),
        ]);
    }
}
