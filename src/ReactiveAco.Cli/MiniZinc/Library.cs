namespace ReactiveAco.Cli.MiniZinc;

/// <summary>
/// Our MiniZinc library: files that take the place of the standard library's, so that global constraints reach the reader whole.
/// Their names and types are the same in MiniZinc 2.6 and later.
/// </summary>
internal static class Library
{
    private const string Ints = "array [int] of var int";
    private const string Bools = "array [int] of var bool";
    private const string Numbers = "array [int] of int";
    private const string Cardinality = $"{Ints}: xs, {Numbers}: cover";
    private const string Tasks = $"{Ints}: start, {Ints}: duration";
    private const string OptionalTasks = $"array [int] of var opt int: start, {Ints}: duration";
    private const string Demands = $"{Ints}: resource, var int: capacity";
    private const string Boxes = "array [int, int] of var int: box_posn, array [int, int] of var int: box_size";
    private const string Packed = $"{Ints}: bin, {Numbers}: weight";
    private const string Steps = "array [int, int] of int: d, int: q0, set of int: F";
    private const string Branches = "array [int, int] of set of int: d, int: q0, set of int: F";
    private const string FlatBoxes = "array1d(box_posn), array1d(box_size), card(index_set_2of2(box_posn))";
    private const string FlatAutomaton = "xs, Q, S, array1d(d), q0, F";
    private const string Starts = "[deopt(s) | s in start]";

    // These replace whole files of the standard library, so they also say what stays as it is there.
    private const string Builtins20 = """
        predicate bool_clause_reif(array [int] of var bool: xs, array [int] of var bool: ys, var bool: b);
        predicate array_int_maximum(var int: m, array [int] of var int: xs);
        predicate array_int_minimum(var int: m, array [int] of var int: xs);
        predicate array_float_maximum(var float: m, array [int] of var float: xs);
        predicate array_float_minimum(var float: m, array [int] of var float: xs);
        """;

    private const string Builtins202 = """
        predicate reactive_aco_symmetry_breaking(var bool: b);
        predicate reactive_aco_redundant(var bool: b);
        predicate reactive_aco_symmetry_breaking_reif(var bool: b, var bool: holds) = holds <-> b;
        predicate reactive_aco_redundant_reif(var bool: b, var bool: holds) = holds <-> b;
        predicate symmetry_breaking_constraint(var bool: b :: promise_ctx_monotone) = reactive_aco_symmetry_breaking(b);
        predicate redundant_constraint(var bool: b :: promise_ctx_monotone) = reactive_aco_redundant(b);
        """;

    // Marking a constraint as one that breaks symmetry reifies it, which the standard library cannot do for these three.
    private const string SetPrecedence = """
        predicate fzn_value_precede_set_reif(int: before, int: after, array [int] of var set of int: xs, var bool: holds) =
          holds <-> forall (i in index_set(xs)) (
            (after in xs[i] /\ not (before in xs[i]))
              -> exists (j in index_set(xs) where j < i) (before in xs[j] /\ not (after in xs[j])));
        """;

    private const string SetChain = """
        include "fzn_value_precede_set.mzn";
        include "fzn_value_precede_set_reif.mzn";
        predicate fzn_value_precede_chain_set_reif(array [int] of int: order, array [int] of var set of int: xs, var bool: holds) =
          holds <-> forall (i in index_set(order) where i > min(index_set(order))) (fzn_value_precede_set(order[i - 1], order[i], xs));
        """;

    private const string SetSequence = """
        predicate fzn_seq_precede_chain_set_reif(array [int] of var set of int: xs, var bool: holds) =
          holds <-> forall (i in index_set(xs), v in ub(xs[i]) where v > 1) (
            v in xs[i] -> exists (j in index_set(xs) where j < i, u in ub(xs[j]) where u >= v - 1) (u in xs[j]));
        """;

