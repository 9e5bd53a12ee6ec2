using System.CommandLine;
using System.ComponentModel;

namespace ReactiveAco.Race;

/// <summary>The race on cost tables, which runs when no study is named.</summary>
internal sealed class RaceCommand
{
    private readonly Option<double> _seconds = WithDefault("--seconds", 10.0, "The time for each solver on each instance.");
    private readonly Option<int> _workers = WithDefault("--workers", 8, "CP-SAT's workers. Its portfolio needs 8, even on two cores.");
    private readonly Option<int> _seed = WithDefault("--seed", 1, "The seed of all three solvers.");
    private readonly Option<string> _plot = WithDefault("--plot", "docs/images/race.svg", "Where to write the plot.");
    private readonly Option<string[]> _only = new("--only")
    {
        Description = "Race only the instances whose names contain one of these.",
        AllowMultipleArgumentsPerToken = true,
    };

    private readonly string _data = Environment.GetEnvironmentVariable("REACTIVEACO_DATA") ?? "";

    public static RootCommand Create()
    {
        RaceCommand race = new();
        RootCommand command = new("Races ReactiveAco against toulbar2 and CP-SAT on the public instances under REACTIVEACO_DATA.")
        {
            race._seconds, race._only, race._workers, race._seed, race._plot,
        };
        command.SetAction((arguments, _) => race.RunAsync(arguments));
        return command;
    }

    private static Option<T> WithDefault<T>(string name, T value, string description) =>
        new(name) { Description = description, DefaultValueFactory = _ => value };

    private static async Task<int> FailAsync(string reason)
    {
        await Console.Error.WriteLineAsync(reason);
        return 2;
    }

    private async Task<int> RunAsync(ParseResult arguments)
    {
        string[] parts = arguments.GetValue(_only) ?? [];
        Instance[] instances = [.. Instance.All.Where(instance => Benchmark.Matches(instance.Name, parts))];
        if (FindFault(instances, arguments) is { } fault)
        {
            return await FailAsync(fault);
        }

        try
        {
            await RaceAsync(instances, arguments);
            return 0;
        }
        catch (Win32Exception error)
        {
            return await FailAsync($"toulbar2 must be on the PATH. {error.Message}");
        }
        catch (InstanceFormatException error)
        {
            return await FailAsync(error.Message);
        }
    }

    private string? FindFault(Instance[] instances, ParseResult arguments) =>
        !Directory.Exists(_data) ? "Set REACTIVEACO_DATA to the folder of public instances."
        : instances.Length == 0 ? $"No instance matches. They are: {string.Join("; ", Instance.All.Select(instance => instance.Name))}."
        : arguments.GetValue(_seconds) is not (>= 0.1 and <= 86_400) ? "--seconds must be from 0.1 to 86400."
        : arguments.GetValue(_workers) < 1 || arguments.GetValue(_seed) < 0 ? "--workers must be at least 1, and --seed at least 0."
        : null;

    private async Task RaceAsync(Instance[] instances, ParseResult arguments)
    {
        TimeSpan limit = TimeSpan.FromSeconds(arguments.GetValue(_seconds));
        int seed = arguments.GetValue(_seed);
        List<(Instance Instance, Trace[] Traces)> results = [];
        Console.WriteLine(ResultTable.Header);
        foreach (Instance instance in instances)
        {
            Heat heat = instance.Load(_data, limit);
            Trace[] traces =
            [
                ColonyRacer.Run(heat, seed),
                await Toulbar2Racer.RunAsync(heat, seed),
                CpSatRacer.Run(heat, seed, arguments.GetValue(_workers)),
            ];
            results.Add((instance, traces));
            Console.WriteLine(ResultTable.Row(instance, traces));

            // After each instance, so that an interrupted race keeps its plot.
            RacePlot.Write(arguments.GetRequiredValue(_plot), results, limit);
        }

        Console.WriteLine($"\n{ResultTable.Summary(results.Select(result => result.Traces))}");
    }
}
