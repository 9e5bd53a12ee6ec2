using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The values that a sum may take, or with <paramref name="IsNegated"/> may not. A null end is open.</summary>
internal readonly record struct OpbRange(long? Min, long? Max, bool IsNegated = false);

/// <summary>Turns sums into terms, with the most specific relation that fits: a clause, a linear rule or a formula.</summary>
internal sealed class OpbTerms(ModelDraft draft, OpbVariables variables)
{
    private const string ObjectiveName = "objective";
    private const int BytesPerLinearRelation = 160;

    /// <summary>A literal takes up to three nodes, and a node counts as three items.</summary>
    private const int BytesPerLiteralOfFormula = 9 * ReadFootprint.BytesPerItem;

    private readonly TablePool _pool = new(draft.Footprint);
    private readonly Dictionary<int, LinearRelation> _linearByHash = [];
    private readonly Dictionary<int, int> _positions = [];
    private readonly List<int> _scope = [];
    private readonly List<long> _coefficients = [];

    public void AddConstraint(OpbSum sum, OpbRange range, long weight)
    {
        (int[] scope, Relation relation) = sum.IsLinear ? Linear(sum, range) : Nonlinear(sum, range);
        if (scope.Length == 0)
        {
            draft.AddConstant(relation.Cost([]) == 0 ? 0 : weight, null);
        }
        else
        {
            draft.Add(new Term(variables.Track(scope), relation, weight));
        }
    }

    /// <summary>A product that gains becomes a constant and a cost for not holding, so that every term is a weighted rule.</summary>
    public void AddObjective(OpbSum sum, bool maximizes)
    {
        long constant = 0;
        for (int product = 0; product < sum.Count; product++)
        {
            long cost = maximizes ? -sum.CoefficientOf(product) : sum.CoefficientOf(product);
            OpbLiteral[] literals = [.. sum.LiteralsOf(product)];
            constant += cost < 0 || literals.Length == 0 ? cost : 0;
            if (cost != 0 && literals.Length > 0)
            {
                int[] scope = variables.Track(Array.ConvertAll(literals, literal => literal.Variable));
                TableRelation rule = cost < 0 && literals is [OpbLiteral only]
                    ? _pool.Rule(1, [1 - only.Value], allowed: false)
                    : _pool.Rule(scope.Length, Array.ConvertAll(literals, literal => literal.Value), allowed: cost < 0);
                draft.Add(new Term(scope, rule, Math.Abs(cost)) { Name = ObjectiveName });
            }
        }

        if (constant != 0)
        {
            draft.AddConstant(constant, ObjectiveName);
        }
    }

    private static Expression ExpressionOf(OpbLiteral literal) => literal.Value == 1
        ? Expression.Variable(literal.Variable)
        : Expression.Of(Operator.Not, Expression.Variable(literal.Variable));

    private (int[] Scope, Relation Relation) Nonlinear(OpbSum sum, OpbRange range)
    {
        draft.Footprint.Keep(ReadPart.Lists, (double)BytesPerLiteralOfFormula * sum.LiteralCount);
        Expression[] summands = new Expression[sum.Count];
        for (int product = 0; product < summands.Length; product++)
        {
            Expression[] factors = Array.ConvertAll(sum.LiteralsOf(product).ToArray(), ExpressionOf);
            Expression holds = factors is [Expression only] ? only : Globals.All(factors);
            summands[product] = Expression.Of(Operator.Mul, Expression.Constant(sum.CoefficientOf(product)), holds);
        }

        Operator comparison = range switch
        {
            { IsNegated: true } => Operator.Ne,
            { Max: null } => Operator.Ge,
            { Min: null } => Operator.Le,
            _ => Operator.Eq,
        };
        Expression limit = Expression.Constant(range.Min ?? range.Max!.Value);
        (Formula formula, int[] scope) = Formula.Of(Expression.Of(comparison, Globals.Sum(summands), limit));
        return (scope, new FormulaRelation(formula, isRule: true));
    }

    private (int[] Scope, Relation Relation) Linear(OpbSum sum, OpbRange range)
    {
        long constant = Collect(sum);
        range = range with { Min = range.Min - constant, Max = range.Max - constant };
        Relation relation = Falsifying(range) is int[] tuple ? _pool.Rule(tuple.Length, tuple, allowed: false) : Share(range);
        return ([.. _scope], relation);
    }

    /// <summary>Gives each variable one coefficient, and returns the constant that is left.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Collect(OpbSum sum)
    {
        // Clearing would take as long as the longest constraint, every time.
        _scope.ForEach(variable => _positions.Remove(variable));
        _scope.Clear();
        _coefficients.Clear();
        long constant = 0;
        for (int product = 0; product < sum.Count; product++)
        {
            long coefficient = sum.CoefficientOf(product);
            ReadOnlySpan<OpbLiteral> literals = sum.LiteralsOf(product);
            constant += literals is [{ Value: 1 }] ? 0 : coefficient;
            foreach (OpbLiteral literal in literals)
            {
                if (_positions.TryAdd(literal.Variable, _scope.Count))
                {
                    _scope.Add(literal.Variable);
                    _coefficients.Add(0);
                }

                _coefficients[_positions[literal.Variable]] += literal.Value == 1 ? coefficient : -coefficient;
            }
        }

        return constant;
    }

    /// <summary>If the constraint is a clause, the one tuple that breaks it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int[]? Falsifying(OpbRange range)
    {
        if (_scope.Count == 0 || range is { Min: not null, Max: not null })
        {
            return null;
        }

        int direction = range.Min is null ? -1 : 1;
        long missing = direction * (range.Min ?? range.Max!.Value);
        long smallest = long.MaxValue;
        foreach (long coefficient in _coefficients)
        {
            missing -= Math.Min(0, direction * coefficient);
            smallest = Math.Min(smallest, Math.Abs(coefficient));
        }

        bool isClause = missing > 0 && smallest >= missing;
        return isClause ? [.. _coefficients.Select(coefficient => direction * coefficient < 0 ? 1 : 0)] : null;
    }

    private LinearRelation Share(OpbRange range)
    {
        ReadOnlySpan<long> coefficients = CollectionsMarshal.AsSpan(_coefficients);
        LinearRelation made = new([.. coefficients], range.Min ?? long.MinValue, range.Max ?? long.MaxValue, range.IsNegated);
        HashCode content = default;
        content.AddBytes(MemoryMarshal.AsBytes(coefficients));
        content.Add(range);
        int hash = content.ToHashCode();
        if (_linearByHash.TryGetValue(hash, out LinearRelation? known) && known.Coefficients.SequenceEqual(coefficients)
            && (known.Min, known.Max, known.IsNegated) == (made.Min, made.Max, made.IsNegated))
        {
            return known;
        }

        draft.Footprint.Keep(ReadPart.Constraints, BytesPerLinearRelation + ((double)sizeof(long) * coefficients.Length));
        _linearByHash[hash] = made;
        return made;
    }
}
