using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ReactiveAco.Race;

/// <summary>One run to make: an instance, the path of its unpacked copy, a seed and a time.</summary>
internal sealed record SpecialistRun(SpecialistCase Case, string PlainFile, int Seed, TimeSpan Limit);

/// <summary>A peer's program, how it is called, and the lines in which it prints a cost.</summary>
internal sealed partial record Specialist(string Name, string Program, Func<SpecialistRun, string[]> ArgumentsFor, Regex CostLine)
{
    private const int MostCitiesForPlainLkh = 1000;

    /// <summary>The time to wait beyond the limit for a program that prints its result only when it stops.</summary>
    public TimeSpan Grace { get; private init; }

    public static Specialist NuWls(string program) => new("NuWLS", program, run => [run.PlainFile, $"{run.Seed}"], NuWlsCost());

    public static Specialist Head(string program) => new("HEAD", program, HeadArguments, HeadCost()) { Grace = TimeSpan.FromSeconds(3) };

    public static Specialist Lkh(string program) => new("LKH", program, run => [WriteLkhParameters(run)], LkhCost());

    /// <summary>The least cost of each seed's run, or null where it printed none. Unpacking is not timed.</summary>
    public long?[] Run(SpecialistCase instance, IEnumerable<int> seeds, TimeSpan limit)
    {
        DirectoryInfo scratch = Directory.CreateTempSubdirectory();
        try
        {
            string file = Unpack(instance, scratch.FullName);
            return [.. seeds.Select(seed => CostOf(new SpecialistRun(instance, file, seed, limit)))];
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static string Unpack(SpecialistCase instance, string folder)
    {
        bool isPacked = instance.Name.EndsWith(".gz", StringComparison.Ordinal);
        string path = Path.Combine(folder, isPacked ? Path.GetFileNameWithoutExtension(instance.Name) : instance.Name);
        using Stream file = File.OpenRead(instance.Path);
        using Stream source = isPacked ? new GZipStream(file, CompressionMode.Decompress) : file;
        using Stream copy = File.Create(path);
        source.CopyTo(copy);
        return path;
    }

    private static string[] HeadArguments(SpecialistRun run) =>
        ["-d", $"{run.Seed}", "-s", $"{Math.Ceiling(run.Limit.TotalSeconds)}", "-q", run.PlainFile, $"{run.Case.Colors}"];

    private static string WriteLkhParameters(SpecialistRun run)
    {
        string? dimension = File.ReadLines(run.PlainFile).FirstOrDefault(line => line.StartsWith("DIMENSION", StringComparison.Ordinal));
        bool isLarge = long.Parse(dimension?.Split(':')[^1] ?? "0", CultureInfo.InvariantCulture) > MostCitiesForPlainLkh;
        string path = run.PlainFile + ".par";
        string[] forLarge = isLarge ? ["CANDIDATE_SET_TYPE = POPMUSIC", "INITIAL_PERIOD = 100"] : [];
        File.WriteAllLines(path,
        [
            $"PROBLEM_FILE = {run.PlainFile}",
            $"SEED = {run.Seed}",
            .. run.Case.Best is long best ? new[] { $"OPTIMUM = {best}" } : [],
            .. forLarge,
        ]);
        return path;
    }

    [GeneratedRegex(@"^o (\d+)")]
    private static partial Regex NuWlsCost();

    [GeneratedRegex(@"nb conflicted edges: (\d+)")]
    private static partial Regex HeadCost();

    [GeneratedRegex(@"\d: Cost = (\d+)")]
    private static partial Regex LkhCost();

    /// <summary>Like the tool, it is stopped at the best known value.</summary>
    private long? CostOf(SpecialistRun run) => SolverRun
        .Of(Program, ArgumentsFor(run), run.Limit + Grace, isLast: line => CostIn(line) <= run.Case.Best)
        .Lines.Min(line => CostIn(line.Text));

    private long? CostIn(string line) =>
        CostLine.Match(line) is { Success: true } match ? long.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : null;
}
