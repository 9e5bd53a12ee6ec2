namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

internal sealed partial class GraphBuilder
{
    /// <summary>A longer sum stays a node of its own inside another, so that all who use it share the work.</summary>
    private const int LongestInlinedSum = 3;

    private const int WidestLookup = 1 << 16;

    public Node Scaled(Node node, long factor, long offset = 0) =>
        factor == 1 && offset == 0 ? node : Sum([new(node, factor)], offset);

    public Node Difference(Node left, Node right) => Sum([new Summand(left, 1), new Summand(right, -1)]);

    public Node Sum(IEnumerable<Node> nodes) => Sum(nodes.Select(node => new Summand(node, 1)));

    public Node Sum(IEnumerable<Summand> summands, long offset = 0)
    {
        List<Summand> parts = [];
        double magnitude = Math.Abs((double)offset);
        void AddConstant(long value, long factor)
        {
            magnitude += Math.Abs((double)factor * value);
            offset += factor * value;
        }

        void AddPart(Summand part, long factor)
        {
            magnitude += Math.Abs((double)factor * part.Factor) * Math.Max(1, part.Node.Magnitude);
            parts.Add(part with { Factor = factor * part.Factor });
        }

        foreach ((Node node, long factor) in summands)
        {
            if (node.IsConstant)
            {
                AddConstant(node.Min, factor);
            }
            else if (node.Kind == NodeKind.Sum && node.Inputs.Length <= LongestInlinedSum)
            {
                AddConstant(node.Offset, factor);
                for (int at = 0; at < node.Inputs.Length; at++)
                {
                    AddPart(new Summand(node.Inputs[at], node.Numbers[at]), factor);
                }
            }
            else
            {
                AddPart(new Summand(node, 1), factor);
            }
        }

        return magnitude > Node.Limit ? GiveUp() : SumOf(parts, offset);
    }

    public Node Product(Node left, Node right)
    {
        if (left.IsConstant || right.IsConstant)
        {
            return left.IsConstant ? Scaled(right, left.Min) : Scaled(left, right.Min);
        }

        if (left.IsBoolean && right.IsBoolean)
        {
            return All([left, right]);
        }

        if (left == right)
        {
            left = Abs(left);
            right = left;
        }

        Int128[] corners =
            [(Int128)left.Min * right.Min, (Int128)left.Min * right.Max, (Int128)left.Max * right.Min, (Int128)left.Max * right.Max];
        return Make(NodeKind.Product, [left, right], corners.Min(), corners.Max());
    }

    public Node Quotient(Node dividend, Node divisor)
    {
        long least = Math.Max(1, divisor.Min);
        return divisor.Min >= 0
            ? Make(NodeKind.Quotient, [dividend, divisor], Math.Min(0, dividend.Min / least), Math.Max(0, dividend.Max / least))
            : Make(NodeKind.Quotient, [dividend, divisor], -dividend.Magnitude, dividend.Magnitude);
    }

    public Node Remainder(Node dividend, Node divisor)
    {
        long most = Math.Max(0, divisor.Magnitude - 1);
        return Make(NodeKind.Remainder, [dividend, divisor], Math.Clamp(dividend.Min, -most, 0), Math.Clamp(dividend.Max, 0, most));
    }

    public Node Abs(Node node)
    {
        if (node.Min >= 0)
        {
            return node;
        }

        if (node.Max <= 0)
        {
            return Scaled(node, -1);
        }

        return Make(NodeKind.Abs, [node], 0, node.Magnitude);
    }

    public Node Maximum(Node[] items)
    {
        Node floor = items.MaxBy(item => item.Min)!;
        Node[] inputs = [.. items.Where(item => item == floor || item.Max > floor.Min).Distinct()];
        return inputs.Length == 1 ? floor : Make(NodeKind.Maximum, inputs, floor.Min, inputs.Max(item => item.Max));
    }

    public Node Minimum(Node[] items)
    {
        Node ceiling = items.MinBy(item => item.Max)!;
        Node[] inputs = [.. items.Where(item => item == ceiling || item.Min < ceiling.Max).Distinct()];
        return inputs.Length == 1 ? ceiling : Make(NodeKind.Minimum, inputs, inputs.Min(item => item.Min), ceiling.Max);
    }

    /// <summary>The item at an index that counts from <paramref name="first"/>; past an end, the one at that end.</summary>
    public Node Element(Node index, long first, Node[] items)
    {
        Node ItemAt(long value) => items[Math.Clamp(value - first, 0, items.Length - 1)];
        if (first is < -Node.Limit or > Node.Limit)
        {
            return GiveUp();
        }

        if (index.IsConstant || Array.TrueForAll(items, item => item == items[0]))
        {
            return ItemAt(index.Min);
        }

        bool isNarrow = index.Width <= Math.Min(WidestLookup, WidestFolded + (2L * items.Length));
        if (isNarrow && Array.TrueForAll(items, item => item.IsConstant))
        {
            return Map(index, value => ItemAt(value).Min);
        }

        return Make(NodeKind.Element, [index, .. items], items.Min(item => item.Min), items.Max(item => item.Max), offset: first);
    }

    /// <summary>Parts that depend on one narrow node become one lookup, whose bounds are tighter than the sum of theirs.</summary>
    private Node SumOf(List<Summand> parts, long offset)
    {
        parts.Sort((one, other) => (SourceOf(one.Node).Id, one.Node.Id).CompareTo((SourceOf(other.Node).Id, other.Node.Id)));
        List<Summand> merged = [];
        for (int start = 0, end = 0; start < parts.Count; start = end)
        {
            Node source = SourceOf(parts[start].Node);
            long factor = 0;
            for (; end < parts.Count && SourceOf(parts[end].Node) == source; end++)
            {
                factor += parts[end].Factor;
            }

            Summand part = parts[start].Node == parts[end - 1].Node
                ? new(parts[start].Node, factor)
                : new(Merge(parts[start..end], source), 1);
            if (part.Node is { Kind: NodeKind.Sum, Inputs: [Node inner] })
            {
                offset += part.Factor * part.Node.Offset;
                part = new Summand(inner, part.Factor * part.Node.Numbers[0]);
            }

            if (part.Node.IsConstant)
            {
                offset += part.Factor * part.Node.Min;
            }
            else if (part.Factor != 0)
            {
                merged.Add(part);
            }
        }

        return SumOfDistinct(merged, offset);
    }

    private Node Merge(List<Summand> parts, Node source) => Map(source, value =>
    {
        long sum = 0;
        foreach ((Node node, long factor) in parts)
        {
            sum += factor * ValueFrom(node, source, value);
        }

        return sum;
    });

    private Node SumOfDistinct(List<Summand> parts, long offset)
    {
        if (parts.Count == 0)
        {
            return Constant(offset);
        }

        if (parts is [{ Factor: 1 }] && offset == 0)
        {
            return parts[0].Node;
        }

        long min = offset;
        long max = offset;
        foreach ((Node node, long factor) in parts)
        {
            min += factor * (factor > 0 ? node.Min : node.Max);
            max += factor * (factor > 0 ? node.Max : node.Min);
        }

        Node[] inputs = [.. parts.Select(part => part.Node)];
        long[] factors = [.. parts.Select(part => part.Factor)];
        return Intern(new Node(NodeKind.Sum, inputs, min, max) { Numbers = factors, Offset = offset });
    }
}
