using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Makes a network's variables, flags and clauses at its root, within a budget of memory.</summary>
internal sealed class NetworkWriter(Network network, long mostBytes)
{
    /// <summary>A variable with more values is never listed.</summary>
    public const int MostListed = 1 << 12;

    /// <summary>Up to so many values, a test for one lists them all.</summary>
    private const int MostListedForTest = 320;

    private const int BytesPerVariable = 280;
    private const int BytesPerClause = 70;
    private const int BytesPerAtom = 16;
    private const int BytesBetweenPolls = 1 << 18;

    private readonly Timeline _timeline = network.Timeline;
    private readonly Dictionary<(int Variable, long Value), Atom> _tests = [];
    private readonly Dictionary<Atom, Atom> _flags = [];
    private long _nextPoll;

    public Network Network => network;

    /// <summary>About how much memory the network takes.</summary>
    public long Bytes { get; private set; }

    public Subtotals Subtotals => field ??= new Subtotals(this);

    /// <summary>Room that the inferences share.</summary>
    public ValueList<Atom> Causes { get; } = new();

    /// <exception cref="OutOfReachException">The budget is spent.</exception>
    public void Spend(long bytes)
    {
        Bytes += bytes;
        if (Bytes > mostBytes)
        {
            throw new OutOfReachException();
        }

        if (Bytes >= _nextPoll)
        {
            _nextPoll = Bytes + BytesBetweenPolls;
            network.ObeyStop();
        }
    }

    public long Low(Quantity quantity) => _timeline.Low(quantity);

    public long High(Quantity quantity) => _timeline.High(quantity);

    public Quantity NewVariable(long min, long max)
    {
        Spend(BytesPerVariable);
        return min == max ? Quantity.Constant(min) : network.AddVariable(min, max);
    }

    public Atom NewFlag() => NewVariable(0, 1).AtLeast(1);

    [OverloadResolutionPriority(1)]
    public void Clause(params ReadOnlySpan<Atom> atoms)
    {
        Spend(BytesPerClause + (BytesPerAtom * atoms.Length));
        network.AddClause(atoms);
    }

    public void Clause(List<Atom> atoms) => Clause(CollectionsMarshal.AsSpan(atoms));

    public void Add(Inference inference, int size)
    {
        Spend(BytesPerVariable + (BytesPerClause * (long)size));
        network.Inferences.Add(inference);
    }

    public void Restrict(Quantity quantity, long min, long max)
    {
        network.AddClause(quantity.AtLeast(min));
        network.AddClause(quantity.AtMost(max));
    }

    /// <summary>Whether an atom is all that there is to say about its variable.</summary>
    public bool IsFlag(Atom atom) => _timeline.High(atom.View) - _timeline.Low(atom.View) <= 1;

    /// <summary>1 where an atom holds, and 0 elsewhere.</summary>
    public Quantity QuantityOf(Atom atom)
    {
        if (_timeline.IsTrue(atom) || _timeline.IsFalse(atom))
        {
            return Quantity.Constant(_timeline.IsTrue(atom) ? 1 : 0);
        }

        if (IsFlag(atom))
        {
            return new Quantity(atom.View, 1 - atom.Bound);
        }

        if (!_flags.TryGetValue(atom, out Atom flag))
        {
            flag = NewFlag();
            _flags[atom] = flag;
            Clause(!flag, atom);
            Clause(flag, !atom);
        }

        return new Quantity(flag.View, 0);
    }

    public Atom Is(Quantity quantity, long value)
    {
        long low = Low(quantity);
        long high = High(quantity);
        if (value < low || value > high)
        {
            return Atom.False;
        }

        if (low == high)
        {
            return Atom.True;
        }

        bool isListed = network.Listings.Of(quantity.Variable) is not null;
        if (isListed || (high - low is > 1 and < MostListedForTest))
        {
            return List(quantity).Is(quantity.ToVariable(value));
        }

        if (value == low)
        {
            return quantity.AtMost(low);
        }

        if (value == high)
        {
            return quantity.AtLeast(high);
        }

        return LoneTest(quantity, value);
    }

