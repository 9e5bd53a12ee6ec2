using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>Makes a gate for each node, with the decisions first, and for each demand one that is 0 exactly where it holds.</summary>
internal sealed class GateBuilder
{
    private const long Far = Gate.Far;
    private const int DeepestGrading = 5;
    private const int MostCounters = 1 << 16;
    private const long MostCountersPerInput = 256;

    // Grades are added up, so huge ones are not made.
    private const long LargestGraded = 1L << 40;
    private const long LargestGradedTask = 1L << 24;

    // A move is taken to change a gate by its range divided by these.
    private const double StepsAcrossDecision = 32;
    private const double StepsAcrossNode = 4;

    /// <summary>Among at most so many values, one is taken to be no nearer to another than the rest are.</summary>
    private const int MostLabels = 64;

    private readonly DefinitionSet _definitions;
    private readonly int[] _gateOf;
    private readonly Dictionary<Literal, int> _violations = [];
    private readonly HashSet<int> _aimed = [];

    public GateBuilder(ModelGraph graph, DefinitionSet definitions, CancellationToken cancellationToken)
    {
        _definitions = definitions;
        _gateOf = new int[definitions.Order.Count];
        Decisions = [.. graph.Variables.Where(variable => definitions[variable] is null)];
        foreach (Node decision in Decisions)
        {
            double step = decision.ValueCount > MostLabels ? decision.Width / StepsAcrossDecision : 1;
            _gateOf[decision.Id] = Add(new Gate(GateKind.Decision, [], decision.Min, decision.Max) { Step = step });
        }

        foreach (Node node in definitions.Order.Where(node => !node.IsVariable || definitions[node] is not null))
        {
            cancellationToken.ThrowIfCancellationRequested();
            _gateOf[node.Id] = node.IsVariable ? GateOfDefined(node, definitions[node]!) : Add(GateFor(node));
        }

        foreach ((Node node, long factor) in graph.WantsEveryRule ? [] : definitions.Costs)
        {
            AddAim(new Aim(GateOf(node), factor, Rest: factor > 0 ? node.Min : node.Max, Term: -1, Price: 0));
        }

        // A wish costs the same however far it is from holding, so its distance is an aim too, which only steers.
        foreach (Demand wish in graph.Wishes.Where(wish => HasGrades(wish.Literal)))
        {
            cancellationToken.ThrowIfCancellationRequested();
            bool isAny = wish.Literal is { IsTrue: true, Node.Kind: NodeKind.Any };
            if (!isAny || Literal.AlternativesOf(wish.Literal.Node).All(HasGrades))
            {
                AddAim(new Aim(ViolationOf(wish.Literal, 0), Factor: 0, Rest: 0, Term: -1, wish.Weight));
            }
        }

        HashSet<Node> fitted = [];
        for (int at = 0; at < graph.Demands.Count; at++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Demand demand = graph.Demands[at];
            if (definitions.DefinedBy(at) is not { } defined)
            {
                AddRule(ViolationOf(demand.Literal, 0), demand);
            }
            else if (GateOf(defined) != GateOf(definitions[defined]!) && !fitted.Contains(defined))
            {
                fitted.Add(defined);
                AddRule(MisfitOf(defined), demand);
            }
        }
    }

    public Node[] Decisions { get; }

    /// <summary>Each after its inputs. Many are of no use to any aim.</summary>
    public List<Gate> Gates { get; } = [];

    /// <summary>No two have the same gate.</summary>
    public List<Aim> Aims { get; } = [];

    private int GateOf(Node node) => _gateOf[node.Id];

    private Wire[] Wires(params IEnumerable<Node> nodes) => [.. nodes.Select(node => new Wire(GateOf(node), 1))];

    private Wire[] Difference(Node pair) => [new(GateOf(pair.Inputs[0]), 1), new(GateOf(pair.Inputs[1]), -1)];

    private int Add(Gate gate)
    {
        if (gate.Kind is GateKind.Sum or GateKind.Distance or GateKind.Abs or GateKind.Snap or GateKind.Extreme)
        {
            double total = 0;
            int count = 0;
            foreach (Wire input in gate.Inputs)
            {
                Gate source = Gates[input.Gate];
                if (source.Min < source.Max)
                {
                    total += Math.Abs(input.Factor) * source.Step;
                    count++;
                }
            }

            gate = gate with { Step = Math.Max(1, total / Math.Max(1, count)) };
        }

        Gates.Add(gate);
        return Gates.Count - 1;
    }

