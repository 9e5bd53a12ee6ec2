namespace ReactiveAco.Cli.Tests;

internal sealed class CheckpointTests : ToolFixture
{
    private string _file = "";
    private string _checkpoint = "";

    [SetUp]
    public void WriteProblem()
    {
        _file = Write("a.cnf", Instances.Clauses());
        _checkpoint = PathOf("a.checkpoint");
    }

    [Test]
    public void A_new_process_goes_on_as_if_there_had_been_no_break()
    {
        Run("solve", _file, "--cycles", "7", "--checkpoint", _checkpoint);
        using Child resumed = Child.OfTool(["solve", _file, "--cycles", "15", "--json", "--checkpoint", _checkpoint]);

        Assert.That(resumed.Finish().Repeatable, Is.EqualTo(Run("solve", _file, "--cycles", "15", "--json").Repeatable));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void Sigterm_saves_and_prints_the_best_so_far()
    {
        using Child tool = Child.OfTool(["solve", _file, "--time", "60", "--checkpoint", _checkpoint, "--checkpoint-interval", "1000"]);
        tool.WaitForSolution();
        tool.Signal("TERM");
        Outcome stopped = tool.Finish();

        Assert.That((stopped.ExitCode, stopped.Status, stopped.Error), Is.EqualTo((0, "SATISFIABLE", "")));
        Assert.That(stopped.Output, Does.Contain("interrupted"));
        Assert.That(Run("solve", _file, "--cycles", "0", "--checkpoint", _checkpoint).Values, Is.EqualTo(stopped.Values));
    }

    [Test]
    public void A_killed_process_leaves_a_good_checkpoint()
    {
        string[] solve = ["solve", _file, "--local-search", "none"];
        using (Child tool = Child.OfTool([.. solve, "--time", "60", "--checkpoint", _checkpoint, "--checkpoint-interval", "0"]))
        {
            // The second improvement is printed after the first cycle was saved.
            tool.WaitForSolution();
            tool.WaitForSolution();
        }

        Outcome saved = Run([.. solve, "--json", "--cycles", "0", "--checkpoint", _checkpoint]);
        long cycles = saved.Json.GetProperty("cycles").GetInt64();

        Assert.That(cycles, Is.Positive);
        Assert.That(saved.Repeatable, Is.EqualTo(Run([.. solve, "--json", "--cycles", $"{cycles}"]).Repeatable));
    }

    [Test]
    public void A_checkpoint_that_does_not_fit_is_refused_and_kept()
    {
        Run("solve", _file, "--cycles", "2", "--checkpoint", _checkpoint);
        byte[] saved = File.ReadAllBytes(_checkpoint);

        Pipe(Instances.Clauses(seed: 2), "solve", "-", "--checkpoint", _checkpoint).AssertRefused("another problem");
        Run("solve", _file, "--ants", "5", "--checkpoint", _checkpoint).AssertRefused("ants");
        Run("solve", _file, "--checkpoint", _file).AssertRefused(_file);
        Assert.That(File.ReadAllBytes(_checkpoint), Is.EqualTo(saved));
        Assert.That(File.ReadAllText(_file), Is.EqualTo(Instances.Clauses()));
    }

    [Test]
    public void A_failed_save_does_not_lose_the_answer()
    {
        string folder = Directory.CreateDirectory(PathOf("gone")).FullName;
        Terminal terminal = Reading(Stream.Null) with { Output = TrippedWriter.Deleting(folder) };
        Outcome run = RunOn(terminal, ["solve", _file, "--cycles", "3", "--checkpoint", Path.Combine(folder, "a.checkpoint")]);

        run.AssertRefused("cannot be saved");
        Assert.That(Pipe(run.Output, "score", _file, "-").Lines[0], Is.EqualTo($"cost {run.Costs[^1]}"));
    }
}
