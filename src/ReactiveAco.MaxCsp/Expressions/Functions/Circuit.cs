namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// Each operand is its position's successor, counted from 0. Those that are not their own successors form one cycle, of at least two.
/// </summary>
internal sealed record Circuit : Function
{
    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        if (operands.IsEmpty || operands.ContainsAnyExceptInRange(0, operands.Length - 1))
        {
            return 0;
        }

        int members = 0;
        int start = 0;
        for (int position = 0; position < operands.Length; position++)
        {
            if (operands[position] != position)
            {
                members++;
                start = position;
            }
        }

        int length = 1;
        for (long at = operands[start]; at != start && length <= members; at = operands[(int)at])
        {
            length++;
        }

        return length == members ? 1 : 0;
    }
}
