using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;

namespace ReactiveAco.MaxCsp;

/// <summary>Solves a <see cref="CspModel"/> in one call.</summary>
public static class MaxCspSolver
{
    /// <summary>
    /// Compiles the model and searches until a limit is reached, by default for 10 seconds, or until it has a proof.
    /// Compiling counts against the time limit. Cancelling returns the best assignment so far.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or a model of tables has more than 2^28 values in all.</exception>
    /// <exception cref="InsufficientMemoryException">It would need more memory than the limit, or than the process can have.</exception>
    /// <exception cref="OverflowException">A cost does not fit in 64 bits.</exception>
    /// <exception cref="CheckpointException">The checkpoint file cannot be used.</exception>
    public static CspResult Solve(this CspModel model, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        options ??= new SolveOptions();
        ModelCore? core = null;
        List<string> warnings = [];
        SolveResult result = Colony.Solve(SetUp, options, cancellationToken);
        result = result with { Warnings = [.. result.Warnings, .. warnings] };
        if (result.Status.BestCost is null)
        {
            return new CspResult(result, null);
        }

        Assignment best = Decode(result.Solution);
        Assignment[] others = [.. result.Alternatives.Select(other => Decode(other.Solution))];
        Alternative[] spread = [.. result.Alternatives.Zip(others, (other, assignment) => other with { Solution = assignment.Solution })];
        return new CspResult(result with { Solution = best.Solution, Alternatives = spread }, best) { OtherAssignments = others };

        Assignment Decode(IReadOnlyList<int> solution) =>
            new(model, solution.Count == core!.SolutionLength ? [.. solution] : core.Spread(solution));

        MaxCspProblem SetUp(CancellationToken token)
        {
            core = ModelCore.Of(model, token);
            if (FirstRelease.Suits(options.Settings, core))
            {
                core = FirstRelease.CoreOf(model, core, options.MemoryLimit, token) ?? core;
            }

            // Where no solution comes in or is saved, ants need not carry the variables that are left out.
            bool isClosed = options is { WarmStart: null, CheckpointPath: null };
            Road road = Roads.For(core, options.Settings);
            warnings = SlowLambdas.WarningsFor(model, usesTables: road == Road.Tables);
            return new MaxCspProblem(model, isClosed ? core.Alone : core, road, options, token);
        }
    }

    /// <summary>Runs <see cref="Solve"/> on a thread of its own. Cancelling completes the task with the best assignment so far.</summary>
    public static Task<CspResult> SolveAsync(
        this CspModel model, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            () => Solve(model, options, cancellationToken), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
