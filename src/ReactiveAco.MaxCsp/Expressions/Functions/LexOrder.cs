namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>The first half of the operands comes before the second in a dictionary's order, or equals it unless strict.</summary>
internal sealed record LexOrder(bool IsStrict) : Function
{
    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int half = operands.Length / 2;
        int order = operands[..half].SequenceCompareTo(operands[half..]);
        return order < 0 || (order == 0 && !IsStrict) ? 1 : 0;
    }
}
