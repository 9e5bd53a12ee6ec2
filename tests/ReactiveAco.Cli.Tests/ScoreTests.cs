using ReactiveAco.Tests;

namespace ReactiveAco.Cli.Tests;

internal sealed class ScoreTests : ToolFixture
{
    [Test]
    public void Violated_constraints_are_listed_by_name()
    {
        Outcome score = Pipe("3 2 1 3 2 4 1 2", "score", Instances.Exams, "-");
        string[] violated = ["violated 1 economics-apart-from-history", "violated 1 algebra-before-economics"];

        Assert.That(score.Lines, Is.EqualTo(["cost 2", "feasible yes", .. violated]));
        Assert.That(score.ExitCode, Is.Zero);
    }

    [Test]
    public void A_broken_hard_constraint_is_exit_code_one()
    {
        Outcome score = Pipe("1 0", "score", Write("a.wcnf", Instances.Weighted), "-", "--json");

        Assert.That(score.ExitCode, Is.EqualTo(1));
        Assert.That(score.Output, Does.StartWith("{\"cost\":3,\"feasible\":false,").And.Contain("\"hard\":true"));
    }

    [Test]
    public void Json_from_solve_can_be_scored()
    {
        string solution = Write("a.json", Pipe(Instances.Weighted, "solve", "-", "--cycles", "5", "--json").Output);

        Assert.That(Pipe(Instances.Weighted, "score", "-", solution).Lines[0], Is.EqualTo("cost 3"));
    }

    [TestCase("paper/rand-2-40-16-250-350-30_ext.xml.gz")]
    [TestCase("paper/rand-2-40-25-180-500-0_ext.xml.gz")]
    [TestCase("xcsp2/15_zebra-supports.xml")]
    [TestCase("xcsp2/normalized-dsjc-125-1-4-ext.xml")]
    [TestCase("wcsp/example.wcsp")]
    [TestCase("wcsp/404.wcsp")]
    [TestCase("wcsp/warehouse.wcsp")]
    [TestCase("graphs/C125.9.clq")]
    [TestCase("graphs/brock200_1.clq.gz")]
    [TestCase("graphs/queen6_6.col", "--colors", "5")]
    public void An_independent_scorer_agrees(string name, params string[] flags)
    {
        string file = PublicData.PathOf(name);
        string script = PublicData.PathOf("../tools/referee.py");
        Assume.That(File.Exists(script), "The scorer is not beside the public instances.");
        Outcome run = Run(["solve", file, "--cycles", "3", .. flags]);
        using Child referee = new("python3", [script, "score", file, .. flags]);

        Assert.That(referee.Finish(run.Output).Lines, Is.EqualTo(new[] { $"cost {run.Costs[^1]}, claimed {run.Costs[^1]}" }));
    }
}
