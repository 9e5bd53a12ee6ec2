using System.Text;

namespace ReactiveAco.Cli.Tests;

/// <summary>Runs the tool in this process, with a fresh folder for each test.</summary>
internal abstract class ToolFixture
{
    private DirectoryInfo _folder = null!;

    [SetUp]
    public void CreateFolder() => _folder = Directory.CreateTempSubdirectory("reactive-aco-");

    [TearDown]
    public void DeleteFolder() => _folder.Delete(recursive: true);

    protected static Outcome Run(params string[] arguments) => Pipe("", arguments);

    protected static Outcome Pipe(string input, params string[] arguments) =>
        RunOn(Reading(new MemoryStream(Encoding.UTF8.GetBytes(input))), arguments);

    protected static Terminal Reading(Stream input) => new(() => input, new StringWriter(), new StringWriter());

    protected static Outcome RunOn(Terminal terminal, string[] arguments, CancellationToken interruption = default) =>
        new(Tool.Run(arguments, terminal, interruption), terminal.Output.ToString()!, terminal.Error.ToString()!);

    protected string PathOf(string name) => Path.Combine(_folder.FullName, name);

    protected string Write(string name, string content)
    {
        File.WriteAllText(PathOf(name), content);
        return PathOf(name);
    }
}
