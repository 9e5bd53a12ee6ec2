using System.Text.Json;

namespace ReactiveAco.Cli.Tests;

internal sealed class ProtocolTests : ToolFixture
{
    private const string Next = "----------";
    private const string Complete = "==========";

    private const string Ordered = """
        var 1..3: x;
        var 1..3: y;
        var bool: b :: output_var;
        array [1..2] of var int: xs :: output_array([0..0, 1..2]) = [x, y];
        constraint int_lt(x, y);
        constraint int_eq_reif(x, 2, b);

        """;

    [Test]
    public void One_solution_of_a_satisfaction_problem_claims_nothing_more() =>
        Assert.That(Solve($"{Ordered}constraint int_le(2, x);\nsolve satisfy;"),
            Is.EqualTo(["b = true;", "xs = array2d(0..0, 1..2, [2, 3]);", Next]));

    [TestCase(3, true, "-a")]
    [TestCase(3, true, "-n", "0")]
    [TestCase(3, true, "-n", "4")]
    [TestCase(2, false, "-n", "2")]
    [TestCase(2, false, "-a", "-n", "2")]
    [TestCase(1, false, "-i", "-f", "-r", "18446744073709551615")]
    public void The_flags_say_how_many_solutions_are_listed(int count, bool isComplete, params string[] flags)
    {
        string[] lines = Solve($"{Ordered}solve satisfy;", flags);

        Assert.That(lines.Count(line => line == Next), Is.EqualTo(count));
        Assert.That(lines.Where(line => line.StartsWith("xs", StringComparison.Ordinal)), Is.Unique);
        Assert.That(lines[^1], Is.EqualTo(isComplete ? Complete : Next));
    }

    [Test]
    public void An_optimum_is_printed_alone_and_ends_the_search() =>
        Assert.That(Solve($"{Ordered}solve maximize x;"), Is.EqualTo(["b = true;", "xs = array2d(0..0, 1..2, [2, 3]);", Next, Complete]));

    [TestCase("-a")]
    [TestCase("-i")]
    public void Better_solutions_are_printed_as_they_come(string flag)
    {
        string[] lines = Solve("var 1..3: x :: output_var;\nsolve :: warm_start([x], [1]) maximize x;", flag);
        Assert.That(lines[..2].Concat(lines[^3..]), Is.EqualTo(["x = 1;", Next, "x = 3;", Next, Complete]));
    }

    [TestCase("constraint int_lt(y, x);\nsolve satisfy;")]
    [TestCase("constraint bool_eq(true, false);\nsolve minimize x;")]
    [TestCase("var 1..0: none;\nsolve satisfy;")]
    public void A_proof_that_there_is_no_solution_is_told(string rest) =>
        Assert.That(Solve(Ordered + rest, "-a"), Is.EqualTo(["=====UNSATISFIABLE====="]));

    [Test]
    public void A_model_without_variables_has_its_one_solution() =>
        Assert.That(Solve("var 2..2: x :: output_var;\nsolve minimize x;"), Is.EqualTo(["x = 2;", Next, Complete]));

    [Test]
    public void Nothing_is_claimed_of_values_that_were_not_searched()
    {
        const string Far =
            "var int: x :: output_var;\nvar int: y;\nconstraint int_abs(x, y);\nconstraint int_le(4000000000, y);\nsolve satisfy;";
        Outcome run = Pipe(Far, "flatzinc", "-t", "1000", "-");

        Assert.That(run.Lines, Is.EqualTo(["=====UNKNOWN====="]));
        Assert.That(run.Error, Does.Contain("standard input:1").And.Contain("'x' has over 2^30 values"));
    }

    [Test]
    public void An_interrupted_run_knows_nothing()
    {
        string file = Write("model.fzn", $"{Ordered}solve satisfy;");
        Outcome run = RunOn(Reading(Stream.Null), ["flatzinc", file], new CancellationToken(canceled: true));
        Assert.That((run.ExitCode, run.Output.Trim()), Is.EqualTo((0, "=====UNKNOWN=====")));
    }

    [Test]
    public void Statistics_are_comments_in_closed_blocks()
    {
        string[] lines = Solve($"{Ordered}solve maximize y;", "-s");

        Assert.That(lines, Does.Contain("%%%mzn-stat: objective=3").And.Contain("%%%mzn-stat: objectiveBound=3"));
        Assert.That(lines[Array.IndexOf(lines, Next) - 1], Is.EqualTo("%%%mzn-stat-end"));
        Assert.That(lines[^1], Is.EqualTo("%%%mzn-stat-end"));
    }

    [Test]
    public void Bad_input_is_refused_by_name()
    {
        Pipe("var float: f;", "flatzinc", "-").AssertRefused("standard input:1: the float variable 'f'");
        Pipe("solve satisfy;", "flatzinc", "-t", "soon", "-").AssertRefused("-t needs a whole number");
        Run("solve", Write("model.mzn", "include \"globals.mzn\";")).AssertRefused("minizinc --solver reactive-aco");
        Run("minizinc-setup", Write("taken", "")).AssertRefused("cannot be written");
    }

    [Test]
    public void A_limit_names_the_command_that_can_raise_it()
    {
        string nested = $"solve :: {string.Concat(Enumerable.Repeat("a(", 300))}1{new string(')', 300)} satisfy;";

        Pipe(nested, "flatzinc", "-").AssertRefused("'reactive-aco solve' reads FlatZinc too, and can raise it");
        Assert.That(Pipe(nested, "solve", "-", "--format", "flatzinc", "--limit", "MaxDepth=1000").ExitCode, Is.Zero);
    }

    [Test]
    public void Solve_reads_FlatZinc_too()
    {
        Outcome run = Pipe($"{Ordered}solve maximize x;", "solve", "-");
        Assert.That((run.Status, run.Values, run.Costs[^1]), Is.EqualTo(("OPTIMUM FOUND", "2 3 1", 2)));
    }

    [Test]
    public void The_configuration_names_the_tool_and_its_library()
    {
        Assert.That(Run("minizinc-setup", PathOf("my solvers")).ExitCode, Is.Zero);
        JsonElement configuration = JsonElement.Parse(File.ReadAllText(PathOf("my solvers/reactive-aco.msc")));

        Assert.That(configuration.GetProperty("executable")[0].GetString(), Does.Exist);
        Assert.That(PathOf($"my solvers/{configuration.GetProperty("mznlib")}/fzn_cumulative_reif.mzn"), Does.Exist);
    }

    private static string[] Solve(string flatZinc, params string[] flags)
    {
        Outcome run = Pipe(flatZinc, ["flatzinc", "-t", "60000", .. flags, "-"]);
        Assert.That((run.ExitCode, run.Error), Is.EqualTo((0, "")));
        return run.Lines;
    }
}
