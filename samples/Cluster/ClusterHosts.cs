using System.Net;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using ReactiveAco.MaxCsp;
using ReactiveAco.Orleans;
using ReactiveAco.Tsp;
using StackExchange.Redis;

namespace ReactiveAco.Samples;

/// <summary>Builds the sample's silos and clients.</summary>
public static class ClusterHosts
{
    /// <summary>A silo that listens on two ports of one address. Without Redis it stands alone and keeps its state in memory.</summary>
    public static IHost Silo(string? redis, string cluster, IPAddress address, int siloPort, int gatewayPort) =>
        Build(builder => builder.UseOrleans(silo =>
        {
            AddProblems(silo);
            if (redis is null)
            {
                silo.UseLocalhostClustering(siloPort, gatewayPort).AddMemoryGrainStorageAsDefault().UseInMemoryReminderService();
                return;
            }

            UseRedis(silo, redis);
            silo.ConfigureEndpoints(address, siloPort, gatewayPort, listenOnAnyHostAddress: false);
            silo.Configure<ClusterOptions>(options => Name(options, cluster));

            // Orleans waits longer by default; finding a dead silo within seconds makes the sample's failover quick to see.
            silo.Configure<ClusterMembershipOptions>(options => options.ProbeTimeout = TimeSpan.FromSeconds(2));
        }));

    public static IHost Client(string redis, string cluster) => Build(builder => builder.UseOrleansClient(client =>
        client.UseRedisClustering(redis).Configure<ClusterOptions>(options => Name(options, cluster))));

    private static void AddProblems(ISiloBuilder silo)
    {
        // begin-snippet: cluster-host
        silo.AddReactiveAco(host =>
        {
            host.AddProblem("max-csp", (input, token) =>
                new MaxCspProblem(CspFile.Read(new MemoryStream(input), cancellationToken: token), token));
            host.AddProblem("tsp", (input, token) =>
                new TspProblem(TsplibFile.Read(new MemoryStream(input), cancellationToken: token), token));
        });
        // end-snippet
    }

    private static void UseRedis(ISiloBuilder silo, string redis)
    {
        silo.UseRedisClustering(redis);
        silo.UseRedisReminderService(options => options.ConfigurationOptions = ConfigurationOptions.Parse(redis));
        silo.AddRedisGrainStorageAsDefault(options =>
        {
            options.ConfigurationOptions = ConfigurationOptions.Parse(redis);

            // Otherwise each job leaves an empty key for its input, and one for each island.
            options.DeleteStateOnClear = true;
        });
    }

    private static void Name(ClusterOptions options, string cluster)
    {
        options.ClusterId = cluster;
        options.ServiceId = cluster;
    }

    private static IHost Build(Action<HostApplicationBuilder> configure)
    {
        HostApplicationBuilder builder = Host.CreateApplicationBuilder();
        builder.Logging.SetMinimumLevel(LogLevel.Error);
        configure(builder);
        return builder.Build();
    }
}
