using System.Globalization;
using System.Text.RegularExpressions;

namespace ReactiveAco.Cli.Tests;

/// <summary>
/// Each global that our library keeps whole has the solutions that Gecode finds for the standard library's decomposition.
/// Starting MiniZinc is slow, so all cases are compiled as one model.
/// </summary>
[SetCulture("")]
internal sealed partial class GlobalTests : PeerFixture
{
    private const string Header = "include \"globals.mzn\";\n";

    // @ is one of the four variables, each from 0 to 3, or now and then a constant; # is a constant, and $ all four, shuffled.
    // A list that ends with & is indexed from 0. Each has the predicate that it must arrive as.
    private static readonly (string Arrives, string Pattern)[] Reifiable =
    [
        ("all_different_int", "all_different([@, @, @])"),
        ("alldifferent_except_0", "alldifferent_except_0([$])"),
        ("alldifferent_except", "alldifferent_except([$], {#, #})"),
        ("all_equal_int", "all_equal([@, @, @])"),
        ("increasing_int", "increasing([@, @, @])"),
        ("increasing_bool", "increasing([@ > 1, @ = #, @ < 3])"),
        ("nvalue", "nvalue(@, [$])"),
        ("among", "among(@, [$], {#, #})"),
        ("member_int", "member([@, @, @], @)"),
        ("member_bool", "member([@ > 1, @ = #], @ < 2)"),
        ("count_eq", "count_eq([$], @, @ + 0)"),
        ("count_neq", "count_neq([$], @, @)"),
        ("count_lt", "count_lt([$], @, @)"),
        ("count_leq", "count_leq([$], @, @)"),
        ("count_gt", "count_gt([$], @, @)"),
        ("count_geq", "count_geq([$], @, @)"),
        ("global_cardinality", "global_cardinality([$], [2, 0], [@, @])"),
        ("global_cardinality_closed", "global_cardinality_closed([@, @, @], [2, 0, 1], [@, 1, @])"),
        ("global_cardinality_low_up", "global_cardinality([$], [3, 1], [0, 1], [#, 2])"),
        ("global_cardinality_low_up_closed", "global_cardinality_closed([$], [3, 1, 0], [0, 1, 1], [#, 2, 4])"),
        ("lex_less_int", "lex_less([@, @], [@, @])"),
        ("lex_less_int", "lex_less([@, @], [@, @, @])"),
        ("lex_lesseq_int", "lex_lesseq([@, @], [@, @])"),
        ("lex_lesseq_int", "lex_lesseq([@, @, @], [@, @])"),
        ("lex_less_bool", "lex_less([@ > 1, @ > 0], [@ > 1, @ < 2])"),
        ("lex_lesseq_bool", "lex_lesseq([@ > 1, @ > 0], [@ > 1, @ < 2])"),
        ("cumulative", "cumulative([$], [@, 2, 1, #], [1, @, 2, 1], @ + 2)"),
        ("disjunctive", "disjunctive([@, @, @], [@, 0, 2])"),
        ("disjunctive_strict", "disjunctive_strict([@, @, @], [@, 0, 2])"),
        ("diffn", "diffn([@, @, @], [@, @, @], [1, @, 2], [2, 1, 0])"),
        ("diffn_nonstrict", "diffn_nonstrict([@, @, @], [@, @, @], [1, @, 2], [2, 1, 0])"),
        ("diffn_k", "diffn_k([| @, @, @ | @, @, @ |], [| 2, @, 2 | 3, 2, 1 |])"),
        ("diffn_nonstrict_k", "diffn_nonstrict_k([| @, @, @ | @, @, @ |], [| 2, @, 2 | 3, 2, 1 |])"),
        ("bin_packing", "bin_packing(4, [$], [#, #, 2, 3])"),
        ("bin_packing_capa", "bin_packing_capa([3, 4, #]&, [$], [#, 1, 2, 1])"),
        ("bin_packing_load", "bin_packing_load([@, @, @]&, [@, @], [1, 2])"),
        ("knapsack", "knapsack([1, 2], [#, 1], [@, @], @, @)"),
        ("table_int", "table([@, @, @], [| #, #, # | #, #, # | 0, 0, 0 | 1, 1, 1 | 2, 3, # |])"),
    ];

