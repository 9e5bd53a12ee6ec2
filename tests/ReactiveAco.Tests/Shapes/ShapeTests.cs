namespace ReactiveAco.Tests;

internal sealed class ShapeTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 200 };

    public static IEnumerable<int[]> Orders(int count) => count == 0
        ? [[]]
        : Orders(count - 1).SelectMany(order =>
            Enumerable.Range(0, count).Select(place => (int[])[.. order[..place], count - 1, .. order[place..]]));

    [Test]
    public void An_ordering_that_maximizes_reaches_the_brute_force_optimum() =>
        Assert.That(Colony.Solve(new Route(6) { Direction = Goal.Maximize }, Brief).Cost, Is.EqualTo((Cost)Orders(6).Max(Route.LengthOf)));

    [Test]
    public void A_subset_reaches_the_brute_force_optimum([Range(1, 5)] int seed, [Values("annealing", "exchanges")] string search)
    {
        Random random = new(seed);
        (int Weight, int Profit)[] items = [.. Enumerable.Range(0, 10).Select(_ => (random.Next(1, 20), random.Next(1, 30)))];
        long optimum = Enumerable.Range(0, 1 << 10).Select(mask => items.Where((_, item) => (mask >> item & 1) == 1))
            .Where(chosen => chosen.Sum(item => item.Weight) <= Knapsack.Capacity).Max(chosen => chosen.Sum(item => item.Profit));
        SolveOptions options = Brief with { Settings = new() { LocalSearches = [search] } };

        Assert.That(Colony.Solve(new Knapsack(items), options).Cost, Is.EqualTo((Cost)optimum));
    }

    [Test]
    public void An_assignment_survives_dead_ends() =>
        Assert.That(Colony.Solve(new Rising(4, 4), Brief).Solution, Is.EqualTo(new[] { 0, 1, 2, 3 }));

    [Test]
    public void A_run_of_dead_ends_finds_nothing_feasible()
    {
        SolveResult result = Colony.Solve(new Rising(4, 3), Brief);

        Assert.That(
            (result.IsFeasible, result.Cost, result.Solution.Count, result.StopReason),
            Is.EqualTo((false, (Cost?)null, 0, StopReason.CycleLimit)));
    }

    [Test]
    public void A_choice_that_is_not_allowed_makes_a_solution_infeasible() =>
        Assert.That(new Rising(3, 3).Evaluate([2, 1, 0]).Violation, Is.EqualTo(2));

    [TestCase(new[] { 0, 1 })]
    [TestCase(new[] { 0, 1, 1 })]
    [TestCase(new[] { 0, 1, 3 })]
    public void A_list_that_is_no_solution_is_refused(int[] list) =>
        Assert.That(() => new Route(3).Evaluate(list), Throws.ArgumentException);

    private sealed class Knapsack((int Weight, int Profit)[] items) : SubsetProblem(items.Length, stateSize: 2)
    {
        public const int Capacity = 40;

        public override Goal Goal => Goal.Maximize;

        protected override double Heuristic(PartialSolution soFar, int choice) => (double)items[choice].Profit / items[choice].Weight;

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.State[0] + items[choice].Weight <= Capacity;

        protected override void Apply(PartialSolution soFar, int choice) =>
            (soFar.State[0], soFar.State[1]) = (soFar.State[0] + items[choice].Weight, soFar.State[1] + items[choice].Profit);

        protected override Cost CostOf(PartialSolution solution) => (long)solution.State[1];
    }

    private sealed class Rising(int variables, int values) : AssignmentProblem(Enumerable.Repeat(values, variables))
    {
        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.Count == 0 || choice > soFar.Choices[^1];

        protected override Cost CostOf(PartialSolution solution) => 0;
    }
}
