namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// States a long inequality as a tree of short ones, with a variable for the rise of each run of addends.
/// A learned clause can then speak of a subtotal, and need not be learned again for each way to reach it.
/// </summary>
internal sealed class Subtotals(NetworkWriter writer)
{
    private const int LongestUnsplit = 8;
    private const int RunLength = 4;
    private const int LeastRoom = 3;
    private const int BytesPerAddend = 70;

    private readonly Network _network = writer.Network;
    private readonly List<(int Variable, Addend[] Parts)> _made = [];

    public IEnumerable<int> Variables => _made.Select(subtotal => subtotal.Variable);

    /// <summary>If a guard holds, some addends that can rise by a span rise by no more than a room. It overwrites them.</summary>
    public void Limit(Atom guard, Span<Addend> addends, long room, long span)
    {
        if (room < LeastRoom || span - room < LeastRoom || addends.Length <= LongestUnsplit)
        {
            Add(guard, addends, room);
            return;
        }

        // The widest is often the sum's result, which belongs at the top.
        int widest = 0;
        for (int at = 1; at < addends.Length; at++)
        {
            widest = addends[at].Span >= addends[widest].Span ? at : widest;
        }

        Addend top = addends[widest];
        addends[(widest + 1)..].CopyTo(addends[widest..]);
        int count = addends.Length - 1;
        while (count >= LongestUnsplit)
        {
            count = SumRuns(addends[..count]);
        }

        addends[count] = top;
        Add(guard, addends[..(count + 1)], room);
    }

    /// <summary>Works out each subtotal from the values that the search will try next, and passes it on.</summary>
    public void Complete(Action<int, long> lean)
    {
        foreach ((int variable, Addend[] parts) in _made)
        {
            long rise = 0;
            foreach (Addend part in parts)
            {
                long value = new Quantity(part.View, 0).FromVariable(_network.Brancher.NextValueOf(part.View >> 1));
                rise += part.Factor * Math.Clamp(value - part.Base, 0, part.Span / part.Factor);
            }

            lean(variable, rise);
            _network.Timeline.Work += 4 * parts.Length;
        }
    }

    private void Add(Atom guard, Span<Addend> addends, long room)
    {
        writer.Spend(BytesPerAddend * (2L + addends.Length));
        _network.Linears.Add(guard, addends, room);
    }

    /// <summary>Puts the runs' subtotals in the first places, and returns their number.</summary>
    private int SumRuns(Span<Addend> addends)
    {
        int count = 0;
        for (int first = 0; first < addends.Length; first += RunLength)
        {
            Addend[] parts = [.. addends[first..Math.Min(addends.Length, first + RunLength)]];
            addends[count++] = parts.Length == 1 ? parts[0] : SumOf(parts);
        }

        return count;
    }

    private Addend SumOf(Addend[] parts)
    {
        long span = parts.Sum(part => part.Span);
        Quantity subtotal = writer.NewVariable(0, span);
        Add(Atom.True, [.. parts, Addend.Of(subtotal.View ^ 1, 1, _network.Timeline)], span);
        _made.Add((subtotal.Variable, parts));
        return Addend.Of(subtotal.View, 1, _network.Timeline);
    }
}
