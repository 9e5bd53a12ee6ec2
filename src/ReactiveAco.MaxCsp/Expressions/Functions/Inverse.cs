namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// Each of the first <paramref name="Count"/> operands is a position among the others, counted from 0, which holds its own position.
/// </summary>
internal sealed record Inverse(int Count) : Function
{
    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        ReadOnlySpan<long> others = operands[Count..];
        for (int position = 0; position < Count; position++)
        {
            if ((ulong)operands[position] >= (ulong)others.Length || others[(int)operands[position]] != position)
            {
                return 0;
            }
        }

        return 1;
    }
}
