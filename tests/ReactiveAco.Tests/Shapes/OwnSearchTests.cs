namespace ReactiveAco.Tests;

internal sealed class OwnSearchTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 40, Threads = 1 };

    [Test]
    public void A_job_shop_reaches_the_brute_force_optimum([Range(1, 3)] int seed)
    {
        Watchful.JobShop problem = new(jobs: 3, machines: 3, seed);
        IEnumerable<int[]> orders = Watchful.Tuples(9, 3).Where(jobs => jobs.CountBy(job => job).All(count => count.Value == 3))
            .Select(jobs => jobs.Select((job, at) => (3 * job) + jobs.Take(at).Count(earlier => earlier == job)).ToArray());

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo(Watchful.Best(problem, orders)));
    }

    [Test]
    public void An_ordering_with_deadlines_reaches_the_brute_force_optimum([Range(1, 3)] int seed)
    {
        Watchful.Deadlines problem = new(7, seed, slack: 15);

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.Not.Null.And.EqualTo(Watchful.Best(problem, ShapeTests.Orders(7))));
    }

    [Test]
    public void An_assignment_reaches_the_brute_force_optimum([Range(1, 3)] int seed, [Values] bool isGraded)
    {
        Watchful.Agents problem = new(8, seed, isGraded);
        SolveResult result = Colony.Solve(problem, Brief with { MaxCycles = 160 });

        Assert.That(result.Cost, Is.Not.Null.And.EqualTo(Watchful.Best(problem, Watchful.Tuples(8, 3))));
    }

    [Test]
    public void A_subset_stays_as_full_as_an_ant_would_make_it([Range(1, 3)] int seed)
    {
        Watchful.Three problem = new(14, seed);
        IEnumerable<int[]> triples = Watchful.Tuples(3, 14).Where(items => items.Distinct().Count() == 3);

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo(Watchful.Best(problem, triples)));
    }

    [Test]
    public void A_cover_reaches_the_brute_force_optimum([Range(1, 3)] int seed)
    {
        Watchful.Cover problem = new(12, seed);
        SolveResult result = Colony.Solve(problem, Brief);

        Assert.That(problem.Covers([.. result.Solution]));
        Assert.That(result.Cost, Is.EqualTo(Watchful.Best(problem, Subsets(12).Where(problem.Covers))));
    }

    [Test]
    public void Lists_reach_the_brute_force_optimum([Range(1, 2)] int seed, [Values] ListsTotal total, [Values(3, 5)] int capacity)
    {
        Watchful.Fleet problem = new(stops: 5, vehicles: 3, seed, total, capacity);
        IEnumerable<int[]> solutions =
            ShapeTests.Orders(7).Select(order => Array.ConvertAll(order, item => item < 5 ? item : ListsProblem.Separator));

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.Not.Null.And.EqualTo(Watchful.Best(problem, solutions)));
    }

    [Test]
    public void The_search_gets_out_of_dead_ends_that_stop_every_ant()
    {
        ChoiceProblem[] problems = [new Watchful.Agents(200, 1, isGraded: false), new Watchful.Deadlines(16, 1, slack: 0)];
        SolveOptions antsAlone = Brief with { MaxCycles = 2, Settings = new() { LocalSearches = [] } };

        Assert.That(problems.Select(problem => Colony.Solve(problem, antsAlone).IsFeasible), Is.All.False);
        Assert.That(problems.Select(problem => Colony.Solve(problem, Brief with { MaxCycles = 10 }).IsFeasible), Is.All.True);
    }

    [Test]
    public void Lists_that_must_all_be_full_are_filled()
    {
        Watchful.Fleet problem = new(stops: 60, vehicles: 24, 1, ListsTotal.Sum, capacity: 5);

        Assert.That(Colony.Solve(problem, Brief with { MaxCycles = 5 }).IsFeasible);
    }

    [Test]
    public void One_line_problems_reach_the_brute_force_optimum([Values] Goal goal)
    {
        int[][] table = Watchful.Table(10, 10, seed: 3);
        Cost Links(ReadOnlySpan<int> values) => values.ToArray().Zip(values[1..].ToArray(), (from, to) => table[from][to]).Sum();
        Cost Pairs(ReadOnlySpan<int> items) =>
            items.ToArray() is var chosen ? chosen.Sum(one => chosen.Sum(other => table[one][other] - 15)) : 0;
        (ChoiceProblem Problem, IEnumerable<int[]> Solutions)[] cases =
        [
            (OrderingProblem.FromCost(7, Links, goal), ShapeTests.Orders(7)),
            (AssignmentProblem.FromCost(6, 4, Links, goal), Watchful.Tuples(6, 4)),
            (SubsetProblem.FromCost(10, Pairs, goal), Subsets(10)),
            (SubsetProblem.FromCost(10, Pairs, goal, chosenCount: 4), Subsets(10).Where(items => items.Length == 4)),
        ];

        Assert.That(
            cases.Select(one => Colony.Solve(one.Problem, Brief).Cost),
            Is.EqualTo(cases.Select(one => Watchful.Best(one.Problem, one.Solutions))));
    }

    [Test]
    public void Problems_with_nothing_to_choose_are_solved([Range(0, 1)] int size)
    {
        ChoiceProblem[] problems =
        [
            OrderingProblem.FromCost(size, _ => 7),
            AssignmentProblem.FromCost(size, 1, _ => 7),
            SubsetProblem.FromCost(size, _ => 7),
            new Watchful.Fleet(size, 1, 1, ListsTotal.Sum, capacity: 9),
        ];

        Assert.That(problems.Select(problem => Colony.Solve(problem, Brief).IsFeasible), Is.All.True);
    }

    [Test]
    public void Costs_that_are_mostly_infinite_or_dead_ends_are_left_behind([Values] bool isDeadEnd)
    {
        Cost never = isDeadEnd ? Cost.DeadEnd : double.PositiveInfinity;
        OrderingProblem problem = OrderingProblem.FromCost(12, order => order[0] + order[1] > 3 ? never : order.IndexOf(11));

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo((Cost)2));
    }

    [Test]
    public void A_huge_penalty_does_not_blunt_the_search([Values(1e9, 1e18, double.MaxValue)] double penalty)
    {
        // Every item at its own place costs 0, and nothing else does.
        Cost Displacement(ReadOnlySpan<int> order) => order[..6].IndexOfAnyInRange(20, 29) >= 0
            ? penalty
            : order.ToArray().Select((item, place) => 0.1 * Math.Abs(item - place)).Sum();

        Assert.That(Colony.Solve(OrderingProblem.FromCost(30, Displacement), Brief).Cost, Is.EqualTo((Cost)0));
    }

    [TestCaseSource(nameof(Overloads))]
    public void Lists_that_price_an_overload_themselves_reach_the_brute_force_optimum(Cost overload)
    {
        Bundles problem = new(overload);
        IEnumerable<int[]> solutions = ShapeTests.Orders(7).Select(order => Array.ConvertAll(order, item => item < 5 ? item : -1));

        SolveResult result = Colony.Solve(problem, Brief);

        Assert.That(result.Cost!.Value.ToDouble(), Is.EqualTo(Watchful.Best(problem, solutions)!.Value.ToDouble()).Within(1e-9));
        Assert.That(result.Warnings, Is.Empty);
        Assert.That(ProblemChecker.Check(problem, ants: 8), Is.Empty);
    }

    [Test]
    public void An_infeasible_problem_gets_its_least_violation_and_then_its_best_value()
    {
        AssignmentProblem problem =
            AssignmentProblem.FromCost(20, 2, bits => ((Cost)bits[5..].Count(1)).WithViolation(1 + bits[..5].Count(0)));

        Assert.That(Colony.Solve(problem, Brief).Status.BestCost, Is.EqualTo(((Cost)0).WithViolation(1)));
    }

    [Test]
    public void A_rule_that_reads_further_back_than_its_state_is_still_obeyed()
    {
        SolveResult result = Colony.Solve(new FarSighted(), Brief);

        Assert.That(result.Solution.Zip(result.Solution.Skip(FarSighted.Gap)).Where(pair => pair.First == pair.Second), Is.Empty);
        Assert.That((result.Cost, result.Warnings.Count), Is.EqualTo(((Cost?)20, 0)));
    }

    [TestCaseSource(nameof(OneOfEachShape))]
    public void Threads_and_checkpoints_do_not_change_the_course(ChoiceProblem problem)
    {
        SolveOptions options = Brief with { MaxCycles = 12, Islands = 2, MigrationInterval = 5 };
        using Colony first = new(problem, options with { MaxCycles = 7, Threads = 3 });
        using Colony second = new(problem, options with { Threads = 2 });
        using MemoryStream checkpoint = new();
        first.Run();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Restore(checkpoint);

        Assert.That(RepeatabilityTests.Describe(second.Run()), Is.EqualTo(RepeatabilityTests.Course(problem, options)));
    }

    [TestCaseSource(nameof(OneOfEachShape))]
    public void The_checker_finds_no_fault_in_a_shapes_search(ChoiceProblem problem) =>
        Assert.That(ProblemChecker.Check(problem, ants: 8), Is.Empty);

    [Test]
    public void The_search_is_on_by_default_and_beside_a_users_own_only_when_listed()
    {
        LocalSearch mine = LambdaSearch.Named("mine", (_, cost) => cost);
        string[] Used(ChoiceProblem problem, ColonySettings? settings = null) =>
            [.. Colony.Solve(problem, Brief with { MaxCycles = 1, Settings = settings }).Status.LocalSearches
                .Select(share => share.Name).Distinct()];

        Assert.That(Used(new Listing(_ => [])), Is.EqualTo(new[] { "annealing" }));
        Assert.That(Used(new Listing(_ => [mine])), Is.EqualTo(new[] { "mine" }));
        Assert.That(Used(new Listing(own => [mine, .. own])), Is.EqualTo(new[] { "mine", "annealing" }));
        Assert.That(Used(new Listing(_ => []), ColonySettings.Paper), Is.Empty);
    }

    [Test]
    public void The_search_learns_that_only_swaps_suit_a_placement()
    {
        int[][] table = Watchful.Table(30, 30, seed: 1);
        OrderingProblem problem = OrderingProblem.FromCost(30, order => order.ToArray().Select((item, place) => table[item][place]).Sum());
        double ShareOfSwaps(bool learns) =>
            Colony.Solve(problem, Brief with { Settings = new() { LearnParameters = learns } })
                .Status.SearchParameters["move"].Preferences[0].Probability;

        Assert.That(ShareOfSwaps(learns: true), Is.GreaterThan(0.4));
        Assert.That(ShareOfSwaps(learns: false), Is.EqualTo(0.2).Within(1e-9));
    }

    [Test]
    public void Exchanges_alone_tell_which_item_is_cheapest_to_take_in()
    {
        // Items below 10 are in the subset, and each item costs its number.
        Marginals marginals = new(20);
        AntRandom random = new(1);
        for (int exchange = 0; exchange < 2000; exchange++)
        {
            int leaver = random.Next(10);
            int entrant = 10 + random.Next(10);
            marginals.Note(leaver, entrant, rise: entrant - leaver, wasAccepted: false);
        }

        Assert.That(marginals.BestOf([.. Enumerable.Range(0, 10)], sampleSize: 200, random), Is.EqualTo(9));
        Assert.That(marginals.BestOf([.. Enumerable.Range(10, 10)], sampleSize: 200, random), Is.EqualTo(10));
    }

    [Test]
    public void A_solution_of_lists_is_split_at_its_separators() =>
        Assert.That(ListsProblem.ListsOf([2, 0, -1, -1, 1]), Is.EqualTo(new[] { new[] { 2, 0 }, [], [1] }));

    [TestCase(new[] { 0, 1, 2 }, "3 items in 1 lists")]
    [TestCase(new[] { 0, 1, -1, 1 }, "is repeated")]
    [TestCase(new[] { 0, -2, -1, 1 }, "is not from 0 to 2")]
    public void A_list_that_is_no_solution_of_lists_is_refused(int[] list, string words) =>
        Assert.That(
            () => new Watchful.Fleet(3, 2, 1, ListsTotal.Sum, 9).Evaluate(list), Throws.ArgumentException.With.Message.Contains(words));

    private static IEnumerable<Cost> Overloads() => [((Cost)0).WithViolation(1), 1e18, long.MaxValue, double.PositiveInfinity];

    private static IEnumerable<ChoiceProblem> OneOfEachShape() =>
    [
        new Watchful.JobShop(6, 5, 1),
        new Watchful.Agents(30, 1, isGraded: true),
        new Watchful.Agents(12, 1, isGraded: false),
        new BottleneckTests.Machines(Watchful.Table(30, 4, seed: 1), Goal.Minimize),
        new Watchful.Cover(30, 1),
        SubsetProblem.FromCost(40, items => items.ToArray().Sum(item => item * item % 23) % 101, chosenCount: 12),
        new Watchful.Fleet(20, 5, 1, ListsTotal.Sum, 10),
        new Watchful.Fleet(20, 3, 1, ListsTotal.Worst, 99),
    ];

    private static IEnumerable<int[]> Subsets(int items) =>
        Watchful.Tuples(items, 2).Select(flags => Enumerable.Range(0, items).Where(item => flags[item] == 1).ToArray());

    /// <summary>Three lists that should have at most two items each, though a longer one would cost nothing.</summary>
    private sealed class Bundles(Cost overload) : ListsProblem(5, 3)
    {
        private readonly int[][] _prices = Watchful.Table(5, 6, seed: 1);

        protected override Cost CostOf(PartialSolution solution)
        {
            int first = 2 * solution.List;
            return solution.Count > 2 ? overload : solution.Choices.ToArray().Select((item, at) => _prices[item][first + at]).Sum();
        }
    }

    private sealed class Listing(Func<IReadOnlyList<LocalSearch>, IReadOnlyList<LocalSearch>> list) : OrderingProblem(5)
    {
        public override IReadOnlyList<LocalSearch> LocalSearches => list(base.LocalSearches);

        protected override Cost CostOf(PartialSolution solution) => solution.Choices[0];
    }

    /// <summary>Its state never changes, so every move seems to have no effect on what follows.</summary>
    private sealed class FarSighted() : AssignmentProblem(Enumerable.Repeat(3, 2 * Gap), stateSize: 1)
    {
        public const int Gap = 20;

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.Count < Gap || soFar.Choices[^Gap] != choice;

        protected override void Apply(PartialSolution soFar, int choice) =>
            soFar.State[0] = IsAllowed(soFar, choice) ? 0 : throw new InvalidOperationException();

        protected override Cost CostOf(PartialSolution solution) => solution.Choices.ToArray().Sum();
    }
}
