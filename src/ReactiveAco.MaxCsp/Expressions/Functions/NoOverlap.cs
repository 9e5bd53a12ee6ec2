namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// Of any two boxes, along some axis one ends before or where the other starts. The operands are, box by box and axis by axis,
/// a start and a length. With <paramref name="IgnoresEmpty"/>, a box with a length of 0 may lie anywhere.
/// </summary>
internal sealed record NoOverlap(int Axes, bool IgnoresEmpty) : Function
{
    public override long WorkFor(int operandCount) => (long)operandCount * operandCount / 16;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int width = 2 * Axes;
        for (int one = 0; one < operands.Length; one += width)
        {
            for (int other = 0; other < one; other += width)
            {
                if (Overlap(operands.Slice(one, width), operands.Slice(other, width)))
                {
                    return 0;
                }
            }
        }

        return 1;
    }

    private bool Overlap(ReadOnlySpan<long> one, ReadOnlySpan<long> other)
    {
        for (int at = 0; at < one.Length; at += 2)
        {
            bool isApart = (Int128)one[at] + one[at + 1] <= other[at] || (Int128)other[at] + other[at + 1] <= one[at];
            if (isApart || (IgnoresEmpty && (one[at + 1] == 0 || other[at + 1] == 0)))
            {
                return false;
            }
        }

        return true;
    }
}
