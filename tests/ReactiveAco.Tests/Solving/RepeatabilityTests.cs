namespace ReactiveAco.Tests;

internal sealed class RepeatabilityTests
{
    private static readonly SolveOptions Options = new() { MaxCycles = 60, Seed = 5, Threads = 1, MigrationInterval = 7 };

    [Test]
    public void The_thread_count_does_not_change_the_result([Values(2, 7)] int threads, [Values(1, 3)] int islands, [Values] bool isPaper)
    {
        SolveOptions options = Options with { Islands = islands, Settings = isPaper ? ColonySettings.Paper : null };

        Assert.That(Course(new Route(25), options with { Threads = threads }), Is.EqualTo(Course(new Route(25), options)));
    }

    [Test]
    public void Another_seed_gives_another_run() =>
        Assert.That(Course(new Route(25), Options with { Seed = 6 }), Is.Not.EqualTo(Course(new Route(25), Options)));

    [TestCase(1_000_000, 0)]
    [TestCase(1, -1_000_000)]
    [TestCase(1, (1L << 60) + 1)]
    public void Scaling_or_shifting_the_costs_changes_nothing(long scale, long shift) =>
        Assert.That(Course(new Route(25, scale, shift), Options), Is.EqualTo(Course(new Route(25), Options)));

    [Test]
    public async Task Solves_of_one_problem_at_once_do_not_affect_each_other()
    {
        Route problem = new(25);
        string alone = Course(problem, Options);

        Task<string> Start() => Task.Run(() => Course(problem, Options with { Threads = 2 }));
        string[] together = await Task.WhenAll(Start(), Start(), Start(), Start());

        Assert.That(together, Has.All.EqualTo(alone));
    }

    internal static string Course(IConstructionProblem problem, SolveOptions options) => Describe(Colony.Solve(problem, options));

    internal static string Describe(SolveResult result)
    {
        ColonyStatus status = result.Status;
        string solution = string.Join(' ', result.Solution);
        string learned = string.Join(' ', status.Parameters.Values.Select(parameter => parameter.Mean));
        string ofSearches = string.Join(' ', status.SearchParameters.Values.Select(parameter => Math.Round(parameter.Mean, 9)));
        return $"{solution}; {status.BestCycle}; {status.Cycles}; {status.Similarity}; {status.Resampling}; {learned}; {ofSearches}";
    }
}
