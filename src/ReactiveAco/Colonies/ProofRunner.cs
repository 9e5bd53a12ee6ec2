using System.Diagnostics;

namespace ReactiveAco;

/// <summary>Runs the provers' turns on a helper thread if there is one, and else on the caller's when their findings are due.</summary>
internal sealed class ProofRunner
{
    // A turn that is cut short loses its prover, so one that will be saved or go on may take this long after a stop.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(0.2);

    private readonly IConstructionProblem _problem;
    private readonly IReadOnlyList<Prover> _provers;
    private readonly ProofSchedule _schedule;
    private readonly Crew<AntRunner> _crew;
    private readonly StopSignal _stop;
    private readonly Action _runTurn;
    private long? _stopSeenAt;
    private bool _isSentOut;
    private volatile bool _isAbandoned;

    public ProofRunner(ColonyPlan plan, Crew<AntRunner> crew, StopSignal stop)
    {
        _problem = plan.Problem;
        _provers = plan.Provers;
        _crew = crew;
        _stop = stop;
        _runTurn = RunTurn;
        _schedule = new ProofSchedule(plan.Provers, plan.Settings.ProofShare, plan.Seed, new ProofTurn(_problem.Goal, ShouldStop));
        Proved = new ProvedFacts(_problem.Bound, _problem.Goal);
    }

    public ProvedFacts Proved { get; }

    public bool IsWorthKeeping { get; set; } = true;

    /// <summary>Their names say which problem they hold for, so those of another are not read.</summary>
    public IEnumerable<Section> Sections
    {
        get
        {
            string subject = string.Join(' ', _provers.Select(prover => prover.Fingerprint()).Distinct());
            return _schedule.Sections.Prepend(Proved.Section).Select(section => section with { Name = $"{section.Name} {subject}" });
        }
    }

    public void SendOut()
    {
        if (_schedule.IsOpen && !_isSentOut && !_schedule.HasRun)
        {
            _isSentOut = true;
            _crew.SendOnErrand(_runTurn);
        }
    }

    public void CountWorkOf(Island[] islands)
    {
        foreach (Island island in islands)
        {
            foreach (AntRecord ant in island.Ants)
            {
                _schedule.CountAntWork(ant.Work + 1);
            }
        }
    }

    /// <summary>Ends the open turn if its findings are due, and returns the solution that it offered, if any.</summary>
    public Incumbent? Collect()
    {
        if (!_schedule.AreFindingsDue)
        {
            return null;
        }

        Pause();
        RunTurn();
        if (!_schedule.HasRun)
        {
            return null;
        }

        ProofTurn turn = _schedule.Turn;
        if (turn.Found.Exists)
        {
            _problem.EvaluateResultOf(_schedule.ProverTitle, turn.Found.Solution);
        }

        Proved.Add(turn);
        _schedule.Close();
        return turn.Found.Exists ? turn.Found : null;
    }

    /// <summary>Opens the next turn if it is due and something is left to prove.</summary>
    public void GoOn(Incumbent best, ReadOnlySpan<float> trails)
    {
        if (!_schedule.IsOpen && Proved.IsFinalBeside(best))
        {
            _schedule.End();
        }

        _schedule.OpenIfDue(best, trails);
    }

    /// <summary>Leaves no turn running.</summary>
    public void Pause()
    {
        if (_isSentOut)
        {
            _isSentOut = false;
            _crew.RecallErrand();
        }
    }

    public void Abandon() => _isAbandoned = true;

    private void RunTurn()
    {
        _stopSeenAt = null;
        _schedule.RunTurn();
    }

    private bool ShouldStop()
    {
        if (!_stop.IsRaised)
        {
            return _isAbandoned;
        }

        _stopSeenAt ??= Stopwatch.GetTimestamp();
        return _isAbandoned || !IsWorthKeeping || Stopwatch.GetElapsedTime(_stopSeenAt.Value) >= Grace;
    }
}
