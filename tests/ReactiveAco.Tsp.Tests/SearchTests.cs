using static ReactiveAco.Tsp.Tests.Samples;

namespace ReactiveAco.Tsp.Tests;

internal sealed class SearchTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 150, Threads = 1 };

    [Test]
    public void Small_instances_reach_the_brute_force_optimum(
        [Range(1, 9)] int count, [Values] bool isSymmetric, [Values(0, 0.3)] double missing)
    {
        double[,] distances = RandomMatrix(count, isSymmetric, missing);
        double optimum = count == 1 ? 0 : Shortest(distances, 0, visited: 1);

        SolveResult result = TspInstance.FromMatrix(distances).Solve(Brief);

        Assert.That(result.Cost?.ToDouble() ?? double.PositiveInfinity, Is.EqualTo(optimum));
    }

    [Test]
    public void The_checker_finds_no_fault([Values(4, 8, 9, 60)] int count, [Values] bool isSymmetric)
    {
        TspProblem problem = new(TspInstance.FromMatrix(RandomMatrix(count, isSymmetric, 0.1)));

        Assert.That(ProblemChecker.Check(problem, ants: 24), Is.Empty);
    }

    [Test]
    public void Points_on_a_circle_are_visited_in_order_with_twins_together(
        [Values("2-opt", "or-3opt", "lin-kernighan", "edge-assembly")] string search)
    {
        IEnumerable<double> angles = Enumerable.Range(0, 600).Select(city => city * 77 % 300 * Math.Tau / 300);
        Point[] cities = [.. angles.Select(angle => new Point(Math.Cos(angle), Math.Sin(angle)))];
        double optimum = 600 * Math.Sin(Math.PI / 300);
        ColonySettings settings = TspProblem.DefaultSettings with { LocalSearches = [search] };

        SolveResult result = TspInstance.FromCoordinates(cities).Solve(Brief with { Target = optimum + 1e-9, Settings = settings });

        Assert.That(result.Cost?.ToDouble(), Is.EqualTo(optimum).Within(1e-9));
    }

    [Test]
    public void Tours_are_bred_in_a_small_town_and_in_any_unit([Values] bool isMatrix)
    {
        const int Count = 100;
        Random random = new(1);
        IEnumerable<Point> places =
            Enumerable.Range(0, Count).Select(_ => new Point(50 + (random.NextDouble() / 200), random.NextDouble() / 200));
        TspInstance town = TspInstance.FromCoordinates(places, Metric.GreatCircle);
        double[,] tiny = new double[Count, Count];
        for (int cell = 0; cell < tiny.Length; cell++)
        {
            tiny[cell / Count, cell % Count] = 1e-9 * town.Distance(cell / Count, cell % Count);
        }

        IConstructionProblem problem = new TspProblem(isMatrix ? TspInstance.FromMatrix(tiny) : town);

        Assert.That(problem.LocalSearches.Single(search => search.Name == "edge-assembly").CreateMemory?.Invoke(), Is.Not.Null);
    }

    [Test]
    public void Cities_all_at_one_place_cost_nothing()
    {
        TspInstance instance = TspInstance.FromCoordinates(Enumerable.Repeat(new Point(3, 3), 300));

        Assert.That(instance.Solve(Brief with { MaxCycles = 3 }).Cost?.ToDouble(), Is.Zero);
    }

    [TestCase(true, 40)]
    [TestCase(false, 20)]
    public void A_deposit_is_mirrored_only_on_a_symmetric_instance(bool isSymmetric, int twiceTheComponents)
    {
        IConstructionProblem problem = new TspProblem(TspInstance.FromMatrix(RandomMatrix(10, isSymmetric, 0)));
        List<int> components = [];

        problem.GetComponents([.. Enumerable.Range(0, 10)], components);

        Assert.That(2 * components.Distinct().Count(), Is.EqualTo(twiceTheComponents));
    }

    [Test]
    public void Threads_and_checkpoints_do_not_change_the_tour([Values] bool isPaper)
    {
        TspProblem problem = new(RandomPoints(300));
        SolveOptions options = Brief with { MaxCycles = 8, Settings = isPaper ? ColonySettings.Paper : null };
        using Colony first = new(problem, options with { MaxCycles = 3, Threads = 2 });
        using Colony second = new(new TspProblem(RandomPoints(300)), options with { Threads = 7 });
        using MemoryStream saved = new();
        first.Run();
        first.Save(saved);
        saved.Position = 0;
        second.Restore(saved);

        Assert.That(second.Run().Solution, Is.EqualTo(Colony.Solve(problem, options).Solution));
    }

    [Test]
    public void A_warm_cycle_allocates_nothing()
    {
        using Colony colony = new(new TspProblem(RandomPoints(40)), Brief with { MaxCycles = 600 });
        colony.Run();
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int cycle = 0; cycle < 20; cycle++)
        {
            colony.Step();
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    [Test]
    public void A_cancelled_token_stops_the_set_up()
    {
        SolveResult result = RandomPoints(1000).Solve(null, new CancellationToken(canceled: true));

        Assert.That((result.StopReason, result.Solution.Count), Is.EqualTo((StopReason.Cancelled, 0)));
    }

    [Test]
    public void Bad_instances_and_tours_are_refused_with_the_place()
    {
        double[,] withNaN = { { 0, double.NaN }, { 1, 0 } };
        Point[] withInfinity = [default, new(double.PositiveInfinity, 0)];

        Assert.That(() => TspInstance.FromMatrix(withNaN), Throws.ArgumentException.With.Message.Contains("from city 0 to city 1"));
        Assert.That(() => TspInstance.FromMatrix(new double[2, 3]), Throws.ArgumentException);
        Assert.That(() => TspInstance.FromCoordinates(withInfinity), Throws.ArgumentException.With.Message.Contains("city 1"));
        Assert.That(() => TspInstance.FromCoordinates([]), Throws.ArgumentException);
        Assert.That(() => RandomPoints(3).LengthOf([0, 1, 1]), Throws.ArgumentException.With.Message.Contains("City 1"));
    }

    private static double Shortest(double[,] distances, int city, int visited) => Enumerable.Range(0, distances.GetLength(0))
        .Where(next => (visited >> next & 1) == 0)
        .Select(next => distances[city, next] + Shortest(distances, next, visited | (1 << next)))
        .DefaultIfEmpty(distances[city, 0]).Min();
}
