using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Relations;

/// <summary>What a violated all-different costs.</summary>
internal enum ClashMeasure
{
    /// <summary>1, however many values clash.</summary>
    Once,

    /// <summary>The number of variables that would have to change.</summary>
    Variables,

    /// <summary>The number of equal pairs.</summary>
    Pairs,
}

/// <summary>No two positions hold the same code, unless it is an exempt one.</summary>
internal sealed class AllDifferentRelation(ClashMeasure measure, params int[] exempt) : Relation
{
    public ClashMeasure Measure => measure;

    public IReadOnlyList<int> Exempt => exempt;

    public override bool IsRule => measure == ClashMeasure.Once;

    public bool IsExempt(int code) => exempt.AsSpan().Contains(code);

    public override long Cost(ReadOnlySpan<int> codes)
    {
        using SpanOwner<int> owner = SpanOwner<int>.Allocate(codes.Length);
        Span<int> sorted = owner.Span;
        codes.CopyTo(sorted);
        sorted.Sort();
        long repeats = 0;
        long pairs = 0;
        long run = 0;
        for (int at = 1; at < sorted.Length; at++)
        {
            run = sorted[at] == sorted[at - 1] && !IsExempt(sorted[at]) ? run + 1 : 0;
            repeats += Math.Sign(run);
            pairs += run;
        }

        return measure switch
        {
            ClashMeasure.Pairs => pairs,
            ClashMeasure.Variables => repeats,
            _ => Math.Sign(repeats),
        };
    }
}
