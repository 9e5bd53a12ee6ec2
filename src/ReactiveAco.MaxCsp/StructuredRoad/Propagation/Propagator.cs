namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>The least change of a cell that wakes a propagator.</summary>
internal enum Wake
{
    WhenFixed,
    OnBounds,
    OnAnyLoss,
}

/// <summary>
/// Narrows cells by one relation among them. It never removes a value that the relation allows, and once its inputs are fixed it fixes
/// its result. It is shared by all threads, so what it remembers is in the store. A cell may stand in it more than once.
/// </summary>
internal abstract class Propagator(int[] cells)
{
    public int[] Cells => cells;

    /// <summary>Whether it waits until the quick ones are done.</summary>
    public virtual bool IsSlow => false;

    /// <summary>Whether its own changes never give it more to do.</summary>
    public virtual bool IsIdempotent => false;

    /// <summary>What wakes it at a position of <see cref="Cells"/>; null for nothing.</summary>
    public abstract Wake? WakeAt(int position);

    /// <summary>Returns false if no values are left that fit.</summary>
    public abstract bool Propagate(Store store);
}
