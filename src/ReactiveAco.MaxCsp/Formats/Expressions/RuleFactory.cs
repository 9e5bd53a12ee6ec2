using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Turns expressions into terms, with the most specific relation that fits, shared among equal expressions.</summary>
internal sealed class RuleFactory(ModelDraft draft, Func<int, Domain> domainOf)
{
    private const int LeastArityToSplit = 3;

    /// <summary>Guides are optional, so a file whose guides have taken this many nodes gets no more, and is not refused.</summary>
    private const long MostGuideNodes = 4_000_000;

    /// <summary>A guide's term and relation take about as much memory as this many nodes.</summary>
    private const int NodesPerGuide = 8;

    private readonly Dictionary<Formula, Relation> _rules = [];
    private readonly Dictionary<Expression, Relation> _allDifferents = [];
    private readonly TablePool _clauses = new();
    private long _guideNodes;

    /// <summary>Guides help only where a large rule is forced onto the road of tables.</summary>
    public bool MakesGuides { get; init; } = true;

    /// <summary>Adds a constraint. A sum gets a linear relation however few variables it has.</summary>
    public void Add(Expression rule, long weight, string? name, bool isSum = false)
    {
        Check(rule);
        draft.Add(TermOf(rule, isSum) with { Weight = weight, Name = name });
    }

    /// <summary>Refuses an expression that is too large, or is not a number.</summary>
    public void Check(Expression expression)
    {
        draft.CountImplied(expression.Size);
        if (expression.IsSymbolic || expression.MisusesSymbols())
        {
            throw draft.Input.Malformed("a symbolic value is used as a number, or compared with one");
        }
    }

    private Term TermOf(Expression rule, bool isSum)
    {
        if ((AsAllDifferent(rule) ?? AsClause(rule)) is Term special)
        {
            return special;
        }

        (Formula local, int[] scope) = Formula.Of(rule);
        if (!_rules.TryGetValue(local, out Relation? relation))
        {
            relation = isSum || scope.Length >= LeastArityToSplit ? LinearForm.RelationOf(local.Result, scope.Length) : null;
            relation ??= new FormulaRelation(local, isRule: true);
            _rules[local] = relation;
        }

        return new Term(scope, relation) { Guides = MakesGuides && scope.Length >= LeastArityToSplit ? GuidesOf(rule) : null };
    }

    private List<Term>? GuidesOf(Expression rule)
    {
        if (_guideNodes > MostGuideNodes || Decomposition.Of(rule) is not IEnumerable<Expression> parts)
        {
            return null;
        }

        List<Term> guides = [];
        foreach (Expression part in parts)
        {
            _guideNodes += part.Size + NodesPerGuide;
            if (_guideNodes > MostGuideNodes)
            {
                return null;
            }

            guides.Add(TermOf(part, isSum: false));
        }

        return guides;
    }

    private Term? AsAllDifferent(Expression rule)
    {
        if (rule is not { Operator: Operator.AllDifferent, Value: 1, Operands: [Expression exempt, _, ..] }
            || Array.FindIndex(rule.Operands, 1, item => !item.IsVariable) >= 0)
        {
            return null;
        }

        if (!_allDifferents.TryGetValue(exempt, out Relation? relation))
        {
            int[] exemptCodes = Array.ConvertAll(exempt.Operands, value => XcspValues.TupleCode(value.Value));
            relation = new AllDifferentRelation(ClashMeasure.Once, exemptCodes);
            _allDifferents[exempt] = relation;
        }

        return new Term(Array.ConvertAll(rule.Operands[1..], item => (int)item.Value), relation);
    }

    private Term? AsClause(Expression rule)
    {
        static Expression Atom(Expression literal) => literal.Operator == Operator.Not ? literal.Operands[0] : literal;
        bool IsFlag(Expression literal) => Atom(literal).IsVariable && domainOf((int)Atom(literal).Value) is { Min: >= 0, Max: <= 1 };

        if (rule is not { Operator: Operator.Or, Operands: [_, ..] literals } || !Array.TrueForAll(literals, IsFlag))
        {
            return null;
        }

        int[] falsifying = Array.ConvertAll(literals, literal => literal.IsVariable ? 0 : 1);
        int[] scope = Array.ConvertAll(literals, literal => (int)Atom(literal).Value);
        return new Term(scope, _clauses.Rule(literals.Length, falsifying, allowed: false));
    }
}
