using System.Diagnostics;
using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Experiments;

/// <summary>
/// Solves every public constraint file briefly. No cost may beat a known optimum, and toulbar2 must agree with every wcsp answer.
/// </summary>
internal static class SweepStudy
{
    public static void Run(Arguments arguments)
    {
        Dictionary<string, string> index = Instances.Index();
        SolveOptions options = new() { TimeLimit = TimeSpan.FromSeconds(arguments.Number("seconds", 1.0)) };
        List<string> outcomes = [];
        Table.Header("File", "Known", "Outcome");
        string[] folders = ["xcsp2", "xcsp3", "wcsp", "maxsat", "graphs", "random"];
        foreach (string file in folders.SelectMany(FilesIn).Where(arguments.Selects))
        {
            outcomes.Add(Solve(file, index.GetValueOrDefault(file, ""), options));
            Table.Row(file, index.GetValueOrDefault(file, ""), outcomes[^1]);
        }

        Console.WriteLine();
        Console.WriteLine(string.Join(", ", outcomes.CountBy(outcome => outcome.Split(':')[0]).Select(kind => $"{kind.Value} {kind.Key}")));
        Environment.ExitCode = outcomes.Exists(outcome => outcome.StartsWith("WRONG", StringComparison.Ordinal)) ? 1 : 0;
    }

    private static IEnumerable<string> FilesIn(string folder) =>
        Directory.GetFiles(Instances.PathOf(folder)).Select(path => $"{folder}/{Path.GetFileName(path)}").Order();

    private static long? NumberIn(string word) => long.TryParse(word, CultureInfo.InvariantCulture, out long number) ? number : null;

    private static string Solve(string file, string known, SolveOptions options)
    {
        string[] words = known.Replace(">=", "").Split(' ');
        long? figure = words.Select(NumberIn).FirstOrDefault(number => number is not null);
        try
        {
            CspModel model = new Instance(file, 0, words[0] == "colors" ? (int?)figure : null).Load();
            long? optimum = words[0] switch
            {
                "colors" => 0,
                "clique" => model.Variables.Count - figure,
                _ => figure,
            };
            if (model.Solve(options with { Target = optimum }).Assignment is not { IsFeasible: true } best)
            {
                return "nothing feasible found";
            }

            if (best.Cost < optimum)
            {
                return $"WRONG: {best.Cost} beats the optimum";
            }

            bool isDisputed = file.StartsWith("wcsp/", StringComparison.Ordinal) && !IsConfirmed(file, best);
            return isDisputed ? $"WRONG: toulbar2 does not confirm {best.Cost}" : $"solved: {best.Cost}";
        }
        catch (InstanceFormatException refusal)
        {
            return $"refused: {refusal.Reason}";
        }
    }

    private static bool IsConfirmed(string file, Assignment assignment)
    {
        string values = string.Concat(assignment.Values.Select((value, variable) => $",{variable}={value}"));
        ProcessStartInfo start = new("toulbar2", [Instances.PathOf(file), $"-x={values}", "-timer=30"]) { RedirectStandardOutput = true };
        using Process toulbar2 = Process.Start(start)!;
        return toulbar2.StandardOutput.ReadToEnd().Contains($"Optimum: {assignment.Cost} ", StringComparison.Ordinal);
    }
}
