namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// What an <see cref="Operator.Call"/> computes from a flat list of operands. Most are conditions, with the value 1 or 0.
/// </summary>
internal abstract record Function
{
    /// <summary>Whether it only tells values apart, so that they may be the codes of symbols.</summary>
    public virtual bool TakesSymbols => false;

    /// <summary>The exact value, or <see cref="Evaluator.Undefined"/>.</summary>
    public abstract long Evaluate(ReadOnlySpan<long> operands);

    /// <summary>About how many elementary steps it takes for so many operands.</summary>
    public virtual long WorkFor(int operandCount) => 4 + operandCount;

    public virtual Bounds BoundsOf(Bounds[] operands) => new(0, 1);
}
