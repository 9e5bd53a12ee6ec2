namespace ReactiveAco.Tests;

internal sealed class StoppingTests
{
    private static SolveOptions OneSecond => new() { TimeLimit = TimeSpan.FromSeconds(1), TimeProvider = new TickingClock(), Threads = 1 };

    [Test]
    public void An_infinite_time_limit_is_none()
    {
        SolveOptions options = new() { TimeLimit = Timeout.InfiniteTimeSpan, MaxCycles = 3 };

        Assert.That(Colony.Solve(new Route(9), options).Status.Cycles, Is.EqualTo(3));
    }

    [Test]
    public void The_cycle_limit_is_exact()
    {
        SolveResult result = Colony.Solve(new Route(5), new SolveOptions { MaxCycles = 12, Seed = 4, Islands = 2 });

        Assert.That((result.StopReason, result.Seed), Is.EqualTo((StopReason.CycleLimit, 4L)));
        Assert.That((result.Status.Cycles, result.Status.Ants), Is.EqualTo((12L, 12L * 2 * 16)));
    }

    [Test]
    public void A_target_ends_the_search() =>
        Assert.That(Colony.Solve(new OneChoice(1, 1, 1), new SolveOptions { Target = 1 }).StopReason, Is.EqualTo(StopReason.Target));

    [Test]
    public void The_time_limit_reaches_into_a_long_local_search_and_keeps_its_solution()
    {
        LocalSearch endless = LambdaSearch.Named("endless", (ant, cost) =>
        {
            SpinWait.SpinUntil(() => ant.ShouldStop);
            return cost;
        });
        OneChoice problem = new(1) { LocalSearches = [endless] };

        SolveResult result = Colony.Solve(problem, OneSecond with { TimeLimit = TimeSpan.FromSeconds(0.02) });

        Assert.That((result.StopReason, result.Cost), Is.EqualTo((StopReason.TimeLimit, (Cost?)1)));
    }

    [Test]
    public void The_time_limit_ends_a_construction_that_would_not()
    {
        SolveResult result = Colony.Solve(new OneChoice(1) { IsEndless = true }, OneSecond);

        Assert.That((result.StopReason, result.IsFeasible), Is.EqualTo((StopReason.TimeLimit, false)));
    }

    [Test]
    public void A_limit_of_no_time_still_yields_a_solution() =>
        Assert.That(Colony.Solve(new Route(5), OneSecond with { TimeLimit = TimeSpan.Zero }).IsFeasible);

    [Test]
    public void A_token_that_is_already_cancelled_returns_the_warm_start()
    {
        SolveResult result = Colony.Solve(new Route(3), new SolveOptions { WarmStart = [2, 0, 1] }, new CancellationToken(canceled: true));

        Assert.That((result.StopReason, result.Status.Cycles), Is.EqualTo((StopReason.Cancelled, 0L)));
        Assert.That(result.Solution, Is.EqualTo(new[] { 2, 0, 1 }));
    }

    [Test]
    public async Task An_async_solve_reports_progress_and_returns_its_best_when_cancelled()
    {
        using CancellationTokenSource source = new();
        List<long> costs = [];
        Listener listener = new(status =>
        {
            costs.Add(status.BestCost!.Value.ToInt64());
            source.CancelAfter(costs.Count < 3 ? Timeout.Infinite : 0);
        });
        SolveOptions options = new() { MaxCycles = long.MaxValue, Progress = listener };

        SolveResult result = await Colony.SolveAsync(new Route(40), options, source.Token);

        Assert.That(costs, Is.Ordered.Descending);
        Assert.That((result.StopReason, Route.LengthOf(result.Solution)), Is.EqualTo((StopReason.Cancelled, costs[^1])));
    }

    [TestCaseSource(nameof(OutOfRange))]
    public void An_option_out_of_range_is_named(SolveOptions options, string name) =>
        Assert.That(() => Colony.Solve(new Route(3), options), Throws.InstanceOf<ArgumentException>().With.Message.Contains(name));

    private static IEnumerable<TestCaseData> OutOfRange() =>
    [
        new(new SolveOptions { Threads = 0 }, "Threads"),
        new(new SolveOptions { MaxCycles = -1 }, "MaxCycles"),
        new(new SolveOptions { TimeLimit = TimeSpan.FromSeconds(-1) }, "TimeLimit"),
        new(new SolveOptions { Islands = 0 }, "Islands"),
        new(new SolveOptions { Settings = new() { Ants = 0 } }, "Ants"),
        new(new SolveOptions { Settings = new() { Alpha = new StaticLearner(double.NaN) } }, "Alpha"),
        new(new SolveOptions { Settings = new() { Beta = new ContinuousLearner(-1, 3) } }, "Beta"),
        new(new SolveOptions { Settings = new() { Evaporation = new StaticLearner(1.5) } }, "Evaporation"),
        new(new SolveOptions { Settings = new() { Evaporation = TrailLearner.Dpl(0.1) } }, "whole cycle"),
        new(new SolveOptions { Settings = new() { TrailMin = new StaticLearner(20) } }, "TrailMax"),
        new(new SolveOptions { Settings = new() { LocalSearches = ["tabu"] } }, "no local search 'tabu'"),
    ];
}
