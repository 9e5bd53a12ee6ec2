using System.Text;

namespace ReactiveAco.MaxCsp.Tests.Formats;

public sealed class FlatZincTests
{
    private const string Pair = "var 1..3: x :: output_var;\nvar 1..3: y :: output_var;\n";

    private static readonly SolveOptions Briefly = new() { MaxCycles = 20, Threads = 1 };

    [TestCase("var 0.5..1.5: f;", InstanceErrorKind.Unsupported, "the float variable 'f'")]
    [TestCase("var float: f;", InstanceErrorKind.Unsupported, "the float variable 'f'")]
    [TestCase("constraint float_le(0.5, 1e3);", InstanceErrorKind.Unsupported, "the float constraint 'float_le'")]
    [TestCase("var set of 1..3: s;", InstanceErrorKind.Unsupported, "the set variable 's'")]
    [TestCase("constraint gecode_bin_packing(x);", InstanceErrorKind.Unsupported, "the constraint 'gecode_bin_packing'")]
    [TestCase("constraint int_le(x, z);", InstanceErrorKind.Malformed, "the name 'z' is not declared")]
    [TestCase("var bool: x;", InstanceErrorKind.Malformed, "the name 'x' is declared twice")]
    [TestCase("constraint int_le(x);", InstanceErrorKind.Malformed, "'int_le' has too few arguments")]
    [TestCase("constraint int_le(x, y, 1);", InstanceErrorKind.Malformed, "'int_le' has too many arguments")]
    [TestCase("constraint int_le_reif(x, y, x);", InstanceErrorKind.Malformed, "needs a Boolean as argument 3")]
    [TestCase("constraint int_lin_le([1], [x, y], 3);", InstanceErrorKind.Malformed, "needs 2 items in argument 1, but has 1")]
    [TestCase("constraint int_le(x y);", InstanceErrorKind.Malformed, "expected ',' or ')', but found 'y'")]
    [TestCase("constraint x + y < 3;", InstanceErrorKind.Malformed, "but found '+'")]
    [TestCase("array [1..3] of int: w = [1, 2];", InstanceErrorKind.Malformed, "'w' does not have its declared type or length")]
    [TestCase("int: n = 9223372036854775808;", InstanceErrorKind.OverLimit, "does not fit in 64 bits")]
    [TestCase("array [1..2000000000] of var bool: many;", InstanceErrorKind.OverLimit, "MaxVariables")]
    [TestCase("constraint fzn_alldifferent_except([x, y], 1..2000000000);", InstanceErrorKind.OverLimit, "MaxImpliedItems")]
    public void A_refusal_names_its_cause_and_line(string item, InstanceErrorKind kind, string reason) =>
        Files.AssertRefused($"{Pair}{item}\nsolve satisfy;", kind, reason, 3);

    [Test]
    public void A_file_without_its_solve_item_is_cut_short() => Files.AssertRefused(Pair, InstanceErrorKind.Malformed, "cut short", 2);

    [Test]
    public void Deep_nesting_is_refused() =>
        Files.AssertRefused($"{Pair}solve :: a({new string('[', 100_000)}", InstanceErrorKind.OverLimit, "MaxDepth", 3);

    [Test]
    public void The_sample_means_what_it_says()
    {
        CspModel model = Files.Read(Samples.ByName["flatzinc"]);

        Assert.That(model.Variables.Select(variable => variable.Name), Is.EqualTo(["x", "y", "b"]));
        Assert.That((model.Source!.Format, model.Maximizes), Is.EqualTo((CspFormat.FlatZinc, true)));
        Assert.That(Files.Costs(model), Is.EqualTo("- 3 - 9 12 - - -3 - - 6 - - - - - - -"));
    }

    [Test]
    public void A_long_chain_of_definitions_is_read_and_solved()
    {
        const int Length = 3000;
        StringBuilder text = new("var 0..1: s0;\n");
        for (int at = 1; at <= Length; at++)
        {
            text.Append(
                FormattableString.Invariant($"var int: s{at};\nconstraint int_plus(s{at - 1}, s0, s{at}) :: defines_var(s{at});\n"));
        }

        Assert.That(Read($"{text}solve maximize s{Length};").Model.Solve(Briefly).Cost, Is.EqualTo((Cost)(Length + 1)));
    }

