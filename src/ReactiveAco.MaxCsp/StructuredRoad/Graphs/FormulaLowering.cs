using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>
/// Turns a formula into nodes. A node has a value everywhere, so beside it goes the condition under which the formula has one,
/// by the rules of <see cref="Evaluator"/>. What could overflow makes the builder give up.
/// </summary>
internal sealed class FormulaLowering(GraphBuilder graph, RelationLowering relations)
{
    private const int HighestPower = 8;
    private const int MostMatrixCells = 1 << 22;
    private const int WidestMap = 1 << 16;

    private readonly GlobalLowering _globals = new(graph);
    private readonly List<Guarded> _steps = [];

    /// <summary>What must hold for the part that is being lowered to be defined.</summary>
    private readonly List<Node> _needs = [];
    private Node[] _inputs = [];

    /// <summary>Variables that the last formula determines where it holds, though it is no equation, with their values.</summary>
    public List<(Node Variable, Node Value)> Implied { get; } = [];

    public Guarded Lower(Formula formula, Node[] inputs)
    {
        _inputs = inputs;
        _steps.Clear();
        Implied.Clear();
        foreach (Expression step in formula.Steps)
        {
            _steps.Add(Guard(step));
        }

        if (formula.Result.Function is Inverse inverse && _steps[^1].IsDefined == graph.True)
        {
            Node[] operands = Array.ConvertAll(formula.Result.Operands, operand => Guard(operand).Value);
            Implied.AddRange(_globals.InversesOf(inverse, operands));
        }

        return _steps[^1];
    }

    /// <summary>Whether the operands after the index are rows of one length, all indexed by one expression.</summary>
    private static bool IsMatrix(Expression at) =>
        at.Operands[1] is { Operator: Operator.At } first && at.Operands.Skip(1).All(row => IsRowLike(row, first));

    private static bool IsRowLike(Expression row, Expression first) =>
        row.Operator == Operator.At
        && row.Value == first.Value
        && row.Operands.Length == first.Operands.Length
        && row.Operands[0].Equals(first.Operands[0]);

    private Guarded Guard(Expression expression)
    {
        int before = _needs.Count;
        Node value = Lower(expression);
        Node isDefined = _needs.Count == before ? graph.True : graph.All(_needs[before..]);
        _needs.RemoveRange(before, _needs.Count - before);
        return new Guarded(value, isDefined);
    }

    private Node Need(Node value, Node condition)
    {
        if (condition != graph.True)
        {
            _needs.Add(condition);
        }

        return value;
    }

    private Node Need(Guarded guarded) => Need(guarded.Value, guarded.IsDefined);

    private Node Lower(Expression node) => node.Operator switch
    {
        Operator.Constant => node.Value == Evaluator.Undefined ? Need(graph.False, graph.False) : graph.Constant(node.Value),
        Operator.Variable => _inputs[node.Value],
        Operator.Step => Need(_steps[(int)node.Value]),
        Operator.Add or Operator.Sub or Operator.Neg => LowerSum(node),
        Operator.If => Pick(graph.Truth(Lower(node.Operands[0])), 0, [node.Operands[2], node.Operands[1]]),
        Operator.At => IsMatrix(node) ? LowerMatrix(node) : Pick(LowerIndex(node), node.Value, node.Operands[1..]),
        Operator.And or Operator.Or => Decide(Array.ConvertAll(node.Operands, Guard), isDecidedByTruth: node.Operator == Operator.Or),
        Operator.In => LowerMembership(Lower(node.Operands[0]), node.Operands[1].Operands),
        Operator.AllDifferent => _globals.AllDifferent(
            Array.ConvertAll(node.Operands[1..], Lower),
            Array.ConvertAll(node.Operands[0].Operands, value => value.Value),
            (int)node.Value),
        _ => Combine(node, Array.ConvertAll(node.Operands, Lower)),
    };

    private Node Combine(Expression node, Node[] x) => node.Operator switch
    {
        Operator.Abs => graph.Abs(x[0]),
        Operator.Mul => x.Aggregate(graph.Product),
        Operator.Div => Need(graph.Quotient(x[0], x[1]), graph.Truth(x[1])),
        Operator.Mod => Need(graph.Remainder(x[0], x[1]), graph.Truth(x[1])),
        Operator.Pow => x[1] is { IsConstant: true, Min: >= 0 and <= HighestPower }
            ? Enumerable.Repeat(x[0], (int)x[1].Min).Aggregate(graph.True, graph.Product)
            : graph.GiveUp(),
        Operator.Dist => graph.Abs(graph.Difference(x[0], x[1])),
        Operator.Min => graph.Minimum(x),
        Operator.Max => graph.Maximum(x),
        Operator.Lt => graph.AtMost(x[0], 1, x[1]),
        Operator.Le => graph.AtMost(x[0], 0, x[1]),
        Operator.Ge => graph.AtMost(x[1], 0, x[0]),
        Operator.Gt => graph.AtMost(x[1], 1, x[0]),
        Operator.Eq => AllEqual(x),
        Operator.Ne => graph.Not(graph.Equal(x[0], x[1])),
        Operator.Not => graph.Not(graph.Truth(x[0])),
        Operator.Xor => x.Select(graph.Truth).Aggregate((one, other) => graph.Equal(one, graph.Not(other))),
        Operator.Iff => AllEqual(Array.ConvertAll(x, graph.Truth)),
        _ => node.Function switch
        {
            RelationCost cost => LowerCost(cost.Relation, x),
            ArrayEntry entry => LowerEntry(entry, x),
            _ => _globals.Lower(node.Function!, x),
        },
    };

