using System.CommandLine;
using System.CommandLine.Parsing;
using ReactiveAco.Cli.MiniZinc;

namespace ReactiveAco.Cli;

/// <summary>Runs a command line, and turns every refusal into one message and an exit code.</summary>
internal static class Tool
{
    public static int Run(string[] arguments, Terminal terminal, CancellationToken interruption)
    {
        RootCommand root = new("Solves constraint problems and travelling salesman problems with an ant colony that tunes itself.")
        {
            new SolveCommand(terminal, interruption),
            new ScoreCommand(terminal, interruption),
            new SetupCommand(terminal),
            new FlatZincCommand(terminal, interruption),
        };

        // Without response files, a file's name may start with @.
        ParseResult parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Errors.Count > 0)
        {
            // A mistyped option that took the file's place is the cause of the other errors.
            ParseError first = parsed.Errors.FirstOrDefault(error => error.SymbolResult is ArgumentResult, parsed.Errors[0]);
            return Refuse(terminal, $"{first.Message} See 'reactive-aco --help'.");
        }

        try
        {
            int exitCode = parsed.Invoke(new() { Output = terminal.Output, Error = terminal.Error, EnableDefaultExceptionHandler = false });
            terminal.Output.Flush();
            string? failure = terminal.OutputStream?.Failure;
            return failure is null ? exitCode : Refuse(terminal, $"standard output cannot be written: {failure}");
        }
        catch (Exception error) when (Explain(error, parsed.CommandResult.Command) is { } message)
        {
            return Refuse(terminal, message);
        }
    }

    private static string? Explain(Exception error, Command command) => error switch
    {
        InstanceFormatException when error.Message.Contains("(ReadLimits.", StringComparison.Ordinal) => command is FlatZincCommand
            ? $"{error.Message}; 'reactive-aco solve' reads FlatZinc too, and can raise it with --limit NAME=N"
            : $"{error.Message}; raise it with --limit NAME=N",
        InstanceFormatException or CheckpointException or UsageException or InsufficientMemoryException => error.Message,
        ArgumentException or IOException or UnauthorizedAccessException => error.Message,
        OverflowException => $"a cost does not fit in 64 bits: {error.Message}",
        OutOfMemoryException or { InnerException: OutOfMemoryException } =>
            "there is not enough memory for this problem with these options",
        OperationCanceledException => "interrupted",
        _ => null,
    };

    private static int Refuse(Terminal terminal, string message)
    {
        terminal.Complain(message);
        return ExitCode.Refused;
    }
}
