using System.IO.Pipes;
using System.Text.Json;

namespace ReactiveAco.Cli.Tests;

internal sealed class SolveTests : ToolFixture
{
    [Test]
    public void Output_is_comments_then_falling_costs_then_status_and_values()
    {
        string file = Write("a.cnf", Instances.Clauses());
        Outcome run = Run("solve", file, "--cycles", "30", "--local-search", "none");

        Assert.That(string.Concat(run.Lines.Select(line => line[0])), Does.Match("^co{2,}c{3,4}sv$"));
        Assert.That(run.Costs, Is.Ordered.Descending.And.Unique);
        Assert.That((run.ExitCode, run.Status, run.Error), Is.EqualTo((0, "SATISFIABLE", "")));
        Assert.That(Pipe(run.Output, "score", file, "-").Lines[0], Is.EqualTo($"cost {run.Costs[^1]}"));
    }

    [Test]
    public void The_sample_is_solved_and_proved()
    {
        Outcome run = Run("solve", Instances.Exams);

        Assert.That((run.Status, run.Costs[^1]), Is.EqualTo(("OPTIMUM FOUND", 0L)));
    }

    [Test]
    public void Json_has_the_documented_fields()
    {
        JsonElement json = SolveByPaper(Instances.Weighted, "--cycles 4 --seed -7 --islands 2").Json;
        string[] exact = ["cost", "feasible", "values", "cycles", "ants", "seed", "stopReason"];
        string[] positive = ["bestCycle", "loadSeconds", "searchSeconds", "bestSeconds"];

        Assert.That(
            exact.Select(name => json.GetProperty(name).GetRawText()),
            Is.EqualTo(new[] { "3", "true", "[1,1]", "4", "120", "-7", "\"cycleLimit\"" }));
        Assert.That(positive.Select(name => json.GetProperty(name).GetDouble()), Has.All.Positive);
    }

    [Test]
    public void Nothing_feasible_prints_no_cost_and_no_values()
    {
        Outcome text = Pipe(Instances.Infeasible, "solve", "-", "--cycles", "3");
        Outcome json = Pipe(Instances.Infeasible, "solve", "-", "--cycles", "3", "--json");

        Assert.That((text.ExitCode, text.Status, json.ExitCode), Is.EqualTo((1, "UNKNOWN", 1)));
        Assert.That(text.Tagged('o').Concat(text.Tagged('v')), Is.Empty);
        Assert.That(json.Output, Does.Contain("\"cost\":null,\"feasible\":false,\"values\":null"));
    }

    [Test]
    public void Reaching_a_target_is_no_proof()
    {
        Outcome run = Pipe(Instances.Clauses(), "solve", "-", "--target", "1000", "--json");

        Assert.That(run.Output, Does.Contain("\"status\":\"SATISFIABLE\"").And.Contain("\"stopReason\":\"target\""));
    }

    [TestCase("--learner static", 2, 8)]
    [TestCase("--learner static --beta 3.5", 2, 3.5)]
    [TestCase("--learner uniform", 1, 4)]
    [TestCase("--learner uniform --alpha 0.5", 0.5, 4)]
    public void Fixed_and_uniform_parameters_stay_as_they_began(string flags, double alpha, double beta)
    {
        JsonElement learned = SolveByPaper(Instances.Clauses(), $"--cycles 20 {flags}").Json.GetProperty("parameters");

        Assert.That(learned.GetProperty("alpha").GetDouble(), Is.EqualTo(alpha).Within(1e-5));
        Assert.That(learned.GetProperty("beta").GetDouble(), Is.EqualTo(beta).Within(1e-5));
    }

    [Test]
    public void Each_search_option_changes_the_run()
    {
        string[] variants =
        [
            "--learner dpl", "--learner gpl", "--learner continuous", "--ants 3", "--rho 0.5", "--seed 1",
            "--local-search none", "--local-search tabu", "--local-search tabu,min-conflicts",
            "--update ant-system", "--update elitist", "--update rank-based", "--update acs",
        ];

        Assert.That(variants.Select(flags => SolveByPaper(Instances.Clauses(), $"--cycles 10 {flags}").Repeatable), Is.Unique);
    }

    [Test]
    public void The_paper_preset_runs_ten_thousand_cycles_of_fifteen_ants()
    {
        Assert.That(SolveByPaper(Instances.Weighted, "--threads 1").Output, Does.Contain("\"cycles\":10000,\"ants\":150000,"));
    }

    [Test]
    public void A_graph_is_a_clique_problem_unless_it_is_given_colors()
    {
        const string TriangleWithTail = "p edge 4 4\ne 1 2\ne 2 3\ne 1 3\ne 3 4\n";

        Outcome clique = Pipe(TriangleWithTail, "solve", "-", "--cycles", "20");
        Outcome coloring = Pipe(TriangleWithTail, "solve", "-", "--cycles", "20", "--colors", "3");

        Assert.That(clique.Values, Is.EqualTo("1 1 1 0"));
        Assert.That(coloring.Values.Split(' ')[..3], Is.EquivalentTo(new[] { "0", "1", "2" }));
    }

    [Test]
    public void The_time_limit_ends_a_load_from_a_stalled_pipe()
    {
        using AnonymousPipeServerStream writer = new(PipeDirection.Out);
        Terminal stalled = Reading(new AnonymousPipeClientStream(PipeDirection.In, writer.ClientSafePipeHandle));
        Outcome run = RunOn(stalled, ["solve", "-", "--time", "0.1"]);

        Assert.That((run.ExitCode, run.Status), Is.EqualTo((1, "UNKNOWN")));
        Assert.That(run.Output, Does.Contain("stopped while loading: time limit"));
    }

    [Test]
    public void An_interruption_before_loading_finds_nothing()
    {
        Outcome run = RunOn(Reading(Stream.Null), ["solve", Instances.Exams, "--json"], new CancellationToken(canceled: true));

        Assert.That((run.ExitCode, run.Json.GetProperty("stopReason").GetString()), Is.EqualTo((1, "cancelled")));
    }

    [TestCase(true)]
    [TestCase(false)]
    public void The_live_display_is_colored_only_if_allowed_and_leaves_nothing_behind(bool allowsColor)
    {
        Terminal screen = Reading(Stream.Null) with { ScreenWidth = () => 60, AllowsColor = allowsColor };
        LiveDisplay display = new(screen, new SolveOptions { MaxCycles = 10 });
        while (screen.Error.ToString() is "")
        {
            display.Show(new ColonyStatus { BestCost = 42, Cycles = 5 });
            Thread.Sleep(10);
        }

        display.Erase();

        Assert.That(screen.Error.ToString(), Does.Contain("42").And.Contain("50%").And.Contain("ants/s").And.EndWith("\e[7A\e[J"));
        Assert.That(screen.Error.ToString(), allowsColor ? Does.Match("\e\\[[0-9;]*m") : Does.Not.Match("\e\\[[0-9;]*m"));
    }

    private static Outcome SolveByPaper(string problem, string flags) =>
        Pipe(problem, ["solve", "-", "--json", "--preset", "paper", .. flags.Split(' ')]);
}
