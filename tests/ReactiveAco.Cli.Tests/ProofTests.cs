using System.Text.Json;

namespace ReactiveAco.Cli.Tests;

internal sealed class ProofTests : ToolFixture
{
    private const string NoModel = "p cnf 2 4\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n";

    [Test]
    public void A_proved_optimum_has_its_bound_and_no_gap()
    {
        JsonElement json = Pipe(Instances.Weighted, "solve", "-", "--json").Json;

        Assert.That(
            "status cost bound gap stopReason".Split(' ').Select(name => json.GetProperty(name).ToString()),
            Is.EqualTo(new[] { "OPTIMUM FOUND", "3", "3", "0", "optimal" }));
    }

    [TestCase("default", 1)]
    [TestCase("competition", 20)]
    public void Proved_infeasibility_is_unsatisfiable(string output, int exitCode)
    {
        Outcome run = Pipe(Instances.Infeasible, "solve", "-", "--output", output);

        Assert.That((run.Status, run.ExitCode), Is.EqualTo(("UNSATISFIABLE", exitCode)));
        Assert.That(run.Tagged('v'), Is.Empty);
        Assert.That(run.Output, Does.Not.Contain("does not prove"));
    }

    [Test]
    public void A_satisfaction_problem_is_unsatisfiable_only_by_its_competitions_rules()
    {
        Outcome usual = Pipe(NoModel, "solve", "-");
        Outcome competing = Pipe(NoModel, "solve", "-", "--output", "competition");

        Assert.That((usual.Status, usual.Costs[^1], usual.ExitCode), Is.EqualTo(("OPTIMUM FOUND", 1L, 0)));
        Assert.That(usual.Output, Does.Contain("no assignment satisfies all"));
        Assert.That((competing.Status, competing.ExitCode), Is.EqualTo(("UNSATISFIABLE", 20)));
    }

    [Test]
    public void An_impossible_model_is_explained_by_its_own_names()
    {
        const string Rules = """
            <intension id="early">lt(a,3)</intension><intension id="idle">ne(b,5)</intension>
            <intension id="after">gt(a,b)</intension><intension id="late">gt(b,4)</intension>
            """;
        const string Variables = "<var id='a'>0..9</var><var id='b'>0..9</var>";
        string model = Instances.Xcsp3("COP", Variables, Rules, "<objectives><minimize>a</minimize></objectives>");

        Outcome lines = Pipe(model, "solve", "-", "--explain", "--report", PathOf("run.html"));
        Outcome json = Pipe(model, "solve", "-", "--explain", "--json");

        Assert.That(lines.Lines.Where(line => line.StartsWith("c conflict", StringComparison.Ordinal)).Select(line => line[11..]),
            Is.EqualTo(new[] { "early", "after", "late" }));
        Assert.That(json.Output, Does.Contain("\"conflict\":{\"minimal\":true,\"rules\":[\"early\",\"after\",\"late\"]}"));
        Assert.That(File.ReadAllText(PathOf("run.html")), Does.Contain("<li>after</li>").And.Contain("It is proved that no solution"));
    }

    [Test]
    public void A_formula_that_is_to_be_explained_is_searched_only_until_it_cannot_hold()
    {
        Random random = new(1);
        string Literal() => $"{(random.Next(2) == 0 ? "-" : "")}{random.Next(3, 100)}";
        string noise = string.Concat(Enumerable.Range(0, 1200).Select(_ => $"{Literal()} {Literal()} {Literal()} 0\n"));

        Outcome run = Pipe($"p cnf 99 1204\n1 2 0\n1 -2 0\n-1 2 0\n-1 -2 0\n{noise}", "solve", "-", "--explain", "--time", "60");

        Assert.That(run.Output, Does.Contain("close enough to the bound").And.Contain("c conflict"));
    }

    [Test]
    public void Nothing_is_proved_of_a_file_whose_domain_was_cut()
    {
        string file = Write("wide.fzn", "var 0..2000000000: x :: output_var;\nsolve maximize x;\n");

        Outcome run = Run("solve", file, "--cycles", "50", "--json");

        Assert.That(run.Output, Does.Contain("\"status\":\"SATISFIABLE\"").And.Contain("\"bound\":null"));
    }

