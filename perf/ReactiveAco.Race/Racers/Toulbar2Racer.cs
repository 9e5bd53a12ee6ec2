using System.Diagnostics;
using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Race;

/// <summary>
/// toulbar2 at the best of four sets of options, chosen afterwards for each instance. It uses one core, so two run at a time.
/// Its clock starts when it has read the file, and every solution that it prints is scored again.
/// </summary>
internal static class Toulbar2Racer
{
    private static readonly string[] Variants = ["", "-vns", "-i", "-vns -O=-1 -E"];
    private static readonly TimeSpan ReadingTime = TimeSpan.FromSeconds(30);

    public static async Task<Trace> RunAsync(Heat heat, int seed)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("race");
        try
        {
            string path = Path.GetFullPath(heat.Path);
            if (!heat.Instance.File.Contains(".wcsp", StringComparison.Ordinal))
            {
                path = Path.Combine(folder.FullName, "model.wcsp");
                using StreamWriter file = File.CreateText(path);
                CspFile.WriteWcsp(heat.Model, file);
            }

            List<Trace> traces = [];
            foreach (string[] pair in Variants.Chunk(2))
            {
                // Once the best known cost is reached, the others can only win by being quicker.
                IEnumerable<Trace> successes = traces.Where(trace => trace.Rank.Cost <= heat.Instance.BestKnown);
                Heat shortened = heat with { Limit = successes.Select(trace => trace.Rank.Time).Append(heat.Limit).Min(), Path = path };
                using CancellationTokenSource reached = new();
                traces.AddRange(await Task.WhenAll(pair.Select(variant => RunAsync(shortened, variant, seed, folder, reached))));
            }

            return traces.MinBy(trace => trace.Rank)!;
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<Trace> RunAsync(Heat heat, string variant, int seed, DirectoryInfo folder, CancellationTokenSource reached)
    {
        string[] arguments = [heat.Path, "-s", $"-seed={seed}", .. variant.Split(' ', StringSplitOptions.RemoveEmptyEntries)];
        ProcessStartInfo start = new("toulbar2", arguments) { RedirectStandardOutput = true, WorkingDirectory = folder.FullName };
        using Process process = Process.Start(start)!;
        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(reached.Token);
        await using CancellationTokenRegistration killer = stop.Token.Register(process.Kill);
        stop.CancelAfter(ReadingTime);
        Stopwatch clock = new();
        List<Claim> claims = [];
        while (await process.StandardOutput.ReadLineAsync(CancellationToken.None) is { } line)
        {
            if (!clock.IsRunning && line.StartsWith("Read ", StringComparison.Ordinal))
            {
                clock.Start();
                stop.CancelAfter(heat.Limit);
            }
            else if (line.StartsWith("New solution:", StringComparison.Ordinal))
            {
                claims.Add(new Claim(long.Parse(line.Split(' ')[2], CultureInfo.InvariantCulture), clock.Elapsed));
            }
            else if (claims is [.., { Values: null } claim] && ListsValues(line, heat.Model.Variables.Count))
            {
                claims[^1] = claim with { Values = line };
                if (claim.Cost <= heat.Instance.BestKnown)
                {
                    await reached.CancelAsync();
                }
            }
        }

        await process.WaitForExitAsync(CancellationToken.None);
        if (!stop.IsCancellationRequested && process.ExitCode != 0)
        {
            await Console.Error.WriteLineAsync($"toulbar2 {variant} ended with code {process.ExitCode} on {heat.Instance.Name}.");
        }

        Trace trace = new("toulbar2", variant.Length > 0 ? variant : "default");
        foreach (Claim claim in claims)
        {
            // It can be stopped between a cost and its values; the cost is then taken on trust.
            long? cost = claim.Values is null ? claim.Cost : heat.Score(NumbersIn(claim.Values));
            trace.Add(cost, claim.Time);
            if (cost != claim.Cost)
            {
                await Console.Error.WriteLineAsync(
                    $"toulbar2 {variant} claimed {claim.Cost} on {heat.Instance.Name} for a solution that scores {cost}.");
            }
        }

        return trace;
    }

    private static bool ListsValues(string line, int count) =>
        line.Count(' ') == count && line.All(letter => letter == ' ' || char.IsAsciiDigit(letter));

    private static IEnumerable<int> NumbersIn(string line) =>
        line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(value => int.Parse(value, CultureInfo.InvariantCulture));

    private sealed record Claim(long Cost, TimeSpan Time, string? Values = null);
}
