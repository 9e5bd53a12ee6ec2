using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Picks the propagators for each node.</summary>
internal sealed class PropagatorFactory(StoreLayout layout, int[] cellOf, HashSet<Literal> demanded)
{
    private const int MostPairsOfGrid = 400;
    private const int MostPairsOfArithmetic = 100;
    private const long MostAutomatonStates = 1 << 22;

    private readonly Dictionary<PairTable, PairSupports[]> _supports = [];
    private readonly Dictionary<int, Dictionary<long, int>> _valueFlags = [];

    /// <summary>The positions among a node's inputs at which it can use gaps in the values, given whether its own cell has them.</summary>
    public static Range InputsWithGaps(Node node, bool hasGaps) => node switch
    {
        { Kind: NodeKind.Element } => hasGaps ? Range.All : ..1,
        { Kind: NodeKind.Sum or NodeKind.Product or NodeKind.Quotient or NodeKind.Remainder or NodeKind.Abs } =>
            hasGaps && node.Inputs.Length <= 2 ? Range.All : ..0,
        { Kind: NodeKind.Within } => node.IsValueTest ? Range.All : ..0,
        { Kind: NodeKind.Minimum or NodeKind.Maximum or NodeKind.Precedes or NodeKind.Any } or { Detail: PeakLoad } => ..0,
        _ => Range.All,
    };

    public void Add(Node node)
    {
        int result = cellOf[node.Id];
        int[] inputs = Array.ConvertAll(node.Inputs, input => cellOf[input.Id]);
        if (MainOf(node, inputs, result) is { } main)
        {
            layout.Propagators.Add(main);
        }

        bool isArithmetic = node.Kind is NodeKind.Sum or NodeKind.Product or NodeKind.Quotient or NodeKind.Remainder or NodeKind.Abs;
        bool mayUseGaps = node.Kind != NodeKind.Sum || layout.HasBits(result);
        if (isArithmetic && inputs.Length <= 2 && mayUseGaps && Array.Exists(inputs, layout.HasBits))
        {
            layout.Propagators.Add(new SupportPropagator(node, inputs, result, MostPairsOfArithmetic));
        }
    }

    /// <summary>Adds what serves several nodes.</summary>
    public void Finish()
    {
        foreach ((int cell, Dictionary<long, int> flags) in _valueFlags)
        {
            layout.Propagators.Add(new ValueFlags(layout, cell, flags));
        }
    }

    private Propagator? MainOf(Node node, int[] inputs, int result) => node.Kind switch
    {
        NodeKind.Constant => null,
        NodeKind.Variable =>
            node.HasGaps && !layout.HasBits(result) ? new MemberPropagator(result, new Axis(node.ListValues())) : null,
        NodeKind.Sum => new SumPropagator(layout, node, inputs, result),
        NodeKind.Minimum or NodeKind.Maximum => new ExtremePropagator(inputs, result, node.Kind == NodeKind.Maximum ? 1 : -1),
        NodeKind.Lookup => new SupportPropagator(node, inputs, result, 0),
        NodeKind.Grid => GridOf(node, inputs, result),
        NodeKind.Element => new ElementPropagator(node, inputs, result),
        NodeKind.Within => WithinOf(node, inputs[0], result),
        NodeKind.Precedes => new OrderPropagator(inputs[0], node.Offset, inputs[1], 1 - node.Offset, result),
        NodeKind.Equal => new EqualPropagator(inputs[0], node.Offset, inputs[1], result, demanded.Contains(new Literal(node, false))),
        NodeKind.Any => new AnyPropagator(inputs, node.Numbers, result),
        NodeKind.Clashes => new ClashPropagator(layout, node, inputs, result),
        NodeKind.Call => CallOf(node, inputs, result),
        _ => new ArithmeticPropagator(node, inputs[0], inputs[^1], result),
    };

    private static bool HasNoNegativeHeight(Node peak) =>
        peak.Inputs.Chunk(TaskOperands.Count).All(task => task[TaskOperands.Height].Min >= 0);

    private WithinPropagator WithinOf(Node node, int cell, int flag)

    {
        bool sharesWatch = TryShareWatch(node, cell, flag);
        return new WithinPropagator(cell, node.Numbers[0], node.Numbers[1], flag, watchesCell: !sharesWatch);
    }

    private Propagator CallOf(Node node, int[] inputs, int result) => node.Detail switch
    {
        AllowedTuples => new TuplePropagator(layout, node, inputs, result),
        Circuit => new CircuitPropagator(layout, node, inputs, result),
        Automaton automaton when (long)automaton.StateCount * inputs.Length <= MostAutomatonStates =>
            new AutomatonPropagator(layout, node, inputs, result),
        PeakLoad when HasNoNegativeHeight(node) => new PeakPropagator(layout, node, inputs, result),
        _ => new LastInputPropagator(layout, node, inputs, result),
    };

    private Propagator GridOf(Node node, int[] inputs, int result)
    {
        if (Array.Exists(node.Inputs, input => input.Width > StoreLayout.WidestSet))
        {
            return new LastInputPropagator(layout, node, inputs, result);
        }

        if (!node.IsBoolean)
        {
            return new SupportPropagator(node, inputs, result, MostPairsOfGrid);
        }

        PairTable table = (PairTable)node.Detail!;
        if (!_supports.TryGetValue(table, out PairSupports[]? supports))
        {
            supports = PairSupports.Of(table);
            _supports[table] = supports;
        }

        return new PairPropagator(table, supports, inputs[0], inputs[1], result);
    }

    private bool TryShareWatch(Node test, int cell, int flag)
    {
        // A node may share the cell of a much narrower one, and be tested for values far outside it.
        Cell range = layout.Cells[cell];
        if (!test.IsValueTest || !layout.HasBits(cell) || test.Numbers[0] < range.Min || test.Numbers[0] > range.Max)
        {
            return false;
        }

        _valueFlags.TryAdd(cell, []);
        return _valueFlags[cell].TryAdd(test.Numbers[0], flag);
    }
}