    [Test]
    public void A_half_reified_flag_in_a_circle_of_definitions_loses_no_solution()
    {
        const string Circle = """
            var 1..3: v :: output_var;
            var bool: f :: var_is_introduced :: is_defined_var;
            var bool: p :: var_is_introduced;
            var bool: q :: var_is_introduced;
            constraint int_le_imp(2,v,f) :: defines_var(f);
            constraint bool_not(q,p);
            constraint array_bool_and([p,f],q);
            solve maximize v;
            """;

        Outcome run = Run("solve", Write("circle.fzn", Circle));

        Assert.That((run.Status, run.Costs[^1]), Is.EqualTo(("OPTIMUM FOUND", 3L)));
    }

    [Test]
    public void A_checkpoint_does_not_carry_its_proof_to_an_edited_model([Range(0, 2)] int seed)
    {
        string[] solve = ["solve", "-", "--seed", $"{seed}", "--checkpoint", PathOf("run")];

        Outcome before = Pipe(Circle(product: 9900), solve);
        Outcome after = Pipe(Circle(product: 15), solve);

        Assert.That((before.Status, before.Costs[^1]), Is.EqualTo(("OPTIMUM FOUND", 1L)));
        Assert.That(after.ExitCode == 2 || after.Costs[^1] == 0, after.Output);

        static string Circle(int product) => Instances.Xcsp3(
            "CSP",
            "<var id='x'>0..99</var><var id='y'>0..99</var>",
            $"<intension>eq(add(mul(x,x),mul(y,y)),25)</intension><intension>eq(add(mul(x,y),x),{product})</intension>");
    }

    [Test]
    public void A_model_of_clauses_may_have_an_unused_variable_of_one_value()
    {
        const string Model = "one 4 2 4 100\n2 2 2 1\n2 0 1 0 1\n0 0 3\n2 1 2 0 1\n1 1 2\n1 1 0 1\n1 1\n1 0 0 1\n1 1\n";

        Outcome run = Run("solve", Write("one.wcsp", Model));

        Assert.That((run.Status, run.Costs[^1], run.Values[^1]), Is.EqualTo(("OPTIMUM FOUND", 1L, '0')));
    }

    [Test]
    public void Proofs_can_be_turned_off()
    {
        Outcome run = Pipe(Instances.Infeasible, "solve", "-", "--proof-share", "0", "--cycles", "300");

        Assert.That((run.Status, run.ExitCode), Is.EqualTo(("UNKNOWN", 1)));
    }

    [Test]
    public void A_run_stops_within_a_gap()
    {
        Outcome run = Pipe(Instances.Clauses(), "solve", "-", "--gap", "1", "--json");

        Assert.That(run.Json.GetProperty("stopReason").GetString(), Is.EqualTo("gap"));
        Run("solve", Instances.Exams, "--gap", "5").AssertRefused("--gap needs a number from 0 to 1");
    }

    [Test]
    public void Alternatives_are_printed_with_their_true_costs()
    {
        string file = Write("a.cnf", Instances.Clauses());

        JsonElement json = Run("solve", file, "--cycles", "20", "--alternatives", "3", "--json").Json;
        Outcome lines = Run("solve", file, "--cycles", "20", "--alternatives", "3");

        JsonElement[] others = [.. json.GetProperty("alternatives").EnumerateArray()];
        IEnumerable<string> scores = others.Select(other => Pipe(other.GetRawText(), "score", file, "-").Lines[0]);
        Assert.That(others, Has.Length.EqualTo(3));
        Assert.That(scores, Is.EqualTo(others.Select(other => $"cost {other.GetProperty("cost")}")));
        Assert.That(lines.Tagged('c').Count(line => line.StartsWith("alternative at cost", StringComparison.Ordinal)), Is.EqualTo(3));
    }
}
