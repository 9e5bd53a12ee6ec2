using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Keeps each listed variable's bounds, its flags and the bits of its open values in step.</summary>
internal sealed class Listings(Timeline timeline)
{
    private const int None = -1;

    private readonly List<Listing> _all = [];
    private readonly ValueList<int> _listingOf = new();
    private readonly ValueList<int> _ownerOf = new();
    private readonly ValueList<ulong> _open = new();
    private readonly HashSet<long[]> _valueLists = new(new SameValues());

    public IReadOnlyList<Listing> All => _all;

    /// <summary>The listings that have watchers and have lost a value.</summary>
    public DueQueue Shrunk { get; } = new();

    public Listing this[int number] => _all[number];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Listing? Of(int variable) => variable < _listingOf.Count && _listingOf[variable] != None ? _all[_listingOf[variable]] : null;

    /// <summary>A bit for each value, set unless its flag's fall has been followed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> OpenIn(Listing listing) => _open.Items.AsSpan(listing.FirstWord, listing.WordCount);

    /// <summary>
    /// Lists a variable at the root, whose bounds are the first and the last value. Listings of equal values share their array.
    /// </summary>
    public Listing Add(int variable, long[] values, int firstFlag)
    {
        _valueLists.Add(values);
        _valueLists.TryGetValue(values, out long[]? shared);
        Listing listing = new(_all.Count, variable, shared!, firstFlag, _open.Count);
        _all.Add(listing);
        Shrunk.Widen(_all.Count);
        _listingOf.Pad(variable + 1, None);
        _listingOf[variable] = listing.Number;
        _ownerOf.Pad(firstFlag, None);
        _ownerOf.Pad(firstFlag + values.Length, listing.Number);
        _open.Pad(_open.Count + listing.WordCount, ulong.MaxValue);

        // The last word keeps only the bits of values: a shift counts modulo 64.
        _open[_open.Count - 1] >>= -values.Length;
        timeline.FollowersOf(2 * variable) |= Followers.Listing;
        timeline.FollowersOf((2 * variable) + 1) |= Followers.Listing;
        for (int view = 2 * firstFlag; view < 2 * (firstFlag + values.Length); view++)
        {
            timeline.FollowersOf(view) |= Followers.Owner;
        }

        SettleLow(listing);
        return listing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FollowBound(int view, long old, long bound)
    {
        Listing listing = _all[_listingOf[view >> 1]];
        bool isLow = (view & 1) == 0;
        int end = listing.PlaceFrom(isLow ? bound : 1 - old);
        for (int place = listing.PlaceFrom(isLow ? old : 1 - bound); place < end; place++)
        {
            long passed = isLow ? listing.Values[place] : -listing.Values[place];
            timeline.Work++;
            if (!timeline.Set(!listing.Flag(place), Reason.Because(new Atom(view, passed + 1))))
            {
                return false;
            }
        }

        timeline.Work += 4;
        return isLow ? SettleLow(listing) : SettleHigh(listing);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool FollowFlag(int view)
    {
        Listing listing = _all[_ownerOf[view >> 1]];
        int place = (view >> 1) - listing.FirstFlag;
        long value = listing.Values[place];
        int own = 2 * listing.Variable;
        if ((view & 1) == 0)
        {
            Reason reason = Reason.Because(listing.Flag(place));
            return timeline.Set(new Atom(own, value), reason) && timeline.Set(new Atom(own + 1, -value), reason);
        }

        _open[listing.FirstWord + (place >> 6)] &= ~(1UL << place);
        if (listing.Watchers.Count > 0)
        {
            Shrunk.Add(listing.Number);
        }

        if (timeline.Low(own) == value)
        {
            return SettleLow(listing);
        }

        return timeline.High(own) != value || SettleHigh(listing);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void UndoFlag(int view)
    {
        Listing listing = _all[_ownerOf[view >> 1]];
        int place = (view >> 1) - listing.FirstFlag;
        _open[listing.FirstWord + (place >> 6)] |= (ulong)(view & 1) << place;
    }

    /// <summary>Adds the true atoms that say which value a fixed variable has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddValueOf(int variable, ValueList<Atom> causes)
    {
        long value = timeline.Low(2 * variable);
        if (Of(variable)?.Is(value) is { } flag && timeline.IsTrue(flag))
        {
            causes.Add(flag);
            return;
        }

        causes.Add(new Atom(2 * variable, value));
        causes.Add(new Atom((2 * variable) + 1, -value));
    }

    public void Save(BinaryWriter writer)
    {
        _open.Save(writer);
        Shrunk.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _open.Restore(reader);
        Shrunk.Restore(reader);
    }

    /// <summary>Moves the lower bound out of a gap or off a lost value, or else raises the flag of the only value left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SettleLow(Listing listing)
    {
        int view = 2 * listing.Variable;
        long low = timeline.Low(view);
        long[] values = listing.Values;
        int place = listing.PlaceFrom(low);
        if (values[place] > low)
        {
            return timeline.Set(new Atom(view, values[place]), Reason.Because(new Atom(view, values[place - 1] + 1)));
        }

        return Settle(new Atom(view, low), listing.Flag(place), place + 1 < values.Length ? values[place + 1] : low + 1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SettleHigh(Listing listing)
    {
        int view = (2 * listing.Variable) + 1;
        long high = -timeline.Low(view);
        long[] values = listing.Values;
        int place = listing.PlaceFrom(high + 1) - 1;
        if (values[place] < high)
        {
            return timeline.Set(new Atom(view, -values[place]), Reason.Because(new Atom(view, 1 - values[place + 1])));
        }

        return Settle(new Atom(view, -high), listing.Flag(place), place > 0 ? -values[place - 1] : 1 - high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Settle(Atom bound, Atom flag, long next) => timeline.IsFalse(flag)
        ? timeline.Imply(bound with { Bound = next }, bound, !flag)
        : !timeline.IsFixed(bound.View) || timeline.Imply(flag, bound, new Atom(bound.View ^ 1, -bound.Bound));

    private sealed class SameValues : IEqualityComparer<long[]>
    {
        public bool Equals(long[]? x, long[]? y) => x.AsSpan().SequenceEqual(y);

        public int GetHashCode(long[] obj)
        {
            HashCode hash = default;
            hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
            return hash.ToHashCode();
        }
    }
}
