namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

internal sealed partial class GraphBuilder
{
    private const int LongestInlinedAny = 8;

    public Node Truth(Node node) => node.IsBoolean ? node : Not(Is(node, 0));

    public Node Not(Node condition) => condition.Kind == NodeKind.Precedes
        ? Precedes(condition.Inputs[1], 1 - condition.Offset, condition.Inputs[0])
        : Scaled(condition, -1, 1);

    public Node NodeOf(Literal literal) => literal.IsTrue ? literal.Node : Not(literal.Node);

    public Node Is(Node node, long value) => Within(node, value, value);

    public Node AtMost(Node left, long gap, Node right) => Within(Difference(right, left), gap, long.MaxValue);

    public Node Within(Node node, long low, long high)
    {
        low = Math.Max(low, node.Min);
        high = Math.Min(high, node.Max);
        if (low > high || (low == high && !node.CanTake(low)))
        {
            return False;
        }

        if (low == node.Min && high == node.Max)
        {
            return True;
        }

        return node switch
        {
            { IsBoolean: true } => low == 1 ? node : Not(node),
            { Kind: NodeKind.Sum, Numbers: [long factor] } => WithinScaled(node.Inputs[0], factor, low - node.Offset, high - node.Offset),
            { Kind: NodeKind.Sum, Numbers: [1, -1] or [-1, 1] } when low == node.Min || high == node.Max || low == high =>
                WithinDifference(node, low, high),
            { Kind: NodeKind.Sum, Offset: not 0 } => Within(Sum(Summand.PartsOf(node)), low - node.Offset, high - node.Offset),
            { Kind: NodeKind.Lookup } when SourceOf(node) != node => Map(node, value => value >= low && value <= high ? 1 : 0),
            _ => Intern(new Node(NodeKind.Within, [node], 0, 1) { Numbers = [low, high] }),
        };
    }

    /// <summary>
    /// Whether one node plus a gap is at most another. Unlike <see cref="AtMost"/>, it keeps a sum of several nodes whole.
    /// </summary>
    public Node Precedes(Node before, long gap, Node after)
    {
        (before, long beforeShift) = Unshifted(before);
        (after, long afterShift) = Unshifted(after);
        gap += beforeShift - afterShift;
        if (before.IsConstant || after.IsConstant || before == after)
        {
            return AtMost(before, gap, after);
        }

        bool isSure = before.Max + gap <= after.Min;
        bool isPossible = before.Min + gap <= after.Max;
        return Make(NodeKind.Precedes, [before, after], isSure ? 1 : 0, isPossible ? 1 : 0, offset: gap);
    }

    /// <summary>Whether two nodes are equal. What equals a variable stays whole, since it may be that variable's definition.</summary>
    public Node Equal(Node left, Node right)
    {
        (Node one, long oneShift) = Unshifted(left);
        (Node other, long otherShift) = Unshifted(right);
        if (other.IsConstant || one.IsConstant)
        {
            return other.IsConstant ? Is(left, right.Min) : Is(right, left.Min);
        }

        return one.IsVariable || other.IsVariable || (one.Kind != NodeKind.Sum && other.Kind != NodeKind.Sum)
            ? Equal(one, oneShift - otherShift, other)
            : Is(Difference(left, right), 0);
    }

    public Node All(IEnumerable<Node> conditions) => Not(Any(conditions.Select(condition => !Literal.Of(condition))));

    public Node Any(IEnumerable<Node> conditions) => Any(conditions.Select(Literal.Of));

    public Node Any(IEnumerable<Literal> literals)
    {
        List<Literal> listed = [];
        foreach (Literal literal in literals)
        {
            if (literal is { IsTrue: true, Node: { Kind: NodeKind.Any, Inputs.Length: <= LongestInlinedAny } })
            {
                listed.AddRange(Literal.AlternativesOf(literal.Node));
            }
            else
            {
                listed.Add(literal is { IsTrue: false, Node.Kind: NodeKind.Precedes } ? Literal.Of(Not(literal.Node)) : literal);
            }
        }

        listed.Sort((one, other) => one.Node.Id.CompareTo(other.Node.Id));
        List<Literal> open = [];
        foreach (Literal literal in listed)
        {
            bool isSure = literal.Node.IsConstant && literal.Node.Min == literal.Value;
            bool followsOpposite = open.Count > 0 && open[^1] == !literal;
            if (isSure || followsOpposite)
            {
                return True;
            }

            if (!literal.Node.IsConstant && (open.Count == 0 || open[^1] != literal))
            {
                open.Add(literal);
            }
        }

        return open switch
        {
            [] => False,
            [Literal only] => NodeOf(only),
            _ => Make(NodeKind.Any, [.. open.Select(literal => literal.Node)], 0, 1, [.. open.Select(literal => literal.Value)]),
        };
    }

    /// <summary>The number of items that repeat an earlier one's value, unless that is exempt.</summary>
    public Node Clashes(Node[] items, long[] exempt)
    {
        if (items.Length == 2 && exempt.Length == 0)
        {
            return Equal(items[0], items[1]);
        }

        (Node Node, long Shift)[] parts = Array.ConvertAll(items, Unshifted);
        Node[] inputs = Array.ConvertAll(parts, part => part.Node);
        long[] shifts = Array.ConvertAll(parts, part => part.Shift);
        return Make(NodeKind.Clashes, inputs, 0, Math.Max(0, items.Length - 1), shifts, detail: exempt);
    }

    public static (Node Node, long Shift) Unshifted(Node node) =>
        node is { Kind: NodeKind.Sum, Numbers: [1] } ? (node.Inputs[0], node.Offset) : (node, 0);

    private Node Equal(Node one, long gap, Node other)
    {
        if (one.Id > other.Id)
        {
            return Equal(other, -gap, one);
        }

        if (one == other)
        {
            return Constant(gap == 0 ? 1 : 0);
        }

        bool isPossible = one.Min + gap <= other.Max && one.Max + gap >= other.Min;
        return Make(NodeKind.Equal, [one, other], 0, isPossible ? 1 : 0, offset: gap);
    }

    private Node WithinScaled(Node node, long factor, long low, long high) => factor > 0
        ? Within(node, Rounding.Up(low, factor), Rounding.Down(high, factor))
        : Within(node, Rounding.Up(high, factor), Rounding.Down(low, factor));

    private Node WithinDifference(Node difference, long low, long high)
    {
        Node added = difference.Inputs[difference.Numbers[0] == 1 ? 0 : 1];
        Node taken = difference.Inputs[difference.Numbers[0] == 1 ? 1 : 0];
        if (high == difference.Max)
        {
            return Precedes(taken, low - difference.Offset, added);
        }

        if (low == difference.Min)
        {
            return Precedes(added, difference.Offset - high, taken);
        }

        return Equal(taken, low - difference.Offset, added);
    }
}
