namespace ReactiveAco.Tests;

internal sealed class ProofTests
{
    private static readonly SolveOptions Long = new() { MaxCycles = 100_000 };

    [Test]
    public void A_proof_ends_the_solve_at_the_optimum([Values] Goal goal)
    {
        Haystack problem = new(11) { Goal = goal };

        SolveResult result = Colony.Solve(problem, Long);

        Assert.That((result.StopReason, result.Gap), Is.EqualTo((StopReason.Optimal, 0.0)));
        Assert.That(new[] { result.Cost, result.Bound }, Has.All.EqualTo(problem.Optimum));
        Assert.That(result.Warnings, Is.Empty);
    }

    [Test]
    public void A_problem_proved_infeasible_still_has_its_least_bad_solution()
    {
        SolveResult result = Colony.Solve(new Haystack(8) { IsInfeasible = true }, Long);

        Assert.That((result.StopReason, result.Status.IsProvedInfeasible), Is.EqualTo((StopReason.Infeasible, true)));
        Assert.That((result.Solution.Count, result.Gap), Is.EqualTo((8, (double?)null)));
    }

    [TestCase(80, 100, 0.2)]
    [TestCase(100, 80, 0.2)]
    [TestCase(-80, -100, 0.2)]
    [TestCase(0, -5, 1)]
    [TestCase(0, 0, 0)]
    public void The_gap_is_a_share_of_the_larger_of_cost_and_bound(long cost, long bound, double gap) =>
        Assert.That(new ColonyStatus { BestCost = cost, Bound = bound }.Gap, Is.EqualTo(gap).Within(1e-12));

    [Test]
    public void A_solve_stops_within_a_gap()
    {
        SolveResult result = Colony.Solve(new Haystack(20), Long with { Gap = 0.6 });

        Assert.That((result.StopReason, result.Bound), Is.EqualTo((StopReason.Gap, (Cost?)500_000)));
        Assert.That(result.Gap, Is.EqualTo(1 - (500_000 / result.Cost!.Value.ToDouble())).Within(1e-12));
    }

    [Test]
    public void Threads_steps_and_checkpoints_change_nothing([Values(1, 13, 50, 90, 171)] int savedAt)
    {
        SolveResult alone = Colony.Solve(new Haystack(10), Long with { Threads = 1 });
        using Colony first = new(new Haystack(10), Long with { Threads = 2 });
        using Colony second = new(new Haystack(10), Long with { Threads = 3 });
        using MemoryStream saved = new();
        while (first.Cycles < savedAt)
        {
            first.Step();
        }

        first.Save(saved);
        saved.Position = 0;
        second.Restore(saved);
        SolveResult resumed = second.Run();

        Assert.That(alone.Status.Cycles, Is.GreaterThan(savedAt));
        Assert.That((resumed.Status.Cycles, resumed.Status.BestCycle), Is.EqualTo((alone.Status.Cycles, alone.Status.BestCycle)));
        Assert.That((resumed.Cost, resumed.Bound), Is.EqualTo((alone.Cost, alone.Bound)));
    }

    [TestCase(0.5, 1.0)]
    [TestCase(0.1, 1.0)]
    [TestCase(0.5, 0.1)]
    public void The_provers_keep_to_their_share_of_the_work(double share, double outlook)
    {
        const int Cycles = 4000;
        const int Bits = 20;
        const double AntWork = Cycles * 16.0 * ((Bits * 18) + 1);
        double granted = 0;
        Haystack problem = new(Bits)
        {
            OnTurn = turn =>
            {
                granted += turn.WorkLeft;
                turn.Outlook = outlook;
            },
        };

        Colony.Solve(problem, new SolveOptions { MaxCycles = Cycles, Threads = 1, Settings = new ColonySettings { ProofShare = share } });

        Assert.That(granted / (granted + AntWork), Is.EqualTo(share * outlook).Within(25).Percent);
    }

    [Test]
    public void No_prover_runs_when_turned_off_or_under_the_paper_preset([Values] bool isPaper)
    {
        ColonySettings settings = isPaper ? ColonySettings.Paper : new ColonySettings { ProofShare = 0 };

        SolveResult result = Colony.Solve(new Haystack(4), new SolveOptions { MaxCycles = 300, Settings = settings });

        Assert.That((result.StopReason, result.Bound), Is.EqualTo((StopReason.CycleLimit, (Cost?)null)));
    }

    [Test]
    public void A_claim_that_a_solution_refutes_is_withdrawn([Values] bool claimsInfeasible)
    {
        Haystack problem = new(20) { OnTurn = claimsInfeasible ? turn => turn.ProveInfeasible() : turn => turn.ProveBound(3_000_000) };

        SolveResult result = Colony.Solve(problem, new SolveOptions { MaxCycles = 100 });

        Assert.That((result.StopReason, result.Bound), Is.EqualTo((StopReason.CycleLimit, (Cost?)null)));
        Assert.That(result.Warnings.Single(), Does.StartWith("A prover claimed"));
    }

    [Test]
    public void A_provers_exception_arrives_as_it_was([Values(1, 2)] int threads)
    {
        Haystack problem = new(10) { OnTurn = _ => throw new TimeoutException() };

        Assert.That(() => Colony.Solve(problem, Long with { Threads = threads }), Throws.TypeOf<TimeoutException>());
    }

    [Test]
    public void A_turn_that_a_stop_cuts_short_proves_nothing([Values(1, 2)] int threads)
    {
        using CancellationTokenSource source = new();
        Haystack problem = new(10)
        {
            OnTurn = turn =>
            {
                turn.ProveBound(7);
                source.Cancel();
                SpinWait.SpinUntil(() => turn.ShouldStop);
            },
        };

        SolveResult result = Colony.Solve(problem, Long with { Threads = threads }, source.Token);

        Assert.That((result.StopReason, result.Bound), Is.EqualTo((StopReason.Cancelled, (Cost?)null)));
    }
}
