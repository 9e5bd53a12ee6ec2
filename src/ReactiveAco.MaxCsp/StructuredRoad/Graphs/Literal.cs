namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>The claim that a node of 0 or 1 is true, or that it is false.</summary>
internal readonly record struct Literal(Node Node, bool IsTrue)
{
    public long Value => IsTrue ? 1 : 0;

    /// <summary>The claim that a condition holds, with a negation taken off it.</summary>
    public static Literal Of(Node condition) =>
        condition is { Kind: NodeKind.Sum, Offset: 1, Numbers: [-1], Inputs: [{ IsBoolean: true } inner] }
            ? new(inner, false)
            : new(condition, true);

    public static Literal operator !(Literal literal) => new(literal.Node, !literal.IsTrue);

    /// <summary>The alternatives of an <see cref="NodeKind.Any"/>.</summary>
    public static IEnumerable<Literal> AlternativesOf(Node any) =>
        any.Inputs.Select((input, at) => new Literal(input, any.Numbers[at] == 1));
}

/// <summary>A node times a factor, as a part of a sum.</summary>
internal readonly record struct Summand(Node Node, long Factor)
{
    public static IEnumerable<Summand> PartsOf(Node sum) => sum.Inputs.Select((input, at) => new Summand(input, sum.Numbers[at]));

    /// <summary>How far apart its least and greatest values are.</summary>
    public long Span => Math.Abs(Factor) * (Node.Max - Node.Min);
}
