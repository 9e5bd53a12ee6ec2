using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>One of the conditions that together make up a term's rule.</summary>
/// <param name="Literal">The condition.</param>
/// <param name="Term">The term's position in the model.</param>
/// <param name="Weight">What the term costs if any of its conditions fails; <see cref="Relation.Forbidden"/> if it is hard.</param>
internal readonly record struct Demand(Literal Literal, int Term, long Weight)
{
    public bool IsHard => Weight == Relation.Forbidden;
}

/// <summary>A model as one graph of nodes: conditions that should hold, and a sum to minimize.</summary>
internal sealed class ModelGraph
{
    /// <summary>A rule on two variables is tabulated up to this size if it has arithmetic that bounds say little about.</summary>
    private const int MostPairsOfFormula = 1 << 13;

    /// <summary>More would shift a 128-bit divisor into its sign.</summary>
    private const int MostHalvings = 126;

    private readonly RelationLowering _relations;
    private readonly FormulaLowering _formulas;
    private readonly Dictionary<Node, Int128> _factors = [];

    public ModelGraph(IReadOnlyList<Domain> domains, IReadOnlyList<Term> terms, long? memoryLimit, CancellationToken cancellationToken)
    {
        Builder = new GraphBuilder(memoryLimit, cancellationToken);
        _relations = new RelationLowering(Builder, Node.Limit / (2L * (terms.Count + 1)), cancellationToken);
        _formulas = new FormulaLowering(Builder, _relations);
        ModelVariableCount = domains.Count;
        TermCount = terms.Count;
        foreach (Domain domain in domains)
        {
            Builder.AddVariable(domain);
        }

        Term[] counted = [.. terms.Where(term => term.Weight != 0)];
        WantsEveryRule = counted is [{ Weight: not Relation.Forbidden and var weight }, ..]
            && Array.TrueForAll(counted, term => term.Relation.IsRule && term.Weight == weight);
        for (int index = 0; index < terms.Count; index++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (terms[index].Weight != 0)
            {
                Add(terms[index], index);
            }
        }

        Objective = SumCosts(out bool isScaled);
        IsExact = !isScaled && !_relations.HasCutCosts;
    }

    public GraphBuilder Builder { get; }

    public List<Node> Nodes => Builder.Nodes;

    /// <summary>The model's variables, and after them any that were added to stand for several of those.</summary>
    public List<Node> Variables => Builder.Variables;

    public int ModelVariableCount { get; }

    public int TermCount { get; }

    /// <summary>The hard conditions, and the soft ones too if the model <see cref="WantsEveryRule"/>.</summary>
    public List<Demand> Demands { get; } = [];

    /// <summary>The soft rules that are not demands, each whole.</summary>
    public List<Demand> Wishes { get; } = [];

    /// <summary>Variables that a demanded rule determines without being an equation, with their values.</summary>
    public List<(Node Variable, Node Value)> Implied { get; } = [];

    /// <summary>The sum of all soft costs.</summary>
    public Node Objective { get; }

    /// <summary>Whether it has nothing but soft rules of one weight, as in a Max-CSP, so that the aim is to break none.</summary>
    public bool WantsEveryRule { get; }

    /// <summary>Whether the objective is the model's cost. If not, costs were too large, and it only steers the search.</summary>
    public bool IsExact { get; }

    private static bool HasRoughArithmetic(Expression node) =>
        node.Operator is Operator.Abs or Operator.Dist or Operator.Div or Operator.Mod or Operator.Pow
        || (node.Operator == Operator.Mul && node.Operands.Count(operand => operand.HasVariables) > 1)
        || Array.Exists(node.Operands, HasRoughArithmetic);

