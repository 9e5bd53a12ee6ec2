using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// A relation that the search can see into. A rule holds where its formula is defined and not 0; an undefined cost is forbidden.
/// </summary>
internal sealed class FormulaRelation(Formula formula, bool isRule) : Relation
{
    public Formula Formula => formula;

    public override bool IsRule => isRule;

    public override long Cost(ReadOnlySpan<int> codes)
    {
        long value = formula.Evaluate(codes);
        if (isRule)
        {
            return value is 0 or Evaluator.Undefined ? 1 : 0;
        }

        return value == Evaluator.Undefined ? Forbidden : value;
    }

    public override bool Equals(object? obj) => obj is FormulaRelation other && isRule == other.IsRule && formula.Equals(other.Formula);

    public override int GetHashCode() => formula.GetHashCode();
}
