using ReactiveAco.Samples;

namespace ReactiveAco.Experiments;

/// <summary>Taillard's permutation flow shop. The hours have a row for each job, and the state is when each machine is next free.</summary>
internal sealed class FlowShop(int[][] hours)
    : OrderingProblem(hours.Length, OrderingTrails.Position, stateSize: hours[0].Length), IControlled
{
    public PlainAnnealer Control => PlainAnnealer.ForOrder(Enumerable.Range(0, hours.Length), [MoveKind.Swap, MoveKind.Shift], MakespanOf);

    public static FlowShop Read(string path)
    {
        WordReader words = new(path);
        words.Word("a title");
        words.SkipRestOfLine();
        int jobs = words.Count();
        int machines = words.Count();
        words.SkipRestOfLine();
        words.Word("a title");
        words.SkipRestOfLine();
        int[][] byMachine = [.. words.Integers((long)jobs * machines).Chunk(jobs)];
        return new FlowShop([.. Enumerable.Range(0, jobs).Select(job => Array.ConvertAll(byMachine, row => row[job]))]);
    }

    // The less the machines stand idle for it, the better.
    protected override double Heuristic(PartialSolution soFar, int choice)
    {
        double end = 0;
        double idle = 0;
        for (int machine = 0; machine < soFar.State.Length; machine++)
        {
            idle += Math.Max(0, end - soFar.State[machine]);
            end = Math.Max(end, soFar.State[machine]) + hours[choice][machine];
        }

        return 1 / (1 + idle);
    }

    protected override void Apply(PartialSolution soFar, int choice)
    {
        int[] row = hours[choice];
        double end = 0;
        for (int machine = 0; machine < row.Length; machine++)
        {
            end = Math.Max(end, soFar.State[machine]) + row[machine];
            soFar.State[machine] = end;
        }
    }

    protected override Cost CostOf(PartialSolution solution) => (long)solution.State[^1];

    private long MakespanOf(int[] order)
    {
        Span<int> ends = stackalloc int[hours[0].Length];
        foreach (int job in order)
        {
            int[] row = hours[job];
            int end = 0;
            for (int machine = 0; machine < row.Length; machine++)
            {
                end = Math.Max(end, ends[machine]) + row[machine];
                ends[machine] = end;
            }
        }

        return ends[^1];
    }
}
