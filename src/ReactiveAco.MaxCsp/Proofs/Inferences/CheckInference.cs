using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// For a node of any kind: works it out once its inputs are fixed, and tries the values of the last one if that is listed.
/// The reason is always the values of the others.
/// </summary>
internal sealed class CheckInference(Network network, Node node, Quantity result, Quantity[] inputs, ValueList<Atom> causes)
    : Inference(network)
{
    private const int MostValuesTried = 256;
    private const int WorkPerUnit = 2;

    private readonly long[] _values = new long[inputs.Length];

    public override bool IsSlow => true;

    public override void Subscribe()
    {
        WakeOnBounds(result);
        foreach (Quantity input in inputs)
        {
            WakeOnBounds(input);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        int open = -1;
        for (int at = 0; at < inputs.Length; at++)
        {
            Timeline.Work++;
            _values[at] = Timeline.Low(inputs[at]);
            if (Timeline.IsFixed(inputs[at].View))
            {
                continue;
            }

            if (open >= 0)
            {
                return true;
            }

            open = at;
        }

        causes.Clear();
        for (int at = 0; at < inputs.Length; at++)
        {
            if (at != open)
            {
                Network.Listings.AddValueOf(inputs[at].Variable, causes);
            }
        }

        if (open >= 0)
        {
            return Network.Listings.Of(inputs[open].Variable) is not { Count: <= MostValuesTried } listing || TryValues(open, listing);
        }

        long value = Evaluate();
        return Timeline.Imply(result.AtLeast(value), causes.Span) && Timeline.Imply(result.AtMost(value), causes.Span);
    }

    private bool TryValues(int open, Listing listing)
    {
        long low = Timeline.Low(result);
        long high = Timeline.High(result);
        if (low == node.Min && high == node.Max)
        {
            return true;
        }

        causes.Add(Atom.True);
        foreach (int place in new Places(Network.Listings.OpenIn(listing)))
        {
            _values[open] = inputs[open].FromVariable(listing.Values[place]);
            long value = Evaluate();
            causes[causes.Count - 1] = value < low ? result.AtLeast(value + 1) : result.AtMost(value - 1);
            if ((value < low || value > high) && !Timeline.Imply(!listing.Flag(place), causes.Span))
            {
                return false;
            }
        }

        return true;
    }

    private long Evaluate()
    {
        // A user's lambda may take any time.
        if (node.Detail is BlackBox { Relation: not TableRelation })
        {
            Network.ObeyStop();
        }

        Timeline.Work += WorkPerUnit * ((node.Detail as Function)?.WorkFor(inputs.Length) ?? inputs.Length);
        return Math.Clamp(node.Evaluate(_values), node.Min - 1, node.Max + 1);
    }
}
