using System.Runtime.ExceptionServices;

namespace ReactiveAco;

/// <summary>
/// An ant colony at work on one problem. <c>Solve</c> does everything in one call; create one yourself to step it,
/// hand it solutions, inspect it or save it. Use it from one thread at a time, and dispose of it to end its threads.
/// </summary>
public sealed class Colony : IDisposable
{
    private readonly SolveOptions _options;
    private readonly Goal _goal;
    private readonly CycleWatch _watch;
    private readonly ColonyState _state;
    private readonly AntRecord _sample = new();
    private readonly Action _takeNews;
    private Action<bool>? _insideCycle;
    private Cost? _timedCost;
    private long _samples;
    private bool _isDisposed;

    /// <summary>Sets up a colony, resumes from the options' checkpoint file if it exists, and takes the warm start.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the warm start is not a solution.</exception>
    /// <exception cref="CheckpointException">
    /// The checkpoint file is unreadable, damaged, newer, or for another problem or other options.
    /// </exception>
    /// <exception cref="InsufficientMemoryException">The colony would not fit in memory.</exception>
    public Colony(IConstructionProblem problem, SolveOptions? options = null)
        : this(problem, options ?? new SolveOptions(), CancellationToken.None)
    {
    }

    private Colony(IConstructionProblem problem, SolveOptions options, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(problem);
        options.Validate();
        _options = options;
        _goal = problem.Goal;
        _watch = new CycleWatch(options.TimeProvider, _goal);
        _takeNews = TakeNews;
        Planner planner = new(problem, options, cancellationToken);
        _state = Path.Exists(options.CheckpointPath)
            ? Resume(planner, options.CheckpointPath, cancellationToken)
            : new ColonyState(planner, options, _watch, checkpoint: null);
        if (options.WarmStart is { } warmStart)
        {
            TakeWarmStart([.. warmStart]);
        }
    }

    /// <summary>The number of completed cycles.</summary>
    public long Cycles => Search.Cycles;

    /// <summary>The cost of the best solution so far, feasible or not; null if there is none.</summary>
    public Cost? BestCost => Search.Keeper.Best.Exists ? Search.Keeper.Best.Cost : null;

    /// <summary>The best solution so far. The span holds until the colony next changes.</summary>
    public ReadOnlySpan<int> BestSolution => Search.Keeper.Best.Solution;

    /// <inheritdoc cref="ColonyStatus.Bound"/>
    public Cost? Bound => Search.Proofs.Proved.BoundBeside(Search.Keeper.Best);

    /// <inheritdoc cref="ColonyStatus.IsProvedInfeasible"/>
    public bool IsProvedInfeasible => Search.Proofs.Proved.IsInfeasibleBeside(Search.Keeper.Best);

    internal IReadOnlyList<string> Warnings =>
        [.. Search.Keeper.Warnings, .. Search.Proofs.Proved.WarningsBeside(Search.Keeper.Best), .. DeadEndWarnings];

    internal bool SeeksAlternatives => Search.Shortlist is { IsSettled: false };

    private Archipelago Search => _state.Search;

    private string[] DeadEndWarnings => Cycles > 0 && BestCost is null && !IsProvedInfeasible ? [Faults.OnlyDeadEnds] : [];

    /// <summary>Searches until a limit is reached or the token is cancelled, and returns the best solution either way.</summary>
    /// <exception cref="ArgumentException">An option is out of range, or the warm start is not a solution.</exception>
    /// <exception cref="CheckpointException">The checkpoint file cannot be used.</exception>
    /// <exception cref="InvalidProblemException">The problem broke its contract. Exceptions of its own arrive unwrapped.</exception>
    /// <exception cref="InsufficientMemoryException">The colony would not fit in memory.</exception>
    public static SolveResult Solve(
        IConstructionProblem problem, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(problem);
        if (Path.Exists(options?.CheckpointPath))
        {
            return Solve(_ => problem, options, cancellationToken);
        }

        long start = (options?.TimeProvider ?? TimeProvider.System).GetTimestamp();
        using Colony colony = new(problem, options);
        return colony.Run(start, isLast: true, cancellationToken);
    }

