using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>Weighs a model's priority levels so that one unit of a level outweighs all that the later ones can vary by.</summary>
internal sealed class PriorityWeights(CspModel model)
{
    private const double LargestExactCost = 1L << 57;
    private const double MostTuplesTried = 1 << 22;

    private readonly Dictionary<(Relation, Domain, Domain?), Bounds> _tried = [];

    public static Term[] Apply(CspModel model)
    {
        PriorityWeights ranges = new(model);
        Term[] terms = [.. model.DeclaredTerms];
        ILookup<PriorityLevel?, int> members = Enumerable.Range(0, terms.Length)
            .Where(index => terms[index].Weight is not (0 or Relation.Forbidden))
            .ToLookup(model.LevelOf);
        Int128 spread = 0;
        double size = 0;
        foreach (PriorityLevel? level in model.Priorities.Append(null).Reverse())
        {
            long unit = (long)spread + 1;
            foreach (int index in members[level])
            {
                Bounds bounds = ranges.BoundsOf(index);
                size += (double)unit * terms[index].Weight * Math.Max(1, bounds.Size);
                if (size > LargestExactCost)
                {
                    throw new OverflowException(
                        $"With '{model.NameOf(index)}' the priority levels need costs above 2^57, as each must outweigh all later ones. " +
                        "Use fewer levels, coarser units or narrower ranges.");
                }

                terms[index] = terms[index] with { Weight = terms[index].Weight * unit };
                spread += (Int128)terms[index].Weight * ((long)bounds.High - (long)bounds.Low);
            }
        }

        return terms;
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

    private static IEnumerable<long> AllCosts(Relation relation, Domain[] domains, int tuples)
    {
        int[] codes = new int[domains.Length];
        for (int tuple = 0; tuple < tuples; tuple++)
        {
            int rest = tuple;
            for (int position = 0; position < codes.Length; position++)
            {
                codes[position] = domains[position][rest % domains[position].Size];
                rest /= domains[position].Size;
            }

            yield return relation.Cost(codes);
        }
    }

    /// <summary>The bounds of a term's unweighted costs, the forbidden ones aside.</summary>
    private Bounds BoundsOf(int index)
    {
        Term term = model.DeclaredTerms[index];
        Domain[] domains = Array.ConvertAll(term.Scope, x => model.Declared.Like(x).Domain);
        return term.Relation switch
        {
            { IsRule: true } => new Bounds(0, 1),
            FormulaRelation relation => Bounds.Of(Unfolded(relation.Formula), position => domains[position]),
            TableRelation table => Hull(Enumerable.Range(0, table.RowCount).Select(table.RowCost).Append(table.DefaultCost)),
            _ => Tried(index, domains),
        };
    }

    private Bounds Tried(int index, Domain[] domains)
    {
        double tuples = domains.Aggregate(1.0, (count, domain) => count * domain.Size);
        if (tuples > MostTuplesTried)
        {
            throw new InvalidOperationException(
                $"Priority levels need the range of each cost, but the lambda of '{model.NameOf(index)}' has too many tuples to try. " +
                "Write it as an expression.");
        }

        Relation relation = model.DeclaredTerms[index].Relation;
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
}
