namespace ReactiveAco.Samples;

/// <summary>One step of a job: a machine, for so many hours.</summary>
public readonly record struct Operation(int Machine, double Hours);

/// <summary>
/// Finish all jobs as early as possible. An ant puts the operations in an order, and each starts as soon as its job and its
/// machine are free. Operation i is step i % steps of job i / steps. The state holds when each job and each machine
/// is next free, and how many steps of each job are done.
/// It needs no heuristic: the shape's search mends any order that breaks the rule.
/// </summary>
public class JobShopProblem(Operation[] operations, int jobs, int machines)
    : OrderingProblem(operations.Length, OrderingTrails.Position, stateSize: (2 * jobs) + machines)
{
    private readonly int _steps = operations.Length / jobs;

    /// <summary>Each job visits every machine once, in a random order, for 0.5 to 8 hours.</summary>
    public static Operation[] Generate(int jobs, int machines, int seed)
    {
        Random random = new(seed);
        IEnumerable<Operation> DrawJob() => Enumerable.Range(0, machines)
            .OrderBy(_ => random.Next())
            .Select(machine => new Operation(machine, 0.5 + (7.5 * random.NextDouble())));
        return [.. Enumerable.Range(0, jobs).SelectMany(_ => DrawJob())];
    }

    protected override bool IsAllowed(PartialSolution soFar, int choice) =>
        soFar.State[jobs + machines + (choice / _steps)] == choice % _steps;

    protected override void Apply(PartialSolution soFar, int choice)
    {
        double end = StartOf(soFar, choice) + operations[choice].Hours;
        soFar.State[choice / _steps] = end;
        soFar.State[jobs + operations[choice].Machine] = end;
        soFar.State[jobs + machines + (choice / _steps)]++;
    }

    protected override Cost CostOf(PartialSolution solution)
    {
        double makespan = 0;
        foreach (double end in solution.State[..jobs])
        {
            makespan = Math.Max(makespan, end);
        }

        return makespan;
    }

    protected double StartOf(PartialSolution soFar, int operation) =>
        Math.Max(soFar.State[operation / _steps], soFar.State[jobs + operations[operation].Machine]);
}
