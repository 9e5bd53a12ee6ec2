namespace ReactiveAco.MaxCsp.Relations;

/// <summary>A relation given by a pure function.</summary>
internal sealed class FunctionRelation(Func<ReadOnlySpan<int>, long> cost, bool isRule) : Relation
{
    public override bool IsRule => isRule;

    public static FunctionRelation Holding(Func<ReadOnlySpan<int>, bool> holds) => new(codes => holds(codes) ? 0 : 1, isRule: true);

    public override long Cost(ReadOnlySpan<int> codes) => cost(codes);
}
