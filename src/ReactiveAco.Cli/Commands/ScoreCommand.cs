using System.CommandLine;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary><c>reactive-aco score</c>: works out a solution's cost from the problem's file.</summary>
internal sealed class ScoreCommand : Command
{
    private readonly Option<bool> _json = new("--json") { Description = "Prints one JSON object." };
    private readonly InputFlags _input;
    private readonly MemoryFlag _memory;
    private readonly PathArgument _solution;

    public ScoreCommand(Terminal terminal, CancellationToken interruption)
        : base("score", "Prints the cost of a solution and the constraints that it violates.")
    {
        _input = new InputFlags(this);
        _memory = new MemoryFlag(this);
        _solution = new PathArgument(this, "SOLUTION", "A solver's output, bare values, JSON with 'values', or a tour file.");
        Add(_json);
        SetAction(parsed => Run(parsed, terminal, interruption));
    }

    private static void WriteText(TextWriter output, Answer answer, CancellationToken interruption)
    {
        output.WriteLine($"cost {Text.CostOf(answer)}");
        output.WriteLine(answer.IsFeasible ? "feasible yes" : "feasible no");
        foreach (Violation violation in answer.Violations)
        {
            interruption.ThrowIfCancellationRequested();
            output.WriteLine($"violated {Text.CostOf(violation, answer.CostUnit)} {PlainText.OneLine(violation.Name)}");
        }
    }

    private int Run(ParseResult parsed, Terminal terminal, CancellationToken interruption)
    {
        InstanceRequest request = _memory.Limit(_input.Read(parsed), parsed);
        string path = parsed.GetRequiredValue(_solution);
        if (path == InputSource.StandardInput && request.Path == path)
        {
            throw new UsageException("FILE and SOLUTION cannot both be standard input.");
        }

        IInstance instance = InstanceLoader.Load(request, terminal, interruption);
        terminal.WarnOfEach(instance.Warnings);
        Answer answer = InputSource.Read(path, terminal, stream => instance.Score(stream, InputSource.NameOf(path)), interruption);
        if (parsed.GetValue(_json))
        {
            new JsonOutput(terminal.Output).WriteScore(answer, interruption);
        }
        else
        {
            WriteText(terminal.Output, answer, interruption);
        }

        return ExitCode.For(answer);
    }
}
