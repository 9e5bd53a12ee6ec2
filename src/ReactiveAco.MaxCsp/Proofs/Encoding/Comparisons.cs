namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>States comparisons under a guard, each in the simplest form that suits it.</summary>
internal sealed class Comparisons(NetworkWriter writer)
{
    private const long WidestSum = 1L << 61;
    private const int BytesPerEdge = 130;
    private const int MostValuesToDifferByClauses = 16;
    private const int MostValuesToEquate = 100;
    private const int MostClausesOfValues = 1 << 17;

    private readonly Network _network = writer.Network;
    private readonly Timeline _timeline = writer.Network.Timeline;
    private readonly List<(Atom Guard, Quantity One, Quantity Other)> _equations = [];
    private readonly ValueList<Addend> _addends = new();

    // Clauses for single values only add strength or speed, so there is a budget for them.
    private long _clausesLeft = MostClausesOfValues;

    public void AtMost(Atom guard, Summation sum, Int128 limit) => Limit(guard, sum, 1, limit);

    public void AtLeast(Atom guard, Summation sum, Int128 limit) => Limit(guard, sum, -1, -limit);

    /// <summary>One quantity is at most another.</summary>
    public void Order(Atom guard, Quantity before, Quantity after) => AtMost(guard, new Summation().Add(before).Add(after, -1), 0);

    public void Equate(Atom guard, Quantity one, Quantity other)
    {
        Order(guard, one, other);
        Order(guard, other, one);
        ShareGaps(guard, one, other);
    }

    /// <summary>Notes that two quantities are equal, so that they lose the same values if they turn out to be listed.</summary>
    public void ShareGaps(Atom guard, Quantity one, Quantity other)
    {
        if (one.View != other.View && !_timeline.IsFalse(guard))
        {
            _equations.Add((guard, one, other));
        }
    }

    public void Differ(Atom guard, Quantity one, Quantity other)
    {
        if (_timeline.IsFalse(guard) || writer.High(one) < writer.Low(other) || writer.High(other) < writer.Low(one))
        {
            return;
        }

        if (one.View == other.View)
        {
            writer.Clause(one.Shift == other.Shift ? !guard : Atom.True);
            return;
        }

        (Quantity narrow, Quantity wide) = writer.CountOf(one) <= writer.CountOf(other) ? (one, other) : (other, one);
        if (writer.CountOf(narrow) <= 2 || (writer.CountOf(narrow) <= MostValuesToDifferByClauses && _clausesLeft > 0))
        {
            foreach ((long value, Atom flag) in writer.ValuesOf(narrow))
            {
                writer.Clause(!guard, !flag, !writer.Is(wide, value));
                _clausesLeft--;
            }

            return;
        }

        // Asking for a value lists a narrow variable, which can then lose any.
        writer.Is(one, writer.Low(one));
        writer.Is(other, writer.Low(other));
        writer.Add(new DifferInference(_network, guard, one, other, writer.Causes), 3);
    }

    public void AtMostOne(Atom guard, IReadOnlyList<Atom> atoms)
    {
        Summation count = new();
        foreach (Atom atom in atoms)
        {
            count.Add(writer.QuantityOf(atom));
        }

        AtMost(guard, count, 1);
    }

    /// <summary>Called once all variables have been listed that will be.</summary>
    public void Finish()
    {
        foreach ((Atom guard, Quantity one, Quantity other) in _equations)
        {
            if (_clausesLeft > 0 && !_network.IsRefuted && HasFlags(one) && HasFlags(other))
            {
                Follow(guard, one, other);
                Follow(guard, other, one);
            }
        }

        _equations.Clear();
    }

    private static long GreatestDivisor(long one, long other) => other == 0 ? one : GreatestDivisor(other, one % other);

    private bool HasFlags(Quantity quantity) =>
        _timeline.IsFixed(quantity.View) || _network.Listings.Of(quantity.Variable) is { Count: <= MostValuesToEquate };

    private void Follow(Atom guard, Quantity leader, Quantity follower)
    {
        foreach ((long value, Atom flag) in _timeline.IsFixed(follower.View) ? [] : writer.ValuesOf(leader))
        {
            writer.Clause(!guard, !flag, writer.Is(follower, value));
            _clausesLeft--;
        }
    }

    private void Limit(Atom guard, Summation sum, int sign, Int128 limit)
    {
        if (_timeline.IsFalse(guard))
        {
            return;
        }

        Int128 room = limit - (sign * sum.Constant);
        Int128 span = 0;
        long divisor = 0;
        _addends.Clear();
        foreach ((int variable, long factor) in sum.Parts)
        {
            int view = (2 * variable) + (sign * factor > 0 ? 0 : 1);
            long size = Math.Abs(factor);
            room -= (Int128)size * _timeline.Low(view);
            if (!_timeline.IsFixed(view))
            {
                span += (Int128)size * (_timeline.High(view) - _timeline.Low(view));
                divisor = GreatestDivisor(size, divisor);
                _addends.Add(new Addend(view, size, 0, 0));
            }
        }

        if (room < 0 || span <= room)
        {
            _network.AddClause(room < 0 ? !guard : Atom.True);
            return;
        }

        if (span > WidestSum)
        {
            throw new OutOfReachException();
        }

        foreach (ref Addend addend in _addends.Span)
        {
            addend = Addend.Of(addend.View, addend.Factor / divisor, _timeline);
        }

        Limit(guard, _addends.Span, (long)room / divisor, (long)span / divisor);
    }

    private void Limit(Atom guard, Span<Addend> addends, long room, long span)
    {
        bool isClause = true;
        foreach (Addend addend in addends)
        {
            isClause &= span - addend.Factor <= room;
        }

        if (addends is [Addend only])
        {
            writer.Clause(!guard, !new Atom(only.View, only.Base + room + 1));
        }
        else if (isClause)
        {
            // Only all at their greatest are too much.
            List<Atom> clause = [!guard];
            foreach (Addend addend in addends)
            {
                clause.Add(!new Atom(addend.View, _timeline.High(addend.View)));
            }

            writer.Clause(clause);
        }
        else if (addends is [{ Factor: 1 } one, { Factor: 1 } other])
        {
            writer.Spend(BytesPerEdge);
            long gap = -(one.Base + other.Base + room);
            bool holds = _network.Edges.Add(guard, one.View, gap, other.View ^ 1);
            _network.IsRefuted |= !holds;
        }
        else
        {
            writer.Subtotals.Limit(guard, addends, room, span);
        }
    }
}
