using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>The ranges of a model's unweighted costs, the forbidden ones aside. The closer they are, the more levels fit.</summary>
internal sealed class CostRanges(CspModel model, CancellationToken cancellationToken)
{
    private const double MostTuplesTried = 1 << 22;

    private readonly Dictionary<(Relation, Domain, Domain?), Bounds> _tried = [];

    public Bounds Of(int termIndex)
    {
        Term term = model.DeclaredTerms[termIndex];
        Domain[] domains = Array.ConvertAll(term.Scope, x => model.Declared.Like(x).Domain);
        return term.Relation switch
        {
            { IsRule: true } => new Bounds(0, 1),
            FormulaRelation relation => Bounds.Of(Unfolded(relation.Formula), position => domains[position], Sharpen),
            TableRelation table => Hull(Enumerable.Range(0, table.RowCount).Select(table.RowCost).Append(table.DefaultCost)),
            _ => Tried(term.Relation, domains) ?? throw new InvalidOperationException(
                $"Priority levels need the range of each cost, but the lambda of '{model.NameOf(termIndex)}' has too many tuples to try. "
                + "Write it as an expression."),
        };
    }

    private static Bounds Hull(IEnumerable<long> costs)
    {
        double low = double.PositiveInfinity;
        double high = double.NegativeInfinity;
        foreach (long cost in costs.Where(cost => cost != Relation.Forbidden))
        {
            low = Math.Min(low, cost);
            high = Math.Max(high, cost);
        }

        return low <= high ? new Bounds(low, high) : default;
    }

    /// <summary>The formula as one expression again, with its steps as shared parts.</summary>
    private static Expression Unfolded(Formula formula)
    {
        List<Expression> steps = [];
        Expression Unfold(Expression node) => node switch
        {
            { Operator: Operator.Step } => steps[(int)node.Value],
            { Operands: [] } => node,
            _ => node.With(Array.ConvertAll(node.Operands, Unfold)),
        };

        foreach (Expression step in formula.Steps)
        {
            steps.Add(Unfold(step));
        }

        return steps[^1];
    }

    private static Bounds? Quotient(Bounds dividend, Bounds divisor)
    {
        Bounds DividedBy(double number) => new(Math.Truncate(dividend.Low / number), Math.Truncate(dividend.High / number));
        return divisor.Low > 0 || divisor.High < 0 ? Bounds.Hull([DividedBy(divisor.Low), DividedBy(divisor.High)]) : null;
    }

    /// <summary>A remainder has the dividend's sign.</summary>
    private static Bounds Remainder(Bounds dividend, Bounds divisor)
    {
        double largest = Math.Max(0, divisor.Size - 1);
        return new Bounds(Math.Clamp(dividend.Low, -largest, 0), Math.Clamp(dividend.High, 0, largest));
    }

    private static Bounds HullOfDefined(Expression choice, Bounds[] parts)
    {
        bool IsDefinedItem(int at) => at > 0 && choice.Operands[at] is not { IsConstant: true, Value: Evaluator.Undefined };
        Bounds[] defined = [.. parts.Where((_, at) => IsDefinedItem(at))];
        return defined.Length > 0 ? Bounds.Hull(defined) : default;
    }

    private Bounds? Sharpen(Expression node, Bounds[] parts, Func<int, Domain> domainOf) => node switch
    {
        { Operator: Operator.Div } => Quotient(parts[0], parts[1]),
        { Operator: Operator.Mod } => Remainder(parts[0], parts[1]),
        { Operator: Operator.Min } => new Bounds(parts.Min(part => part.Low), parts.Min(part => part.High)),
        { Operator: Operator.Max } => new Bounds(parts.Max(part => part.Low), parts.Max(part => part.High)),
        { Operator: Operator.If or Operator.At } => HullOfDefined(node, parts),
        { Function: RelationCost { Relation: { IsRule: false } relation }, Operands: [{ IsVariable: true } variable] } =>
            Tried(relation, [domainOf((int)variable.Value)]),
        _ => null,
    };

    /// <summary>Null if there are too many tuples.</summary>
    private Bounds? Tried(Relation relation, Domain[] domains)
    {
        double tuples = domains.Aggregate(1.0, (count, domain) => count * domain.Size);
        if (tuples > MostTuplesTried)
        {
            return null;
        }

        if (domains.Length is not (1 or 2))
        {
            return Hull(AllCosts(relation, domains, (int)tuples));
        }

        (Relation, Domain, Domain?) key = (relation, domains[0], domains.ElementAtOrDefault(1));
        if (!_tried.TryGetValue(key, out Bounds bounds))
        {
            bounds = Hull(AllCosts(relation, domains, (int)tuples));
            _tried[key] = bounds;
        }

        return bounds;
    }

    private IEnumerable<long> AllCosts(Relation relation, Domain[] domains, int tuples)
    {
        int[] codes = new int[domains.Length];
        for (int tuple = 0; tuple < tuples; tuple++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int rest = tuple;
            for (int position = 0; position < codes.Length; position++)
            {
                codes[position] = domains[position][rest % domains[position].Size];
                rest /= domains[position].Size;
            }

            yield return relation.Cost(codes);
        }
    }
}
