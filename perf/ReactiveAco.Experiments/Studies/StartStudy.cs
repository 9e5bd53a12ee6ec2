using System.Diagnostics;
using MathNet.Numerics.Statistics;

namespace ReactiveAco.Experiments;

/// <summary>The time from starting the installed tool to its first solution.</summary>
internal static class StartStudy
{
    private const int Repeats = 11;

    public static void Run(Arguments arguments)
    {
        string tool = arguments.Text("tool") ?? "reactive-aco";
        Table.Header("Instance", "Median seconds to the first solution");
        foreach (Instance instance in Instances.Paper)
        {
            Table.Row(instance.Name, $"{Enumerable.Range(0, Repeats).Select(_ => SecondsToFirstSolution(tool, instance)).Median():F2}");
        }
    }

    private static double SecondsToFirstSolution(string tool, Instance instance)
    {
        Stopwatch clock = Stopwatch.StartNew();
        ProcessStartInfo start = new(tool, ["solve", Instances.PathOf(instance.File)]) { RedirectStandardOutput = true };
        using Process process = Process.Start(start)!;
        string line;
        do
        {
            line = process.StandardOutput.ReadLine() ?? throw new ArgumentException($"{tool} printed no solution.");
        }
        while (!line.StartsWith("o ", StringComparison.Ordinal));

        double seconds = clock.Elapsed.TotalSeconds;
        process.Kill();
        process.WaitForExit();
        return seconds;
    }
}
