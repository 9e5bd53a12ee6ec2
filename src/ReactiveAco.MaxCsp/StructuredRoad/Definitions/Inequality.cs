using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>A condition that says that some parts add up to at most a limit.</summary>
internal sealed record Inequality(Summand[] Parts, long Limit)
{
    /// <summary>Null if the condition says something else.</summary>
    public static Inequality? Of(Literal literal)
    {
        Node node = literal.Node;
        if (literal is { IsTrue: true, Node.Kind: NodeKind.Precedes })
        {
            return new Inequality([new(node.Inputs[0], 1), new(node.Inputs[1], -1)], -node.Offset);
        }

        if (literal is { IsTrue: true, Node.Kind: NodeKind.Any })
        {
            Summand[] parts = [.. Literal.AlternativesOf(node).Select(way => new Summand(way.Node, way.IsTrue ? -1 : 1))];
            return new Inequality(parts, parts.Count(part => part.Factor > 0) - 1);
        }

        if (node is not { Kind: NodeKind.Within, Inputs: [{ Kind: NodeKind.Sum } sum], Numbers: [long low, long high] }
            || (low != sum.Min && high != sum.Max))
        {
            return null;
        }

        // A range that starts at the sum's least value is a ceiling, and its opposite is a floor.
        bool startsAtLeast = low == sum.Min;
        if (startsAtLeast == literal.IsTrue)
        {
            long ceiling = literal.IsTrue ? high : low - 1;
            return new Inequality([.. Summand.PartsOf(sum)], ceiling - sum.Offset);
        }

        long floor = literal.IsTrue ? low : high + 1;
        return new Inequality([.. Summand.PartsOf(sum).Select(part => part with { Factor = -part.Factor })], sum.Offset - floor);
    }

    /// <summary>The position of the part that stands alone on its side with a factor of 1 or -1, as given; -1 if there is none.</summary>
    public int LonePart(int factor)
    {
        int first = Array.FindIndex(Parts, part => Math.Sign(part.Factor) == factor);
        int last = Array.FindLastIndex(Parts, part => Math.Sign(part.Factor) == factor);
        return first >= 0 && first == last && Parts[first].Factor == factor ? first : -1;
    }
}
