namespace ReactiveAco.MaxCsp.Relations;

/// <summary>A weighted sum lies in [min, max], or outside it when negated. An open end is long.MinValue or long.MaxValue.</summary>
internal sealed class LinearRelation(long[] coefficients, long min, long max, bool negated = false) : Relation
{
    public ReadOnlySpan<long> Coefficients => coefficients;

    public Int128 Min { get; } = min == long.MinValue ? Int128.MinValue : min;

    public Int128 Max { get; } = max == long.MaxValue ? Int128.MaxValue : max;

    public bool IsNegated => negated;

    /// <summary>If set, a value adds 1 where this holds for its code and otherwise 0, in place of itself.</summary>
    public Func<int, bool>? IsCounted { get; init; }

    public override bool IsRule => true;

    public int AmountOf(int code)
    {
        if (IsCounted is null)
        {
            return code;
        }

        return IsCounted(code) ? 1 : 0;
    }

    public override long Cost(ReadOnlySpan<int> codes)
    {
        Int128 sum = 0;
        for (int position = 0; position < codes.Length; position++)
        {
            sum += (Int128)coefficients[position] * AmountOf(codes[position]);
        }

        bool isWithin = sum >= Min && sum <= Max;
        return isWithin == negated ? 1 : 0;
    }
}