    private void AddAim(Aim aim)
    {
        if (_aimed.Contains(aim.Gate))
        {
            aim = aim with { Gate = Add(new Gate(GateKind.Sum, [new(aim.Gate, 1)], Gates[aim.Gate].Min, Gates[aim.Gate].Max)) };
        }

        _aimed.Add(aim.Gate);
        Aims.Add(aim);
    }

    private void AddRule(int violation, Demand demand) => AddAim(new Aim(violation, Factor: 0, Rest: 0, demand.Term, demand.Weight));

    private int GateOfDefined(Node variable, Node value) => DefinitionSet.Fits(value, variable)
        ? GateOf(value)
        : Add(new Gate(GateKind.Snap, Wires(value), variable.Min, variable.Max)
        {
            Low = variable.Min,
            High = variable.Max,
            Detail = _definitions.RangeOf(variable).Listed,
        });

    private int MisfitOf(Node variable)
    {
        Node value = _definitions[variable]!;
        return !variable.HasGaps
            ? Distance(Wires(value), variable.Min, variable.Max)
            : Distance([new(GateOf(value), 1), new(GateOf(variable), -1)], 0, 0);
    }

    private Gate GateFor(Node node)
    {
        double step = Math.Max(1, node.Width / StepsAcrossNode);
        Gate gate = new(GateKind.General, Wires(node.Inputs), node.Min, node.Max) { Detail = node, Step = step };
        return node.Kind switch
        {
            NodeKind.Constant => gate with { Kind = GateKind.Sum, Offset = node.Min },
            NodeKind.Sum => gate with { Kind = GateKind.Sum, Inputs = Weighted(node.Inputs, node.Numbers), Offset = node.Offset },
            NodeKind.Abs => gate with { Kind = GateKind.Abs },
            NodeKind.Lookup => gate with { Kind = GateKind.Lookup, Low = node.Inputs[0].Min, Detail = node.Numbers, Step = StepOf(node) },
            NodeKind.Within => gate with
            {
                Kind = GateKind.Within,
                Low = node.IsValueTest || node.Numbers[0] > node.Inputs[0].Min ? node.Numbers[0] : -Far,
                High = node.IsValueTest || node.Numbers[1] < node.Inputs[0].Max ? node.Numbers[1] : Far,
            },
            NodeKind.Precedes => gate with { Kind = GateKind.Within, Inputs = Difference(node), Low = -Far, High = -node.Offset },
            NodeKind.Equal => gate with { Kind = GateKind.Within, Inputs = Difference(node), Low = -node.Offset, High = -node.Offset },
            NodeKind.Any => gate with { Kind = GateKind.Within, Inputs = Signed(node), Low = LeastSigned(node), High = Far },
            NodeKind.Minimum or NodeKind.Maximum => gate with { Kind = GateKind.Extreme, Low = node.Kind == NodeKind.Maximum ? 1 : -1 },
            NodeKind.Grid => gate with { Kind = GateKind.Grid, Detail = node.Detail },
            NodeKind.Element => gate with { Kind = GateKind.Element },
            NodeKind.Clashes => Counted(gate with { Step = 1 }, node),
            _ => gate,
        };
    }

    private static double StepOf(Node lookup)
    {
        long[] table = lookup.Numbers;
        double total = 0;
        int count = 0;
        for (int at = 1; at < table.Length; at++)
        {
            total += Math.Abs(table[at] - table[at - 1]);
            count += table[at] != table[at - 1] ? 1 : 0;
        }

        return total / count;
    }

    private static Gate Counted(Gate gate, Node clashes)
    {
        long low = clashes.Inputs.Select((input, at) => input.Min + clashes.Numbers[at]).Min();
        long high = clashes.Inputs.Select((input, at) => input.Max + clashes.Numbers[at]).Max();
        return high - low < Math.Min(MostCounters, MostCountersPerInput * clashes.Inputs.Length)
            ? gate with { Kind = GateKind.Clashes, Low = low, High = high }
            : gate;
    }

    private Wire[] Weighted(Node[] nodes, long[] factors) => [.. nodes.Select((node, at) => new Wire(GateOf(node), factors[at]))];

    private Wire[] Signed(Node any) => Weighted(any.Inputs, Array.ConvertAll(any.Numbers, wanted => (2 * wanted) - 1));

    /// <summary>The least sum of <see cref="Signed"/> at which an alternative holds.</summary>
    private static long LeastSigned(Node any) => 1 - any.Numbers.Count(wanted => wanted == 0);

