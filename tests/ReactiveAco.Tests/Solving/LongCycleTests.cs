namespace ReactiveAco.Tests;

internal sealed class LongCycleTests
{
    private static SolveOptions Ticking => new() { TimeLimit = TimeSpan.FromSeconds(100), TimeProvider = new TickingClock(), Threads = 1 };

    [Test]
    public void A_target_ends_a_cycle_that_would_not_end_once_its_search_reports([Values(1, 2)] int threads)
    {
        List<Cost?> told = [];
        SolveOptions options = Ticking with { Target = 2, Threads = threads, Progress = new Listener(status => told.Add(status.BestCost)) };

        SolveResult result = Colony.Solve(Endless(), options);

        Assert.That((result.StopReason, result.Cost, result.Status.Cycles), Is.EqualTo((StopReason.Target, (Cost?)2, 0L)));
        Assert.That(told, Does.Contain((Cost?)2));
    }

    [Test]
    public void A_stepped_colony_tells_of_a_long_cycle_and_can_be_saved_and_offered_solutions_meanwhile()
    {
        using CancellationTokenSource source = new();
        using Colony colony = new(Endless(), Ticking);
        using Colony resumed = new(Endless(), Ticking);
        using MemoryStream checkpoint = new();
        Listener listener = new(status =>
        {
            if (status.BestCost == 2)
            {
                colony.Offer([0]);
                colony.Save(checkpoint);
                source.Cancel();
            }
        });

        colony.StepWithProgress(listener, source.Token);
        checkpoint.Position = 0;
        resumed.Restore(checkpoint);

        Assert.That((colony.BestCost, resumed.BestCost), Is.EqualTo(((Cost?)1, (Cost?)1)));
    }

    [Test]
    public void Being_watched_does_not_change_a_run_by_cycles()
    {
        SolveOptions options = new() { MaxCycles = 15, Threads = 1 };
        int reports = 0;
        SolveOptions watched = options with { TimeProvider = new TickingClock(milliseconds: 50), Progress = new Listener(_ => reports++) };

        Assert.That(RepeatabilityTests.Course(new Route(40), watched), Is.EqualTo(RepeatabilityTests.Course(new Route(40), options)));
        Assert.That(reports, Is.GreaterThan(3 * options.MaxCycles));
    }

    [Test]
    public void A_progress_callback_that_throws_leaves_a_checkpoint_with_the_best([Values] bool isInsideCycle)
    {
        string path = Path.Combine(Path.GetTempPath(), Path.GetRandomFileName());
        Cost? seen = null;
        IConstructionProblem problem = isInsideCycle ? Endless() : new Route(9);
        Listener listener = new(status =>
        {
            seen = status.BestCost;
            throw new TimeoutException();
        });
        try
        {
            SolveOptions options = Ticking with { CheckpointPath = path };
            Assert.That(() => Colony.Solve(problem, options with { Progress = listener }), Throws.TypeOf<TimeoutException>());
            using Colony resumed = new(problem, options);
            Assert.That(resumed.BestCost is { } saved && !seen!.Value.IsBetterThan(saved, Goal.Minimize));
        }
        finally
        {
            File.Delete(path);
        }
    }

    [Test]
    public void A_set_up_before_a_warm_start_obeys_the_token()
    {
        static IConstructionProblem Stalling(CancellationToken token)
        {
            token.WaitHandle.WaitOne();
            throw new OperationCanceledException(token);
        }

        SolveResult result =
            Colony.Solve(Stalling, new SolveOptions { WarmStart = [0], MaxCycles = 1 }, new CancellationToken(canceled: true));

        Assert.That((result.StopReason, result.Solution.Count), Is.EqualTo((StopReason.Cancelled, 0)));
    }

    /// <summary>Ants build the solution that costs 3. The search finds the one that costs 2, and goes on until it is stopped.</summary>
    private static OneChoice Endless()
    {
        LocalSearch search = LambdaSearch.Named("endless", (ant, _) =>
        {
            ant.Solution[0] = 1;
            while (!ant.ShouldStop)
            {
                if (ant.IsReportDue)
                {
                    ant.Report([1]);
                }
            }

            return 2;
        });
        return new OneChoice(0, 0, 1) { LocalSearches = [search] };
    }
}
