using Orleans.TestingHost;
using ReactiveAco.Samples;
using ReactiveAco.Tests;
using ReactiveAco.Tsp;

namespace ReactiveAco.Orleans.Tests;

[CancelAfter(120_000)]
internal sealed class JobTests
{
    private static readonly JobRequest Tour = new("tsp", RandomCities.File(60));

    private InProcessTestCluster _cluster = null!;

    private ColonyClient Client => new(_cluster.Client);

    [OneTimeSetUp]
    public async Task StartCluster()
    {
        InProcessTestClusterBuilder builder = new(2);
        builder.Options.ConfigureFileLogging = false;
        builder.ConfigureSilo((_, silo) => silo.AddMemoryGrainStorageAsDefault().UseInMemoryReminderService().AddReactiveAco(host =>
        {
            host.AddProblem("tsp", (input, token) => new TspProblem(Read(input), token));
            host.AddProblem("haystack", (input, _) => new Haystack(8) { IsInfeasible = input[0] == 1 });
            host.RoundLength = TimeSpan.FromSeconds(0.1);
        }));
        _cluster = builder.Build();
        await _cluster.DeployAsync();
    }

    [OneTimeTearDown]
    public async Task StopCluster() => await _cluster.DisposeAsync();

    [Test]
    public async Task Islands_spread_over_the_silos_and_the_result_can_be_fetched_later(CancellationToken token)
    {
        Guid id = await Client.StartAsync(Tour with { Islands = 4, MaxCycles = 20 }, token);
        await Client.WatchAsync(id, token).LastAsync(token);

        JobStatus result = await Client.GetStatusAsync(id, token);

        Assert.That(result.State, Is.EqualTo(JobState.Finished));
        Assert.That(result.BestCost, Is.EqualTo(Read(Tour.Input.ToArray()).LengthOf([.. result.Solution])));
        Assert.That(result.Islands.Select(island => island.Cycles), Has.All.EqualTo(20));
        Assert.That(result.Islands.CountBy(island => island.Silo).Select(silo => silo.Value), Is.EqualTo(new[] { 2, 2 }));
    }

    [Test]
    public async Task A_proof_ends_a_job([Values] bool isInfeasible, CancellationToken token)
    {
        JobRequest request = new("haystack", new[] { (byte)(isInfeasible ? 1 : 0) }) { Islands = 2, MaxCycles = long.MaxValue };

        JobStatus result = await Run(request, token);

        Assert.That((result.State, result.IsProvedInfeasible), Is.EqualTo((JobState.Finished, isInfeasible)));
        Assert.That(result.Bound, Is.EqualTo(isInfeasible ? 500_000 : new Haystack(8).Optimum));
    }

    [Test]
    public void What_an_island_proves_inside_its_first_cycle_is_kept()
    {
        JobRecord job = JobRecord.Starting(new JobSpec("tsp", Islands: 1, Seed: 0, TimeLimit: null, MaxCycles: 1, Target: null));
        IslandRecord progress = new("silo", Cycles: 0, Ants: 0, ResumedAtCycle: 0, IsDone: true, StoredCost.Of(7), true);

        job = job.With(new Report(Island: 0, progress, Best: null, HasReachedGoal: true, Error: null, IsPausing: false));

        Assert.That(job.Islands[0], Is.EqualTo(progress));
    }

    [Test]
    public async Task A_time_limit_or_a_target_ends_a_job([Values] bool byTarget, CancellationToken token)
    {
        JobRequest request = byTarget
            ? Tour with { MaxCycles = long.MaxValue, Target = 10_000_000 }
            : Tour with { TimeLimit = TimeSpan.FromSeconds(0.5) };

        JobStatus result = await Run(request, token);

        Assert.That(result.State, Is.EqualTo(JobState.Finished));
    }

    [Test]
    public async Task A_cancelled_job_keeps_its_best(CancellationToken token)
    {
        Guid id = await Client.StartAsync(Tour with { MaxCycles = long.MaxValue }, token);
        await Client.WatchAsync(id, token).FirstAsync(status => status.BestCost is not null, token);
        await Client.CancelAsync(id, token);

        JobStatus result = await Client.WatchAsync(id, token).LastAsync(token);

        Assert.That((result.State, result.Solution.Count), Is.EqualTo((JobState.Cancelled, 60)));
    }

    [TestCase("chess", "no problem 'chess'")]
    [TestCase("tsp", "InstanceFormatException")]
    public async Task A_job_that_cannot_run_fails_with_the_cause(string problem, string words, CancellationToken token)
    {
        JobStatus result = await Run(new JobRequest(problem, "nonsense"u8.ToArray()), token);

        Assert.That(result.State, Is.EqualTo(JobState.Failed));
        Assert.That(result.Error, Does.Contain(words));
    }

    [Test]
    public Task An_unknown_id_is_refused() =>
        Assert.ThatAsync(() => Client.GetStatusAsync(Guid.NewGuid()), Throws.TypeOf<KeyNotFoundException>());

    [Test]
    public void A_version_1_job_record_opens()
    {
        StoredBytes stored = new()
        {
            Version = 1,
            Data = """
                {"Spec":{"Problem":"tsp","Islands":1,"Seed":7,"TimeLimit":"00:00:10","MaxCycles":null,
                "Target":{"Integer":0,"Real":1.5,"Violation":0}},
                "StartedAt":"2026-01-02T03:04:05+00:00","State":1,"IsCancelling":false,"Error":null,
                "Best":{"Solution":[0,2,1],"Cost":{"Integer":12,"Real":null,"Violation":0},"Goal":0},
                "Islands":[{"Silo":"s","Cycles":3,"Ants":12,"ResumedAtCycle":2,"IsDone":true}]}
                """u8.ToArray(),
        };

        JobRecord job = stored.ToJob()!;

        Assert.That(job.Spec, Is.EqualTo(new JobSpec("tsp", 1, 7, TimeSpan.FromSeconds(10), null, StoredCost.Of(1.5))));
        Assert.That((job.State, job.Best!.Cost.ToCost()), Is.EqualTo((JobState.Finished, (Cost)12)));
        Assert.That(job.Islands[0], Is.EqualTo(new IslandRecord("s", 3, 12, 2, true)));
        Assert.That(job.Best.Solution, Is.EqualTo(new[] { 0, 2, 1 }));
    }

    private static TspInstance Read(byte[] input) => TsplibFile.Read(new MemoryStream(input));

    private async Task<JobStatus> Run(JobRequest request, CancellationToken token)
    {
        Guid id = await Client.StartAsync(request, token);
        return await Client.WatchAsync(id, token).LastAsync(token);
    }
}
