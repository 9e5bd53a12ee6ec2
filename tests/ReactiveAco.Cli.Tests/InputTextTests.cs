using System.Text.Json;

namespace ReactiveAco.Cli.Tests;

/// <summary>Text from a file, on its way to the terminal, the JSON and the report.</summary>
internal sealed class InputTextTests : ToolFixture
{
    private const string Steering = "[\u0000-\u0009\u000B\u000C\u000E-\u001F\u007F-\u009F\u2028-\u202E\u2066-\u2069]";

    [Test]
    public void Only_characters_that_steer_are_replaced() =>
        Assert.That(
            PlainText.OneLine("a\e[2J\u009B\u202Eb\u2066\r\nc Zürich 東京 🐜"),
            Is.EqualTo("a\uFFFD[2J\uFFFD\uFFFDb\uFFFD  c Zürich 東京 🐜"));

    [Test]
    public void No_line_carries_a_control_character(
        [Values("default", "json", "competition")] string output,
        [Values("9b", "202e")] string code)
    {
        string variable = $"<var id='v&#x{code};' type='symbolic'>a&#x{code};31m</var>";
        string file = Write("a\u009B\u202E.xml", Instances.Xcsp3("CSP", variable, ""));
        Outcome run = Run("solve", file, "--output", output);

        Assert.That(run.Output + run.Error, Does.Contain("31m").And.Not.Match(Steering));
    }

    [Test]
    public void No_message_carries_a_control_character()
    {
        Assert.That(Pipe("p cnf 1 1\n\u009B\e[2J\u202E 0\n", "solve", "-").Error, Does.Contain("[2J").And.Not.Match(Steering));
        Assert.That(Run("solve", "-", "--\e[2J").Error, Does.Contain("[2J").And.Not.Match(Steering));
    }

    [Test]
    public void A_doubtful_file_is_used_with_a_warning_on_standard_error()
    {
        string file = Write("doubled.col", "p edge 3 4\ne 1 2\ne 2 3\n");
        Outcome solve = Run("solve", file, "--cycles", "3", "--json");
        Outcome score = Pipe(solve.Output, "score", file, "-");

        Assert.That((solve.ExitCode, score.ExitCode, score.Lines[0]), Is.EqualTo((0, 0, "cost 1")));
        Assert.That(solve.Error, Does.StartWith($"reactive-aco: warning: {file}").And.EqualTo(score.Error));
    }

    [Test]
    public void Labels_reach_the_json_and_the_report_as_text()
    {
        string[] labels = ["<script>x</script>", "Zürich \"West\"", "a\u009Bb"];
        Run run = new("places.csv", new SolveResult(), new Answer(12, IsFeasible: true, [2, 1, 3]) { Labels = labels });
        using StringWriter json = new();
        new JsonOutput(json).Finish(run);
        JsonElement printed = JsonElement.Parse(json.ToString()).GetProperty("labels");
        string page = ReportPage.Render(run, new RunHistory());

        Assert.That(printed.EnumerateArray().Select(label => label.GetString()), Is.EqualTo(labels));
        Assert.That(page, Does.Contain("<li>&lt;script&gt;x&lt;/script&gt;</li>\n<li>Z&#252;rich").And.Not.Contain("<script"));
        Assert.That(page + json, Does.Not.Match(Steering));
    }
}
