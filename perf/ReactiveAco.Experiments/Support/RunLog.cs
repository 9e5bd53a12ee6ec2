using System.Globalization;

namespace ReactiveAco.Experiments;

/// <summary>The outcome of one run that is repeatable by its seed and cycle limit.</summary>
internal sealed record LoggedRun(double Cost, double BestCycle, double BestSeconds);

/// <summary>
/// Keeps each finished run in a file of a folder, so that a long study can be stopped, resumed, or shared among several processes.
/// Runs are timed by the process's CPU time, which other work on the machine disturbs least.
/// </summary>
internal sealed class RunLog(string? folder)
{
    private readonly Dictionary<string, LoggedRun> _known = [];

    public LoggedRun Get(string name, Func<SolveOptions, SolveResult> solve)
    {
        string? path = folder is null ? null : Path.Combine(Directory.CreateDirectory(folder).FullName, name.Replace('/', '_'));
        if (_known.TryGetValue(name, out LoggedRun? run))
        {
            return run;
        }

        if (File.Exists(path))
        {
            string[] words = File.ReadAllText(path).Split(' ');
            double[] figures = Array.ConvertAll(words, word => double.Parse(word, CultureInfo.InvariantCulture));
            return _known[name] = new LoggedRun(figures[0], figures[1], figures[2]);
        }

        SolveResult result = solve(new SolveOptions { Threads = 1, TimeProvider = new ProcessClock() });
        run = new LoggedRun(result.Cost!.Value.ToDouble(), result.Status.BestCycle, result.Status.BestElapsed.TotalSeconds);
        if (path is not null)
        {
            File.WriteAllText(path, $"{run.Cost} {run.BestCycle} {run.BestSeconds}");
        }

        return _known[name] = run;
    }
}
