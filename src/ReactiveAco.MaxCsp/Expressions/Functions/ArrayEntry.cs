namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// The number at a position: the origin, plus the first operand times its stride, plus the second, if there is one, times its own.
/// Past an end it is the number at that end. There is at least one.
/// </summary>
/// <param name="Numbers">The numbers, which many calls may share.</param>
/// <param name="Least">The least of them.</param>
/// <param name="Greatest">The greatest of them.</param>
internal sealed record ArrayEntry(long[] Numbers, long Least, long Greatest) : Function
{
    public long Origin { get; init; }

    public long Stride { get; init; } = 1;

    public long SecondStride { get; init; }

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        Int128 position = Origin + Math.BigMul(Stride, operands[0]) + Math.BigMul(SecondStride, operands[^1]);
        return Numbers[(int)Int128.Clamp(position, 0, Numbers.Length - 1)];
    }

    public override Bounds BoundsOf(Bounds[] operands) => new(Least, Greatest);
}