    // The standard library cannot reify these, so each takes a run of its own.
    private static readonly (string Arrives, string Pattern)[] Plain =
    [
        ("circuit", "circuit([$]&)"),
        ("subcircuit", "subcircuit([$]&)"),
        ("subcircuit", "subcircuit([$, 0]&)"),
        ("inverse", "inverse([$]&, [$]&)"),
        ("inverse", "inverse([x[1], x[2]], [x[3], x[4]]&)"),
        ("value_precede_int", "value_precede(2, 0, [$])"),
        ("value_precede_chain_int", "value_precede_chain([3, 0, 2], [$])"),
        ("seq_precede_chain_int", "seq_precede_chain([$])"),
        ("table_bool", "table([x[1] > 1, x[2] = #], [| true, false | false, false |])"),
        ("regular", "regular([$], 3, 3, [| #, 1, 2 | #, 3, # | 1, #, 3 |], 1, {1, 3})"),
        ("regular_set", "regular([$], 3, 0..2, array2d(1..3, 0..2, [#, 1, 2, #, 3, #, 1, #, 3]), 1, {1, 3})"),
        ("regular_nfa", "regular_nfa([$], 2, 2, [| {1, 2}, {} | {2}, {1} |], 1, {2})"),
        ("regular_nfa_set", "regular_nfa([$], 2, 0..1, array2d(1..2, 0..1, [{1, 2}, {}, {2}, {1}]), 1, {2})"),
        ("mdd", "mdd([x[1], x[3]], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 1}, {3}, {#, #}, {#}], [2, 3, 0, 0])"),
        ("mdd_nondet", "mdd_nondet([x[1], x[3]], 3, [1, 2, 2], 4, [1, 1, 2, 3], [{0, 1}, {1, 3}, {#, #}, {#}], [2, 3, 0, 0])"),
        ("cumulative", "cumulative([if x[1] > 0 then x[1] else <> endif, x[2], x[3]], [2, 2, 1], [2, 1, x[4]], 2)"),
        ("disjunctive", "disjunctive([if x[1] > 0 then x[1] else <> endif, x[2], x[3]], [2, 1, x[4]])"),
        ("disjunctive", "disjunctive([if x[1] > 0 then x[1] else <> endif, x[2], x[3]], [2, 1, x[4] + 1])"),
        ("if_then_else_var_int", "x[1] = if x[2] > 2 then x[3] elseif x[3] = 1 then x[4] elseif x[4] < 2 then 3 else x[2] endif"),
        ("if_then_else_int", "x[1] = if x[2] > 2 then 1 elseif x[3] = 1 then 3 else 0 endif"),
    ];

    [Test]
    public void Every_global_arrives_whole_and_agrees_with_Gecode_also_reified()
    {
        Random random = new(1);
        (string Arrives, string Pattern)[] cases = [.. Reifiable, .. Reifiable, .. Plain];
        string[] calls = Array.ConvertAll(cases, item => Draw(item.Pattern, random));
        int batched = 2 * Reifiable.Length;
        string[][] batch = Truths(ListGecodes(Header + Reified(calls[..batched])), batched);
        string[][] expected = [.. batch, .. calls[batched..].Select(ListGecodesPlain)];
        Assert.That(Run("minizinc-setup", PathOf("solvers")).ExitCode, Is.Zero);

        string reified = Compile(Reified(calls));
        string[][] whereTrue = Truths(ListOurs(reified), calls.Length);

        // Each gets variables of its own. One that cannot hold would leave none of the others a solution.
        int[] possible = [.. Enumerable.Range(Reifiable.Length, calls.Length - Reifiable.Length).Where(at => expected[at].Length > 0)];
        string plain = Compile(
            string.Concat(possible.Select(at => OwnVariables().Replace($"{Variables}constraint {calls[at]};\n", $"x{at}"))));
        using (Assert.EnterMultipleScope())
        {
            for (int at = 0; at < calls.Length; at++)
            {
                Assert.That(whereTrue[at], Is.EqualTo(expected[at]), $"reified {calls[at]}");
                string whole = $"constraint (fzn|reactive_aco)_{cases[at].Arrives}";
                Assert.That(plain, Does.Match($@"{whole}\("), calls[at]);
                Assert.That(reified, Does.Match(whole + (whole.Contains("if_then", StringComparison.Ordinal) ? "" : "_reif")), calls[at]);
            }

            foreach (int at in possible)
            {
                string showingOne = Shown().Replace(
                    plain, match => match.Groups[1].Value == $"x{at}" ? match.Value : match.Groups[1].Value);
                Assert.That(RowsOf(ListOurs(showingOne), $"x{at}"), Is.EqualTo(expected[at]), calls[at]);
            }
        }
    }

