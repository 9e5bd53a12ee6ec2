using System.Diagnostics;
using System.Globalization;

namespace ReactiveAco.Race;

/// <summary>What a program printed in the XCSP3 competition's format, each line with the time since it was started.</summary>
internal sealed record SolverRun(IReadOnlyList<(string Text, TimeSpan Time)> Lines)
{
    public string? Status => Lines.LastOrDefault(line => line.Text.StartsWith("s ", StringComparison.Ordinal)).Text?[2..].Trim();

    public string Output => string.Join('\n', Lines.Select(line => line.Text));

    /// <summary>Runs a program, and ends it at the deadline, or at a line after which nothing more is wanted.</summary>
    public static SolverRun Of(
        string program, IEnumerable<string> arguments, TimeSpan deadline, string input = "", Func<string, bool>? isLast = null)
    {
        Stopwatch clock = Stopwatch.StartNew();
        using Process process = Process.Start(new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        List<(string, TimeSpan)> lines = [];
        process.OutputDataReceived += (_, line) =>
        {
            lines.Add((line.Data ?? "", clock.Elapsed));
            if (isLast?.Invoke(line.Data ?? "") == true)
            {
                process.Kill();
            }
        };
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
        process.StandardInput.Write(input);
        process.StandardInput.Close();
        if (!process.WaitForExit(deadline))
        {
            process.Kill(entireProcessTree: true);
        }

        process.WaitForExit();
        return new SolverRun(lines);
    }

    /// <summary>The last objective value printed in time; for a satisfaction problem, 0 if it was solved in time.</summary>
    public long? ValueBy(TimeSpan limit, bool isSatisfaction)
    {
        string[][] inTime = [.. Lines
            .Where(line => line.Time <= limit)
            .Select(line => line.Text.Split(' ', StringSplitOptions.RemoveEmptyEntries))];
        if (isSatisfaction)
        {
            return Array.Exists(inTime, words => words is ["s", "SATISFIABLE"]) ? 0 : null;
        }

        return Array.FindLast(inTime, words => words is ["o", _, ..]) is [_, string value, ..]
            ? long.Parse(value, NumberStyles.AllowLeadingSign | NumberStyles.AllowThousands, CultureInfo.InvariantCulture)
            : null;
    }
}
