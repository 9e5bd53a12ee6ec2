using System.CommandLine;
using System.Diagnostics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary><c>reactive-aco solve</c>: loads a file, searches, and prints the best solution.</summary>
internal sealed class SolveCommand : Command
{
    // So that even a very short limit yields a solution of a small file.
    private static readonly TimeSpan LeastLoadTime = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestTimer = TimeSpan.FromDays(1);

    // So that a run piped to `head -1` has a solution to save, and the exit code of one.
    private static readonly TimeSpan LeastUnreadTime = TimeSpan.FromSeconds(1);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private readonly Terminal _terminal;
    private readonly CancellationToken _interruption;
    private readonly InputFlags _input;
    private readonly MemoryFlag _memory;
    private readonly SearchFlags _search;
    private readonly Flag _report;
    private readonly OutputFlags _output;
    private readonly Option<bool> _explain =
        new("--explain") { Description = "If the constraints cannot all hold, names a few that cannot hold together." };

    public SolveCommand(Terminal terminal, CancellationToken interruption)
        : base("solve", "Searches for the best solution of a problem.")
    {
        _terminal = terminal;
        _interruption = interruption;
        _input = new InputFlags(this);
        _memory = new MemoryFlag(this);
        _search = new SearchFlags(this);
        _report = new Flag(this, "--report", "FILE.html", "Writes a page that shows the run.");
        _output = new OutputFlags(this);
        Add(_explain);
        SetAction(Run);
    }

    private int Run(ParseResult parsed)
    {
        InstanceRequest request = _memory.Limit(_input.Read(parsed), parsed);
        SolveOptions options = _search.ReadOptions(parsed) with { MemoryLimit = request.Limits.MaxMemory };
        IRunOutput output = _output.Read(parsed, request, _terminal.Output);
        string? reportPath = _report.Text(parsed);

        // A mistake must show before a long load or search, not after it.
        _search.ReadSettings(parsed, new ColonySettings());
        ReportFile.Check(reportPath, request, options.CheckpointPath);

        using CancellationTokenSource stop = CancellationTokenSource.CreateLinkedTokenSource(_interruption);
        using CancellationTokenRegistration unread = StopWhenUnread(stop);
        IInstance? instance = TryLoad(request, options.EffectiveTimeLimit, output, stop.Token);
        RunHistory? history = reportPath is null ? null : new RunHistory();
        Run run;
        if (instance is null)
        {
            run = NotStarted(request.Name, options, stop.IsCancellationRequested);
        }
        else
        {
            // Evidence that lies beside the model is known only now.
            CspSource? source = (instance as CspInstance)?.Model.Source;
            ReportFile.Check(reportPath, request with { EvidencePath = source?.EvidencePath }, options.CheckpointPath);
            options = options with { Settings = _search.ReadSettings(parsed, instance.DefaultSettings) };
            if (parsed.GetValue(_explain) && source is { IsSatisfaction: true })
            {
                options = options with { Gap = options.Gap ?? Convention.GapOfAnyBound };
            }

            run = Search(request.Name, instance, options, output, history, stop.Token);
        }

        if (parsed.GetValue(_explain))
        {
            run = Explained(run, options.EffectiveTimeLimit, stop.Token);
        }

        int exitCode = output.Finish(run);
        _terminal.WarnOfEach(run.Result.Warnings);
        TellOfCheckpoint(run, options.CheckpointPath);
        if (history is not null)
        {
            ReportFile.Write(reportPath!, run, history, _interruption);
        }

        return run.Failure is null ? exitCode : ExitCode.Refused;
    }

    /// <summary>A search whose output reaches nobody ends as an interrupted one does.</summary>
    private CancellationTokenRegistration StopWhenUnread(CancellationTokenSource stop) =>
        _terminal.OutputStream?.Lost.Register(() => stop.CancelAfter(LeftOf(LeastUnreadTime))) ?? default;

