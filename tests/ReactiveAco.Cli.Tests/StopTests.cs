namespace ReactiveAco.Cli.Tests;

internal sealed class StopTests : ToolFixture
{
    [Test]
    public void Stuck_output_is_awaited_for_ever_until_a_signal_and_then_only_briefly()
    {
        using CancellationTokenSource interruption = new();
        List<TimeSpan> waits = [];
        bool isDone = Patience.WaitUntil(
            wait =>
            {
                waits.Add(wait);
                if (waits.Count == 1000)
                {
                    interruption.Cancel();
                }

                return false;
            },
            interruption.Token);

        Assert.That((isDone, waits.Count), Is.EqualTo((false, 1001)));
        Assert.That(waits[^2] + waits[^1], Is.LessThan(TimeSpan.FromSeconds(0.5)));
    }

    [Test]
    public void The_answer_that_a_signal_asked_for_waits_for_a_slow_reader() =>
        Assert.That(Patience.WaitUntil(wait => wait > TimeSpan.FromSeconds(2), new CancellationToken(canceled: true)), Is.True);

    [Test]
    public void A_resume_that_is_stopped_before_it_searches_leaves_the_checkpoint_and_says_so()
    {
        string[] solve = ["solve", Write("a.cnf", Instances.Clauses()), "--checkpoint", PathOf("saved")];
        Run([.. solve, "--cycles", "2"]);
        byte[] saved = File.ReadAllBytes(PathOf("saved"));

        Outcome stopped = RunOn(Reading(Stream.Null), solve, new CancellationToken(canceled: true));

        Assert.That((stopped.ExitCode, stopped.Status), Is.EqualTo((1, "UNKNOWN")));
        Assert.That(stopped.Error, Does.Contain("the checkpoint is untouched"));
        Assert.That(File.ReadAllBytes(PathOf("saved")), Is.EqualTo(saved));
    }

    [Test]
    public void A_signal_ends_a_list_of_violations()
    {
        string zeros = Write("zeros", string.Join(' ', Enumerable.Repeat(0, 120)));
        using CancellationTokenSource interruption = new();
        Terminal terminal = Reading(Stream.Null) with { Output = new TrippedWriter("violated", interruption.Cancel) };
        Outcome score = RunOn(terminal, ["score", Write("a.cnf", Instances.Clauses()), zeros], interruption.Token);

        score.AssertRefused("interrupted");
        Assert.That(score.Tagged('v'), Has.Exactly(1).Items);
    }

    [TestCase("solve a.xml", 2, true)]
    [TestCase("solve a.xml --threads 10 --seed 1", 2, true)]
    [TestCase("solve a.xml --threads", 2, true)]
    [TestCase("solve a.xml", 1, false)]
    [TestCase("solve --threads 1 a.xml", 2, false)]
    [TestCase("solve a.xml --threads=1", 2, false)]
    [TestCase("score a.xml b", 2, false)]
    [TestCase("solve --help", 2, false)]
    [TestCase("solve a.TSP.gz", 2, false)]
    [TestCase("solve - --format places", 2, false)]
    [TestCase("solve a.csv --format wcnf", 2, true)]
    public void The_warm_up_needs_a_search_and_a_spare_core(string commandLine, int cores, bool isUseful) =>
        Assert.That(WarmUp.IsUseful(commandLine.Split(' '), cores), Is.EqualTo(isUseful));
}
