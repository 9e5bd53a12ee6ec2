namespace ReactiveAco.Tsp;

/// <summary>Solves a <see cref="TspInstance"/> in one call. The result's solution is the tour, with cities numbered from 0.</summary>
public static class TspSolver
{
    /// <summary>
    /// Searches until a limit is reached, by default for 10 seconds, set-up included. Cancelling returns the best tour so far.
    /// </summary>
    /// <exception cref="ArgumentException">An option is out of range, or the warm start is not a tour.</exception>
    /// <exception cref="CheckpointException">The checkpoint file cannot be used.</exception>
    /// <exception cref="InsufficientMemoryException">The search cannot fit in memory.</exception>
    public static SolveResult Solve(this TspInstance instance, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        bool isFirstRelease = TspProblem.NeedsFirstRelease(options?.Settings);
        return Colony.Solve(setUp => new TspProblem(instance, options?.MemoryLimit, isFirstRelease, setUp), options, cancellationToken);
    }

    /// <summary>Runs <see cref="Solve"/> on a thread of its own. Cancelling completes the task with the best tour so far.</summary>
    public static Task<SolveResult> SolveAsync(
        this TspInstance instance, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            () => Solve(instance, options, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
}
