using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>If a guard holds, two quantities differ.</summary>
internal sealed class DifferInference(Network network, Atom guard, Quantity first, Quantity second, ValueList<Atom> causes)
    : Inference(network)
{
    public override void Subscribe()
    {
        WakeOn(guard.View);
        WakeOnBounds(first);
        WakeOnBounds(second);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        if (Timeline.IsFalse(guard))
        {
            return true;
        }

        if (Timeline.IsFixed(first.View))
        {
            return KeepOff(first, second);
        }

        return !Timeline.IsFixed(second.View) || KeepOff(second, first);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool KeepOff(Quantity known, Quantity other)
    {
        long value = Timeline.Low(known);
        long low = Timeline.Low(other);
        long high = Timeline.High(other);
        if (value < low || value > high || (low < high && !Timeline.IsTrue(guard)))
        {
            return true;
        }

        Timeline.Work += 4;
        causes.Clear();
        Network.Listings.AddValueOf(known.Variable, causes);
        if (low == high)
        {
            Network.Listings.AddValueOf(other.Variable, causes);
            return Timeline.Imply(!guard, causes.Span);
        }

        causes.Add(guard);
        if (Network.Listings.Of(other.Variable) is { } listing)
        {
            return Timeline.Imply(!listing.Is(other.ToVariable(value)), causes.Span);
        }

        if (value == low)
        {
            causes.Add(other.AtLeast(value));
            return Timeline.Imply(other.AtLeast(value + 1), causes.Span);
        }

        if (value == high)
        {
            causes.Add(other.AtMost(value));
            return Timeline.Imply(other.AtMost(value - 1), causes.Span);
        }

        return true;
    }
}
