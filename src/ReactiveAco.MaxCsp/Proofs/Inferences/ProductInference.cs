using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>The bounds of a product. Those of its factors follow only while neither can be negative.</summary>
internal sealed class ProductInference(Network network, Quantity result, Quantity x, Quantity y) : Inference(network)
{
    public override void Subscribe()
    {
        WakeOnBounds(result);
        WakeOnBounds(x);
        WakeOnBounds(y);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        Timeline.Work += 16;
        long xLow = Timeline.Low(x);
        long xHigh = Timeline.High(x);
        long yLow = Timeline.Low(y);
        long yHigh = Timeline.High(y);
        if (xLow >= 0 && yLow >= 0)
        {
            return Timeline.Imply(result.AtLeast(xLow * yLow), x.AtLeast(xLow), y.AtLeast(yLow))
                && Timeline.Imply(result.AtMost(xHigh * yHigh), x.AtMost(xHigh), y.AtMost(yHigh), x.AtLeast(0), y.AtLeast(0))
                && Divide(x, y)
                && Divide(y, x);
        }

        long least = Math.Min(Math.Min(xLow * yLow, xLow * yHigh), Math.Min(xHigh * yLow, xHigh * yHigh));
        long greatest = Math.Max(Math.Max(xLow * yLow, xLow * yHigh), Math.Max(xHigh * yLow, xHigh * yHigh));
        ReadOnlySpan<Atom> box = [x.AtLeast(xLow), x.AtMost(xHigh), y.AtLeast(yLow), y.AtMost(yHigh)];
        return Timeline.Imply(result.AtLeast(least), box) && Timeline.Imply(result.AtMost(greatest), box);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Divide(Quantity factor, Quantity other)
    {
        long low = Timeline.Low(other);
        long high = Timeline.High(other);
        long floor = Timeline.Low(result);
        long ceiling = Timeline.High(result);
        if (low != 0 && !Timeline.Imply(factor.AtMost(ceiling / low), result.AtMost(ceiling), other.AtLeast(low)))
        {
            return false;
        }

        if (floor == 0 || high == 0)
        {
            return true;
        }

        return Timeline.Imply(factor.AtLeast(Rounding.Up(floor, high)), result.AtLeast(floor), other.AtMost(high), other.AtLeast(0));
    }
}
