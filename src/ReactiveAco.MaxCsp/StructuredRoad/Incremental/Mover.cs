using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>
/// The moves. Each plans new values for some decisions, and is made only if all are open to them. One that is made returns true,
/// and leaves the settling to the caller. Decisions that are declared in a row are taken to be a sequence, as the days of a roster are.
/// </summary>
internal sealed class Mover(MoveSpace space, GateValues values)
{
    private const int LongestBlock = 7;
    private const int MostValuesToDraw = 32;

    /// <summary>One value in so many is drawn without regard to its cost.</summary>
    private const int DrawsPerBlindDraw = 4;

    private readonly List<(int Decision, long Value)> _plan = [];
    private readonly Wiring _wiring = values.Wiring;

    public int DrawDecision(AntRandom random) => space.Movable[random.Next(space.Movable.Length)];

    /// <summary>A value for a decision, mostly a cheap one. In a wide range, steps of all orders of size are equally likely.</summary>
    public long DrawValue(int decision, AntRandom random)
    {
        if (space.Cheapest[decision] is { } cheapest && random.Next(DrawsPerBlindDraw) > 0)
        {
            return cheapest[random.Next(1 + random.Next(cheapest.Length))];
        }

        Choices choices = space.Choices[decision];
        if (choices.Count <= MostValuesToDraw || space.Groups[decision] is not null || random.Next(2) == 0)
        {
            long value = choices[random.Next((int)Math.Max(1, choices.Count - 1))];
            return value == values[decision] ? choices.Max : value;
        }

        int magnitude = random.Next((int)long.Log2(choices.Max - choices.Min));
        long step = 1 + random.Next(1 << magnitude);
        return choices.Snap(values[decision] + (random.Next(2) == 0 ? step : -step));
    }

    /// <summary>A decision that shares a rule or a cost with another, or failing that any.</summary>
    public int DrawPartner(int decision, AntRandom random)
    {
        values.Work += 4;
        int junction = _wiring.JunctionAbove(decision, random);
        int partner = junction < 0 ? -1 : _wiring.DecisionUnder(junction, random);
        return partner < 0 || partner == decision ? DrawDecision(random) : partner;
    }

    /// <summary>Gives a decision a value, and changes what it takes to keep its all-different or circuit true.</summary>
    /// <remarks>Where there are several ways, some random bits pick one, so that a move can be made again.</remarks>
    public bool Change(int decision, long value, ulong chance)
    {
        _plan.Clear();
        if (value == values[decision] || !space.Choices[decision].Contains(value))
        {
            return false;
        }

        Group? group = space.Groups[decision];
        if (group is { IsCircuit: true } && Relink(group, space.Places[decision], (int)(value + group.Shift), chance))
        {
            return Make();
        }

        _plan.Clear();
        _plan.Add((decision, value));
        int holder = group is null ? -1 : HolderOf(group, value);
        if (holder >= 0 && space.Choices[group!.Members[holder]].Contains(values[decision]))
        {
            _plan.Add((group.Members[holder], values[decision]));
        }

        return Make();
    }

    /// <summary>Exchanges the values of two decisions, and of as many that follow each as make up the length.</summary>
    public bool Swap(int one, int other, int length)
    {
        _plan.Clear();
        int distance = Math.Abs(one - other);
        int room = space.Choices.Length - Math.Max(one, other);
        length = Math.Min(length, Math.Min(distance, room));
        for (int at = 0; at < length; at++)
        {
            _plan.Add((one + at, values[other + at]));
            _plan.Add((other + at, values[one + at]));
        }

        return Make();
    }

    public bool SwapBlocks(int decision, AntRandom random)
    {
        int partner = DrawPartner(decision, random);
        int length = 2 + random.Next(LongestBlock - 1);
        int lead = Math.Min(random.Next(length), Math.Min(decision, partner));
        return Swap(decision - lead, partner - lead, length);
    }

    /// <summary>Gives one value to a few decisions in a row.</summary>
    public bool Fill(int decision, AntRandom random)
    {
        _plan.Clear();
        long value = DrawValue(decision, random);
        int length = 2 + random.Next(2);
        int first = Math.Max(0, decision - random.Next(length));
        for (int at = first; at < Math.Min(first + length, space.Choices.Length); at++)
        {
            _plan.Add((at, value));
        }

        return Make();
    }

    /// <summary>
    /// Reverses or rotates a stretch of a sequence that starts or ends at a decision. Its group is the sequence if it has one.
    /// </summary>
    public bool Rearrange(int decision, bool reverses, AntRandom random)
    {
        _plan.Clear();
        int[]? members = space.Groups[decision] is { IsCircuit: false } group ? group.Members : null;
        int count = members?.Length ?? space.Choices.Length;
        int place = members is null ? decision : space.Places[decision];
        bool staysShort = members is null || random.Next(2) == 0;
        int reach = 2 + random.Next(staysShort ? LongestBlock : count);
        int end = Math.Clamp(place + (random.Next(2) == 0 ? reach : -reach), 0, count - 1);
        int first = Math.Min(place, end);
        int length = Math.Abs(place - end) + 1;
        int turn = 1 + random.Next(2);
        turn = place < end ? turn : (2 * length) - turn;
        for (int at = 0; at < length; at++)
        {
            int source = first + (reverses ? length - 1 - at : (at + turn) % length);
            int target = first + at;
            _plan.Add((members?[target] ?? target, values[members?[source] ?? source]));
        }

        return Make();
    }

    private bool Make()
    {
        bool changes = false;
        values.Work += 2 + (_plan.Count >> 1);
        foreach ((int decision, long value) in _plan)
        {
            if (value != values[decision] && !space.Choices[decision].Contains(value))
            {
                return false;
            }

            changes |= value != values[decision];
        }

        foreach ((int decision, long value) in _plan)
        {
            values.Set(decision, value);
        }

        return changes;
    }

    private int HolderOf(Group group, long value)
    {
        int[] members = group.Members;
        int place = members.Length - 1;
        while (place >= 0 && values[members[place]] != value)
        {
            place--;
        }

        values.Work += (members.Length - place) >> 3;
        return place;
    }

    /// <summary>Plans for one position to lead to another. Returns false if the successors are too far from a circuit for that.</summary>
    private bool Relink(Group circuit, int from, int to, ulong chance)
    {
        int count = circuit.Members.Length;
        int Next(int position) => (int)(values[circuit.Members[position]] + circuit.Shift);
        void Link(int position, int next) => _plan.Add((circuit.Members[position], next - circuit.Shift));

        int before = (uint)to < (uint)count ? HolderOf(circuit, to - circuit.Shift) : -1;
        int after = Next(from);
        if (before < 0 || (uint)after >= (uint)count)
        {
            return false;
        }

        Link(from, to);
        if (to == from || after == from || before == to)
        {
            // A position joins or leaves, which is an exchange of two successors.
            Link(before, after);
            return true;
        }

        if (chance % 2 == 0)
        {
            // The stretch from the old successor to the new one is turned round.
            int behind = Next(to);
            for (int at = after; at != to; at = Next(at))
            {
                Link(at, behind);
                behind = at;
                if ((uint)Next(at) >= (uint)count || _plan.Count > count)
                {
                    return false;
                }
            }

            Link(to, behind);
            return true;
        }

        // A short stretch that starts at the new successor moves between the two.
        int last = to;
        for (ulong more = chance % 3; more > 0 && Next(last) != from && (uint)Next(last) < (uint)count; more--)
        {
            last = Next(last);
        }

        Link(before, Next(last));
        Link(last, after);
        return true;
    }
}
