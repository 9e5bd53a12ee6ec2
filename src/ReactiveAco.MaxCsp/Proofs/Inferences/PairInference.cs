using System.Numerics;
using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>If a guard holds, two listed variables have values that go together. Each side has the supports from its values.</summary>
internal sealed class PairInference(Network network, Atom guard, Listing[] sides, Supports[] supports) : Inference(network)
{
    // A reason's data is the source's side plus twice the target's place. Its extra is the source's only place, if it is fixed.
    private const int NoPlace = -1;

    public override void Subscribe()
    {
        WakeOn(guard.View);
        sides[0].Watchers.Add(this);
        sides[1].Watchers.Add(this);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Propagate()
    {
        if (Timeline.IsTrue(guard))
        {
            return Revise(0) && Revise(1);
        }

        return Timeline.IsFalse(guard) || (TestGuard(0) && TestGuard(1));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Explain(Reason reason, Atom needed, int time, ValueList<Atom> causes)
    {
        int side = reason.Data & 1;
        int target = reason.Data >> 1;
        if (target == NoPlace)
        {
            causes.Add(sides[side].Flag((int)reason.Extra));
            AddLosses(sides[1 - side], supports[side].Of((int)reason.Extra), causes);
            return;
        }

        causes.Add(guard);
        ReadOnlySpan<ulong> lost = supports[1 - side].Of(target);
        if (reason.Extra != NoPlace && Supports.CountOf(lost) > 1)
        {
            causes.Add(sides[side].Flag((int)reason.Extra));
            return;
        }

        AddLosses(sides[side], lost, causes);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddLosses(Listing listing, ReadOnlySpan<ulong> lost, ValueList<Atom> causes)
    {
        foreach (int place in new Places(lost))
        {
            causes.Add(!listing.Flag(place));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int OnlyPlaceOf(Listing listing) => listing.PlaceFrom(Timeline.Low(2 * listing.Variable));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Revise(int side)
    {
        ReadOnlySpan<ulong> sources = Network.Listings.OpenIn(sides[side]);
        int count = Supports.CountOf(sources);
        Supports from = supports[side];
        Timeline.Work += 2;
        if (count > from.MostConflicts)
        {
            return true;
        }

        Listing target = sides[1 - side];
        ReadOnlySpan<ulong> targets = Network.Listings.OpenIn(target);
        int only = count == 1 ? OnlyPlaceOf(sides[side]) : NoPlace;
        for (int word = 0; word < targets.Length; word++)
        {
            ulong lacking = targets[word];
            for (Places places = new(sources); lacking != 0 && places.MoveNext();)
            {
                lacking &= ~from.Of(places.Current)[word];
                Timeline.Work++;
            }

            for (; lacking != 0; lacking &= lacking - 1)
            {
                int place = (word << 6) + BitOperations.TrailingZeroCount(lacking);
                if (!Timeline.Set(!target.Flag(place), new Reason(Number, side + (2 * place), only)))
                {
                    return false;
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TestGuard(int side)
    {
        if (!Timeline.IsFixed(2 * sides[side].Variable))
        {
            return true;
        }

        int only = OnlyPlaceOf(sides[side]);
        ReadOnlySpan<ulong> fitting = supports[side].Of(only);
        ReadOnlySpan<ulong> targets = Network.Listings.OpenIn(sides[1 - side]);
        Timeline.Work += 3;
        for (int word = 0; word < targets.Length; word++)
        {
            if ((fitting[word] & targets[word]) != 0)
            {
                return true;
            }
        }

        return Timeline.Set(!guard, new Reason(Number, side + (2 * NoPlace), only));
    }
}
