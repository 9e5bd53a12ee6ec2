namespace ReactiveAco.Tests;

/// <summary>Costs that only the worst part of a solution decides.</summary>
internal sealed class BottleneckTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 30, Threads = 1 };

    [Test]
    public void The_search_learns_to_work_on_a_job_shops_critical_path([Values] bool keepsMakespan)
    {
        LearnedSearchParameter move = Colony.Solve(new Shop(8, 6, keepsMakespan), Brief).Status.SearchParameters["move"];
        Preference favourite = move.Preferences.MaxBy(preference => preference.Probability);

        Assert.That(move.Labels[(int)favourite.Value], Is.EqualTo("Overtake"));
    }

    [Test]
    public void Overtaking_alone_reaches_the_brute_force_optimum([Values] bool keepsMakespan)
    {
        const int Overtake = 4;
        Shop problem = new(3, 3, keepsMakespan);
        Dictionary<string, IParameterLearner> learners = new() { ["move"] = new StaticLearner(Overtake) };
        IEnumerable<int[]> orders = Watchful.Tuples(9, 3)
            .Where(jobs => jobs.CountBy(job => job).All(count => count.Value == 3))
            .Select(jobs => jobs.Select((job, at) => (3 * job) + jobs.Take(at).Count(earlier => earlier == job)).ToArray());

        SolveResult result = Colony.Solve(problem, Brief with { Settings = new() { Parameters = learners } });

        Assert.That(result.Cost, Is.EqualTo(Watchful.Best(problem, orders)));
    }

    [Test]
    public void Items_that_take_whichever_machine_is_free_reach_the_brute_force_optimum()
    {
        FirstFree problem = new(Watchful.Table(7, 4, seed: 2));

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo(Watchful.Best(problem, ShapeTests.Orders(7))));
    }

    [Test]
    public void The_worst_load_reaches_the_brute_force_optimum([Range(1, 2)] int seed, [Values] Goal goal)
    {
        Machines problem = new(Watchful.Table(9, 3, seed), goal);

        Assert.That(Colony.Solve(problem, Brief).Cost, Is.EqualTo(Watchful.Best(problem, Watchful.Tuples(9, 3))));
    }

    [Test]
    public void A_makespan_of_many_machines_is_no_plateau()
    {
        // Each machine has five jobs that take it 10 hours, and longer on any other.
        int[][] hours = [.. Watchful.Table(100, 20, seed: 1).Select(
            (row, job) => row.Select((extra, machine) => machine == job % 20 ? 10 : 10 + extra).ToArray())];

        SolveResult result = Colony.Solve(new Machines(hours, Goal.Minimize), Brief with { MaxCycles = 60 });

        Assert.That(result.Cost!.Value.ToDouble(), Is.InRange(50, 58));
    }

    /// <summary>The greatest load is minimized, or the least is maximized.</summary>
    internal sealed class Machines(int[][] hours, Goal goal) : AssignmentProblem(hours.Select(row => row.Length), hours[0].Length)
    {
        public override Goal Goal => goal;

        protected override void Apply(PartialSolution soFar, int choice) => soFar.State[choice] += hours[soFar.Count][choice];

        protected override Cost CostOf(PartialSolution solution) =>
            goal == Goal.Minimize ? solution.State.ToArray().Max() : solution.State.ToArray().Min();
    }

    /// <summary>The state has each machine's end, each job's end and steps done, and last the makespan if that is kept.</summary>
    private sealed class Shop(int jobs, int machines, bool keepsMakespan)
        : OrderingProblem(jobs * machines, OrderingTrails.Position, machines + (2 * jobs) + 1)
    {
        private readonly int[][] _hours = Watchful.Table(jobs, machines, seed: 4);

        protected override bool IsAllowed(PartialSolution soFar, int choice) =>
            soFar.State[machines + jobs + (choice / machines)] == choice % machines;

        protected override void Apply(PartialSolution soFar, int choice)
        {
            if (!IsAllowed(soFar, choice))
            {
                throw new InvalidOperationException("A refused choice was applied.");
            }

            (int job, int step) = Math.DivRem(choice, machines);
            int machine = (job + (job % 2 == 0 ? step : machines - step)) % machines;
            double end = Math.Max(soFar.State[machine], soFar.State[machines + job]) + _hours[job][step];
            soFar.State[machine] = end;
            soFar.State[machines + job] = end;
            soFar.State[machines + jobs + job]++;
            soFar.State[^1] = keepsMakespan ? Math.Max(soFar.State[^1], end) : 0;
        }

        protected override Cost CostOf(PartialSolution solution) => solution.State[..machines].ToArray().Max();
    }

    /// <summary>Each job goes to the machine that is free first, so what it changes in the state depends on the order.</summary>
    private sealed class FirstFree(int[][] hours) : OrderingProblem(hours.Length, stateSize: hours[0].Length)
    {
        protected override void Apply(PartialSolution soFar, int choice)
        {
            int machine = soFar.State.IndexOf(soFar.State.ToArray().Min());
            soFar.State[machine] += hours[choice][machine];
        }

        protected override Cost CostOf(PartialSolution solution) => solution.State.ToArray().Max();
    }
}