    /// <summary>
    /// Solves a problem that takes time to set up, with the set-up counted against the time limit. The token given to
    /// <paramref name="setUp"/> is cancelled when the time is up, though not within the first half second; the result is then empty.
    /// </summary>
    /// <inheritdoc cref="Solve(IConstructionProblem, SolveOptions?, CancellationToken)" path="/exception"/>
    public static SolveResult Solve(
        Func<CancellationToken, IConstructionProblem> setUp, SolveOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(setUp);
        options ??= new SolveOptions();
        options.Validate();
        long start = options.TimeProvider.GetTimestamp();
        using Colony? colony = TimedSetUp.TryRun(token => new Colony(setUp(token), options, token), options, cancellationToken);
        return colony?.Run(start, isLast: true, cancellationToken) ?? new SolveResult
        {
            Seed = options.Seed,
            StopReason = cancellationToken.IsCancellationRequested ? StopReason.Cancelled : StopReason.TimeLimit,
        };
    }

    /// <summary>Solves on a thread of its own. Cancelling completes the task with the best solution so far.</summary>
    public static Task<SolveResult> SolveAsync(
        IConstructionProblem problem, SolveOptions? options = null, CancellationToken cancellationToken = default) =>
        Task.Factory.StartNew(
            () => Solve(problem, options, cancellationToken),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);

    /// <summary>Goes on until a limit of the options is reached, counting time from now, with their progress and checkpoints.</summary>
    /// <exception cref="CheckpointException">The checkpoint file cannot be written.</exception>
    public SolveResult Run(CancellationToken cancellationToken = default) =>
        Run(_options.TimeProvider.GetTimestamp(), isLast: false, cancellationToken);

    /// <summary>Runs one cycle, whatever the options' limits. A cancelled cycle keeps its best solution but does not count.</summary>
    /// <returns>Whether the best solution improved.</returns>
    public bool Step(CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        return StepOnce(insideCycle: null, cancellationToken);
    }

    /// <summary>
    /// Runs one cycle, and tells of its course: about ten times a second if it is long, and at its end if it improved.
    /// The callback runs on this thread, and may read <see cref="BestSolution"/> and cancel the token.
    /// </summary>
    /// <returns>Whether the best solution improved.</returns>
    public bool StepWithProgress(IProgress<ColonyStatus> progress, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(progress);
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        bool improved = StepOnce(_ => progress.Report(GetStatus()), cancellationToken);
        if (improved)
        {
            progress.Report(GetStatus());
        }

        return improved;
    }

