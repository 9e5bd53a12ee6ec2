namespace ReactiveAco.Experiments;

/// <summary>
/// Gives each exam a period. Two that share students violate a rule in one period, and cost more the closer they are, as in
/// Carter's benchmark. Each exam lists the earlier ones that it shares students with. The state is the cost and the clashes so far.
/// </summary>
internal sealed class Exams((int Exam, int Students)[][] shared, int periods)
    : AssignmentProblem(Enumerable.Repeat(periods, shared.Length), stateSize: 2), IControlled
{
    // What the control pays for a clash.
    private const int Penalty = 1000;

    private readonly int[] _prices = [.. Enumerable.Range(0, periods).Select(gap => gap is > 0 and <= 5 ? 32 >> gap : 0)];

    public PlainAnnealer Control => PlainAnnealer.ForAssignment(shared.Length, periods, Score);

    /// <summary>Each exam shares students with 24 others on average, and mostly few.</summary>
    public static Exams Generate(int exams, int periods, int seed)
    {
        Random random = new(seed);
        (int, int)[] Row(int exam) =>
            [.. Enumerable.Range(0, exam).Where(_ => random.Next(exams) < 24).Select(other => (other, 30 / random.Next(1, 31)))];
        return new Exams([.. Enumerable.Range(0, exams).Select(Row)], periods);
    }

    protected override void Apply(PartialSolution soFar, int choice)
    {
        (int cost, int clashes) = Added(soFar.Choices, choice);
        soFar.State[0] += cost;
        soFar.State[1] += clashes;
    }

    protected override Cost CostOf(PartialSolution solution) => ((Cost)(long)solution.State[0]).WithViolation(solution.State[1]);

    private (int Cost, int Clashes) Added(ReadOnlySpan<int> earlier, int period)
    {
        int cost = 0;
        int clashes = 0;
        foreach ((int exam, int students) in shared[earlier.Length])
        {
            cost += students * _prices[Math.Abs(earlier[exam] - period)];
            clashes += earlier[exam] == period ? 1 : 0;
        }

        return (cost, clashes);
    }

    private (long, bool) Score(int[] periodOf)
    {
        long total = 0;
        bool isFeasible = true;
        for (int exam = 0; exam < periodOf.Length; exam++)
        {
            (int cost, int clashes) = Added(periodOf.AsSpan(0, exam), periodOf[exam]);
            total += cost + (Penalty * clashes);
            isFeasible &= clashes == 0;
        }

        return (total, isFeasible);
    }
}