    [Test]
    public void Definitions_in_a_circle_stay_true()
    {
        const string Circle = "constraint int_plus(x, 1, y) :: defines_var(y);\nconstraint int_div(y, 2, x) :: defines_var(x);\n";
        Assert.That(ListAll($"{Pair}{Circle}solve satisfy;"), Is.EqualTo(["x = 1; y = 2;"]));
    }

    [Test]
    public void A_half_reified_flag_that_something_wants_false_stays_free()
    {
        const string Flag = "var bool: h :: var_is_introduced;\nconstraint int_le_imp(x, 3, h) :: defines_var(h);\n";
        const string Rules = "constraint int_eq_reif(x, y, h);\nconstraint int_eq(y, 2);\n";
        Assert.That(ListAll($"{Pair}{Flag}{Rules}solve satisfy;"), Has.Length.EqualTo(3));
        Assert.That(ListAll($"{Pair}{Flag}constraint bool_clause([], [h, h]);\nsolve satisfy;"), Has.Length.EqualTo(9));
    }

    [Test]
    public void The_items_of_an_output_array_are_named_after_it()
    {
        string[] items = ["X_INTRODUCED_0_", "own", "X_INTRODUCED_1_", "X_INTRODUCED_2_"];
        string variables = string.Concat(items.Select(name => $"var 1..2: {name};\n"));
        string array = $"array [1..4] of var int: q :: output_array([0..1, 5..6]) = [{string.Join(',', items)}];\n";

        CspModel model = Read($"{variables}{array}solve satisfy;").Model;

        Assert.That(string.Join(' ', model.Variables.Select(variable => variable.Name)), Is.EqualTo("q[0,5] own q[1,5] q[1,6]"));
    }

    [Test]
    public void A_value_beyond_32_bits_is_exact_where_it_is_defined()
    {
        FlatZincModel file = Read(
            $"{Pair}var int: big :: output_var;\nconstraint int_lin_eq([5000000000, -1], [x, big], 0);\nsolve maximize big;");

        Assert.That(file.Show(file.Model.Solve(Briefly).Assignment!), Does.Contain("big = 15000000000;"));
        Assert.That(file.HasAllValues, Is.True);
    }

    [TestCase("constraint int_le(x, z);\nsolve minimize z;", false, true)]
    [TestCase("constraint int_le(x, z);\nsolve maximize z;", false, false)]
    [TestCase("constraint int_le(x, z);\nconstraint int_lin_le([1, 1], [z, y], 9);\nsolve maximize z;", true, true)]
    public void An_unbounded_decision_that_loses_values_forbids_proofs(string rest, bool hasAllValues, bool hasOptimum)
    {
        FlatZincModel file = Read($"{Pair}var int: z;\n{rest}");
        ColonyStatus claims = file.Model.Solve(new SolveOptions { MaxCycles = 1 }).Status with { Bound = 0, IsProvedInfeasible = true };
        ColonyStatus kept = file.ForFile(claims);

        Assert.That((kept.IsProvedInfeasible, kept.Bound is not null), Is.EqualTo((hasAllValues, hasOptimum)));
        Assert.That(file.Model.Source!.Warnings, Has.Count.EqualTo(hasAllValues ? 0 : 1));
    }

    [TestCase("3..4", "minimize", "- - 3 - - 4 3 - - 4 - - - 4 - - - -")]
    [TestCase("0..4", "minimize", "2 3 4 3 4 - 4 - -")]
    [TestCase("5..9", "maximize", "- - - - - 5 - 5 6")]
    public void The_objective_keeps_to_its_domain(string domain, string goal, string costs)
    {
        CspModel model = Read($"{Pair}var {domain}: z;\nconstraint int_plus(x, y, z);\nsolve {goal} z;").Model;
        Assert.That(Files.Costs(model), Is.EqualTo(costs));
    }

