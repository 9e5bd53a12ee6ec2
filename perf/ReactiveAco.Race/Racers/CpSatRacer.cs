using System.Diagnostics;
using Google.OrTools.Sat;

namespace ReactiveAco.Race;

/// <summary>OR-Tools CP-SAT. Building its model is not timed, and every solution is scored again, which can only lower its cost.</summary>
internal static class CpSatRacer
{
    public static Trace Run(Heat heat, int seed, int workers)
    {
        CpSatEncoding encoding = new(heat.Model);
        FormattableString parameters = $"max_time_in_seconds:{heat.Limit.TotalSeconds} num_workers:{workers} random_seed:{seed}";
        using CpSolver solver = new() { StringParameters = FormattableString.Invariant(parameters) };
        using Recorder recorder = new(heat, encoding);
        CpSolverStatus status = solver.Solve(encoding.Model, recorder);
        return status is CpSolverStatus.ModelInvalid or CpSolverStatus.Infeasible
            ? throw new InvalidOperationException($"CP-SAT calls the encoding of {heat.Instance.Name} {status}.")
            : recorder.Trace;
    }

    private sealed class Recorder(Heat heat, CpSatEncoding encoding) : CpSolverSolutionCallback
    {
        private readonly Stopwatch _clock = Stopwatch.StartNew();

        public Trace Trace { get; } = new("CP-SAT");

        public override void OnSolutionCallback()
        {
            TimeSpan time = _clock.Elapsed;
            Trace.Add(heat.Score(encoding.Takes.Select(literals => Array.FindIndex(literals, BooleanValue))), time);
            if (Trace.Rank.Cost <= heat.Instance.BestKnown)
            {
                StopSearch();
            }
        }
    }
}
