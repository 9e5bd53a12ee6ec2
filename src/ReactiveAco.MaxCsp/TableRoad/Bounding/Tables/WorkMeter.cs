using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Counts elementary steps, such as reading one cell of a table, and watches for a stop.</summary>
internal sealed class WorkMeter
{
    private const int StepsBetweenLooks = 1 << 17;

    private Func<bool> _shouldStop = static () => false;
    private long _nextLook;

    public long Steps { get; private set; }

    /// <summary>Starts counting from 0.</summary>
    public void Start(Func<bool> shouldStop)
    {
        _shouldStop = shouldStop;
        _nextLook = StepsBetweenLooks;
        Steps = 0;
    }

    /// <exception cref="OperationCanceledException">The solve is stopping.</exception>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(long steps)
    {
        Steps += steps;
        if (Steps >= _nextLook)
        {
            Look();
        }
    }

    /// <exception cref="OperationCanceledException">The solve is stopping.</exception>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Look()
    {
        _nextLook = Steps + StepsBetweenLooks;
        if (_shouldStop())
        {
            throw new OperationCanceledException();
        }
    }
}
