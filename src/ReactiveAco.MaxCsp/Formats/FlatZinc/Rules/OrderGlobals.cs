using ReactiveAco.MaxCsp.Expressions;
using static ReactiveAco.MaxCsp.Expressions.Expression;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>
/// MiniZinc's global constraints on order and position. FlatZinc's arrays start at 1, so where values are positions,
/// our library passes each array's first index too.
/// </summary>
internal static class OrderGlobals
{
    /// <summary>Null for another's predicate.</summary>
    public static Expression? RuleOf(string name, Call call) => name switch
    {
        "fzn_all_equal_int" => Chain(Operator.Eq, call.Items(0)),
        "fzn_increasing_int" or "fzn_increasing_bool" => Chain(Operator.Le, call.Items(0)),
        "fzn_lex_less_int" or "fzn_lex_less_bool" => Lex(call.Items(0), call.Items(1), allowsEqual: false),
        "fzn_lex_lesseq_int" or "fzn_lex_lesseq_bool" => Lex(call.Items(0), call.Items(1), allowsEqual: true),
        "fzn_value_precede_int" => Precedes(call.Number(0), call.Number(1), call.Items(2)),
        "fzn_value_precede_chain_int" => Globals.Precedence(call.Items(1), call.Numbers(0), isCovered: false),
        "fzn_seq_precede_chain_int" => RisesByOne(call.Items(0), call),
        "reactive_aco_circuit" => Circuit(call.Items(0), FirstIndex(call, 1)),
        "reactive_aco_subcircuit" => Subcircuit(call.Items(0), FirstIndex(call, 1), call),
        "reactive_aco_inverse" => Inverse(call.Items(0), FirstIndex(call, 2), call.Items(1), FirstIndex(call, 3)),
        _ => null,
    };

    public static int FirstIndex(Call call, int at) =>
        call.Number(at) is >= int.MinValue and <= int.MaxValue and var first
            ? (int)first
            : throw call.Malformed("has an index beyond 32 bits");

    private static Expression Chain(Operator comparison, Expression[] items) =>
        Globals.All(items.Zip(items.Skip(1), (item, next) => Of(comparison, item, next)));

    /// <summary>Where one list starts with the other, the shorter comes first.</summary>
    private static Expression Lex(Expression[] one, Expression[] other, bool allowsEqual)
    {
        int shared = Math.Min(one.Length, other.Length);
        bool tiePasses = one.Length == other.Length ? allowsEqual : one.Length < other.Length;
        return Globals.Lex([one[..shared], other[..shared]], tiePasses ? Operator.Le : Operator.Lt);
    }

    private static Expression Precedes(long earlier, long later, Expression[] items) => earlier == later
        ? Globals.All(items.Select(item => Of(Operator.Ne, item, Constant(later))))
        : Globals.Precedence(items, [earlier, later], isCovered: false);

    /// <summary>The positive values first occur in their order, so none is above the number of items.</summary>
    private static Expression RisesByOne(Expression[] items, Call call)
    {
        Expression[] tooHigh = [.. items.Where(item => call.ValuesOf(item).Hull.High > items.Length)];
        long highest = items.Select(item => Math.Min(items.Length, call.ValuesOf(item).Hull.High)).DefaultIfEmpty().Max();
        Expression order = Globals.Precedence(items, call.List(IntSet.Range(1, highest)), isCovered: false);
        return Globals.All([.. tooHigh.Select(item => Of(Operator.Le, item, Constant(items.Length))), order]);
    }

    private static Expression Circuit(Expression[] successors, long first) => successors.Length == 0
        ? Constant(1)
        : Globals.All([.. Visits(successors, first), Globals.Circuit(Globals.Shifted(successors, first), isOptional: true)]);

    /// <summary>MiniZinc's may also be empty, with each position its own successor.</summary>
    private static Expression Subcircuit(Expression[] successors, long first, Call call)
    {
        Expression circuit = Globals.Circuit(Globals.Shifted(successors, first), isOptional: true);
        Expression isEmpty = Of(Operator.Not, Globals.Any(Visits(successors, first)));
        if (successors.Where((successor, at) => !call.ValuesOf(successor).Contains(first + at)).Any())
        {
            return circuit;
        }

        return successors.Length < 2 ? isEmpty : Globals.All(
        [
            .. successors.Select(successor => InRange(successor, first, first + successors.Length - 1)),
            AllDifferent(successors),
            Globals.Any([circuit, isEmpty]),
        ]);
    }

    private static IEnumerable<Expression> Visits(Expression[] successors, long first) =>
        successors.Select((successor, at) => Of(Operator.Ne, successor, Constant(first + at)));

    private static Expression Inverse(Expression[] items, long first, Expression[] others, long firstOfOthers)
    {
        if (items.Length != others.Length)
        {
            return Constant(0);
        }

        return items.Length == 0 ? Constant(1) : Globals.Channel(Globals.Shifted(items, firstOfOthers), Globals.Shifted(others, first));
    }
}
