using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A result is at least one of some items whose pick is not false: a half of a minimum, a maximum or an element.</summary>
internal sealed class HullInference(Network network, Quantity result, Quantity[] items, Atom[] picks) : Inference(network)
{
    private const int OfResult = -1;
    private const int MostQuickItems = 16;

    public override bool IsSlow => items.Length > MostQuickItems;

    public override void Subscribe()
    {
        WakeOn(result.View ^ 1);
        for (int at = 0; at < items.Length; at++)
        {
            WakeOn(items[at].View);
            WakeOn(picks[at].View ^ 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        long floor = Timeline.Low(result);
        long ceiling = Timeline.High(result);
        long least = ceiling + 1;
        int fitting = 0;
        int fitter = 0;
        int at = 0;
        for (; at < items.Length && (least > floor || fitting < 2); at++)
        {
            long low = Timeline.Low(items[at]);
            if (low <= ceiling && !Timeline.IsFalse(picks[at]))
            {
                least = Math.Min(least, low);
                fitting++;
                fitter = at;
            }
        }

        Timeline.Work += at;
        return Timeline.Set(result.AtLeast(least), new Reason(Number, OfResult))
            && (fitting != 1 || Timeline.Set(items[fitter].AtMost(ceiling), new Reason(Number, fitter, ceiling)));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        long least = reason.Data == OfResult ? needed.Bound + result.Shift : reason.Extra + 1;
        if (reason.Data != OfResult)
        {
            causes.Add(result.AtMost(reason.Extra));
        }

        Timeline.Work += items.Length;
        for (int at = 0; at < items.Length; at++)
        {
            Atom isHigh = items[at].AtLeast(least);
            if (at != reason.Data && !Timeline.IsFact(isHigh))
            {
                causes.Add(Timeline.WasTrue(!picks[at], time) ? !picks[at] : isHigh);
            }
        }
    }
}
