using System.Diagnostics;
using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ReactiveAco.Orleans;
using ReactiveAco.Orleans.Tests;
using ReactiveAco.Samples;
using StackExchange.Redis;

// Ants per second of one and of two one-thread silos on 1,000 cities, and what Redis receives meanwhile.
const int Seeds = 6;
const int Seconds = 10;
if (Environment.GetEnvironmentVariable("REACTIVEACO_REDIS") is not { Length: > 0 } redis)
{
    Console.Error.WriteLine("Set REACTIVEACO_REDIS to the address of a Redis server that nothing else uses.");
    return 2;
}

using ConnectionMultiplexer connection = await ConnectionMultiplexer.ConnectAsync($"{redis},allowAdmin=true");
string cluster = $"scaling-{Guid.NewGuid():N}";
using SiloProcess first = await SiloProcess.StartAsync(redis, cluster, default);
using IHost host = ClusterHosts.Client(redis, cluster);
await host.StartAsync();
ColonyClient client = new(host.Services.GetRequiredService<IGrainFactory>());

Console.WriteLine("| Silos | Ants/s | Stored bytes per island and second |\n|---|---|---|");
double alone = await Measure(islands: 1);
using SiloProcess second = await SiloProcess.StartAsync(redis, cluster, default);
double together = await Measure(islands: 2);
Console.WriteLine($"\nTwo silos ÷ one: {together / alone:F2}");
return 0;

// The first job lets the silos compile their code. An ant's cost depends on the local search that its seed leads to,
// so one silo runs in turn the seeds that two run at once.
async Task<double> Measure(int islands)
{
    await Run(islands, seed: 0);
    long bytesBefore = Received();
    long start = Stopwatch.GetTimestamp();
    long ants = 0;
    for (int seed = 0; seed < Seeds; seed += islands)
    {
        ants += await Run(islands, seed);
    }

    double rate = (double)ants * islands / (Seeds * Seconds);
    double bytesPerSecond = (Received() - bytesBefore) / Stopwatch.GetElapsedTime(start).TotalSeconds;
    Console.WriteLine($"| {islands} | {rate:F0} | {bytesPerSecond / islands:N0} |");
    return rate;
}

async Task<long> Run(int islands, int seed)
{
    JobRequest request = new("tsp", RandomCities.File(1000)) { Islands = islands, Seed = seed, TimeLimit = TimeSpan.FromSeconds(Seconds) };
    Guid id = await client.StartAsync(request);
    JobStatus result = await client.WatchAsync(id).LastAsync();
    return result.Islands.Sum(island => island.Ants);
}

long Received()
{
    IEnumerable<KeyValuePair<string, string>> statistics = connection.GetServers()[0].Info("stats")[0];
    return long.Parse(statistics.Single(entry => entry.Key == "total_net_input_bytes").Value, CultureInfo.InvariantCulture);
}
