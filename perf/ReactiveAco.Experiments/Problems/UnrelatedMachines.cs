namespace ReactiveAco.Experiments;

/// <summary>Jobs whose hours depend on their machine, to be finished as early as possible. The state is each machine's hours.</summary>
internal sealed class UnrelatedMachines(int[][] hours)
    : AssignmentProblem(hours.Select(row => row.Length), stateSize: hours[0].Length), IControlled
{
    public PlainAnnealer Control => PlainAnnealer.ForAssignment(hours.Length, hours[0].Length, machines => (MakespanOf(machines), true));

    public static UnrelatedMachines Generate(int jobs, int machines, int seed)
    {
        Random random = new(seed);
        return new UnrelatedMachines(
            [.. Enumerable.Range(0, jobs).Select(_ => Enumerable.Range(0, machines).Select(_ => random.Next(100, 1000)).ToArray())]);
    }

    protected override double Heuristic(PartialSolution soFar, int choice) => 1.0 / hours[soFar.Count][choice];

    protected override void Apply(PartialSolution soFar, int choice) => soFar.State[choice] += hours[soFar.Count][choice];

    protected override Cost CostOf(PartialSolution solution)
    {
        double makespan = 0;
        foreach (double end in solution.State)
        {
            makespan = Math.Max(makespan, end);
        }

        return (long)makespan;
    }

    private long MakespanOf(int[] machines)
    {
        Span<int> ends = stackalloc int[hours[0].Length];
        int makespan = 0;
        for (int job = 0; job < machines.Length; job++)
        {
            ends[machines[job]] += hours[job][machines[job]];
            makespan = Math.Max(makespan, ends[machines[job]]);
        }

        return makespan;
    }
}
