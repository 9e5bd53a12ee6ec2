using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>
/// Tells the variables that follow from others from the decisions. A definition is an equation, a table, or the tightest of the
/// limits on a variable that nothing pulls the other way. Flags of which exactly one is set follow from a new variable, its position.
/// </summary>
internal sealed class DefinitionSet
{
    private const int FewestFlags = 3;

    private readonly ModelGraph _graph;
    private readonly GraphBuilder _builder;
    private readonly Equations _equations;
    private readonly Dictionary<int, Node> _usedDemands = [];
    private readonly HashSet<int> _impliedDemands = [];
    private readonly Dictionary<Domain, Choices> _gappedRanges;
    private readonly Pulls _costPulls;
    private Node?[] _values;

    /// <summary>Finds the definitions. It adds nodes to the graph, and restates its exactly-one rules.</summary>
    public DefinitionSet(ModelGraph graph, CancellationToken cancellationToken)
    {
        _graph = graph;
        _builder = graph.Builder;
        _equations = new Equations(_builder, IsFree);
        _values = new Node?[graph.Variables.Count];
        _gappedRanges = graph.Variables
            .Where(variable => variable.HasGaps)
            .DistinctBy(variable => variable.Detail)
            .ToDictionary(variable => (Domain)variable.Detail!, variable => Choices.Of(variable.ListValues()));
        HashSet<Node> permuted = [.. graph.Demands.SelectMany(demand => DistinctIn(demand.Literal)?.Inputs ?? [])];

        Solve(_equations.SolveDirect, isImplied: true, cancellationToken);
        AddSelectors();
        Solve(_equations.SolveDirect, isImplied: true, cancellationToken);
        Solve(literal => _equations.SolveSum(literal, permuted.Contains), isImplied: true, cancellationToken);
        for (int demand = 0; demand < graph.Demands.Count; demand++)
        {
            foreach ((Node variable, Node value) in _equations.SolveKeyedTable(graph.Demands[demand].Literal))
            {
                Define(variable, value, [demand], isImplied: false);
            }
        }

        Solve(_equations.SolveTable, isImplied: false, cancellationToken);
        foreach ((Node variable, Node value) in graph.Implied.Where(implied => IsFree(implied.Variable)))
        {
            _values[variable.Index] = value;
        }

        Order = EvaluationOrder.Of(graph.Nodes, _values, cancellationToken);
        bool hasFloors = DefineByLimits(Pull.Up, cancellationToken);
        bool hasCeilings = DefineByLimits(Pull.Down, cancellationToken);
        if (hasFloors || hasCeilings || Order.Count < graph.Nodes.Count)
        {
            Order = EvaluationOrder.Of(graph.Nodes, _values, cancellationToken);
        }

        _costPulls = new Pulls(graph.Nodes.Count, _values);
        _costPulls.Add(graph.Objective, Pull.Down);
        Costs = OpenObjective();
    }

    /// <summary>The nodes that there were when it was made, each after all that it depends on.</summary>
    public List<Node> Order { get; }

    /// <summary>The objective but for a constant, in parts as small as sums and definitions allow.</summary>
    public List<Summand> Costs { get; }

    /// <summary>For each added variable, the flags among which it is the position of the set one.</summary>
    public List<Node[]> Selected { get; } = [];

    /// <summary>What a node follows from, if it is a defined variable.</summary>
    public Node? this[Node node] => node.IsVariable ? _values[node.Index] : null;

    /// <summary>The all-different whose clashes a condition forbids, if it does.</summary>
    public static Node? DistinctIn(Literal literal) =>
        literal is { IsTrue: true, Node: { Kind: NodeKind.Within, Numbers: [0, 0], Inputs: [{ Kind: NodeKind.Clashes } clashes] } }
            ? clashes
            : null;

    /// <summary>Whether every value of a node is one of a variable's.</summary>
    public static bool Fits(Node value, Node variable) => value.Kind == NodeKind.Lookup
        ? Array.TrueForAll(value.Numbers, variable.CanTake)
        : value.Min >= variable.Min && value.Max <= variable.Max && !variable.HasGaps;

    /// <summary>A variable's domain.</summary>
    public Choices RangeOf(Node variable) =>
        variable.HasGaps ? _gappedRanges[(Domain)variable.Detail!] : new Choices(variable.Min, variable.Max);

    /// <summary>The changes of a node that may lower the cost.</summary>
    public Pull CostPullOn(Node node) => _costPulls[node];

    /// <summary>
    /// The variable whose definition makes a demand hold wherever its value is in the variable's domain; null if there is none.
    /// </summary>
    public Node? DefinedBy(int demand)
    {
        if (!_impliedDemands.Contains(demand))
        {
            return null;
        }

        // A definition that went round in a circle has been dropped.
        Node variable = _usedDemands[demand];
        return this[variable] is null ? null : variable;
    }

    /// <summary>The sum that a demand holds at exactly 1, if it does.</summary>
    private static Node? SumOfOneIn(Demand demand)
    {
        if (demand is not { IsHard: true, Literal: { IsTrue: true, Node: { IsValueTest: true, Numbers: [1, 1] } test } })
        {
            return null;
        }

        return test.Inputs is [{ Kind: NodeKind.Sum, Offset: 0 } sum] ? sum : null;
    }

    private bool IsFree(Node node) => node.IsVariable && _values[node.Index] is null;

