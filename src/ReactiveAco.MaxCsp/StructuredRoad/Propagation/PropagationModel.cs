using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// A graph as cells and propagators, with the hard rules imposed and propagated. A soft rule is only a flag in the objective,
/// so it binds only as far as a search limits the objective.
/// </summary>
internal sealed class PropagationModel
{
    private readonly ModelGraph _graph;
    private readonly int[] _cellOf;
    private readonly int[] _leaders;
    private readonly int[] _uses;

    public PropagationModel(ModelGraph graph, CancellationToken cancellationToken)
    {
        _graph = graph;
        _cellOf = new int[graph.Nodes.Count];
        _leaders = [.. Enumerable.Range(0, _cellOf.Length)];
        _uses = new int[_cellOf.Length];
        Literal[] hard = [.. graph.Demands.Where(demand => demand.IsHard).Select(demand => demand.Literal).Distinct()];
        List<Literal> imposed = [.. hard.Where(literal => !TryMerge(literal))];
        CountUses(imposed);

        // Of two tasks that cannot overlap, one flag tells the order.
        Node[] choices = [.. imposed.Where(IsChoiceOfOrder).Select(literal => literal.Node)];
        foreach (Node choice in choices)
        {
            _uses[choice.Id] = 0;
            _uses[choice.Inputs[1].Id] = 0;
        }

        StoreLayout layout = new();
        cancellationToken.ThrowIfCancellationRequested();
        bool isPossible = AddCells(layout);
        AddPropagators(layout, choices, [.. hard], cancellationToken);
        Store store = new(layout) { ShouldStop = () => cancellationToken.IsCancellationRequested };
        cancellationToken.ThrowIfCancellationRequested();
        isPossible = isPossible
            && graph.Variables.TrueForAll(variable => DropGaps(store, variable))
            && imposed.TrueForAll(literal => CellOf(literal.Node) < 0 || store.Fix(CellOf(literal.Node), literal.Value))
            && store.Propagate();
        cancellationToken.ThrowIfCancellationRequested();
        Root = isPossible ? new Store(store) : null;
    }

    /// <summary>The store to copy for a search; null if propagating the hard rules failed or was cut short.</summary>
    public Store? Root { get; }

    /// <summary>A node's cell, or -1. Every variable has one, and so has the objective.</summary>
    public int CellOf(Node node) => node.Id < _cellOf.Length ? _cellOf[node.Id] : -1;

    private int LeaderOf(int id)
    {
        while (_leaders[id] != id)
        {
            _leaders[id] = _leaders[_leaders[id]];
            id = _leaders[id];
        }

        return id;
    }

    /// <summary>Nodes that must be equal share a cell.</summary>
    private bool TryMerge(Literal literal)
    {
        if (literal is not { IsTrue: true, Node: { Kind: NodeKind.Equal, Offset: 0, Inputs: [Node one, Node other] } })
        {
            return false;
        }

        _leaders[LeaderOf(other.Id)] = LeaderOf(one.Id);
        _uses[one.Id]++;
        _uses[other.Id]++;
        return true;
    }

    private void CountUses(List<Literal> imposed)
    {
        foreach (Node root in imposed.Select(literal => literal.Node).Concat(_graph.Variables).Append(_graph.Objective))
        {
            _uses[root.Id]++;
        }

        for (int id = _uses.Length - 1; id >= 0; id--)
        {
            foreach (Node input in _uses[id] > 0 ? _graph.Nodes[id].Inputs : [])
            {
                _uses[input.Id]++;
            }
        }
    }

    private bool IsChoiceOfOrder(Literal literal)
    {
        if (literal is not { IsTrue: true, Node: { Kind: NodeKind.Any, Numbers: [1, 1], Inputs: [Node one, Node other] } any })
        {
            return false;
        }

        if (one.Kind != NodeKind.Precedes || other.Kind != NodeKind.Precedes)
        {
            return false;
        }

        bool areOpposite = one.Inputs[0] == other.Inputs[1] && one.Inputs[1] == other.Inputs[0];
        bool excludeEachOther = one.Offset + other.Offset > 0;
        bool haveNoOtherUse = _uses[any.Id] == 1 && _uses[one.Id] == 1 && _uses[other.Id] == 1;
        return areOpposite && excludeEachOther && haveNoOtherUse;
    }

    /// <summary>Returns false if nodes that share a cell have no value in common.</summary>
    private bool AddCells(StoreLayout layout)
    {
        List<Node> nodes = _graph.Nodes;
        bool[] hasGaps = FindGaps();
        (long Min, long Max)[] ranges = [.. nodes.Select(node => (node.Min, node.Max))];
        bool isPossible = true;
        foreach (Node node in nodes)
        {
            ref (long Min, long Max) range = ref ranges[LeaderOf(node.Id)];
            isPossible &= range.Min <= node.Max && node.Min <= range.Max;
            range = isPossible ? (Math.Max(range.Min, node.Min), Math.Min(range.Max, node.Max)) : range;
        }

        Array.Fill(_cellOf, -1);
        foreach (Node node in nodes.Where(node => _uses[node.Id] > 0))
        {
            int leader = LeaderOf(node.Id);
            if (_cellOf[leader] < 0)
            {
                _cellOf[leader] = layout.AddCell(ranges[leader].Min, ranges[leader].Max, hasGaps[leader]);
            }

            _cellOf[node.Id] = _cellOf[leader];
        }

        return isPossible;
    }

    /// <summary>For each leader, whether something can use gaps among its values. A long sum is known by its bounds alone.</summary>
    private bool[] FindGaps()
    {
        bool[] hasGaps = new bool[_cellOf.Length];
        for (int round = 0; round < 2; round++)
        {
            for (int id = _cellOf.Length - 1; id >= 0; id--)
            {
                Node node = _graph.Nodes[id];
                hasGaps[LeaderOf(id)] |= node.HasGaps;
                Range users = _uses[id] > 0 ? PropagatorFactory.InputsWithGaps(node, hasGaps[LeaderOf(id)]) : ..0;
                foreach (Node input in node.Inputs.AsSpan(users))
                {
                    bool isLongSum = input is { Kind: NodeKind.Sum, Inputs.Length: > 2 };
                    hasGaps[LeaderOf(input.Id)] |= !isLongSum || node.Kind == NodeKind.Clashes;
                }
            }
        }

        return hasGaps;
    }

    private void AddPropagators(StoreLayout layout, Node[] choices, HashSet<Literal> hard, CancellationToken cancellationToken)
    {
        HashSet<Node> orders = [];
        foreach (Node choice in choices)
        {
            Node order = choice.Inputs[0];
            orders.Add(order);
            int first = CellOf(order.Inputs[0]);
            int second = CellOf(order.Inputs[1]);
            layout.Propagators.Add(new OrderPropagator(first, order.Offset, second, choice.Inputs[1].Offset, CellOf(order)));
        }

        PropagatorFactory factory = new(layout, _cellOf, hard);
        foreach (Node node in _graph.Nodes.Where(node => _uses[node.Id] > 0 && !orders.Contains(node)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            factory.Add(node);
        }

        factory.Finish();
    }

    private bool DropGaps(Store store, Node variable)
    {
        int cell = CellOf(variable);
        if (!variable.HasGaps || !store.HasBits(cell))
        {
            return true;
        }

        ValueSet values = store.Gather(cell);
        Array.ForEach(variable.ListValues(), values.Add);
        return store.KeepOnly(cell, values);
    }
}
