using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using ReactiveAco.Samples;

namespace ReactiveAco.Orleans.Tests;

internal sealed class FailoverTests
{
    [Test, CancelAfter(150_000)]
    public async Task The_islands_of_a_killed_silo_resume_on_the_other(CancellationToken token)
    {
        string? redis = Environment.GetEnvironmentVariable("REACTIVEACO_REDIS");
        if (string.IsNullOrEmpty(redis))
        {
            Assert.Ignore("Set REACTIVEACO_REDIS to the address of a Redis server to run this test.");
        }

        string cluster = $"test-{Guid.NewGuid():N}";
        using SiloProcess survivor = await SiloProcess.StartAsync(redis, cluster, token);
        using SiloProcess victim = await SiloProcess.StartAsync(redis, cluster, token);
        using IHost host = ClusterHosts.Client(redis, cluster);
        await host.StartAsync(token);
        ColonyClient client = new(host.Services.GetRequiredService<IGrainFactory>());
        JobRequest request = new("tsp", RandomCities.File(2000)) { Islands = 2, TimeLimit = TimeSpan.FromMinutes(5) };
        Guid id = await client.StartAsync(request, token);
        List<JobStatus> seen = [];
        int lost = -1;
        long cyclesAtKill = 0;

        await foreach (JobStatus status in client.WatchAsync(id, token))
        {
            seen.Add(status);
            if (lost < 0 && status.Islands.All(island => island.Cycles > 0))
            {
                lost = status.Islands.Index().Single(entry => IsOn(victim, entry.Item)).Index;
                cyclesAtKill = status.Islands[lost].Cycles;
                victim.Kill();
            }
            else if (lost >= 0 && status.State == JobState.Running && IsOn(survivor, status.Islands[lost]))
            {
                await client.CancelAsync(id, token);
            }
        }

        Assert.That(seen[^1].State, Is.EqualTo(JobState.Cancelled));
        Assert.That(seen[^1].Islands[lost].ResumedAtCycle, Is.GreaterThanOrEqualTo(cyclesAtKill));
        Assert.That(seen.Select(status => status.BestCost?.ToInt64() ?? long.MaxValue), Is.Ordered.Descending);
    }

    private static bool IsOn(SiloProcess silo, IslandStatus island) => island.Silo.Contains($":{silo.Port}@", StringComparison.Ordinal);
}
