namespace ReactiveAco.Tests;

internal sealed class SpeedUpTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 30, Threads = 1 };

    [TestCase(MoveKind.Swap, 1, 3, new[] { 0, 3, 2, 1, 4 })]
    [TestCase(MoveKind.Shift, 1, 3, new[] { 0, 2, 3, 1, 4 })]
    [TestCase(MoveKind.Shift, 4, 1, new[] { 0, 4, 1, 2, 3 })]
    [TestCase(MoveKind.Reverse, 1, 4, new[] { 0, 4, 3, 2, 1 })]
    [TestCase(MoveKind.Change, 2, 9, new[] { 0, 1, 9, 3, 4 })]
    public void A_move_does_what_its_kind_says(MoveKind kind, int first, int second, int[] expected)
    {
        int[] solution = [0, 1, 2, 3, 4];
        new Move(kind, first, second).ApplyTo(solution);

        Assert.That(solution, Is.EqualTo(expected));
    }

    [Test]
    public void Priced_moves_reach_the_optimum_and_are_seldom_scored_in_full()
    {
        Placement problem = new(7);

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo(Watchful.Best(new Placement(7), ShapeTests.Orders(7))));
        Assert.That(problem.Priced, Is.GreaterThan(3 * problem.Scored));
        Assert.That(ProblemChecker.Check(problem), Is.Empty);
    }

    [Test]
    public void The_checker_names_a_price_that_is_wrong_only_for_adjacent_items() =>
        Assert.That(
            ProblemChecker.Check(new Placement(40) { ErrorWhenAdjacent = 1 }),
            Has.Some.Contains("DifferenceOf gives").And.Some.Contains("Swap"));

    [Test]
    public void A_wrong_price_is_never_reported()
    {
        Placement problem = new(12) { ErrorWhenAdjacent = -50 };
        SolveResult result = Colony.Solve(problem, Brief);

        Assert.That(result.Cost, Is.EqualTo(problem.Evaluate([.. result.Solution])));
    }

    [Test]
    public void A_priced_move_that_a_rule_refuses_is_not_made()
    {
        SolveResult result = Colony.Solve(new AtMostTwo(), Brief);

        Assert.That((result.Cost, result.Solution.Count(value => value == 1)), Is.EqualTo(((Cost?)(-17), 2)));
        Assert.That(ProblemChecker.Check(new AtMostTwo()), Is.Empty);
    }

    [Test]
    public void With_neighbours_a_long_ordering_takes_linear_memory()
    {
        const int Items = 20_000;
        long before = GC.GetAllocatedBytesForCurrentThread();
        SolveResult result =
            Colony.Solve(new Line(Items), Brief with { MaxCycles = 1, Settings = new() { Ants = 1 }, MemoryLimit = 50 << 20 });

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(4000 * Items));
        Assert.That(result.Solution.Order(), Is.EqualTo(Enumerable.Range(0, Items)));
    }

    [Test]
    public void Neighbours_lead_to_the_straight_line() => Assert.That(Colony.Solve(new Line(60), Brief).Cost, Is.EqualTo((Cost)59));

    [Test]
    public void A_neighbour_that_is_no_item_is_named() =>
        Assert.That(
            () => Colony.Solve(new StrayFleet(), Brief),
            Throws.TypeOf<InvalidProblemException>().With.Message.Contains("has 6, but items run from 0 to 5"));

    private static double DifferenceBy(Func<int[], long> cost, PartialSolution solution, Move move)
    {
        int[] moved = solution.Choices.ToArray();
        move.ApplyTo(moved);
        return cost(moved) - cost(solution.Choices.ToArray());
    }

    private sealed class Placement(int items) : OrderingProblem(items, OrderingTrails.Position), IMoveCosts
    {
        private readonly int[][] _prices = Watchful.Table(items, items, seed: 2);

        public int ErrorWhenAdjacent { get; init; }

        public int Priced { get; private set; }

        public int Scored { get; private set; }

        public double? DifferenceOf(PartialSolution solution, Move move)
        {
            Priced++;
            return DifferenceBy(Total, solution, move) + (move.Kind == MoveKind.Swap
                && move.Second == move.First + 1 ? ErrorWhenAdjacent : 0);
        }

        protected override Cost CostOf(PartialSolution solution)
        {
            Scored++;
            return Total(solution.Choices.ToArray());
        }

        private long Total(int[] order) => order.Select((item, place) => _prices[item][place]).Sum();
    }

    private sealed class AtMostTwo() : AssignmentProblem(Enumerable.Repeat(2, 10)), IMoveCosts
    {
        public double? DifferenceOf(PartialSolution solution, Move move) => DifferenceBy(Total, solution, move);

        protected override bool IsAllowed(PartialSolution soFar, int choice) => choice == 0 || soFar.Choices.Count(1) < 2;

        protected override Cost CostOf(PartialSolution solution) => Total(solution.Choices.ToArray());

        private static long Total(int[] flags) => flags.Select((flag, at) => -flag * at).Sum();
    }

    private sealed class Line(int items) : OrderingProblem(items), INeighbours
    {
        private readonly int _items = items;

        public IEnumerable<int> NeighboursOf(int item) =>
            new[] { -1, 1, -2, 2, -3, 3 }.Select(offset => item + offset).Where(other => other >= 0 && other < _items);

        protected override Cost CostOf(PartialSolution solution)
        {
            long length = 0;
            for (int at = 1; at < solution.Count; at++)
            {
                length += Math.Abs(solution.Choices[at] - solution.Choices[at - 1]);
            }

            return length;
        }
    }

    private sealed class StrayFleet() : Watchful.Fleet(6, 2, 1, ListsTotal.Sum, 99), INeighbours
    {
        public IEnumerable<int> NeighboursOf(int item) => [6];
    }
}