    private int Distance(Wire[] inputs, long low, long high) =>
        Add(new Gate(GateKind.Distance, inputs, 0, Far) { Low = low, High = high });

    private int ViolationOf(Literal literal, int depth)
    {
        if (!_violations.TryGetValue(literal, out int gate))
        {
            bool isGradable = depth <= DeepestGrading && Array.TrueForAll(literal.Node.Inputs, input => input.Magnitude < LargestGraded);
            gate = (isGradable ? Graded(literal, depth) : null) ?? Distance(Wires(literal.Node), literal.Value, literal.Value);
            _violations[literal] = gate;
        }

        return gate;
    }

    private static bool IsLabel(Node node) => node.Kind != NodeKind.Sum && node.Kind != NodeKind.Clashes && node.ValueCount <= MostLabels;

    private static bool HasGrades(Literal literal) => literal.Node switch
    {
        { Kind: NodeKind.Within, Inputs: [Node input], Numbers: [long low, long high] } =>
            (low != high || !IsLabel(input)) && (literal.IsTrue || low == input.Min || high == input.Max),
        { Kind: NodeKind.Equal } equal => literal.IsTrue && !Array.TrueForAll(equal.Inputs, IsLabel),
        { Kind: NodeKind.Call } => literal.IsTrue,
        { Kind: NodeKind.Precedes or NodeKind.Any } => true,
        _ => false,
    };

    private int? Graded(Literal literal, int depth)
    {
        Node node = literal.Node;
        if (literal.IsTrue && Overload.Of(node) is var (tasks, capacity, gap) && tasks.All(input => input.Magnitude < LargestGradedTask))
        {
            Wire[] limit = capacity is null ? [] : Wires(capacity);
            double step = tasks.Chunk(TaskOperands.Count)
                .Average(task => task[TaskOperands.Length].Max * task[TaskOperands.Height].Max / StepsAcrossNode);
            return Measure(new Overload(gap), [.. Wires(tasks), .. limit], step);
        }

        if (!HasGrades(literal))
        {
            return null;
        }

        return (node.Kind, literal.IsTrue) switch
        {
            (NodeKind.Within, true) => Distance(Wires(node.Inputs), node.Numbers[0], node.Numbers[1]),
            (NodeKind.Within, false) => node.Numbers[0] == node.Inputs[0].Min
                ? Distance(Wires(node.Inputs), node.Numbers[1] + 1, Far)
                : Distance(Wires(node.Inputs), -Far, node.Numbers[0] - 1),
            (NodeKind.Precedes, true) => Distance(Difference(node), -Far, -node.Offset),
            (NodeKind.Precedes, false) => Distance(Difference(node), 1 - node.Offset, Far),
            (NodeKind.Equal, _) => Distance(Difference(node), -node.Offset, -node.Offset),
            (NodeKind.Any, _) => GradedAny(literal, depth),
            _ => MeasureOf(node) is { } measure ? Measure(measure, Wires(node.Inputs), 1) : null,
        };
    }

    private int GradedAny(Literal literal, int depth)
    {
        Node any = literal.Node;
        Literal[] parts = [.. Literal.AlternativesOf(any).Select(part => literal.IsTrue ? part : !part)];
        bool partsHaveGrades = literal.IsTrue ? Array.TrueForAll(parts, HasGrades) : Array.Exists(parts, HasGrades);
        if (depth == DeepestGrading || !partsHaveGrades)
        {
            long least = LeastSigned(any);
            return literal.IsTrue ? Distance(Signed(any), least, parts.Length) : Distance(Signed(any), least - 1, least - 1);
        }

        Wire[] violations = [.. parts.Select(part => new Wire(ViolationOf(part, depth + 1), 1))];
        return Add(new Gate(literal.IsTrue ? GateKind.Extreme : GateKind.Sum, violations, 0, Far) { Low = -1 });
    }

    private static Function? MeasureOf(Node call) => call.Detail switch
    {
        Circuit => new CircuitGaps(),
        Automaton automaton when (long)automaton.StateCount * call.Inputs.Length <= WordDistance.MostStates => new WordDistance(automaton),
        AllowedTuples { Table: var table } when table.RowCount * (long)table.Arity <= RowDistance.MostEntries => new RowDistance(table),
        _ => null,
    };

    private int Measure(Function measure, Wire[] inputs, double step) =>
        Add(new Gate(GateKind.General, inputs, 0, Far) { Detail = measure, Step = Math.Max(1, step) });
}
