using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>A stop came in the middle of a step. The board's labels are still valid, but its costs are not, until the next ant.</summary>
internal sealed class StepAbandonedException : OperationCanceledException;

/// <summary>
/// Watches for a stop, and for the moment to report, on behalf of one workspace. One decision or move of a large model can take
/// seconds, so its loops tell it their work. That never changes the course of a search that is not stopped.
/// </summary>
internal sealed class Lookout
{
    public const int WorkBetweenLooks = 1 << 15;

    private Ant? _ant;
    private Action<Ant>? _report;
    private long _workLeft;

    /// <summary>Starts a stage of an ant's run, with the way to report its best solution if it has a complete one.</summary>
    public void Watch(Ant ant, Action<Ant>? report)
    {
        _ant = ant;
        _report = report;
        _workLeft = WorkBetweenLooks;
    }

    /// <exception cref="StepAbandonedException">The solve is stopping.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long work)
    {
        _workLeft -= work;
        if (_workLeft < 0)
        {
            AbandonIfStopping();
        }
    }

    /// <summary>Reports if that is due, and returns whether the solve is stopping.</summary>
    public bool Look()
    {
        _workLeft = WorkBetweenLooks;
        _report?.Invoke(_ant!);
        return _ant!.ShouldStop;
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AbandonIfStopping()
    {
        if (Look())
        {
            throw new StepAbandonedException();
        }
    }
}
