using ReactiveAco.MaxCsp.Expressions;
using static ReactiveAco.MaxCsp.Expressions.Expression;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>FlatZinc's own constraints on integers and Booleans.</summary>
internal sealed class Builtins
{
    private static readonly Expression Zero = Constant(0);

    private readonly Dictionary<Expression[], ArrayEntry?> _arrays = [];

    /// <summary>Whether a predicate is reified without saying so in its name.</summary>
    public static bool EndsWithResult(string name, int count) => name switch
    {
        "array_bool_and" or "array_bool_or" => count == 2,
        "bool_and" or "bool_or" or "bool_xor" => count == 3,
        _ => false,
    };

    /// <summary>A sum of items times constants.</summary>
    public static Expression Linear(Expression[] factors, Expression[] items) =>
        Globals.Sum(items.Select((item, at) => factors[at].Value == 1 ? item : Of(Operator.Mul, factors[at], item)));

    /// <summary>Null for another's predicate.</summary>
    public Expression? RuleOf(string name, Call call) => name switch
    {
        "int_eq" => Compare(Operator.Eq, call),
        "int_ne" => Compare(Operator.Ne, call),
        "int_le" => Compare(Operator.Le, call),
        "int_lt" => Compare(Operator.Lt, call),
        "int_ge" => Compare(Operator.Ge, call),
        "int_gt" => Compare(Operator.Gt, call),
        "int_lin_eq" => CompareSum(Operator.Eq, call, call.Items(1)),
        "int_lin_ne" => CompareSum(Operator.Ne, call, call.Items(1)),
        "int_lin_le" => CompareSum(Operator.Le, call, call.Items(1)),
        "int_abs" => Of(Operator.Eq, call.Item(1), Of(Operator.Abs, call.Item(0))),
        "int_plus" => Result(Operator.Add, call),
        "int_times" => Result(Operator.Mul, call),
        "int_min" => Result(Operator.Min, call),
        "int_max" => Result(Operator.Max, call),
        "int_div" => Globals.All([Of(Operator.Ne, call.Item(1), Zero), Result(Operator.Div, call)]),
        "int_mod" => Globals.All([Of(Operator.Ne, call.Item(1), Zero), Result(Operator.Mod, call)]),
        "int_pow" or "int_pow_fixed" => Power(call),
        "set_in" => call.Set(1).Holds(call.Item(0)),
        "array_int_maximum" => Extreme(Operator.Max, call),
        "array_int_minimum" => Extreme(Operator.Min, call),
        "array_int_element" or "array_var_int_element" or "array_bool_element" or "array_var_bool_element" => Element(call),
        "fzn_if_then_else_int" or "fzn_if_then_else_var_int" => FirstCase(call),
        "bool2int" => Of(Operator.Eq, call.Item(1), call.Truth(0)),
        "bool_not" => Of(Operator.Eq, call.Truth(1), Not(call.Truth(0))),
        "bool_eq" => Of(Operator.Eq, call.Truth(0), call.Truth(1)),
        "bool_xor" or "bool_ne" => Of(Operator.Ne, call.Truth(0), call.Truth(1)),
        "bool_le" => Globals.Any([Not(call.Truth(0)), call.Truth(1)]),
        "bool_lt" => Globals.All([Not(call.Truth(0)), call.Truth(1)]),
        "bool_and" => Globals.All([call.Truth(0), call.Truth(1)]),
        "bool_or" => Globals.Any([call.Truth(0), call.Truth(1)]),
        "bool_clause" => Globals.Any([.. call.Truths(0), .. call.Truths(1).Select(Not)]),
        "bool_lin_eq" => CompareSum(Operator.Eq, call, call.Truths(1)),
        "bool_lin_le" => CompareSum(Operator.Le, call, call.Truths(1)),
        "array_bool_and" => Globals.All(call.Truths(0)),
        "array_bool_or" => Globals.Any(call.Truths(0)),
        "array_bool_xor" => Of(Operator.Xor, [Zero, Zero, .. call.Truths(0)]),
        _ => null,
    };

    private static Expression Not(Expression truth) => Of(Operator.Not, truth);

    private static Expression Compare(Operator comparison, Call call) => Of(comparison, call.Item(0), call.Item(1));

    private static Expression CompareSum(Operator comparison, Call call, Expression[] items) =>
        Of(comparison, Linear(call.Constants(0, items.Length), items), call.Item(2));

    private static Expression Result(Operator op, Call call) => Of(Operator.Eq, call.Item(2), Of(op, call.Item(0), call.Item(1)));

    private static Expression Power(Call call)
    {
        Expression isDefined = Globals.Any([Of(Operator.Ne, call.Item(0), Zero), Of(Operator.Ge, call.Item(1), Zero)]);
        return call.ValuesOf(call.Item(1)).Hull.Low >= 0
            ? Result(Operator.Pow, call)
            : Globals.All([isDefined, Result(Operator.Pow, call)]);
    }

    private static Expression Extreme(Operator extreme, Call call) =>
        call.Items(1) is [] ? throw call.Malformed("needs at least one item") : Of(Operator.Eq, call.Item(0), Of(extreme, call.Items(1)));

    /// <summary>The result is the item of the first condition that holds. The last one always does.</summary>
    private static Expression FirstCase(Call call)
    {
        Expression[] conditions = call.Truths(0);
        Expression[] items = call.Items(1, conditions.Length);
        if (conditions is not [.., { IsConstant: true, Value: 1 }])
        {
            throw call.Malformed("needs true as its last condition");
        }

        if (items.Length == 2)
        {
            return Of(Operator.Eq, call.Item(2), Of(Operator.If, conditions[0], items[0], items[1]));
        }

        Expression last = Constant(items.Length - 1);
        Expression first = Of(Operator.Min, [.. conditions.Select((condition, at) => Of(Operator.If, condition, Constant(at), last))]);
        return Of(Operator.Eq, call.Item(2), At(first, 0, items));
    }

    private static ArrayEntry? EntriesOf(Expression[] items)
    {
        if (Array.Exists(items, item => item.IsVariable))
        {
            return null;
        }

        long[] numbers = Array.ConvertAll(items, item => item.Value);
        return new ArrayEntry(numbers, numbers.Min(), numbers.Max()) { Origin = -1 };
    }

    private Expression Element(Call call)
    {
        Expression index = call.Item(0);
        Expression[] items = call.Items(1);
        Expression result = call.Item(2);
        if (items.Length == 0)
        {
            return Zero;
        }

        if (!_arrays.TryGetValue(items, out ArrayEntry? entries))
        {
            entries = EntriesOf(items);
            _arrays[items] = entries;
        }

        Expression item = entries is null ? At(index, 1, items) : Expression.Call(entries, index);
        return Globals.All([InRange(index, 1, items.Length), Of(Operator.Eq, result, item)]);
    }
}
