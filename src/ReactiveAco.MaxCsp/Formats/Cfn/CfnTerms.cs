using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// Turns a cfn's functions into terms. The bound is on the total, so a single cost is forbidden only if it reaches the bound
/// whatever the other functions gain.
/// </summary>
internal sealed class CfnTerms(CfnSource source)
{
    private readonly ModelDraft _draft = source.Draft;
    private readonly TablePool _pool = new(source.Draft.Footprint);
    private readonly RuleFactory _rules = new(source.Draft, source.Variables.DomainOf);
    private readonly Dictionary<Formula, FormulaRelation> _amounts = [];

    public void Add(List<CfnFunction> functions)
    {
        Int128 gains = functions.Aggregate(Int128.Zero, (sum, function) => sum + function.Gain);
        if (gains <= -CfnCosts.Largest)
        {
            throw _draft.Input.OverLimit("the costs can add up to more than 64 bits hold");
        }

        foreach (CfnFunction function in functions)
        {
            _draft.Input.Line = function.Line;
            long ceiling = source.Costs.UpperBound - ((long)gains - function.Gain);
            if (function.Table is CfnTable table)
            {
                AddTable(function, table, ceiling);
            }

            foreach (CfnPenalty penalty in function.Penalties)
            {
                AddPenalty(function, penalty, ceiling);
            }
        }
    }

    private void AddTable(CfnFunction function, CfnTable table, long ceiling)
    {
        if (function.Scope.Length == 0)
        {
            _draft.AddConstant(table.Constant >= ceiling ? Relation.Forbidden : table.Constant, function.Name);
            return;
        }

        WeightedTable built = table.Build(_draft, _pool, ceiling);
        _draft.Add(new Term(function.Scope, built.Relation, built.Weight) { Name = function.Name }, built.LargestCost);
    }

    private void AddPenalty(CfnFunction function, CfnPenalty penalty, long ceiling)
    {
        long weight = penalty.Rule is not null && penalty.Weight >= ceiling ? Relation.Forbidden : penalty.Weight;
        if (penalty.Rule is Expression rule && (weight == Relation.Forbidden || penalty is { Amount: null, Relation: null }))
        {
            _rules.Add(rule, weight, function.Name);
        }
        else if (penalty.Relation is Relation relation)
        {
            _draft.Add(new Term(function.Scope, relation, weight) { Name = function.Name }, penalty.LargestCost);
        }
        else
        {
            AddAmount(penalty.Amount!, weight, function.Name);
        }
    }

    private void AddAmount(Expression amount, long weight, string? name)
    {
        _rules.Check(amount);
        (Formula formula, int[] scope) = Formula.Of(amount);
        _amounts.TryAdd(formula, new FormulaRelation(formula, isRule: false));
        long largest = (long)Math.Ceiling(Bounds.Of(amount, source.Variables.DomainOf).Size);
        _draft.Add(new Term(scope, _amounts[formula], weight) { Name = name }, largest);
    }
}
