using System.Net;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ReactiveAco.Orleans;
using ReactiveAco.Samples;

// Without --redis this is one silo that runs one job. With it, it is a silo that waits for jobs, or with --solve a client.
IConfiguration flags = new ConfigurationBuilder().AddCommandLine(args).Build();
string? redis = flags["redis"];
string? file = flags["solve"];
string cluster = flags["cluster"] ?? "reactive-aco";
IPAddress address = IPAddress.Parse(flags["address"] ?? "127.0.0.1");
using IHost host = redis is not null && file is not null
    ? ClusterHosts.Client(redis, cluster)
    : ClusterHosts.Silo(redis, cluster, address, flags.GetValue("port", 11111), flags.GetValue("gateway", 30000));
await host.StartAsync();
if (redis is not null && file is null)
{
    Console.WriteLine("The silo is ready.");
    await host.WaitForShutdownAsync();
    return 0;
}

string problem = file is null ? "tsp" : flags["problem"] ?? "max-csp";
byte[] input = file is null ? RandomCities.File(1000) : File.ReadAllBytes(file);
int islands = flags.GetValue("islands", 2);
double seconds = flags.GetValue("seconds", 3.0);

// begin-snippet: cluster-client
ColonyClient client = new(host.Services.GetRequiredService<IClusterClient>());
Guid id = await client.StartAsync(new JobRequest(problem, input) { Islands = islands, TimeLimit = TimeSpan.FromSeconds(seconds) });
await foreach (JobStatus status in client.WatchAsync(id))
{
    long ants = status.Islands.Sum(island => island.Ants);
    Console.WriteLine($"{status.State}: best {status.BestCost?.ToString() ?? "none"} after {ants} ants");
}

JobStatus result = await client.GetStatusAsync(id);
// end-snippet
Console.WriteLine(result.Error ?? $"Job {id} found a solution of {result.Solution.Count} values.");
await host.StopAsync();
return result.BestCost is { IsFeasible: true } ? 0 : 1;
