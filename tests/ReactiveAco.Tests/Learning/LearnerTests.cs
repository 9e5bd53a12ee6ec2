namespace ReactiveAco.Tests;

internal sealed class LearnerTests
{
    [Test]
    public void Gpl_evaporates_all_candidates_and_rewards_the_one_drawn()
    {
        CandidateTrails state = new(TrailLearner.Gpl(0, 1, 2), 1);

        state.Learn(new CycleOutcome { InverseCost = 1.0 / 20 }, [DrawOf(state, 0, value: 1)]);

        Assert.That(TrailsOf(state, 0), Is.EqualTo(new[] { 9.9, 9.95, 9.9 }).Within(1e-5));
    }

    [Test]
    public void Dpl_rewards_each_keys_own_draw_and_clamps()
    {
        CandidateTrails state = new(TrailLearner.Dpl(0, 1, 2) with { Evaporation = 0.5, TrailMin = 3 }, 6);
        ParameterDraw[] draws = [DrawOf(state, 0, value: 2), DrawOf(state, 5, value: 0)];

        state.Learn(new CycleOutcome { InverseCost = 8 }, draws);
        state.Learn(new CycleOutcome { InverseCost = 1 }, draws.AsSpan(1));

        // Key 0: 10 → 5 + 8, clamped to 10 → 5. Key 5: 10 → 10 → 5 + 1. All others: 10 → 5 → 2.5, clamped to 3.
        Assert.That(TrailsOf(state, 0), Is.EqualTo(new[] { 3.0, 3, 5 }));
        Assert.That(TrailsOf(state, 3), Is.EqualTo(new[] { 3.0, 3, 3 }));
        Assert.That(TrailsOf(state, 5), Is.EqualTo(new[] { 6.0, 3, 3 }));
    }

    [Test]
    public void Values_are_drawn_in_proportion_to_their_trails([Values(1, 3, 5, 9)] int count)
    {
        double[] values = [.. Enumerable.Range(0, count).Select(value => (double)value)];
        CandidateTrails state = new(TrailLearner.Dpl(values) with { Evaporation = 0.9 }, 7);
        ParameterDraw[] draws = [.. values.SelectMany(value => Enumerable.Repeat(DrawOf(state, 6, value), (int)value))];
        state.Learn(new CycleOutcome { InverseCost = 1 }, draws);
        AntRandom random = new(2);

        Draws.AssertFollow([.. Enumerable.Range(1, count).Select(trail => (double)trail)], () => (int)state.Draw(6, random).Value);
    }

    [Test]
    public void A_colony_learns_that_a_good_heuristic_deserves_a_high_beta([Values] ParameterScope scope, [Values] bool isContinuous)
    {
        IParameterLearner beta = isContinuous ? new ContinuousLearner(0, 6, scope) : TrailLearner.Gpl(0, 6) with { Scope = scope };
        ColonySettings settings = new() { Ants = 4, Alpha = new StaticLearner(0), Beta = beta, LocalSearches = [] };

        SolveResult result = Colony.Solve(new Route(12), new SolveOptions { Settings = settings, MaxCycles = 1000, Threads = 1 });

        Assert.That(result.Status.Parameters[ParameterKind.Beta].Mean, Is.GreaterThan(3.3));
    }

    [Test]
    public void Without_evaporation_nothing_is_learned()
    {
        ColonySettings settings = new() { Beta = TrailLearner.Dpl(0, 6) with { Evaporation = 0 } };
        using Colony colony = new(new Route(8), new SolveOptions { Settings = settings, MaxCycles = 100 });

        colony.Run();

        Assert.That(colony.Inspect(ParameterKind.Beta, key: 3), Is.EqualTo(new Preference[] { new(0, 0.5), new(6, 0.5) }));
    }

    [Test]
    public void The_continuous_learner_moves_its_centre_by_its_rate()
    {
        ILearnerState state = ((IParameterLearner)new ContinuousLearner(0, 8) { Rate = 0.25 }).Start(1);

        state.Learn(default, [new ParameterDraw(8)]);

        Assert.That(state.Inspect(0)[0].Value, Is.EqualTo(5));
    }

    [TestCase(0.2, 0.0, 0.25)]
    [TestCase(0.9, 0.0, 0.01)]
    [TestCase(0.2, 0.5, 0.01)]
    public void The_diversity_learner_intensifies_only_a_spread_out_colony(double similarity, double resampling, double expected)
    {
        ILearnerState state = ((IParameterLearner)new DiversityLearner(0.25, 0.01) { Rate = 0.5 }).Start(1);

        state.Learn(new CycleOutcome { Similarity = similarity, Resampling = resampling }, []);

        Assert.That(state.Draw(0, new AntRandom(0)).Value, Is.EqualTo(expected).Within(1e-12));
    }

    [TestCase(0, 0, 0.2, 0, 0.01)]
    [TestCase(8, 0.95, 1, 0.9, 1)]
    public void Similarity_and_resampling_tell_a_random_colony_from_a_converged_one(
        double alpha, double leastSimilar, double mostSimilar, double leastResampled, double mostResampled)
    {
        ColonySettings settings =
            new() { Alpha = new StaticLearner(alpha), Beta = new StaticLearner(0), ResetAfter = 0, LocalSearches = [] };

        ColonyStatus status = Colony.Solve(new Route(15), new SolveOptions { Settings = settings, MaxCycles = 400, Threads = 1 }).Status;

        Assert.That(status.Similarity, Is.InRange(leastSimilar, mostSimilar));
        Assert.That(status.Resampling, Is.InRange(leastResampled, mostResampled));
    }

    [Test]
    public void The_search_that_gains_more_per_work_gets_most_of_it()
    {
        static LocalSearch Sampler(string name, int work) => LambdaSearch.Named(name, (ant, _) =>
        {
            ant.AddWork(work);
            ant.Solution[0] = ant.Random.Next(200);
            return ant.Solution[0] + 1;
        });
        OneChoice problem = new([.. Enumerable.Range(0, 200).Select(choice => choice < 100 ? 0.0 : 1)])
        {
            CostOf = choice => choice + 1,
            LocalSearches = [LambdaSearch.Named("idle", (_, cost) => cost), Sampler("slow", 20_000), Sampler("quick", 100)],
        };

        SolveOptions options = new() { Settings = new() { MaxEffort = 1 }, MaxCycles = 3000, Threads = 1 };
        ColonyStatus status = Colony.Solve(problem, options).Status;

        Assert.That(status.LocalSearches.Single(share => share.Name == "quick").Share, Is.GreaterThan(0.45));
    }

    private static double[] TrailsOf(CandidateTrails state, int key) =>
        [.. Enumerable.Range(0, 3).Select(candidate => (double)state.TrailOf(key, candidate))];

    private static ParameterDraw DrawOf(CandidateTrails state, int key, double value)
    {
        AntRandom random = new(0);
        return Enumerable.Range(0, 1000).Select(_ => state.Draw(key, random)).First(draw => draw.Value == value);
    }
}
