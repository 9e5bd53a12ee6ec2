using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using ReactiveAco.Samples;

namespace ReactiveAco.Orleans.Tests;

/// <summary>The sample's silo in a process of its own, on free loopback ports. Disposing of it kills it.</summary>
internal sealed class SiloProcess : IDisposable
{
    private readonly Process _process;

    private SiloProcess(string redis, string cluster)
    {
        int[] ports = FreePorts(2);
        Port = ports[0];
        string sample = typeof(ClusterHosts).Assembly.Location;
        string[] arguments = [sample, "--redis", redis, "--cluster", cluster, "--port", $"{Port}", "--gateway", $"{ports[1]}"];
        _process = Process.Start(new ProcessStartInfo("dotnet", arguments) { RedirectStandardOutput = true })!;
    }

    public int Port { get; }

    public static int[] FreePorts(int count)
    {
        TcpListener[] listeners = [.. Enumerable.Range(0, count).Select(_ => new TcpListener(IPAddress.Loopback, 0))];
        Array.ForEach(listeners, listener => listener.Start());
        int[] ports = [.. listeners.Select(listener => ((IPEndPoint)listener.LocalEndpoint).Port)];
        Array.ForEach(listeners, listener => listener.Dispose());
        return ports;
    }

    public static async Task<SiloProcess> StartAsync(string redis, string cluster, CancellationToken cancellationToken)
    {
        SiloProcess silo = new(redis, cluster);
        try
        {
            string line;
            do
            {
                line = await silo._process.StandardOutput.ReadLineAsync(cancellationToken)
                    ?? throw new InvalidOperationException("The silo ended before it was ready.");
            }
            while (line != "The silo is ready.");
        }
        catch
        {
            silo.Dispose();
            throw;
        }

        // A full pipe would block the silo's logging.
        _ = silo._process.StandardOutput.ReadToEndAsync(CancellationToken.None);
        return silo;
    }

    public void Kill()
    {
        _process.Kill();
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
