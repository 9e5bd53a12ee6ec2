using ReactiveAco.MaxCsp.Expressions;
using static ReactiveAco.MaxCsp.Expressions.Expression;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>MiniZinc's global constraints that count values or tell them apart.</summary>
internal static class CountingGlobals
{
    private const int NodesPerTest = 3;

    /// <summary>Null for another's predicate.</summary>
    public static Expression? RuleOf(string name, Call call) => name switch
    {
        "fzn_all_different_int" => Different(call.Items(0), []),
        "fzn_alldifferent_except_0" => Different(call.Items(0), [0]),
        "fzn_alldifferent_except" => Different(call.Items(0), call.List(call.Set(1))),
        "fzn_nvalue" => Of(Operator.Eq, call.Item(0), Globals.DistinctCount(call.Items(1))),
        "fzn_member_int" or "fzn_member_bool" => Globals.Any(Tests(call.Items(0), call.Item(1), call)),
        "fzn_among" => Of(Operator.Eq, call.Item(0), Globals.Sum(AreIn(call.Items(1), call.Set(2), call))),
        "fzn_count_eq" => CompareCount(Operator.Eq, call),
        "fzn_count_neq" => CompareCount(Operator.Ne, call),
        "fzn_count_lt" => CompareCount(Operator.Lt, call),
        "fzn_count_leq" => CompareCount(Operator.Le, call),
        "fzn_count_gt" => CompareCount(Operator.Gt, call),
        "fzn_count_geq" => CompareCount(Operator.Ge, call),
        "fzn_global_cardinality" => Cardinality(call),
        "fzn_global_cardinality_closed" => Closed(Cardinality(call), call),
        "fzn_global_cardinality_low_up" => BoundedCardinality(call),
        "fzn_global_cardinality_low_up_closed" => Closed(BoundedCardinality(call), call),
        _ => null,
    };

    /// <summary>For each item, whether it is in a set.</summary>
    public static Expression[] AreIn(Expression[] items, IntSet set, Call call)
    {
        call.Draft.ExpectImplied((double)NodesPerTest * items.Length * set.Parts.Length);
        return Array.ConvertAll(items, set.Holds);
    }

    /// <summary>Whether an item can equal a value at all.</summary>
    public static bool MayEqual(Expression item, Expression value, Call call) =>
        value.IsVariable || (item.IsVariable ? call.ValuesOf(item).Contains(value.Value) : item.Value == value.Value);

    private static Expression Different(Expression[] items, long[] exempt) =>
        items.Length < 2 ? Constant(1) : AllDifferent(items, Array.ConvertAll(exempt, value => Constant(value)));

    private static Expression[] Tests(Expression[] items, Expression value, Call call) =>
        [.. items.Where(item => MayEqual(item, value, call)).Select(item => Of(Operator.Eq, item, value))];

    private static Expression CompareCount(Operator comparison, Call call) =>
        Of(comparison, call.Item(2), Globals.Sum(Tests(call.Items(0), call.Item(1), call)));

    private static Expression Closed(Expression cardinality, Call call) =>
        Globals.All([.. AreIn(call.Items(0), IntSet.Of(call.Numbers(1)), call), cardinality]);

    private static Expression[] CoverOf(Call call)
    {
        call.Draft.ExpectImplied((double)NodesPerTest * call.Items(0).Length * call.Items(1).Length);
        return call.Constants(1);
    }

    private static Expression Cardinality(Call call)
    {
        Expression[] cover = CoverOf(call);
        Expression[] counts = call.Items(2, cover.Length);
        return Globals.All(cover.Select((value, at) => Of(Operator.Eq, counts[at], Globals.Sum(Tests(call.Items(0), value, call)))));
    }

    private static Expression BoundedCardinality(Call call)
    {
        Expression[] cover = CoverOf(call);
        Expression[] least = call.Constants(2, cover.Length);
        Expression[] most = call.Constants(3, cover.Length);
        List<Expression> parts = [];
        for (int at = 0; at < cover.Length; at++)
        {
            Expression[] tests = Tests(call.Items(0), cover[at], call);
            if (least[at].Value > 0 || most[at].Value < tests.Length)
            {
                parts.Add(IntSet.Range(least[at].Value, most[at].Value).Holds(Globals.Sum(tests)));
            }
        }

        return Globals.All(parts);
    }
}
