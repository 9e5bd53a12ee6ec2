namespace ReactiveAco.Cli.Tests;

internal sealed class RepeatabilityTests : ToolFixture
{
    private static readonly string[] Kinds = ["clauses", "coloring", "tour"];

    [Test]
    public void Threads_do_not_change_the_answer([ValueSource(nameof(Kinds))] string kind, [Values("auto", "paper")] string preset)
    {
        string[] solve = [.. Solve(kind), "--preset", preset];
        IEnumerable<string> answers = "1 2 7".Split(' ').Select(threads => Run([.. solve, "--threads", threads]).Repeatable);

        Assert.That(answers.Distinct(), Has.Exactly(1).Items);
    }

    [Test]
    public void Vector_width_does_not_change_the_answer(
        [ValueSource(nameof(Kinds))] string kind,
        [Values("DOTNET_EnableAVX512", "DOTNET_EnableAVX2", "DOTNET_EnableHWIntrinsic")] string switchedOff)
    {
        string[] solve = Solve(kind);
        using Child narrow = Child.OfTool(solve, switchedOff);

        Assert.That(narrow.Finish().Repeatable, Is.EqualTo(Run(solve).Repeatable));
    }

    private string[] Solve(string kind)
    {
        string[] problem = kind switch
        {
            "clauses" => [Write("a.cnf", Instances.Clauses())],
            "tour" => [Write("a.tsp", Instances.Cities())],
            _ => [Write("a.col", Instances.DenseGraph()), "--colors", "19"],
        };
        return ["solve", .. problem, "--json", "--cycles", "6", "--seed", "5"];
    }
}