    /// <summary>At least the number of values that a quantity has left.</summary>
    public long CountOf(Quantity quantity) =>
        Math.Min(High(quantity) - Low(quantity) + 1, network.Listings.Of(quantity.Variable)?.Count ?? long.MaxValue);

    /// <summary>The values that a quantity of at most <see cref="MostListed"/> has left, each with the claim that it has it.</summary>
    public List<(long Value, Atom Flag)> ValuesOf(Quantity quantity)
    {
        long low = Low(quantity);
        long high = High(quantity);
        if (high - low <= 1)
        {
            return low == high ? [(low, Atom.True)] : [(low, quantity.AtMost(low)), (high, quantity.AtLeast(high))];
        }

        Listing listing = List(quantity);
        List<(long, Atom)> values = new(listing.Count);
        for (int place = 0; place < listing.Count; place++)
        {
            long value = quantity.FromVariable(listing.Values[place]);
            if (value >= low && value <= high && !_timeline.IsFalse(listing.Flag(place)))
            {
                values.Add((value, listing.Flag(place)));
            }
        }

        return values;
    }

    /// <summary>The listing of the variable of a quantity that has at most <see cref="MostListed"/> values.</summary>
    public Listing List(Quantity quantity)
    {
        if (network.Listings.Of(quantity.Variable) is { } known)
        {
            return known;
        }

        long low = _timeline.Low(2 * quantity.Variable);
        long[] values = new long[CountOf(quantity)];
        for (int place = 0; place < values.Length; place++)
        {
            values[place] = low + place;
        }

        return AddListing(quantity.Variable, values);
    }

    /// <summary>Keeps a quantity to some distinct values.</summary>
    public void Confine(Quantity quantity, IEnumerable<long> allowed)
    {
        Quantity variable = new(2 * quantity.Variable, 0);
        List<long> kept = [];
        foreach (long value in allowed)
        {
            if (value >= Low(quantity) && value <= High(quantity))
            {
                kept.Add(quantity.ToVariable(value));
            }
        }

        if (kept.Count == 0)
        {
            Clause();
            return;
        }

        long[] values = [.. kept];
        Array.Sort(values);
        Restrict(variable, values[0], values[^1]);
        if (network.Listings.Of(variable.Variable) is { } listing)
        {
            foreach (long value in listing.Values.Where(value => Array.BinarySearch(values, value) < 0))
            {
                network.AddClause(!listing.Is(value));
            }
        }
        else if (values[^1] - values[0] >= values.Length && values.Length <= MostListed)
        {
            AddListing(variable.Variable, values);
        }
        else
        {
            SkipGaps(variable, values);
        }
    }

    private void SkipGaps(Quantity variable, long[] values)
    {
        for (int at = 1; at < values.Length; at++)
        {
            if (values[at] - values[at - 1] > 1)
            {
                Clause(variable.AtMost(values[at - 1]), variable.AtLeast(values[at]));
            }
        }
    }

    private Listing AddListing(int variable, long[] values)
    {
        int firstFlag = _timeline.VariableCount;
        for (int place = 0; place < values.Length; place++)
        {
            NewFlag();
        }

        return network.Listings.Add(variable, values, firstFlag);
    }

    private Atom LoneTest(Quantity quantity, long value)
    {
        (int, long) key = (quantity.Variable, quantity.ToVariable(value));
        if (!_tests.TryGetValue(key, out Atom flag))
        {
            flag = NewFlag();
            _tests[key] = flag;
            Clause(!flag, quantity.AtLeast(value));
            Clause(!flag, quantity.AtMost(value));
            Clause(flag, quantity.AtMost(value - 1), quantity.AtLeast(value + 1));
        }

        return flag;
    }
}