    /// <summary>Each file's name and text.</summary>
    public static IEnumerable<(string Name, string Text)> Files() =>
    [
        ("redefinitions.mzn", "include \"nosets.mzn\";"),
        ("redefinitions-2.0.mzn", Builtins20),
        ("redefinitions-2.0.2.mzn", string.Join('\n', [Builtins202, .. Elements()])),
        ("fzn_if_then_else_int.mzn", $"predicate fzn_if_then_else_int({Bools}: c, {Numbers}: x, var int: y);"),
        ("fzn_if_then_else_var_int.mzn", $"predicate fzn_if_then_else_var_int({Bools}: c, {Ints}: x, var int: y);"),
        ("fzn_value_precede_set_reif.mzn", SetPrecedence),
        ("fzn_value_precede_chain_set_reif.mzn", SetChain),
        ("fzn_seq_precede_chain_set_reif.mzn", SetSequence),
        ("fzn_disjunctive_strict_opt.mzn", StrictOptionalTasks(isReified: false)),
        ("fzn_disjunctive_strict_opt_reif.mzn", StrictOptionalTasks(isReified: true)),
        .. Globals()
            .SelectMany(global => new[] { global.File(isReified: false), global.File(isReified: true) })
            .GroupBy(file => file.Name, (name, parts) => (name, string.Join("\n\n", parts.Select(part => part.Text)))),
    ];

    private static IEnumerable<string> Elements() =>
        from type in (string[])["bool", "int", "float", "set of int"]
        let name = $"array_var_{type.Split(' ')[0]}_element"
        select $"predicate {name}_nonshifted(var int: idx, array [int] of var {type}: xs, var {type}: y) =\n"
            + $"  {name}((idx - (min(index_set(xs)) - 1)) :: domain, array1d(xs), y);";

    /// <summary>An absent task takes no time, so this is a plain disjunctive unless a present one may take none either.</summary>
    private static string StrictOptionalTasks(bool isReified) => $"""
        include "fzn_disjunctive.mzn";
        include "fzn_disjunctive_reif.mzn";
        include "fzn_disjunctive_strict_opt_decomp.mzn";
        predicate fzn_disjunctive_strict_opt{(isReified ? $"_reif({OptionalTasks}, var bool: holds) = holds <->" : $"({OptionalTasks}) =")}
          if forall (time in duration) (lb(time) > 0) then fzn_disjunctive({Starts}, {IfPresent("duration")})
          else fzn_disjunctive_strict_opt_decomp(start, duration) endif;
        """;

    private static string FirstOf(string array) => $"if length({array}) = 0 then 1 else min(index_set({array})) endif";

