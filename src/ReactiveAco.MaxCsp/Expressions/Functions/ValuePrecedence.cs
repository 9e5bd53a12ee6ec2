namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>Each of the distinct values occurs among the operands only after the value before it has.</summary>
internal sealed record ValuePrecedence(long[] Values) : Function
{
    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int seen = 0;
        foreach (long operand in operands)
        {
            int rank = Values.AsSpan().IndexOf(operand);
            if (rank > seen)
            {
                return 0;
            }

            seen = Math.Max(seen, rank + 1);
        }

        return 1;
    }
}