    [Test]
    public void Symmetry_is_broken_only_by_single_variables_unless_all_solutions_are_listed()
    {
        const string Text = Pair + """
            var bool: ordered :: var_is_introduced;
            var bool: low :: var_is_introduced;
            constraint int_lt_reif(x, y, ordered);
            constraint int_le_reif(y, 2, low);
            constraint reactive_aco_symmetry_breaking(ordered);
            constraint reactive_aco_symmetry_breaking(low);
            solve satisfy;
            """;
        Assert.That(Files.Costs(Read(Text).Model), Is.EqualTo("0 0 - 0 0 - 0 0 -"));
        Assert.That(ListAll(Text), Is.EqualTo(["x = 1; y = 2;"]));
    }

    [Test]
    public void A_redundant_constraint_is_kept_unless_it_is_a_choice_of_order()
    {
        const string Flags = Pair + """
            var bool: early :: var_is_introduced;
            var bool: late :: var_is_introduced;
            var bool: apart :: var_is_introduced;
            constraint int_lin_le_reif([1, -1], [x, y], -1, early);
            constraint int_lin_le_reif([1, -1], [y, x], -1, late);
            constraint bool_or(early, late, apart);

            """;
        Assert.That(Read($"{Flags}constraint reactive_aco_redundant(apart);\nsolve satisfy;").Model.ConstraintCount, Is.Zero);
        Assert.That(Read($"{Flags}constraint reactive_aco_redundant(late);\nsolve satisfy;").Model.ConstraintCount, Is.EqualTo(1));

        string limits = Flags.Replace("[1, -1], [x, y], -1", "[1], [x], 1", StringComparison.Ordinal);
        Assert.That(Read($"{limits}constraint reactive_aco_redundant(apart);\nsolve satisfy;").Model.ConstraintCount, Is.EqualTo(1));
    }

    [Test]
    public void A_warm_start_is_completed_by_the_definitions()
    {
        const string Text = Pair + "var 3..5: z;\nconstraint int_plus(x, y, z) :: defines_var(z);\nconstraint int_ne(z, x);\n";
        Assert.That(Read($"{Text}solve :: warm_start([y, x], [3, 2]) satisfy;").FindWarmStart(), Is.EqualTo([1, 2, 2]));
        Assert.That(Read($"{Text}solve :: warm_start([y, x], [3, 3]) satisfy;").FindWarmStart(), Is.Null);
    }

    [TestCase("warm_start(xs, [7, 3])", "[7, 3, ")]
    [TestCase("int_search(xs, input_order, indomain_max, complete)", "[9, 8, 7, 6, 5, 4]")]
    public void The_first_ant_follows_the_annotation(string annotation, string shown)
    {
        const string Text = "array [1..6] of var 0..9: xs :: output_array([1..6]);\nconstraint fzn_all_different_int(xs);\n";
        FlatZincModel file = Read($"{Text}solve :: {annotation} satisfy;");
        Assert.That(file.Show(file.Model.Solve(Briefly).Assignment!), Does.Contain(shown));
    }

    [Test]
    public void Solutions_that_show_the_same_are_listed_once() => Assert.That(
        ListAll("var 1..3: x :: output_var;\nvar 1..3: y;\nconstraint int_le(x, y);\nsolve satisfy;"),
        Is.EqualTo(["x = 1;", "x = 2;", "x = 3;"]));

    private static FlatZincModel Read(string text, bool listsAll = false) =>
        FlatZincModel.Read(new MemoryStream(Encoding.UTF8.GetBytes(text)), null, listsAll);

    private static string[] ListAll(string text)
    {
        FlatZincModel file = Read(text, listsAll: true);
        List<Assignment> found = [file.Model.Solve(Briefly).Assignment!];
        bool isComplete = file.ListOthers(found[0], other =>
        {
            found.Add(other);
            return true;
        });
        Assert.That(isComplete, Is.True);
        return [.. found.Select(solution => file.Show(solution).ReplaceLineEndings(" ").Trim()).Order(StringComparer.Ordinal)];
    }
}
