namespace ReactiveAco.Tests;

internal sealed class MessageTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 3 };

    [Test]
    public void Too_small_a_state_is_named_with_the_size_that_it_needs()
    {
        const string Words = "stateSize of at least 5";

        Assert.That(() => Colony.Solve(new Tally(2), Brief), Throws.TypeOf<InvalidProblemException>().With.Message.Contains(Words));
        Assert.That(() => new Tally(0).Evaluate([0, 1, 2, 3, 4]), Throws.TypeOf<InvalidProblemException>().With.Message.Contains(Words));
        Assert.That(ProblemChecker.Check(new Tally(4)), Has.Some.Contains(Words));
    }

    [Test]
    public void An_index_error_that_is_not_the_states_arrives_as_it_was() =>
        Assert.That(() => Colony.Solve(OrderingProblem.FromCost(3, order => order[3]), Brief), Throws.TypeOf<IndexOutOfRangeException>());

    [Test]
    public void A_search_that_repeats_an_item_is_blamed()
    {
        LocalSearch sloppy = LambdaSearch.Named("sloppy", (ant, _) =>
        {
            ant.Solution[1] = ant.Solution[0];
            return ant.Solution[0] - 9;
        });
        Tally problem = new(5) { Search = sloppy };

        Assert.That(
            () => Colony.Solve(problem, Brief),
            Throws.TypeOf<InvalidProblemException>()
                .With.Message.Contains("'sloppy'").And.Message.Contains("repeated").And.Message.Not.Contains("Parameter"));
    }

    [Test]
    public void A_bad_warm_start_is_blamed() => Assert.That(
        () => Colony.Solve(new Route(3), Brief with { WarmStart = [0, 0, 1] }),
        Throws.ArgumentException.With.Message.StartsWith("WarmStart").And.Message.Not.Contains("Parameter"));

    [Test]
    public void A_search_that_breaks_a_rule_is_warned_of_and_what_the_ants_built_is_kept()
    {
        Tally problem = new(5)
        {
            Search = LambdaSearch.Named("reckless", (ant, _) =>
            {
                ant.Solution.Sort((one, other) => other - one);
                return -1;
            }),
        };

        SolveResult result = Colony.Solve(problem, Brief);

        Assert.That(result.IsFeasible);
        Assert.That(result.Warnings, Has.One.Contains("'reckless'"));
        Assert.That(ProblemChecker.Check(problem), Has.Some.Contains("breaks a rule"));
    }

    [Test]
    public void A_solve_in_which_every_ant_is_stuck_says_so()
    {
        SolveResult result = Colony.Solve(OrderingProblem.FromCost(3, _ => Cost.DeadEnd), new SolveOptions { MaxCycles = 2 });

        Assert.That(result.Solution, Is.Empty);
        Assert.That(result.Warnings, Has.One.Contains("dead end"));
    }

    [Test]
    public void A_beaten_bound_is_an_error_when_stepping_or_offering()
    {
        using Colony stepped = new(new Tally(5) { Limit = 100 });
        using Colony offered = new(new Tally(5) { Limit = 100 });

        Assert.That(() => stepped.Step(), Throws.TypeOf<InvalidProblemException>().With.Message.Contains("beats the Bound"));
        Assert.That(() => offered.Offer([0, 1, 2, 3, 4]), Throws.TypeOf<InvalidProblemException>());
    }

    [Test]
    public void A_result_prints_its_values() => Assert.That(
        Colony.Solve(new Route(3), Brief with { MaxCycles = 0, WarmStart = [2, 0, 1] }).ToString(),
        Does.Contain($"Cost = {Route.LengthOf([2, 0, 1])}").And.Contain("Solution = [2, 0, 1]").And.Not.Contain("System."));

    [Test]
    public void A_colony_that_cannot_fit_is_refused_with_the_estimate_and_the_cause() => Assert.That(
        () => Colony.Solve(new Route(20_000), Brief with { MemoryLimit = 1 << 30 }),
        Throws.TypeOf<InsufficientMemoryException>().With.Message.Contains("3.4 GB").And.Message.Contains("400,020,000 components"));

    [Test]
    public void Automatic_islands_fill_the_threads_and_follow_a_checkpoint()
    {
        SolveOptions options = Brief with { Islands = SolveOptions.AutoIslands, Settings = new() { Ants = 4 } };
        using Colony wide = new(new OneChoice(1), options with { Threads = 10 });
        using Colony narrow = new(new OneChoice(1), options with { Threads = 2 });
        using MemoryStream checkpoint = new();
        int before = narrow.GetStatus().Islands;

        wide.Save(checkpoint);
        checkpoint.Position = 0;
        narrow.Restore(checkpoint);

        Assert.That((wide.GetStatus().Islands, wide.GetStatus().Threads, before, narrow.GetStatus().Islands), Is.EqualTo((3, 10, 1, 3)));
    }

    /// <summary>Marks each item in the state. The last item may not come first.</summary>
    private sealed class Tally(int stateSize) : OrderingProblem(5, stateSize: stateSize)
    {
        public LocalSearch? Search { get; init; }

        public Cost? Limit { get; init; }

        public override Cost? Bound => Limit;

        public override IReadOnlyList<LocalSearch> LocalSearches => Search is null ? [] : [Search];

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.Count > 0 || choice < 4;

        protected override void Apply(PartialSolution soFar, int choice) => soFar.State[choice] = 1;

        protected override Cost CostOf(PartialSolution solution) => solution.Choices[0];
    }
}
