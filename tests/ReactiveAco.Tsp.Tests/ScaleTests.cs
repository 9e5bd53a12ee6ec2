namespace ReactiveAco.Tsp.Tests;

/// <summary>Distances of very different sizes, and many cities in awkward places.</summary>
internal sealed class ScaleTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 200, Threads = 1 };

    [Test]
    public void Scaling_or_barring_arcs_that_the_best_tour_does_not_use_leaves_its_length_alone(
        [Values] bool isSymmetric, [Values] bool isReal)
    {
        double[] bars = [1e4, 1e10, 1e15, long.MaxValue, 1e100, double.MaxValue, double.PositiveInfinity];
        for (int seed = 0; seed < 42; seed++)
        {
            Random random = new(seed);
            double unit = isReal ? Math.Pow(10, random.Next(-12, 7)) : 1;
            double[,] distances =
                RandomMatrix(random.Next(8, 14), isSymmetric, () => unit * (isReal ? 100 * random.NextDouble() : random.Next(1, 100)));
            (double optimum, int[] next) = HeldKarp(distances);
            double bar = bars[seed % bars.Length];
            double share = random.GetItems([0.02, 0.3, 0.8], 1)[0];
            for (int cell = 0; cell < distances.Length; cell++)
            {
                (int from, int to) = Math.DivRem(cell, next.Length);
                if (next[from] != to && !(isSymmetric && (next[to] == from || to < from)) && random.NextDouble() < share)
                {
                    distances[from, to] = seed % 2 == 0 ? bar * Math.Max(1, unit) : bar * Math.Max(unit, distances[from, to]);
                    distances[to, from] = isSymmetric ? distances[from, to] : distances[to, from];
                }
            }

            SolveResult result = TspInstance.FromMatrix(distances).Solve(Brief with { Seed = seed, Target = optimum * (1 + 1e-12) });

            Assert.That(result.Cost?.ToDouble(), Is.EqualTo(optimum).Within(1e-9).Percent, $"seed {seed}");
        }
    }

    [Test]
    public void A_barred_arc_does_not_slow_the_way_to_a_longer_optimum([Values(1e10, 1e18, 1e90)] double bar)
    {
        // On a circle the best tour goes round, and uses no chord across it.
        const int Count = 120;
        double[,] distances = new double[Count, Count];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            (int from, int to) = Math.DivRem(cell, Count);
            int steps = Math.Abs((from * 77 % Count) - (to * 77 % Count));
            distances[from, to] = steps is 4 or Count / 2 ? bar : 2 * Math.Sin(Math.PI * steps / Count);
        }

        SolveResult result = TspInstance.FromMatrix(distances).Solve(Brief with { MaxCycles = 3 });

        Assert.That(result.Cost?.ToDouble(), Is.EqualTo(2 * Count * Math.Sin(Math.PI / Count)).Within(1e-9));
    }

    // A search that compared all pairs would take minutes.
    [TestCase(1, 0, 50_000)]
    [TestCase(3, 4, 50_000)]
    [TestCase(0, 0, 50_000)]
    [TestCase(3, -4, 5)]
    public void Many_cities_on_a_line_or_at_a_few_places_get_the_best_tour(int stepX, int stepY, int places)
    {
        int[] spots = [.. Enumerable.Range(0, 50_000).Select(city => city % places)];
        new Random(1).Shuffle(spots);
        TspInstance instance = TspInstance.FromCoordinates(spots.Select(spot => new Point(spot * stepX, spot * stepY)));

        SolveResult result = instance.Solve(Brief with { MaxCycles = 1, Settings = TspProblem.DefaultSettings with { Ants = 1 } });

        Assert.That(result.Cost?.ToDouble(), Is.EqualTo(2 * (places - 1) * double.Hypot(stepX, stepY)).Within(1).Percent);
    }

    [Test]
    public void Crowds_at_each_place_leave_the_tour_as_short_as_it_was()
    {
        Random random = new(1);
        Point[] places = [.. Enumerable.Range(0, 200).Select(_ => new Point(random.Next(10_000), random.Next(10_000)))];
        TspInstance crowded = TspInstance.FromCoordinates([.. places, .. random.GetItems(places, 4000)]);
        SolveOptions options = Brief with { MaxCycles = 10 };

        Assert.That(
            crowded.Solve(options).Cost?.ToDouble(),
            Is.EqualTo(TspInstance.FromCoordinates(places).Solve(options).Cost?.ToDouble()).Within(1).Percent);
        Assert.That(ProblemChecker.Check(new TspProblem(crowded), ants: 8), Is.Empty);
    }

    [Test]
    public void A_checkpoint_from_before_crowds_were_grouped_goes_on_in_its_own_form()
    {
        IConstructionProblem problem =
            new TspProblem(TspInstance.FromCoordinates(Enumerable.Range(0, 200).Select(city => new Point(city % 20, city * city % 20))));
        using Colony earlier = new(problem.EarlierForm!, Brief);
        using Colony resumed = new(problem, Brief);
        using MemoryStream saved = new();
        earlier.Step();
        earlier.Save(saved);
        saved.Position = 0;

        resumed.Restore(saved);
        earlier.Step();
        resumed.Step();

        Assert.That(resumed.BestSolution.ToArray(), Is.EqualTo(earlier.BestSolution.ToArray()));
        Assert.That(problem.FormFor(ColonySettings.Paper, default).ComponentCount, Is.EqualTo(8 * 200));
    }

    [Test]
    public void Neighbours_are_found_across_the_date_line_and_round_a_pole([Values(0, 89)] double latitude)
    {
        const int Count = 2400;
        Point[] cities = [.. Enumerable.Range(0, Count).Select(city => new Point(latitude, (city * 77 % Count * 360.0 / Count) - 180))];
        double circle = Math.Tau * 6371.0088 * Math.Cos(double.DegreesToRadians(latitude));

        SolveResult result = TspInstance.FromCoordinates(cities, Metric.GreatCircle).Solve(Brief with { MaxCycles = 2 });

        Assert.That(result.Cost?.ToDouble(), Is.EqualTo(circle).Within(0.001).Percent);
    }

    [Test]
    public void A_search_that_cannot_fit_is_refused_before_its_set_up()
    {
        TspInstance instance = TspInstance.FromCoordinates(Enumerable.Range(0, 100_000).Select(city => new Point(city, 0)));
        long before = GC.GetAllocatedBytesForCurrentThread();

        Assert.That(
            () => instance.Solve(Brief with { MemoryLimit = 10 << 20 }),
            Throws.TypeOf<InsufficientMemoryException>().With.Message.Contains("100,000 cities"));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(2 << 20));
    }

    [Test]
    public void A_long_local_search_reports_its_tour_and_ends_as_it_would_have()
    {
        TspInstance instance = Samples.RandomPoints(1000);
        SolveOptions options = Brief with { MaxCycles = 2 };
        Recorder progress = new();

        SolveResult watched = instance.Solve(options with { Progress = progress, TimeProvider = new HurriedClock() });

        Assert.That(progress.Statuses.Where(status => status.Cycles == 0).DistinctBy(status => status.BestCost).Count(), Is.GreaterThan(4));
        Assert.That(watched.Solution, Is.EqualTo(instance.Solve(options).Solution));
    }

    private static double[,] RandomMatrix(int count, bool isSymmetric, Func<double> draw)
    {
        double[,] distances = new double[count, count];
        for (int cell = 0; cell < distances.Length; cell++)
        {
            (int from, int to) = Math.DivRem(cell, count);
            distances[from, to] = isSymmetric && to < from ? distances[to, from] : draw();
        }

        return distances;
    }

    /// <summary>The shortest tour's length, and each city's successor in it.</summary>
    private static (double Length, int[] Next) HeldKarp(double[,] distances)
    {
        int count = distances.GetLength(0);
        int all = (1 << count) - 1;
        (double Length, int Next)[,] rest = new (double, int)[all + 1, count];
        for (int visited = all; visited > 0; visited -= 2)
        {
            for (int city = 0; city < count; city++)
            {
                rest[visited, city] = (visited == all ? distances[city, 0] : double.PositiveInfinity, 0);
                for (int other = 0; other < count; other++)
                {
                    double length = distances[city, other] + rest[visited | (1 << other), other].Length;
                    if ((visited >> other & 1) == 0 && length < rest[visited, city].Length)
                    {
                        rest[visited, city] = (length, other);
                    }
                }
            }
        }

        int[] next = new int[count];
        for (int city = 0, visited = 1; visited != all; visited |= 1 << city)
        {
            next[city] = rest[visited, city].Next;
            city = next[city];
        }

        return (rest[1, 0].Length, next);
    }

    private sealed class Recorder : IProgress<ColonyStatus>
    {
        public List<ColonyStatus> Statuses { get; } = [];

        public void Report(ColonyStatus value) => Statuses.Add(value);
    }

    /// <summary>A tenth of a second passes with each look.</summary>
    private sealed class HurriedClock : TimeProvider
    {
        private long _looks;

        public override long TimestampFrequency => 10;

        public override long GetTimestamp() => Interlocked.Increment(ref _looks);
    }
}
