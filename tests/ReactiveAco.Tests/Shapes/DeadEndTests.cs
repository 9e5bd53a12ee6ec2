namespace ReactiveAco.Tests;

internal sealed class DeadEndTests
{
    private const int ItemsPerBin = 4;

    [Test]
    public void Bins_with_almost_no_room_to_spare_are_filled([Range(1, 2)] int seed, [Values(1, 2)] int dimensions)
    {
        PlantedBins problem = new(bins: 30, dimensions, seed);

        SolveResult result = Colony.Solve(problem, new SolveOptions { MaxCycles = 60, Threads = 1, Target = 30 });

        Assert.That(result.IsFeasible);
        Assert.That(ListsProblem.ListsOf(result.Solution).All(problem.Fits));
    }

    [Test]
    public void The_same_bins_are_filled_as_an_assignment([Range(1, 3)] int seed)
    {
        PlantedBins plan = new(bins: 15, dimensions: 1, seed);

        SolveResult result = Colony.Solve(new BinOfEachItem(plan, 15), new SolveOptions { MaxCycles = 200, Threads = 1, Target = 0 });

        Assert.That(result.IsFeasible);
        Assert.That(result.Solution.Index().GroupBy(item => item.Item, item => item.Index).All(bin => plan.Fits([.. bin])));
    }

    [Test]
    public void The_search_for_room_gives_one_result_on_any_threads()
    {
        PlantedBins problem = new(bins: 12, dimensions: 2, seed: 3);
        SolveOptions options = new() { MaxCycles = 20, Threads = 1 };

        SolveResult alone = Colony.Solve(problem, options);

        Assert.That(alone.IsFeasible);
        Assert.That(Colony.Solve(problem, options with { Threads = 2 }).Solution, Is.EqualTo(alone.Solution));
    }

    [Test]
    public void Ants_go_on_building_while_no_move_gets_past_a_dead_end([Range(0, 7)] int seed) =>
        Assert.That(Colony.Solve(new AllZero(), new SolveOptions { MaxCycles = 10, Threads = 1, Seed = seed }).IsFeasible);

    [Test]
    public void A_checkpoint_without_a_solution_is_refused_for_another_number_of_lists()
    {
        using Colony three = new(new NoRoom(3), new SolveOptions { Threads = 1 });
        using Colony two = new(new NoRoom(2), new SolveOptions { Threads = 1 });
        using MemoryStream saved = new();
        three.Step();
        three.Save(saved);
        saved.Position = 0;

        Assert.That(() => two.Restore(saved), Throws.TypeOf<CheckpointException>().With.Message.Contains("lists=3"));
    }

    /// <summary>Each bin of a hidden plan is cut into four items.</summary>
    private sealed class PlantedBins : ListsProblem
    {
        private const int Whole = 1000;

        private readonly int[][] _sizes;

        public PlantedBins(int bins, int dimensions, int seed)
            : base(bins * ItemsPerBin, bins, stateSize: dimensions)
        {
            Random random = new(seed);
            int[] order = [.. Enumerable.Range(0, bins * ItemsPerBin)];
            random.Shuffle(order);
            Capacity = dimensions == 1 ? Whole + 2 : Whole + 25;
            _sizes = new int[dimensions][];
            for (int dimension = 0; dimension < dimensions; dimension++)
            {
                int[] planted = [.. Enumerable.Range(0, bins).SelectMany(_ => Cut(random))];
                _sizes[dimension] = Array.ConvertAll(order, item => planted[item]);
            }
        }

        public int Capacity { get; }

        public int SizeOf(int item) => _sizes[0][item];

        public bool Fits(int[] bin) => _sizes.All(sizes => bin.Sum(item => sizes[item]) <= Capacity);

        protected override bool IsAllowed(PartialSolution soFar, int choice)
        {
            bool fits = true;
            for (int dimension = 0; dimension < _sizes.Length; dimension++)
            {
                fits &= soFar.State[dimension] + _sizes[dimension][choice] <= Capacity;
            }

            return fits;
        }

        protected override void Apply(PartialSolution soFar, int choice)
        {
            for (int dimension = 0; dimension < _sizes.Length; dimension++)
            {
                soFar.State[dimension] += _sizes[dimension][choice];
            }
        }

        protected override Cost CostOf(PartialSolution solution) => Math.Min(solution.Count, 1);

        private static int[] Cut(Random random)
        {
            int[] shares = [.. Enumerable.Range(0, ItemsPerBin).Select(_ => random.Next(300, 1300))];
            return Array.ConvertAll(shares, share => Whole * share / shares.Sum());
        }
    }

    private sealed class BinOfEachItem(PlantedBins plan, int bins) : AssignmentProblem(Enumerable.Repeat(bins, bins * ItemsPerBin), bins)
    {
        protected override bool IsAllowed(PartialSolution soFar, int choice) =>
            soFar.State[choice] + plan.SizeOf(soFar.Count) <= plan.Capacity;

        protected override void Apply(PartialSolution soFar, int choice) => soFar.State[choice] += plan.SizeOf(soFar.Count);

        protected override Cost CostOf(PartialSolution solution) => 0;
    }

    /// <summary>Only the last step tells whether all before it were right, and only the heuristic knows the way.</summary>
    private sealed class AllZero() : AssignmentProblem(Enumerable.Repeat(2, Length), stateSize: 1)
    {
        private const int Length = 200;

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.Count < Length - 1 || soFar.State[0] == 0;

        protected override double Heuristic(PartialSolution soFar, int choice) => choice == 0 ? 1 : 0.3;

        protected override void Apply(PartialSolution soFar, int choice) => soFar.State[0] += choice;

        protected override Cost CostOf(PartialSolution solution) => 0;
    }

    private sealed class NoRoom(int lists) : ListsProblem(3, lists)
    {
        public override string Fingerprint => "no room";

        protected override bool IsAllowed(PartialSolution soFar, int choice) => false;

        protected override Cost CostOf(PartialSolution solution) => 0;
    }
}