    private void Add(Term term, int index)
    {
        Node[] inputs = Array.ConvertAll(term.Scope, NodeOfVariable);
        Guarded cost = term.Relation is FormulaRelation formula ? CostOf(formula, inputs) : _relations.CostOf(term.Relation, inputs);
        bool isDemanded = term.Weight == Relation.Forbidden || WantsEveryRule;
        if (Builder.HasGivenUp)
        {
            Builder.HasGivenUp = false;
            cost = _relations.Unseen(term.Relation, inputs);
        }
        else if (isDemanded && term.Relation is FormulaRelation { IsRule: true })
        {
            Implied.AddRange(_formulas.Implied);
        }

        AddDemands(cost.IsDefined, index, Relation.Forbidden);
        if (isDemanded)
        {
            AddDemands(Builder.Is(cost.Value, 0), index, term.Weight);
        }
        else if (term.Relation.IsRule)
        {
            Wishes.Add(new Demand(!Literal.Of(cost.Value), index, term.Weight));
        }

        if (term.Weight != Relation.Forbidden)
        {
            _factors[cost.Value] = _factors.GetValueOrDefault(cost.Value) + term.Weight;
        }
    }

    private Node NodeOfVariable(int index) => Variables[index] is { Width: 1 } only ? Builder.Constant(only.Min) : Variables[index];

    private Guarded CostOf(FormulaRelation relation, Node[] inputs)
    {
        Guarded value = _formulas.Lower(relation.Formula, inputs);
        if (!relation.IsRule)
        {
            return value;
        }

        Node holds = Builder.All([value.IsDefined, Builder.Truth(value.Value)]);
        bool mayDefine = holds.Kind == NodeKind.Equal && Array.Exists(holds.Inputs, input => input.IsVariable);
        if (inputs is [Node first, Node second] && !mayDefine && HasRoughArithmetic(relation.Formula.Result))
        {
            long HoldsAt(long x, long y) => 1 - relation.Cost([(int)x, (int)y]);
            holds = _relations.Tabulate(relation, first, second, HoldsAt, MostPairsOfFormula) ?? holds;
        }

        return new Guarded(Builder.Not(holds), Builder.True);
    }

    private void AddDemands(Node condition, int term, long weight)
    {
        Stack<Literal> open = new([Literal.Of(condition)]);
        HashSet<Node>? opened = null;
        while (open.TryPop(out Literal literal))
        {
            if (literal is { IsTrue: false, Node.Kind: NodeKind.Any })
            {
                opened ??= [];
                if (!opened.Add(literal.Node))
                {
                    continue;
                }

                foreach (Literal alternative in Literal.AlternativesOf(literal.Node).Reverse())
                {
                    open.Push(alternative.Node.Kind == NodeKind.Precedes ? Literal.Of(Builder.NodeOf(!alternative)) : !alternative);
                }
            }
            else if (!literal.Node.IsConstant || literal.Node.Min != literal.Value)
            {
                Demands.Add(new Demand(literal, term, weight));
            }
        }
    }

    /// <summary>Opens the sums among the costs, from the last node to the first, and halves all factors until the total fits.</summary>
    private Node SumCosts(out bool isScaled)
    {
        List<(Node Node, Int128 Factor)> parts = [];
        for (int id = Nodes.Count - 1; id >= 0; id--)
        {
            Node node = Nodes[id];
            if (!_factors.TryGetValue(node, out Int128 factor) || factor == 0)
            {
                continue;
            }

            if (node.Kind != NodeKind.Sum || Int128.Abs(factor) > long.MaxValue)
            {
                parts.Add((node, factor));
                continue;
            }

            foreach ((Node input, long inner) in Summand.PartsOf(node).Append(new(Builder.True, node.Offset)))
            {
                _factors[input] = _factors.GetValueOrDefault(input) + (factor * inner);
            }
        }

        double magnitude = parts.Sum(part => Math.Abs((double)part.Factor) * Math.Max(1, part.Node.Magnitude));
        int halvings = Math.Clamp(Math.ILogB(magnitude / Node.Limit * 4), 0, MostHalvings);
        isScaled = halvings > 0;
        Node sum = Builder.Sum(parts.Select(part => new Summand(part.Node, (long)(part.Factor / (Int128.One << halvings)))));
        isScaled |= Builder.HasGivenUp;
        Builder.HasGivenUp = false;
        return sum;
    }
}
