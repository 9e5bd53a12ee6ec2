using ReactiveAco;
using ReactiveAco.MaxCsp;
using ReactiveAco.Samples;

// With a path, solves an OR-Library file for three seconds. Without, the cheaper agent can take two of four jobs: 1 + 2 + 4 + 5.
Workload small = new(Costs: [[1, 2, 3, 4], [9, 8, 4, 5]], Uses: [[2, 2, 2, 2], [1, 1, 1, 1]], Capacities: [5, 4]);
Workload? work = args.Length > 0 ? SampleInput.TryRead(args[0], Workload.Read) : small;
if (work is null)
{
    return SampleInput.BadInput;
}

WorkloadModel model = new(work);
SolveOptions options = args.Length > 0 ? new() { TimeLimit = TimeSpan.FromSeconds(3) } : new() { MaxCycles = 20 };
CspResult result = model.Model.Solve(options);
if (result.Assignment is not { IsFeasible: true } best)
{
    Console.Error.WriteLine($"Nothing fits the capacities: {result}");
    return 1;
}

int[] agents = model.AgentsIn(best);
Console.WriteLine($"cost {best.Cost} with agents {string.Join(' ', agents)}");
return work.CostOf(agents) == best.Cost && (args.Length > 0 || best.Cost == 12) ? 0 : 1;