    private Node LowerEntry(ArrayEntry entry, Node[] inputs)
    {
        long mostCells = Math.Min(MostMatrixCells, 4L * entry.Numbers.Length);
        if (inputs is [{ IsConstant: false } row, { IsConstant: false } column]
            && relations.Tabulate(entry, row, column, (y, x) => entry.Evaluate([y, x]), mostCells) is { } grid)
        {
            return grid;
        }

        if (inputs is [{ Width: <= WidestMap } only])
        {
            return graph.Map(only, value => entry.Evaluate([value]));
        }

        Node position = graph.Sum([new Summand(inputs[0], entry.Stride), new Summand(inputs[^1], entry.SecondStride)], entry.Origin);
        ArrayEntry plain = new(entry.Numbers, entry.Least, entry.Greatest);
        return position.Width <= WidestMap ? LowerEntry(plain, [position]) : graph.Call(plain, [position], entry.Least, entry.Greatest);
    }

    private Node AllEqual(Node[] items) =>
        items.Length == 2 ? graph.Equal(items[0], items[1]) : graph.All(items.Zip(items.Skip(1), graph.Equal));

    private Node LowerCost(Relation relation, Node[] inputs) =>
        Array.Exists(inputs, input => input.Min < int.MinValue || input.Max > int.MaxValue)
            ? graph.GiveUp()
            : Need(relations.CostOf(relation, inputs));

    private Node LowerSum(Expression sum)
    {
        List<Summand> parts = [];
        Collect(sum, 1);
        return graph.Sum(parts);

        void Collect(Expression node, long sign)
        {
            if (node.Operator is not (Operator.Add or Operator.Sub or Operator.Neg))
            {
                parts.Add(new Summand(Lower(node), sign));
                return;
            }

            for (int at = 0; at < node.Operands.Length; at++)
            {
                bool isTaken = node.Operator == Operator.Neg || (node.Operator == Operator.Sub && at == 1);
                Collect(node.Operands[at], isTaken ? -sign : sign);
            }
        }
    }

    private Node LowerIndex(Expression at)
    {
        Node index = Lower(at.Operands[0]);
        return Math.Abs((double)at.Value) > int.MaxValue
            ? graph.GiveUp()
            : Need(index, graph.Within(index, at.Value, at.Value + at.Operands.Length - 2));
    }

    private Node Pick(Node index, long first, Expression[] items)
    {
        Guarded[] lowered = Array.ConvertAll(items, Guard);
        Node value = graph.Element(index, first, Array.ConvertAll(lowered, item => item.Value));
        return Need(value, graph.Element(index, first, Array.ConvertAll(lowered, item => item.IsDefined)));
    }

    private Node LowerMatrix(Expression matrix)
    {
        Expression top = matrix.Operands[1];
        Node row = LowerIndex(matrix);
        Node column = LowerIndex(top);
        int height = matrix.Operands.Length - 1;
        int width = top.Operands.Length - 1;
        long EntryAt(long y, long x)
        {
            Expression line = matrix.Operands[1 + Math.Clamp(y - matrix.Value, 0, height - 1)];
            return line.Operands[1 + Math.Clamp(x - top.Value, 0, width - 1)].Value;
        }

        bool isOfNumbers = matrix.Operands.Skip(1).All(line =>
            Array.FindIndex(line.Operands, 1, item => !item.IsConstant || item.Value == Evaluator.Undefined) < 0);
        long mostCells = Math.Min(MostMatrixCells, 4L * height * width);
        if (isOfNumbers && relations.Tabulate(matrix, row, column, EntryAt, mostCells) is { } grid)
        {
            return grid;
        }

        Node cell = graph.Sum([new Summand(row, width), new Summand(column, 1)]);
        Expression[] entries = [.. matrix.Operands.Skip(1).SelectMany(line => line.Operands.Skip(1))];
        return Pick(cell, (matrix.Value * width) + top.Value, entries);
    }

    private Node LowerMembership(Node value, Expression[] items) =>
        Decide(Array.ConvertAll(items, item => LowerMatch(value, item)), isDecidedByTruth: true);

    private Guarded LowerMatch(Node value, Expression item)
    {
        if (item.Operator == Operator.Range)
        {
            return new Guarded(graph.Within(value, item.Operands[0].Value, item.Operands[1].Value), graph.True);
        }

        Guarded member = Guard(item);
        return member with { Value = graph.Equal(value, member.Value) };
    }

    /// <summary>An <c>or</c> or an <c>and</c>, which is defined where all its operands are, or where a defined one decides it.</summary>
    private Node Decide(Guarded[] operands, bool isDecidedByTruth)
    {
        Node[] deciders = Array.ConvertAll(operands, operand =>
        {
            Node truth = graph.Truth(operand.Value);
            Node decides = isDecidedByTruth ? truth : graph.Not(truth);
            return operand.IsDefined == graph.True ? decides : graph.All([operand.IsDefined, decides]);
        });
        Node isDecided = graph.Any(deciders);
        Node areDefined = graph.All(operands.Select(operand => operand.IsDefined));
        Node isDefined = areDefined == graph.True ? areDefined : graph.Any([isDecided, areDefined]);
        return Need(isDecidedByTruth ? isDecided : graph.Not(isDecided), isDefined);
    }
}
