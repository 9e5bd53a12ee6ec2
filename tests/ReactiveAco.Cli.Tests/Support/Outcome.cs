using System.Globalization;
using System.Text.Json;

namespace ReactiveAco.Cli.Tests;

/// <summary>What a run of the tool left behind.</summary>
internal sealed record Outcome(int ExitCode, string Output, string AllErrors)
{
    /// <summary>Standard error without the note on idle cores, which depends on the machine.</summary>
    public string Error =>
        string.Join('\n', AllErrors.Split('\n').Where(line => !line.Contains("cores are idle", StringComparison.Ordinal)));

    public string[] Lines => Output.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);

    public long[] Costs => [.. Tagged('o').Select(cost => long.Parse(cost, CultureInfo.InvariantCulture))];

    public string Status => Tagged('s').Single();

    public string Values => Tagged('v').Single();

    public JsonElement Json => JsonElement.Parse(Output);

    /// <summary>All that a repeated run must repeat: the JSON without its times.</summary>
    public string Repeatable =>
        string.Join(' ', Json.EnumerateObject().Where(property => !property.Name.EndsWith("Seconds", StringComparison.Ordinal)));

    public IEnumerable<string> Tagged(char tag) => Lines.Where(line => line[0] == tag).Select(line => line[1..].Trim());

    public void AssertRefused(string cause)
    {
        Assert.That(ExitCode, Is.EqualTo(2), Error);
        Assert.That(Error.TrimEnd(), Does.StartWith("reactive-aco: ").And.Contain(cause).And.Not.Contain("\n"));
    }
}
