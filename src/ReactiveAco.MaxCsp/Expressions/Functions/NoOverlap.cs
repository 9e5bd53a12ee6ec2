namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// Of any two boxes, along some axis one ends before or where the other starts. The operands are, box by box and axis by axis,
/// a start and a length. With <paramref name="IgnoresEmpty"/>, a box with a length of 0 may lie anywhere.
/// </summary>
internal sealed record NoOverlap(int Axes, bool IgnoresEmpty) : Function
{
    /// <summary>For each box, the least room from its end to the start of each box that comes later. Null if none is needed.</summary>
    public int[][]? Setups { get; init; }

    public int Setup(int earlier, int later) => Setups?[earlier][later] ?? 0;

    public override long WorkFor(int operandCount) => (long)operandCount * operandCount / 16;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int width = 2 * Axes;
        for (int one = 0; one < operands.Length / width; one++)
        {
            ReadOnlySpan<long> box = operands.Slice(one * width, width);
            for (int other = IgnoresEmpty && box[1] == 0 ? one : 0; other < one; other++)
            {
                if (Overlap(box, Setup(one, other), operands.Slice(other * width, width), Setup(other, one)))
                {
                    return 0;
                }
            }
        }

        return 1;
    }

    private bool Overlap(ReadOnlySpan<long> one, int roomAfterOne, ReadOnlySpan<long> other, int roomAfterOther)
    {
        for (int at = 0; at < one.Length; at += 2)
        {
            bool leads = (Int128)one[at] + one[at + 1] + roomAfterOne <= other[at];
            bool follows = (Int128)other[at] + other[at + 1] + roomAfterOther <= one[at];
            if (leads || follows || (IgnoresEmpty && (one[at + 1] == 0 || other[at + 1] == 0)))
            {
                return false;
            }
        }

        return true;
    }
}
