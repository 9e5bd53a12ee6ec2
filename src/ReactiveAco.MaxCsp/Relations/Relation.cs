namespace ReactiveAco.MaxCsp.Relations;

/// <summary>
/// A cost for each tuple of value codes. It is immutable, safe for threads and knows no variables, so many
/// constraints can share one; those that do, over equal domains, are tabulated once.
/// </summary>
internal abstract class Relation
{
    /// <summary>The cost of a tuple that breaks a hard rule.</summary>
    public const long Forbidden = long.MaxValue;

    /// <summary>Whether every cost is 0 (holds) or 1 (violated).</summary>
    public abstract bool IsRule { get; }

    public abstract long Cost(ReadOnlySpan<int> codes);
}
