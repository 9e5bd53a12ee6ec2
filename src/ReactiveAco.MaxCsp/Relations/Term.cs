using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Relations;

/// <summary>
/// One summand of a model's cost: a relation over variables, given by index, times a weight. A variable may
/// stand in the scope more than once, and the scope may be empty. A weight of <see cref="Relation.Forbidden"/> makes it hard.
/// </summary>
internal sealed record Term(int[] Scope, Relation Relation, long Weight = 1)
{
    /// <summary>Its name in the model, or null for one made from its scope on demand.</summary>
    public string? Name { get; init; }

    /// <summary>
    /// Smaller terms that steer the search in this one's place when it is too large to tabulate; their weights
    /// multiply this one's. For a rule they are rules that all hold exactly when it does. They never enter a reported cost.
    /// </summary>
    public IReadOnlyList<Term>? Guides { get; init; }

    /// <summary>The weighted cost of a tuple of codes, one for each place in the scope.</summary>
    /// <exception cref="OverflowException">The product does not fit in 64 bits.</exception>
    public long Cost(ReadOnlySpan<int> codes) => Weigh(Relation.Cost(codes));

    public long Weigh(long cost)
    {
        if (cost == 0 || Weight == 0)
        {
            return 0;
        }

        if (cost == Relation.Forbidden || Weight == Relation.Forbidden)
        {
            return Relation.Forbidden;
        }

        return checked(cost * Weight);
    }

    /// <summary>The weighted cost under the codes of all the model's variables.</summary>
    public long CostIn(ReadOnlySpan<int> modelCodes)
    {
        const int MostOnStack = 16;
        if (Scope.Length <= MostOnStack)
        {
            return CostIn(modelCodes, stackalloc int[MostOnStack]);
        }

        using SpanOwner<int> owner = SpanOwner<int>.Allocate(Scope.Length);
        return CostIn(modelCodes, owner.Span);
    }

    private long CostIn(ReadOnlySpan<int> modelCodes, Span<int> buffer)
    {
        for (int position = 0; position < Scope.Length; position++)
        {
            buffer[position] = modelCodes[Scope[position]];
        }

        return Cost(buffer[..Scope.Length]);
    }
}
