using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>The job shop of the OR-Library's files, with a rule, a heuristic and a cost. The state is as in the sample.</summary>
internal sealed class PublicJobShop(int jobs, int machines, int[] machineOf, int[] hoursOf)
    : OrderingProblem(hoursOf.Length, OrderingTrails.Position, stateSize: (2 * jobs) + machines), IControlled
{
    private readonly int[] _jobOf = [.. Enumerable.Range(0, hoursOf.Length).Select(operation => operation / machines)];

    /// <summary>The control orders job numbers, each as often as the job has steps, so that every order keeps the rules.</summary>
    public PlainAnnealer Control => PlainAnnealer.ForOrder(_jobOf, [MoveKind.Swap, MoveKind.Shift], MakespanOf);

    public static PublicJobShop Read(string path)
    {
        WordReader words = new(path);
        int jobs = words.Count();
        int machines = words.Count();
        int[][] operations = [.. words.Integers(2L * jobs * machines).Chunk(2)];
        return new PublicJobShop(
            jobs, machines, Array.ConvertAll(operations, pair => pair[0]), Array.ConvertAll(operations, pair => pair[1]));
    }

    protected override bool IsAllowed(PartialSolution soFar, int choice) =>
        soFar.State[jobs + machines + _jobOf[choice]] == choice - (_jobOf[choice] * machines);

    protected override double Heuristic(PartialSolution soFar, int choice) => 1 / (1 + StartOf(soFar, choice));

    protected override void Apply(PartialSolution soFar, int choice)
    {
        double end = StartOf(soFar, choice) + hoursOf[choice];
        soFar.State[_jobOf[choice]] = end;
        soFar.State[jobs + machineOf[choice]] = end;
        soFar.State[jobs + machines + _jobOf[choice]]++;
    }

    protected override Cost CostOf(PartialSolution solution)
    {
        double makespan = 0;
        foreach (double end in solution.State[..jobs])
        {
            makespan = Math.Max(makespan, end);
        }

        return (long)makespan;
    }

    private double StartOf(PartialSolution soFar, int operation) =>
        Math.Max(soFar.State[_jobOf[operation]], soFar.State[jobs + machineOf[operation]]);

    private long MakespanOf(int[] order)
    {
        Span<int> steps = stackalloc int[jobs];
        Span<int> jobEnds = stackalloc int[jobs];
        Span<int> machineEnds = stackalloc int[machines];
        int makespan = 0;
        foreach (int job in order)
        {
            int operation = (job * machines) + steps[job]++;
            int end = Math.Max(jobEnds[job], machineEnds[machineOf[operation]]) + hoursOf[operation];
            jobEnds[job] = end;
            machineEnds[machineOf[operation]] = end;
            makespan = Math.Max(makespan, end);
        }

        return makespan;
    }
}
