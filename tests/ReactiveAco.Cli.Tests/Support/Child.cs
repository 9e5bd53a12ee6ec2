using System.Diagnostics;
using System.Text;

namespace ReactiveAco.Cli.Tests;

/// <summary>A real process, killed if it outlives its test.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly StringBuilder _output = new();

    public Child(string program, IEnumerable<string> arguments, string? switchedOff = null)
    {
        ProcessStartInfo start = new(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            RedirectStandardInput = true,
        };
        if (switchedOff is not null)
        {
            start.Environment[switchedOff] = "0";
        }

        _process = Process.Start(start)!;
    }

    private static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    private static string ToolPath => Path.Combine(AppContext.BaseDirectory, "reactive-aco.dll");

    public static Child OfTool(string[] arguments, string? switchedOff = null) => new(Host, [ToolPath, .. arguments], switchedOff);

    /// <summary>Runs a script in which <c>"$@"</c> is the tool with these arguments.</summary>
    public static Outcome RunInShell(string script, params string[] arguments)
    {
        // The runtime keeps its compiled code in a file, and so does not start under a small ulimit -f unless this is off.
        using Child shell = new("sh", ["-c", script, "sh", Host, ToolPath, .. arguments], "DOTNET_EnableWriteXorExecute");
        return shell.Finish();
    }

    public void WaitForSolution() => WaitForLine("o ");

    public void WaitForLine(string start)
    {
        string line;
        do
        {
            line = _process.StandardOutput.ReadLine()
                ?? throw new InvalidOperationException($"The tool ended early: {_process.StandardError.ReadToEnd()}");
            _output.AppendLine(line);
        }
        while (!line.StartsWith(start, StringComparison.Ordinal));
    }

    public void CloseOutput() => _process.StandardOutput.Close();

    /// <summary>Waits for the end without reading any more of standard output.</summary>
    public Outcome FinishUnread()
    {
        string error = _process.StandardError.ReadToEnd();
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, _output.ToString(), error);
    }

    public void Signal(string name)
    {
        using Child kill = new("sh", ["-c", $"kill -{name} {_process.Id}"]);
        Assert.That(kill.Finish().ExitCode, Is.Zero);
    }

    public Outcome Finish(string input = "")
    {
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
        Task<string> error = _process.StandardError.ReadToEndAsync();
        _output.Append(_process.StandardOutput.ReadToEnd());
        _process.WaitForExit();
        return new Outcome(_process.ExitCode, _output.ToString(), error.Result);
    }

    public void Dispose()
    {
        _process.Kill();
        _process.WaitForExit();
        _process.Dispose();
    }
}