    [TestCase("redundant_constraint(let { var 0..1: k } in card(x[1]) = 2 * k)")]
    [TestCase("symmetry_breaking_constraint(value_precede_chain([2, 1, 3], x))")]
    [TestCase("symmetry_breaking_constraint(seq_precede_chain(x))")]
    public void A_marked_constraint_has_the_solutions_that_Gecode_finds(string call)
    {
        string model = $"{Header}array [1..2] of var set of 1..3: x;\nconstraint forall (s in x) (card(s) > 0);\nconstraint {call};\n";
        Assert.That(Run("minizinc-setup", PathOf("solvers")).ExitCode, Is.Zero);

        Assert.That(ListOurs(Compile(model)), Has.Count.EqualTo(ListGecodes(model).Count).And.Not.Empty);
    }

    private static string Variables => "array [1..4] of var 0..3: x;\n";

    private static string Reified(string[] calls) => $"{Variables}array [1..{calls.Length}] of var bool: b;\n"
        + string.Concat(calls.Select((call, at) => $"constraint b[{at + 1}] <-> ({call});\n"));

    /// <summary>For each reified case, the values of the variables with which it holds.</summary>
    private static string[][] Truths(List<SortedDictionary<string, string>> solutions, int count)
    {
        Assert.That(solutions, Has.Count.EqualTo(256));
        string[][] truths = [.. solutions.Select(solution => solution["b"].Split('[', ']')[1].Split(", "))];
        return [.. Enumerable.Range(0, count).Select(at => RowsOf(solutions.Where((_, row) => truths[row][at] == "true"), "x"))];
    }

    private static string[] RowsOf(IEnumerable<SortedDictionary<string, string>> solutions, string array) =>
        [.. solutions.Select(solution => solution[array].Split('[', ']')[1]).Order(StringComparer.Ordinal)];

    private static string Draw(string pattern, Random random)
    {
        string[] variables = ["x[1]", "x[2]", "x[3]", "x[4]"];
        random.Shuffle(variables);
        int drawn = 0;
        string Constant() => random.Next(4).ToString(CultureInfo.InvariantCulture);
        string indexed = FromZero().Replace(pattern, "(let { any: items = $1 } in array1d(0..length(items) - 1, items))");
        return Placeholder().Replace(indexed, match =>
        {
            if (match.Value == "$")
            {
                random.Shuffle(variables);
                return string.Join(", ", variables);
            }

            drawn += match.Value == "@" ? 1 : 0;
            return match.Value == "#" || (drawn > 4 && random.Next(4) == 0)
                ? Constant()
                : variables[drawn > 4 ? random.Next(4) : drawn - 1];
        });
    }

    [GeneratedRegex(@"\bx\b")]
    private static partial Regex OwnVariables();

    [GeneratedRegex("[@#$]")]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"(\[(?:[^\[\]]|\[\d\])*\])&")]
    private static partial Regex FromZero();

    [GeneratedRegex(@"(\w+) ?:: output_array\([^)]*\)")]
    private static partial Regex Shown();

    private string Compile(string model) => RunPeer(
        "minizinc",
        "--solver",
        PathOf("solvers/reactive-aco.msc"),
        "-c",
        "--no-output-ozn",
        "--output-fzn-to-stdout",
        Write("ours.mzn", Header + model));

    private List<SortedDictionary<string, string>> ListGecodes(string model) =>
        SolutionsIn(RunPeer("minizinc", "--solver", "gecode", "-G", "std", "-a", Write("theirs.mzn", model)));

    /// <summary>Reading all the globals would take most of its time.</summary>
    private string[] ListGecodesPlain(string call)
    {
        string file = call.Split('(')[0] + (call.Contains("<>", StringComparison.Ordinal) ? "_opt" : "");
        string header = call.StartsWith('x') ? "" : $"include \"{file}.mzn\";\n";
        return RowsOf(ListGecodes($"{header}{Variables}constraint {call};\n"), "x");
    }
}
