namespace ReactiveAco.Tests;

/// <summary>
/// Small random problems of each shape. Each throws if a choice that it refuses is applied, or an unfinished solution is scored.
/// </summary>
internal static class Watchful
{
    public static int[][] Table(int rows, int columns, int seed)
    {
        Random random = new(seed);
        return [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(_ => random.Next(1, 30)).ToArray())];
    }

    /// <summary>Every list of so many numbers below a count.</summary>
    public static IEnumerable<int[]> Tuples(int length, int count) => length == 0
        ? [[]]
        : Tuples(length - 1, count).SelectMany(start => Enumerable.Range(0, count).Select(value => (int[])[.. start, value]));

    public static Cost? Best(IConstructionProblem problem, IEnumerable<int[]> solutions) => solutions
        .Select(solution => problem.Evaluate(solution))
        .Where(cost => cost.IsFeasible)
        .Aggregate((Cost?)null, (best, cost) => best is null || cost.IsBetterThan(best.Value, problem.Goal) ? cost : best);

    private static void Require(bool holds)
    {
        if (!holds)
        {
            throw new InvalidOperationException("The shape broke its promise to the problem.");
        }
    }

    /// <summary>
    /// Operation i is step i % machines of job i / machines. The state has each job's steps done and end, and each machine's end.
    /// </summary>
    internal sealed class JobShop(int jobs, int machines, int seed)
        : OrderingProblem(jobs * machines, OrderingTrails.Position, (2 * jobs) + machines)
    {
        private readonly int[][] _hours = Table(jobs, machines, seed);

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.State[choice / machines] == choice % machines;

        protected override void Apply(PartialSolution soFar, int choice)
        {
            Require(IsAllowed(soFar, choice));
            (int job, int step) = Math.DivRem(choice, machines);
            int machine = (2 * jobs) + ((job + step) % machines);
            soFar.State[job]++;
            soFar.State[machine] = Math.Max(soFar.State[jobs + job], soFar.State[machine]) + _hours[job][step];
            soFar.State[jobs + job] = soFar.State[machine];
        }

        protected override Cost CostOf(PartialSolution solution)
        {
            Require(solution.Count == jobs * machines);
            return (long)solution.State[jobs..].ToArray().Max();
        }
    }

    /// <summary>A route on which each stop has a deadline, which a hidden order just meets. Most ants reach a dead end.</summary>
    internal sealed class Deadlines(int stops, int seed, int slack) : OrderingProblem(stops, stateSize: 1)
    {
        private readonly int _stops = stops;
        private readonly int[][] _distances = Table(stops + 1, stops, seed);

        protected override bool IsAllowed(PartialSolution soFar, int choice)
        {
            int inHiddenOrder = Enumerable.Range(0, choice + 1).Sum(stop => _distances[stop == 0 ? _stops : stop - 1][stop]);
            return ArrivalAt(soFar, choice) <= slack + inHiddenOrder;
        }

        protected override void Apply(PartialSolution soFar, int choice)
        {
            Require(IsAllowed(soFar, choice));
            soFar.State[0] = ArrivalAt(soFar, choice);
        }

        protected override Cost CostOf(PartialSolution solution)
        {
            Require(solution.Count == _stops);
            return solution.State[0];
        }

        private double ArrivalAt(PartialSolution soFar, int stop) =>
            soFar.State[0] + _distances[soFar.Count == 0 ? _stops : soFar.Choices[^1]][stop];
    }

    /// <summary>Jobs for three agents with little room to spare. A capacity is a rule, or a graded violation.</summary>
    internal sealed class Agents(int jobs, int seed, bool isGraded) : AssignmentProblem(Enumerable.Repeat(3, jobs), stateSize: 4)
    {
        private readonly int[][] _needs = Table(jobs, 3, seed);
        private readonly int _room = 10 + (4 * jobs);

        protected override bool IsAllowed(PartialSolution soFar, int choice) =>
            isGraded || soFar.State[choice] + _needs[soFar.Count][choice] <= _room;

        protected override double Heuristic(PartialSolution soFar, int choice) => _needs[soFar.Count][choice];

        protected override void Apply(PartialSolution soFar, int choice)
        {
            Require(IsAllowed(soFar, choice));
            soFar.State[choice] += _needs[soFar.Count][choice];
            soFar.State[3] += 40 - _needs[soFar.Count][choice] + (soFar.Count * choice % 7);
        }

        protected override Cost CostOf(PartialSolution solution)
        {
            Require(solution.Count == jobs);
            return ((Cost)(long)solution.State[3]).WithViolation(solution.State[..3].ToArray().Sum(load => Math.Max(0, load - _room)));
        }
    }

    /// <summary>The cheapest three items, where only the rule says that three are wanted: fewer would cost less.</summary>
    internal sealed class Three(int items, int seed) : SubsetProblem(items)
    {
        private readonly int[][] _prices = Table(items, items, seed);

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.Count < 3;

        protected override Cost CostOf(PartialSolution solution)
        {
            Require(solution.Count == 3);
            int[] chosen = solution.Choices.ToArray();
            return chosen.Sum(one => chosen.Sum(other => _prices[one][other]));
        }
    }

    /// <summary>Covers eight rows. The state is a bit for each.</summary>
    internal sealed class Cover(int sets, int seed) : SubsetProblem(sets, stateSize: 1)
    {
        private readonly int[][] _draws = Table(sets, 3, seed);

        public bool Covers(int[] chosen) => chosen.Aggregate(0, (rows, set) => rows | RowsOf(set)) == 255;

        protected override bool IsComplete(PartialSolution soFar) => soFar.State[0] == 255;

        protected override double Heuristic(PartialSolution soFar, int choice) => int.PopCount(RowsOf(choice) & ~(int)soFar.State[0]);

        protected override void Apply(PartialSolution soFar, int choice) => soFar.State[0] = (int)soFar.State[0] | RowsOf(choice);

        protected override Cost CostOf(PartialSolution solution) => solution.Choices.ToArray().Sum(set => _draws[set][2]);

        private int RowsOf(int set) => (1 << (set % 8)) | (1 << (_draws[set][0] % 8)) | (1 << (_draws[set][1] % 8));
    }

    /// <summary>Vehicles with a capacity on one-way distances; each list has a depot of its own.</summary>
    internal class Fleet(int stops, int vehicles, int seed, ListsTotal total, int capacity)
        : ListsProblem(stops, vehicles, stateSize: 1, total)
    {
        private readonly int _firstDepot = stops;
        private readonly int[][] _distances = Table(stops + vehicles, stops + vehicles, seed);

        protected override bool IsAllowed(PartialSolution soFar, int choice) => soFar.State[0] + 1 + (choice % 3) <= capacity;

        protected override void Apply(PartialSolution soFar, int choice)
        {
            Require(IsAllowed(soFar, choice));
            soFar.State[0] += 1 + (choice % 3);
        }

        protected override Cost CostOf(PartialSolution solution)
        {
            int[] trip = [_firstDepot + solution.List, .. solution.Choices, _firstDepot + solution.List];
            return trip.Zip(trip.Skip(1), (from, to) => _distances[from][to]).Sum();
        }
    }
}
