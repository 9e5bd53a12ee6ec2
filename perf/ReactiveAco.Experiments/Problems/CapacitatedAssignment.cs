using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>
/// The generalized assignment problem. The matrices have a row for each agent, and the state is each agent's load and then the cost.
/// A capacity is either a rule or, graded by the excess, a violation.
/// </summary>
internal sealed class CapacitatedAssignment(int[][] costs, int[][] needs, int[] capacities, bool isGraded)
    : AssignmentProblem(Enumerable.Repeat(capacities.Length, costs[0].Length), stateSize: capacities.Length + 1), IControlled
{
    // What the control pays for each unit over a capacity.
    private const int Penalty = 5;

    public PlainAnnealer Control => PlainAnnealer.ForAssignment(costs[0].Length, capacities.Length, Score);

    public static CapacitatedAssignment Read(string path, bool isGraded)
    {
        WordReader words = new(path);
        int agents = words.Count();
        int jobs = words.Count();
        int[][] Matrix() => [.. words.Integers((long)agents * jobs).Chunk(jobs)];
        return new CapacitatedAssignment(Matrix(), Matrix(), words.Integers(agents), isGraded);
    }

    protected override bool IsAllowed(PartialSolution soFar, int choice) =>
        isGraded || soFar.State[choice] + needs[choice][soFar.Count] <= capacities[choice];

    protected override double Heuristic(PartialSolution soFar, int choice) => 1.0 / (1 + costs[choice][soFar.Count]);

    protected override void Apply(PartialSolution soFar, int choice)
    {
        soFar.State[choice] += needs[choice][soFar.Count];
        soFar.State[^1] += costs[choice][soFar.Count];
    }

    protected override Cost CostOf(PartialSolution solution)
    {
        double excess = 0;
        for (int agent = 0; agent < capacities.Length; agent++)
        {
            excess += Math.Max(0, solution.State[agent] - capacities[agent]);
        }

        return ((Cost)(long)solution.State[^1]).WithViolation(excess);
    }

    private (long, bool) Score(int[] agents)
    {
        Span<int> loads = stackalloc int[capacities.Length];
        long cost = 0;
        for (int job = 0; job < agents.Length; job++)
        {
            loads[agents[job]] += needs[agents[job]][job];
            cost += costs[agents[job]][job];
        }

        long excess = 0;
        for (int agent = 0; agent < capacities.Length; agent++)
        {
            excess += Math.Max(0, loads[agent] - capacities[agent]);
        }

        return (cost + (Penalty * excess), excess == 0);
    }
}