    private TimeSpan LeftOf(TimeSpan limit) => TimeSpan.FromTicks(Math.Max(0, (limit - _clock.Elapsed).Ticks));

    private TimeSpan? LeftOf(TimeSpan? limit) => limit is { } time ? LeftOf(time) : null;

    /// <summary>Null if the time ran out or the run was stopped.</summary>
    private IInstance? TryLoad(InstanceRequest request, TimeSpan? limit, IRunOutput output, CancellationToken stop)
    {
        using CancellationTokenSource timedStop = CancellationTokenSource.CreateLinkedTokenSource(stop);
        if (limit is { } time && time < LongestTimer)
        {
            timedStop.CancelAfter(time > LeastLoadTime ? time : LeastLoadTime);
        }

        try
        {
            IInstance instance = InstanceLoader.Load(request, _terminal, timedStop.Token);
            _terminal.WarnOfEach(instance.Warnings);
            return instance;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (InstanceFormatException error) when (error.Kind == InstanceErrorKind.Unsupported)
        {
            output.Unsupported();
            throw;
        }
    }

    private Run Search(
        string name, IInstance instance, SolveOptions options, IRunOutput output, RunHistory? history, CancellationToken stop)
    {
        TimeSpan loadTime = _clock.Elapsed;
        options = options with { TimeLimit = LeftOf(options.EffectiveTimeLimit) };
        output.Start(name, instance);
        options = output.Limit(options);
        LiveDisplay? display = _terminal.ScreenWidth is null ? null : new LiveDisplay(_terminal, options);
        using RunWatcher watcher = new(output, history, display);
        watcher.OnStart = status => TellOfIdleCores(status, options);
        SolveResult result;
        CheckpointException? failure = null;
        try
        {
            result = instance.Solve(options with { Progress = watcher }, stop);
        }
        catch (CheckpointException error) when (error.BestSoFar is not null)
        {
            result = error.BestSoFar;
            failure = error;
        }

        TimeSpan searchTime = _clock.Elapsed - loadTime;
        watcher.Report(result.Status);
        Answer? answer = result.Status.BestCost is null ? null : instance.Decode(result);
        return new Run(name, result, answer)
        {
            Instance = instance,
            Alternatives = [.. result.Alternatives.Select(other => instance.Decode(new SolveResult { Solution = other.Solution }))],
            LoadTime = loadTime,
            SearchTime = searchTime,
            Failure = failure,
        };
    }

    /// <summary>It has what the search left of the time.</summary>
    private Run Explained(Run run, TimeSpan? limit, CancellationToken stop) =>
        run.Instance is CspInstance instance && (run.Verdict == Verdict.Unsatisfiable || run.MustBreakSomething)
            ? run with { Conflict = instance.Model.FindConflict(LeftOf(limit), stop) }
            : run;

    private void TellOfIdleCores(ColonyStatus status, SolveOptions options)
    {
        int cores = Math.Min(options.Threads ?? int.MaxValue, Environment.ProcessorCount);
        if (status.Threads > 0 && status.Threads < cores && options.Islands != SolveOptions.AutoIslands)
        {
            _terminal.Complain(
                $"note: {cores - status.Threads} of {cores} cores are idle, as a cycle has too few ants; --islands auto uses them");
        }
    }

    private Run NotStarted(string name, SolveOptions options, bool wasStopped)
    {
        SolveResult nothing = new() { Seed = options.Seed, StopReason = wasStopped ? StopReason.Cancelled : StopReason.TimeLimit };
        return new Run(name, nothing, null) { LoadTime = _clock.Elapsed };
    }

    private void TellOfCheckpoint(Run run, string? path)
    {
        if (run.Failure is not null)
        {
            _terminal.Complain(run.Failure.Message);
        }
        else if (!run.HasSearched && File.Exists(path))
        {
            // Otherwise UNKNOWN would suggest that the saved solution is gone.
            _terminal.Warn($"{path}: stopped before the search could resume ({run.Ending}); the checkpoint is untouched");
        }
    }
}
