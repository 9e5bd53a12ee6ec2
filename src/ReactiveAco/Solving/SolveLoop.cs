namespace ReactiveAco;

/// <summary>Runs a colony's cycles until a limit, reporting progress and saving checkpoints on the way.</summary>
internal sealed class SolveLoop(Colony colony, SolveOptions options, StopSignal stop)
{
    private static readonly TimeSpan ProgressInterval = TimeSpan.FromSeconds(0.1);

    private long _reportedAt = options.TimeProvider.GetTimestamp();
    private long _savedAt = options.TimeProvider.GetTimestamp();
    private bool _hasProgressFailed;

    // Where in a cycle a bound is met depends on the clock, so a run by cycles alone finishes that cycle.
    private bool MeetsBoundInsideCycle =>
        options.Alternatives == 0 && (options.EffectiveTimeLimit is not null || options.MaxCycles is null);

    public SolveResult Run()
    {
        // Saving at once shows an unwritable path before any work is at stake.
        if (!stop.IsRaised)
        {
            Save();
        }

        StopReason reason;
        try
        {
            reason = RunCycles();
        }
        catch when (_hasProgressFailed)
        {
            Save();
            throw;
        }

        SolveResult result = ResultFor(reason);
        Save(result);
        return result;
    }

    private StopReason RunCycles()
    {
        bool isWatched = options.Progress is not null || options.Target is not null;
        Action<bool> lookInsideCycle = LookInsideCycle;
        ReportIfDue(improved: colony.BestCost is not null);
        StopReason? reason = FindReasonToStop(owesSolution: colony.BestCost is null);
        while (reason is null)
        {
            bool mayMeetBound = MeetsBoundInsideCycle && colony.Bound is not null;
            bool improved = colony.RunCycle(isWatched || mayMeetBound ? lookInsideCycle : null);
            ReportIfDue(improved);
            reason = FindReasonToStop(owesSolution: false);

            // The provers may keep this thread for a while, so a solve that is over does not wait for them.
            if (reason is null or StopReason.CycleLimit)
            {
                ReportIfDue(colony.ExchangeWithProvers());
                reason = FindReasonToStop(owesSolution: false);
            }

            if (reason is null && IsSaveDue())
            {
                Save();
            }
        }

        return reason.Value;
    }

    private void LookInsideCycle(bool improved)
    {
        ReportIfDue(improved);
        if (colony.HasReached(options.Target) || (MeetsBoundInsideCycle && (colony.HasReached(colony.Bound) || IsWithinGap())))
        {
            stop.Raise();
        }
    }

    private SolveResult ResultFor(StopReason reason) => new()
    {
        Solution = colony.BestSolution.ToArray(),
        Alternatives = colony.GetAlternatives(),
        StopReason = reason,
        Seed = options.Seed,
        Status = colony.GetStatus(),
        Warnings = colony.Warnings,
    };

    private StopReason? FindReasonToStop(bool owesSolution)
    {
        StopReason? limit = FindLimitReached(owesSolution);
        if (colony.HasReached(colony.Bound))
        {
            return colony.SeeksAlternatives && limit is null ? null : StopReason.Optimal;
        }

        return colony.IsProvedInfeasible ? StopReason.Infeasible : limit;
    }

    private StopReason? FindLimitReached(bool owesSolution) =>
        colony.HasReached(options.Target) ? StopReason.Target
        : IsWithinGap() ? StopReason.Gap
        : colony.Cycles >= options.MaxCycles ? StopReason.CycleLimit
        : stop.IsCancelled ? StopReason.Cancelled
        : stop.IsRaised && !owesSolution ? StopReason.TimeLimit
        : null;

    private bool IsWithinGap() => options.Gap is { } wanted && Bounds.Gap(colony.BestCost, colony.Bound) <= wanted;

    private void ReportIfDue(bool improved)
    {
        if (options.Progress is { } progress && (improved || options.TimeProvider.GetElapsedTime(_reportedAt) >= ProgressInterval))
        {
            // It stays set only if the callback throws.
            _hasProgressFailed = true;
            progress.Report(colony.GetStatus());
            _hasProgressFailed = false;
            _reportedAt = options.TimeProvider.GetTimestamp();
        }
    }

    private bool IsSaveDue() =>
        options.CheckpointPath is not null && options.TimeProvider.GetElapsedTime(_savedAt) >= options.CheckpointInterval;

    private void Save(SolveResult? result = null)
    {
        if (options.CheckpointPath is not { } path)
        {
            return;
        }

        try
        {
            CheckpointFile.Replace(path, colony.Save);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            string reason = $"{path}: the checkpoint cannot be saved; an earlier one is left as it was. {exception.Message}";
            throw new CheckpointException(reason, exception)
            {
                BestSoFar = colony.BestCost is null ? null : result ?? ResultFor(StopReason.Cancelled),
            };
        }

        _savedAt = options.TimeProvider.GetTimestamp();
    }
}
