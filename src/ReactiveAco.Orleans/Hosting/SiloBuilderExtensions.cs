using Microsoft.Extensions.DependencyInjection;

namespace ReactiveAco.Orleans;

/// <summary>Adds ReactiveAco to a silo.</summary>
public static class SiloBuilderExtensions
{
    /// <summary>Lets the silo run islands. It also needs default grain storage and a reminder service.</summary>
    public static ISiloBuilder AddReactiveAco(this ISiloBuilder silo, Action<IslandHostOptions> configure) =>
        silo.ConfigureServices(services => services
            .AddOptions<IslandHostOptions>()
            .Configure(configure)
            .Validate(options => options.ThreadsPerIsland > 0, "ThreadsPerIsland must be positive.")
            .Validate(options => options.RoundLength > TimeSpan.Zero, "RoundLength must be positive.")
            .Validate(options => options.MaxRunningIslands > 0, "MaxRunningIslands must be positive.")
            .Validate(options => options.MemoryLimitPerIsland is null or > 0, "MemoryLimitPerIsland must be positive.")
            .ValidateOnStart());
}
