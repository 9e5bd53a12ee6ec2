using System.CommandLine;

namespace ReactiveAco.Cli.MiniZinc;

/// <summary><c>reactive-aco minizinc-setup</c>: writes what MiniZinc needs to run this tool as a solver.</summary>
internal sealed class SetupCommand : Command
{
    private const string SolverName = "reactive-aco";
    private const string LibraryFolder = "reactive-aco-globals";

    private readonly Argument<string?> _folder = new("DIR")
    {
        Arity = ArgumentArity.ZeroOrOne,
        Description = "Where to write them. By default, the user's folder of MiniZinc solvers.",
    };

    public SetupCommand(Terminal terminal)
        : base("minizinc-setup", "Writes the solver configuration and the library that 'minizinc --solver reactive-aco' needs.")
    {
        Add(_folder);
        SetAction(parsed => Run(parsed.GetValue(_folder), terminal));
    }

    /// <summary>Empty if the user has no home.</summary>
    private static string UserFolder()
    {
        bool isWindows = OperatingSystem.IsWindows();
        Environment.SpecialFolder place = isWindows ? Environment.SpecialFolder.ApplicationData : Environment.SpecialFolder.UserProfile;
        string home = Environment.GetFolderPath(place, Environment.SpecialFolderOption.DoNotVerify);
        return home.Length == 0 ? "" : Path.Combine(home, isWindows ? "MiniZinc" : ".minizinc", "solvers");
    }

    /// <summary>The words that start this tool. Where it has no program of its own, as in a portable package, dotnet runs it.</summary>
    private static string[] OwnCommand()
    {
        string program = Environment.ProcessPath ?? SolverName;
        return Path.GetFileNameWithoutExtension(program) == "dotnet"
            ? [program, Path.Combine(AppContext.BaseDirectory, $"{SolverName}.dll")]
            : [program];
    }

    private static int Run(string? given, Terminal terminal)
    {
        string folder = given ?? UserFolder();
        if (folder is "" or ['-', ..])
        {
            throw new UsageException(folder is "" ? "minizinc-setup needs a folder to write to." : $"There is no option '{folder}'.");
        }

        folder = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));
        string configuration = Path.Combine(folder, $"{SolverName}.msc");
        try
        {
            WriteLibrary(Directory.CreateDirectory(Path.Combine(folder, LibraryFolder)));
            File.WriteAllText(configuration, Configuration());
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UsageException($"{folder}: the solver's files cannot be written there: {error.Message}");
        }

        terminal.Output.WriteLine($"Wrote {PlainText.OneLine(configuration)} and its library.");
        if (folder != UserFolder())
        {
            terminal.Output.WriteLine("MiniZinc finds it if MZN_SOLVER_PATH lists that folder, or if --solver names that file.");
        }

        terminal.Output.WriteLine($"Solve with: minizinc --solver {SolverName} model.mzn data.dzn");
        return 0;
    }

    private static void WriteLibrary(DirectoryInfo folder)
    {
        foreach ((string name, string text) in Library.Files())
        {
            File.WriteAllText(Path.Combine(folder.FullName, name), $"% Written by {SolverName} minizinc-setup.\n{text}\n");
        }
    }

    private static string Configuration() => $$"""
        {
          "id": "org.reactiveaco.{{SolverName}}",
          "name": "ReactiveAco",
          "description": "An ant colony that tunes itself",
          "version": "{{typeof(SetupCommand).Assembly.GetName().Version!.ToString(3)}}",
          "executable": [{{string.Join(", ", OwnCommand().Select(Quoted))}}, "{{FlatZincCommand.CommandName}}"],
          "mznlib": "{{LibraryFolder}}",
          "tags": ["{{SolverName}}", "int"],
          "stdFlags": ["-a", "-i", "-f", "-n", "-p", "-r", "-s", "-t"],
          "extraFlags": [["--target", "Stops at an objective that is at least this good", "string", ""]],
          "needsSolns2Out": true
        }

        """;

    /// <summary>A JSON string with only the escapes that MiniZinc's parser knows.</summary>
    private static string Quoted(string text) => '"' + string.Concat(text.Select(letter => letter switch
    {
        '\\' or '"' => $"\\{letter}",
        '\n' => "\\n",
        '\t' => "\\t",
        _ => $"{letter}",
    })) + '"';
}
