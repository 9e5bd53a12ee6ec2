using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Turns an objective into cost terms, as small as its shape allows.</summary>
internal sealed class ObjectiveFactory(ModelDraft draft, Func<int, Domain> domainOf, string name)
{
    /// <summary>A guide's cost is the square of a distance of at most this many steps.</summary>
    private const double GuideSteps = 1000;

    private readonly Dictionary<Formula, Relation> _costs = [];

    /// <inheritdoc cref="RuleFactory.MakesGuides"/>
    public bool MakesGuides { get; init; } = true;

    /// <summary>Adds terms that sum to the expression.</summary>
    public void Minimize(Expression cost)
    {
        if (LinearForm.Of(cost) is not LinearForm form)
        {
            AddSummands(cost, negated: false);
            return;
        }

        foreach ((int variable, Int128 coefficient) in form.Coefficients)
        {
            AddTerm(Expression.Of(Operator.Mul, Expression.Constant((long)coefficient), Expression.Variable(variable)), null);
        }

        if (form.Constant != 0)
        {
            draft.AddConstant((long)form.Constant, name);
        }
    }

    private static Expression Signed(Expression node, bool negated) => negated ? Expression.Of(Operator.Neg, node) : node;

    private void AddSummands(Expression node, bool negated)
    {
        if (node.Operator is not (Operator.Add or Operator.Sub or Operator.Neg))
        {
            bool needsGuides = MakesGuides && node.Operator is Operator.Min or Operator.Max;
            AddTerm(Signed(node, negated), needsGuides ? Pushes(node, negated) : null);
            return;
        }

        for (int at = 0; at < node.Operands.Length; at++)
        {
            bool isSubtracted = node.Operator == Operator.Neg || (node.Operator == Operator.Sub && at == 1);
            AddSummands(node.Operands[at], negated != isSubtracted);
        }
    }

    /// <summary>A minimum or maximum is flat in all items but one, so each item gets a convex cost that pushes it the right way.</summary>
    private Term[] Pushes(Expression extreme, bool negated)
    {
        Bounds bounds = Bounds.Of(Signed(extreme, negated), domainOf);
        Expression best = Expression.Constant(Math.Max((long)bounds.Low, -long.MaxValue));
        Expression step = Expression.Constant(Math.Max(1, (long)Math.Ceiling((bounds.High - bounds.Low) / GuideSteps)));
        return Array.ConvertAll(extreme.Operands, item =>
        {
            Expression distance = Expression.Of(Operator.Sub, Signed(item, negated), best);
            Expression steps = step.Value == 1 ? distance : Expression.Of(Operator.Div, distance, step);
            return TermOf(Expression.Of(Operator.Pow, steps, Expression.Constant(2)));
        });
    }

    private void AddTerm(Expression cost, Term[]? guides) =>
        draft.Add(TermOf(cost) with { Name = name, Guides = guides }, (long)Math.Ceiling(Bounds.Of(cost, domainOf).Size));

    private Term TermOf(Expression cost)
    {
        (Formula local, int[] scope) = Formula.Of(cost);
        if (!_costs.TryGetValue(local, out Relation? relation))
        {
            relation = new FormulaRelation(local, isRule: false);
            _costs[local] = relation;
        }

        return new Term(scope, relation);
    }
}