    private static IEnumerable<Global> Globals() =>
    [
        .. Whole($"{Ints}: xs", "all_different_int", "alldifferent_except_0", "all_equal_int", "increasing_int", "seq_precede_chain_int"),
        .. Whole($"{Bools}: xs", "increasing_bool"),
        .. Whole($"{Ints}: xs, set of int: except", "alldifferent_except"),
        .. Whole($"var int: n, {Ints}: xs", "nvalue"),
        .. Whole($"var int: n, {Ints}: xs, set of int: values", "among"),
        .. Whole($"{Ints}: x, var int: y", "member_int"),
        .. Whole($"{Bools}: x, var bool: y", "member_bool"),
        .. Whole($"{Ints}: xs, var int: value, var int: n", "count_eq", "count_neq", "count_lt", "count_leq", "count_gt", "count_geq"),
        .. Whole($"{Cardinality}, {Ints}: counts", "global_cardinality", "global_cardinality_closed"),
        .. Whole($"{Cardinality}, {Numbers}: least, {Numbers}: most", "global_cardinality_low_up", "global_cardinality_low_up_closed"),
        .. Whole($"{Ints}: xs, {Ints}: ys", "lex_less_int", "lex_lesseq_int"),
        .. Whole($"{Bools}: xs, {Bools}: ys", "lex_less_bool", "lex_lesseq_bool"),
        .. Whole($"int: before, int: after, {Ints}: xs", "value_precede_int"),
        .. Whole($"{Numbers}: order, {Ints}: xs", "value_precede_chain_int"),
        .. Whole($"{Tasks}, {Demands}", "cumulative"),
        .. Whole(Tasks, "disjunctive", "disjunctive_strict"),
        .. Whole($"{Ints}: x, {Ints}: y, {Ints}: dx, {Ints}: dy", "diffn", "diffn_nonstrict"),
        .. Whole($"int: capacity, {Packed}", "bin_packing"),
        .. Whole($"{Numbers}: weight, {Numbers}: profit, {Ints}: xs, var int: total_weight, var int: total_profit", "knapsack"),
        .. Whole(
            $"{Ints}: xs, int: N, {Numbers}: level, int: E, {Numbers}: from, array [int] of set of int: label, {Numbers}: to",
            "mdd",
            "mdd_nondet"),
        .. Own("circuit", $"{Ints}: xs", $"xs, {FirstOf("xs")}", "first"),
        .. Own("subcircuit", $"{Ints}: xs", $"xs, {FirstOf("xs")}", "first"),
        .. Own("inverse", $"{Ints}: f, {Ints}: invf", $"f, invf, {FirstOf("f")}, {FirstOf("invf")}", "first", "first_inv"),
        .. Own("bin_packing_capa", $"{Numbers}: capacity, {Packed}", $"capacity, bin, weight, {FirstOf("capacity")}", "first"),
        .. Own("bin_packing_load", $"{Ints}: load, {Packed}", $"load, bin, weight, {FirstOf("load")}", "first"),
        .. Own("diffn_k", Boxes, FlatBoxes, "axes"),
        .. Own("diffn_nonstrict_k", Boxes, FlatBoxes, "axes"),
        .. Own("table_int", $"{Ints}: xs, array [int, int] of int: tuples", "xs, array1d(tuples)"),
        .. Own("table_bool", $"{Bools}: xs, array [int, int] of bool: tuples", "xs, array1d(tuples)"),
        .. Own("regular", $"{Ints}: xs, int: Q, int: S, {Steps}", FlatAutomaton),
        .. Own("regular_set", $"{Ints}: xs, int: Q, set of int: S, {Steps}", FlatAutomaton),

        // MiniZinc declares this older name, and expects that file to define it.
        new("fzn_regular", $"{Ints}: xs, int: Q, set of int: S, {Steps}", "reactive_aco_regular_set", FlatAutomaton)
        {
            FileName = "fzn_regular_set",
        },
        .. Own("regular_nfa", $"{Ints}: xs, int: Q, int: S, {Branches}", FlatAutomaton),
        .. Own("regular_nfa_set", $"{Ints}: xs, int: Q, set of int: S, {Branches}", FlatAutomaton)
            .Select(global => global.Target is null ? global : global with { Name = "fzn_regular_nfa" }),
        new(
            "fzn_cumulative_opt",
            $"{OptionalTasks}, {Demands}",
            "fzn_cumulative",
            $"{Starts}, duration, {IfPresent("resource")}, capacity"),
        new("fzn_disjunctive_opt", OptionalTasks, "fzn_disjunctive", $"{Starts}, {IfPresent("duration")}"),
    ];

    private static string IfPresent(string amounts) => $"[occurs(start[i]) * {amounts}[i] | i in index_set(start)]";

    private static IEnumerable<Global> Whole(string parameters, params string[] names) =>
        names.Select(name => new Global($"fzn_{name}", parameters));

    /// <summary>
    /// FlatZinc's arrays have one dimension and start at 1. A global that needs more calls one of ours, with flat arrays and more integers.
    /// </summary>
    private static Global[] Own(string name, string parameters, string arguments, params string[] more)
    {
        string flat = parameters.Replace("[int, int]", "[int]", StringComparison.Ordinal);
        Global ours = new($"reactive_aco_{name}", flat + string.Concat(more.Select(integer => $", int: {integer}")));
        return [ours, new($"fzn_{name}", parameters, ours.Name, arguments)];
    }

    /// <summary>A predicate that the reader knows, or else one that calls such a target.</summary>
    private sealed record Global(string Name, string Parameters, string? Target = null, string? Arguments = null)
    {
        public string FileName { get; init; } = Name;

        public (string Name, string Text) File(bool isReified)
        {
            string suffix = isReified ? "_reif" : "";
            string moreParameters = isReified ? ", var bool: holds" : "";
            string moreArguments = isReified ? ", holds" : "";
            string head = $"predicate {Name}{suffix}({Parameters}{moreParameters})";
            string body = $"{Target}{suffix}({Arguments}{moreArguments})";
            string text = Target is null ? $"{head};" : $"include \"{Target}{suffix}.mzn\";\n\n{head} =\n  {body};";
            return ($"{FileName}{suffix}.mzn", text);
        }
    }
}