    /// <summary>
    /// Builds one solution from the present trails, with no local search and no effect on the colony: the step to benchmark.
    /// </summary>
    /// <returns>Its cost.</returns>
    public Cost Construct()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        RequireBetweenCycles();
        _watch.Stop.Arm(0, null, CancellationToken.None);
        return Search.Construct(_samples++, _sample);
    }

    /// <summary>Hands in a solution found elsewhere. Each island whose guide it beats adopts and reinforces it.</summary>
    /// <returns>Whether it is the best so far.</returns>
    /// <exception cref="ArgumentException">The list is not a solution of the problem.</exception>
    public bool Offer(ReadOnlySpan<int> solution) => NoteImprovement(Search.Offer([.. solution], onlyIfBest: false));

    /// <summary>
    /// Whether the best solution is feasible and at least as good as a level, such as a target or a bound. Null is never reached.
    /// </summary>
    public bool HasReached(Cost? level) =>
        level is { } wanted && BestCost is { IsFeasible: true } best && !wanted.IsBetterThan(best, _goal);

    /// <inheritdoc cref="SolveResult.Alternatives"/>
    public IReadOnlyList<Alternative> GetAlternatives() => Search.Shortlist?.Beside(Search.Keeper.Best) ?? [];

    /// <summary>Takes a snapshot of the statistics and of what has been learned.</summary>
    public ColonyStatus GetStatus() => new()
    {
        BestCost = BestCost,
        Bound = Bound,
        IsProvedInfeasible = IsProvedInfeasible,
        Cycles = Cycles,
        Ants = Cycles * Search.AntsPerCycle,
        BestCycle = Search.Keeper.BestCycle,
        Elapsed = _state.Elapsed,
        BestElapsed = _state.BestElapsed,
        Islands = Search.Islands.Length,
        Threads = Search.Threads,
        Resets = Search.Islands.Sum(island => island.Resets),
        Similarity = Search.Islands[0].Diversity.Similarity,
        Resampling = Search.Islands[0].Diversity.Resampling,
        Parameters = Search.Islands[0].Parameters.SummarizeColony(),
        SearchParameters = Search.Islands[0].Parameters.SummarizeDeclared(),
        LocalSearches = Search.Islands[0].Portfolio.Summarize(),
    };

    /// <summary>What the first island favours for a parameter at one decision key.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The problem has no such key.</exception>
    public IReadOnlyList<Preference> Inspect(ParameterKind parameter, int key)
    {
        Ranges.Check((int)parameter, 0, (int)ParameterKind.TrailMax, nameof(parameter));
        Ranges.Check(key, 0, Search.Plan.Problem.KeyCount - 1, nameof(key));
        return Search.Islands[0].Parameters[parameter].Inspect(key);
    }

    /// <summary>Writes the whole state of the search: trails, learners, best solution and counters.</summary>
    public void Save(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        _state.Save(stream);
    }

    /// <summary>
    /// Replaces the state by one that <see cref="Save"/> wrote for the same problem, seed, islands and settings.
    /// The search then goes on exactly as the saved one would have. On an error the colony is as it was.
    /// </summary>
    /// <exception cref="CheckpointException">The data is damaged, newer, or for another problem or other options.</exception>
    public void Restore(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        RequireBetweenCycles();
        try
        {
            _state.Restore(CheckpointFormat.Read(stream, CancellationToken.None));
        }
        catch (InvalidDataException fault)
        {
            throw new CheckpointException(fault.Message, fault.InnerException);
        }
    }

    /// <summary>Ends the colony's threads and waits for them.</summary>
    public void Dispose()
    {
        _isDisposed = true;
        _state.Dispose();
    }

    /// <param name="insideCycle">Called now and then in a long cycle, with whether the best solution has just improved.</param>
    internal bool RunCycle(Action<bool>? insideCycle)
    {
        RequireBetweenCycles();
        long before = Cycles;

        // This does something only if the last run ended before it.
        bool improved = ExchangeWithProvers();
        ExceptionDispatchInfo? listenersFailure;
        _insideCycle = insideCycle;
        _watch.Begin(Search.Keeper.Best.Cost, insideCycle is null ? null : _takeNews);
        try
        {
            improved |= NoteImprovement(Search.RunCycle());
        }
        finally
        {
            listenersFailure = _watch.End();
        }

        ColonyMetrics.Record(Cycles - before, Search.AntsPerCycle, improved);
        listenersFailure?.Throw();
        return improved;
    }

    internal bool ExchangeWithProvers() => NoteImprovement(Search.ExchangeWithProvers());

    private bool StepOnce(Action<bool>? insideCycle, CancellationToken cancellationToken)
    {
        RequireBetweenCycles();
        _watch.Stop.Arm(0, null, cancellationToken);
        try
        {
            bool improved = RunCycle(insideCycle);
            return ExchangeWithProvers() || improved;
        }
        finally
        {
            Search.Proofs.Pause();
        }
    }

    /// <summary>After the last run of a colony that is not saved, the provers' state is not worth waiting for.</summary>
    private SolveResult Run(long start, bool isLast, CancellationToken cancellationToken)
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        _watch.Stop.Arm(start, _options.EffectiveTimeLimit, cancellationToken);
        Search.Proofs.IsWorthKeeping = !isLast || _options.CheckpointPath is not null;
        try
        {
            return new SolveLoop(this, _options, _watch.Stop).Run();
        }
        finally
        {
            if (Search.Proofs.IsWorthKeeping)
            {
                Search.Proofs.Pause();
            }
        }
    }

    private ColonyState Resume(Planner planner, string path, CancellationToken cancellationToken)
    {
        try
        {
            using FileStream file = File.OpenRead(path);
            return new ColonyState(planner, _options, _watch, CheckpointFormat.Read(file, cancellationToken));
        }
        catch (Exception exception) when (exception is InvalidDataException or IOException or UnauthorizedAccessException)
        {
            throw new CheckpointException($"{path}: {exception.Message}", exception);
        }
    }

    private void TakeWarmStart(int[] warmStart)
    {
        try
        {
            // A resumed search that already has this solution must go on as if it had never stopped.
            NoteImprovement(Search.Offer(warmStart, onlyIfBest: true));
        }
        catch (ArgumentException refusal)
        {
            throw new ArgumentException(
                $"{nameof(SolveOptions.WarmStart)} is not a solution of this problem. {ProblemFaults.ReasonOf(refusal)}", refusal);
        }
    }

    private void TakeNews() => _insideCycle!(NoteImprovement(Search.TakeNews()));

    /// <summary>A cost that was told inside a cycle keeps that time when the cycle ends.</summary>
    private bool NoteImprovement(bool improved)
    {
        if (improved && BestCost != _timedCost)
        {
            _state.BestElapsed = _state.Elapsed;
            _timedCost = BestCost;
        }

        return improved;
    }

    private void RequireBetweenCycles()
    {
        if (_watch.IsInListener)
        {
            throw new InvalidOperationException("A colony cannot be stepped or restored from a progress callback inside a cycle.");
        }
    }
}
