using System.Diagnostics;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// A propagator that gives reasons. It runs when all steps have been followed, and its own steps wake it again.
/// What it keeps from run to run is in the network's memos. A variable may stand in it more than once.
/// </summary>
internal abstract class Inference(Network network)
{
    /// <summary>Its number, which is the source of the reasons that it explains itself.</summary>
    public int Number { get; } = network.Inferences.Count;

    /// <summary>Whether it waits until the quick ones are done.</summary>
    public virtual bool IsSlow => false;

    protected Network Network { get; } = network;

    protected Timeline Timeline { get; } = network.Timeline;

    /// <summary>Tells the network what wakes it.</summary>
    public abstract void Subscribe();

    /// <summary>Returns false once a conclusion has been refused.</summary>
    public abstract bool Propagate();

    /// <summary>Adds atoms that were true before a time and imply an atom, which is its conclusion of that time or a weaker one.</summary>
    public virtual void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes) => throw new UnreachableException();

    protected void WakeOn(int view) => Network.Inferences.WakeOn(view, this);

    protected void WakeOnBounds(Quantity quantity)
    {
        WakeOn(quantity.View);
        WakeOn(quantity.View ^ 1);
    }
}
