namespace ReactiveAco.Cli.Tests;

internal sealed class RefusalTests : ToolFixture
{
    [TestCase("", "command")]
    [TestCase("solve", "argument")]
    [TestCase("solve --bogus -", "--bogus")]
    [TestCase("solve - --bogus", "--bogus")]
    [TestCase("solve - --ants", "--ants")]
    [TestCase("solve - --ants 0", "--ants needs a whole number from 1 to 10000, but is '0'")]
    [TestCase("solve - --seed 1 --seed 2", "--seed")]
    [TestCase("solve - --rho 1.5", "--rho")]
    [TestCase("solve - --rho 0,5", "--rho")]
    [TestCase("solve - --alpha NaN", "--alpha")]
    [TestCase("solve - --time -1", "--time")]
    [TestCase("solve - --time 1e400", "--time")]
    [TestCase("solve - --cycles 1.5", "--cycles")]
    [TestCase("solve - --target best", "--target")]
    [TestCase("solve - --threads 0", "--threads")]
    [TestCase("solve - --colors 0", "--colors")]
    [TestCase("solve - --colors 3", "not a DIMACS graph")]
    [TestCase("solve - --preset fast", "one of auto, paper")]
    [TestCase("solve - --format csv", "--format")]
    [TestCase("solve - --format graph", "standard input:1")]
    [TestCase("solve - --local-search luck", "min-conflicts")]
    [TestCase("solve - --checkpoint-interval 1", "needs --checkpoint")]
    [TestCase("solve - --limit MaxVariables", "NAME=N")]
    [TestCase("solve - --limit MaxJoy=1", "MaxJoy")]
    [TestCase("solve - --limit MaxDepth=5000", "MaxDepth")]
    [TestCase("solve - --limit MaxVariables=1", "(ReadLimits.MaxVariables); raise it with --limit")]
    [TestCase("solve - --output xml", "one of default, json, competition")]
    [TestCase("solve - --output competition --json", "cannot be given together")]
    [TestCase("solve @absent.xml", "@absent.xml: there is no such file")]
    [TestCase("solve .", "it is a folder")]
    [TestCase("score - -", "both be standard input")]
    [TestCase("score - absent.txt", "absent.txt: there is no such file")]
    public void Bad_usage_gets_one_message(string commandLine, string cause) =>
        Pipe(Instances.Weighted, commandLine.Split(' ', StringSplitOptions.RemoveEmptyEntries)).AssertRefused(cause);

    [TestCase("", "it is empty")]
    [TestCase("hello", "not recognized")]
    [TestCase("p cnf 2 1\n1 x 0\n", "standard input:2")]
    public void A_bad_file_gets_one_message_and_no_output(string content, string cause)
    {
        Outcome run = Pipe(content, "solve", "-");

        run.AssertRefused(cause);
        Assert.That(run.Output, Is.Empty);
    }

    [Test]
    public void An_unsupported_file_says_so_in_both_outputs()
    {
        Outcome run = Pipe("p sat 3\n", "solve", "-");

        run.AssertRefused("not supported");
        Assert.That(run.Lines, Is.EqualTo(new[] { "s UNSUPPORTED" }));
        Assert.That(Pipe("p sat 3\n", "solve", "-", "--json").Json.GetProperty("status").GetString(), Is.EqualTo("UNSUPPORTED"));
    }

    [Test]
    public void A_solution_outside_the_domains_is_refused() =>
        Pipe("9 1 1 1 1 1 1 1", "score", Instances.Exams, "-").AssertRefused("'algebra'");

    [Test]
    public void A_file_in_a_closed_folder_is_not_called_missing()
    {
        if (OperatingSystem.IsWindows() || Environment.IsPrivilegedProcess)
        {
            Assert.Ignore("No folder can be closed to this user.");
            return;
        }

        DirectoryInfo closed = Directory.CreateDirectory(PathOf("closed"), UnixFileMode.UserRead);

        Run("solve", Path.Combine(closed.FullName, "a.cnf")).AssertRefused("denied");
    }

    [Test]
    public void Help_is_no_error()
    {
        Outcome help = Run("solve", "--help");

        Assert.That((help.ExitCode, help.Error), Is.EqualTo((0, "")));
        Assert.That(help.Output, Does.Contain("--checkpoint"));
    }
}