    private void Solve(Func<Literal, (Node Variable, Node Value)?> solve, bool isImplied, CancellationToken cancellationToken)
    {
        for (int demand = 0; demand < _graph.Demands.Count; demand++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (!_usedDemands.ContainsKey(demand) && solve(_graph.Demands[demand].Literal) is var (variable, value))
            {
                Define(variable, value, [demand], isImplied);
            }
        }
    }

    private void Define(Node variable, Node value, IEnumerable<int> demands, bool isImplied)
    {
        if (_builder.HasGivenUp)
        {
            _builder.HasGivenUp = false;
            return;
        }

        _values[variable.Index] = value;
        foreach (int demand in demands)
        {
            _usedDemands[demand] = variable;
            if (isImplied)
            {
                _impliedDemands.Add(demand);
            }
        }
    }

    private void AddSelectors()
    {
        HashSet<Node> taken = [];
        bool IsSpareFlag(Summand part) => part is { Factor: 1, Node.IsBoolean: true } && IsFree(part.Node) && !taken.Contains(part.Node);

        for (int at = 0, count = _graph.Demands.Count; at < count; at++)
        {
            Demand demand = _graph.Demands[at];
            if (SumOfOneIn(demand) is not { Inputs.Length: >= FewestFlags } sum || !Summand.PartsOf(sum).All(IsSpareFlag))
            {
                continue;
            }

            Node selector = _builder.AddVariable(Domain.Range(0, sum.Inputs.Length));
            Selected.Add(sum.Inputs);
            taken.UnionWith(sum.Inputs);
            Demand[] ties = [.. sum.Inputs.Select((flag, position) =>
                demand with { Literal = Literal.Of(_builder.Equal(flag, _builder.Is(selector, position))) })];
            _graph.Demands[at] = ties[0];
            _graph.Demands.AddRange(ties.Skip(1));
        }

        Array.Resize(ref _values, _graph.Variables.Count);
    }

    /// <summary>Defines each variable that nothing pulls one way but limits on it alone. Returns whether there was one.</summary>
    private bool DefineByLimits(Pull pull, CancellationToken cancellationToken)
    {
        Pulls pulls = new(_graph.Nodes.Count, _values);
        pulls.Add(_graph.Objective, _graph.WantsEveryRule ? Pull.None : Pull.Down);
        List<(int Demand, Inequality Rule, int Part)> limits = [];
        for (int demand = 0; demand < _graph.Demands.Count; demand++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Literal literal = _graph.Demands[demand].Literal;
            if (DefinedBy(demand) is { } variable)
            {
                pulls.Add(this[variable]!, PullsToFit(this[variable]!, variable));
            }
            else if (Inequality.Of(literal) is { } rule)
            {
                int factor = pull == Pull.Up ? -1 : 1;
                int lone = _usedDemands.ContainsKey(demand) ? -1 : rule.LonePart(factor);
                bool isLimit = lone >= 0 && IsFree(rule.Parts[lone].Node) && !rule.Parts[lone].Node.HasGaps;
                if (isLimit)
                {
                    limits.Add((demand, rule, lone));
                }

                foreach (Summand part in rule.Parts.Where((_, at) => !isLimit || at != lone))
                {
                    pulls.Add(part.Node, Pulls.Lowering(part));
                }
            }
            else
            {
                pulls.Add(literal.Node, literal.IsTrue ? Pull.Up : Pull.Down);
            }
        }

        var defined = limits
            .GroupBy(limit => limit.Rule.Parts[limit.Part].Node)
            .Where(group => !pulls[group.Key].HasFlag(pull))
            .ToList();
        foreach (var group in defined)
        {
            Node end = _builder.Constant(pull == Pull.Up ? group.Key.Min : group.Key.Max);
            Node[] bounds = [end, .. group.Select(limit => _equations.Isolate(limit.Rule.Parts, limit.Part, limit.Rule.Limit))];
            Node tightest = pull == Pull.Up ? _builder.Maximum(bounds) : _builder.Minimum(bounds);
            Define(group.Key, tightest, group.Select(limit => limit.Demand), isImplied: true);
        }

        return defined.Count > 0;
    }

    private List<Summand> OpenObjective()
    {
        List<Summand> parts = [];
        long[] factors = new long[Order.Count];
        factors[_graph.Objective.Id] = 1;
        for (int at = Order.Count - 1; at >= 0; at--)
        {
            Node node = Order[at];
            long factor = factors[node.Id];
            if (factor == 0 || node.IsConstant)
            {
                continue;
            }

            if (node.Kind == NodeKind.Sum)
            {
                foreach ((Node input, long inner) in Summand.PartsOf(node))
                {
                    factors[input.Id] += factor * inner;
                }
            }
            else if (this[node] is { } value && Math.Abs((double)factor) * value.Magnitude < (double)Node.Limit / Order.Count)
            {
                factors[value.Id] += factor;
            }
            else
            {
                parts.Add(new Summand(node, factor));
            }
        }

        return parts;
    }

    private static Pull PullsToFit(Node value, Node variable)
    {
        if (Fits(value, variable))
        {
            return Pull.None;
        }

        if (variable.HasGaps)
        {
            return Pull.Both;
        }

        Pull fromBelow = value.Min < variable.Min ? Pull.Up : Pull.None;
        Pull fromAbove = value.Max > variable.Max ? Pull.Down : Pull.None;
        return fromBelow | fromAbove;
    }
}
