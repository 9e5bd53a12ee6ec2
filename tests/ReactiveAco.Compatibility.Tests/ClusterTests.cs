using System.Text.Json.Nodes;
using ReactiveAco.Orleans;

namespace ReactiveAco.Compatibility.Tests;

/// <summary>Starts today's silo on the storage that the release's silo left.</summary>
[CancelAfter(120_000)]
internal sealed class ClusterTests
{
    private Fixtures _fixtures = null!;
    private FolderCluster _cluster = null!;
    private string _storage = null!;

    [OneTimeSetUp]
    public async Task StartCluster()
    {
        _fixtures = new Fixtures();
        _storage = _fixtures.CopyCluster();
        _cluster = await FolderCluster.StartAsync(_storage);
    }

    [OneTimeTearDown]
    public async Task StopCluster()
    {
        await _cluster.DisposeAsync();
        _fixtures.Dispose();
    }

    [TestCase("job.finished")]
    [TestCase("job.failed")]
    public async Task An_ended_job_keeps_its_result(string name, CancellationToken token)
    {
        StoredJob job = Fixtures.Recorded<StoredJob>(name);

        Assert.That(StoredJob.Of(job.Id, await _cluster.Client.GetStatusAsync(job.Id, token)), Is.EqualTo(job));
    }

    [TestCase("job.running.cities.tsp")]
    [TestCase("job.running.tables.wcsp")]
    public async Task A_running_job_goes_on_from_its_checkpoints(string name, CancellationToken token)
    {
        StoredJob job = Fixtures.Recorded<StoredJob>(name);
        long[] savedCycles = [.. Directory.GetFiles(_storage, $"*{job.Id:N}*.checkpoint.json").Order().Select(CyclesIn)];
        bool HasGoneOn(JobStatus status) => status.Islands.Zip(savedCycles).All(pair => pair.First.Cycles > pair.Second);

        await _cluster.Client.WatchAsync(job.Id, token).FirstAsync(status => status.State != JobState.Running || HasGoneOn(status), token);
        await _cluster.Client.CancelAsync(job.Id, token);
        JobStatus result = await _cluster.Client.WatchAsync(job.Id, token).LastAsync(token);

        Assert.That(result.Error, Is.Null);

        // One island's proof can end the job before another has started.
        (IslandStatus First, long Second)[] started =
            result.Islands.Zip(savedCycles).Where(pair => pair.First.ResumedAtCycle > 0 || pair.First.Cycles > pair.Second).ToArray();
        Assert.That(started, Is.Not.Empty);
        Assert.That(started.Select(pair => pair.First.ResumedAtCycle), Is.EqualTo(started.Select(pair => pair.Second)));
        Assert.That(result.BestCost?.ToInt64(), Is.LessThanOrEqualTo(job.Cost!.Value));
    }

    private static long CyclesIn(string path)
    {
        string data = (string)JsonNode.Parse(File.ReadAllText(path))!["Data"]!["$value"]!;
        return new Version1File(Convert.FromBase64String(data)).Cycles;
    }
}
