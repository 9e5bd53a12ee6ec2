using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>Turns global constraints into nodes: taken apart where the parts search as well, and otherwise as calls.</summary>
internal sealed class GlobalLowering(GraphBuilder graph)
{
    /// <summary>No constraint is taken apart into more pieces than this.</summary>
    private const long MostPieces = 1 << 19;

    /// <summary>More tasks than this on one machine are a resource of capacity 1, not a choice of order for each pair.</summary>
    private const int MostTasksToPair = 128;

    public Node Lower(Function function, Node[] inputs) => function switch
    {
        PeakLoad => Peak(inputs),
        NoOverlap boxes => NoOverlap(boxes, inputs),
        Circuit => graph.All(
        [
            .. inputs.Select(input => graph.Within(input, 0, inputs.Length - 1)),
            graph.Is(graph.Clashes(inputs, []), 0),
            graph.Call(function, inputs, 0, 1),
        ]),
        LexOrder order => Lex(order, inputs),
        DistinctCount distinct => DistinctCount(distinct, inputs),
        ValuePrecedence precedence when (long)precedence.Values.Length * inputs.Length <= MostPieces =>
            Precedence(precedence.Values, inputs),
        Inverse inverse when IsSmall(inverse, inputs) => Channel(inputs[..inverse.Count], inputs[inverse.Count..]),
        _ => graph.Call(function, inputs, 0, 1),
    };

    public Node AllDifferent(Node[] items, long[] exempt, int rowLength)
    {
        if (rowLength == 1)
        {
            return graph.Is(graph.Clashes(items, exempt), 0);
        }

        Node[][] rows = [.. items.Chunk(rowLength)];
        if ((long)rows.Length * items.Length > 2 * MostPieces)
        {
            return graph.GiveUp();
        }

        Node IsExempt(Node[] row) => graph.Any(exempt.Chunk(rowLength).Select(values => graph.All(row.Zip(values, graph.Is))));
        Node Differ(Node[] row, Node[] other) => graph.Any([IsExempt(row), .. row.Zip(other, graph.Equal).Select(graph.Not)]);
        return graph.All(rows.SelectMany((row, at) => rows.Take(at).Select(other => Differ(row, other))));
    }

    /// <summary>The variables of the second list, each with the position in the first that points at it.</summary>
    public IEnumerable<(Node Variable, Node Value)> InversesOf(Inverse inverse, Node[] inputs)
    {
        Node[] items = inputs[..inverse.Count];
        Node[] others = inputs[inverse.Count..];
        bool isDetermined = items.Length == others.Length && IsSmall(inverse, inputs) && !items.Intersect(others).Any();
        for (int at = 0; isDetermined && at < others.Length; at++)
        {
            bool isShifted = others[at] is { Kind: NodeKind.Sum, Numbers: [1] };
            Node variable = isShifted ? others[at].Inputs[0] : others[at];
            IEnumerable<Summand> pointers = items.Select((item, position) => new Summand(graph.Is(item, at), position));
            yield return (variable, graph.Sum(pointers, isShifted ? -others[at].Offset : 0));
        }
    }

    private static bool IsSmall(Inverse inverse, Node[] inputs) => (long)inverse.Count * (inputs.Length - inverse.Count) <= MostPieces;

    private Node Peak(Node[] inputs)
    {
        Node[][] tasks = [.. inputs.Chunk(3).Where(task => task[1].Max > 0 && task[2] != graph.False)];
        Int128 reach = tasks.Aggregate(Int128.Zero, (sum, task) => sum + task[2].Magnitude);
        return graph.Call(new PeakLoad(), [.. tasks.SelectMany(task => task)], 0, reach);
    }

    private Node NoOverlap(NoOverlap function, Node[] inputs)
    {
        Node[][] boxes = [.. inputs.Chunk(2 * function.Axes)];
        int[] present = [.. Enumerable.Range(0, boxes.Length).Where(box => !function.IgnoresEmpty || boxes[box][1] != graph.False)];
        long shortest = function.IgnoresEmpty ? 0 : 1;
        bool isResource = function is { Axes: 1, Setups: null } && Array.TrueForAll(boxes, task => task[1].Min >= shortest);
        if (isResource && present.Length > MostTasksToPair)
        {
            return graph.Within(Peak([.. boxes.SelectMany(task => task.Append(graph.True))]), 0, 1);
        }

        if ((long)present.Length * present.Length * function.Axes > MostPieces)
        {
            return graph.Call(function, inputs, 0, 1);
        }

        return graph.All(present.SelectMany((box, at) => present.Take(at).Select(earlier => Apart(function, boxes, earlier, box))));
    }

    private Node Apart(NoOverlap function, Node[][] boxes, int first, int second)
    {
        Node[] one = boxes[first];
        Node[] other = boxes[second];
        Node EndOf(Node[] box, int at) => graph.Sum([box[at], function.IgnoresEmpty ? LengthIfAny(box[at + 1]) : box[at + 1]]);
        List<Node> ways = [];
        for (int at = 0; at < one.Length; at += 2)
        {
            if (function.IgnoresEmpty)
            {
                ways.Add(graph.Is(one[at + 1], 0));
                ways.Add(graph.Is(other[at + 1], 0));
            }

            ways.Add(graph.Precedes(EndOf(one, at), function.Setup(first, second), other[at]));
            ways.Add(graph.Precedes(EndOf(other, at), function.Setup(second, first), one[at]));
        }

        return graph.Any(ways);
    }

    /// <summary>What a length is wherever it is not 0. An optional task is then ordered by its start alone, as a plain one is.</summary>
    private Node LengthIfAny(Node length) => length switch
    {
        { Kind: NodeKind.Sum, Min: 0, Inputs: [{ IsBoolean: true }] } => graph.Constant(length.Max),
        { Kind: NodeKind.Lookup } when !length.Numbers.AsSpan().ContainsAnyExcept(0, length.Max) => graph.Constant(length.Max),
        { Kind: NodeKind.Element, Inputs: [_, { IsConstant: true, Min: 0 }, Node whole] } => whole,
        _ => length,
    };

    private Node Lex(LexOrder order, Node[] inputs)
    {
        int half = inputs.Length / 2;
        Node rest = order.IsStrict ? graph.False : graph.True;
        for (int at = half - 1; at >= 0; at--)
        {
            Node isSettled = graph.Any([graph.AtMost(inputs[at], 1, inputs[half + at]), rest]);
            rest = graph.All([graph.AtMost(inputs[at], 0, inputs[half + at]), isSettled]);
        }

        return rest;
    }

    private Node DistinctCount(DistinctCount function, Node[] inputs)
    {
        // Either each value is asked whether it is taken, or each input whether it is the first with its value.
        double valueTests = inputs.Sum(input => (double)input.ValueCount);
        double pairTests = inputs.Length * (inputs.Length - 1.0) / 2;
        if (Math.Min(valueTests, pairTests) > MostPieces)
        {
            return graph.Call(function, inputs, 0, inputs.Length);
        }

        if (4 * pairTests < valueTests || valueTests > MostPieces)
        {
            return graph.Sum(inputs.Select((input, at) =>
            {
                IEnumerable<Node> repeats = inputs.Take(at).Select(earlier => graph.Equal(earlier, input));
                return graph.Not(graph.Any([.. repeats, .. function.Exempt.Select(value => graph.Is(input, value))]));
            }));
        }

        ILookup<long, Node> takers = inputs
            .SelectMany(input => input.ListValues().Except(function.Exempt), (input, value) => (Input: input, Value: value))
            .ToLookup(pair => pair.Value, pair => graph.Is(pair.Input, pair.Value));
        return graph.Sum(takers.Select(tests => graph.Any(tests)));
    }

    private Node Precedence(long[] values, Node[] items)
    {
        List<Node> clauses = [];
        for (int rank = 1; rank < values.Length; rank++)
        {
            Node isSeen = graph.False;
            foreach (Node item in items)
            {
                clauses.Add(graph.Any([graph.Not(graph.Is(item, values[rank])), isSeen]));
                isSeen = graph.Any([isSeen, graph.Is(item, values[rank - 1])]);
            }
        }

        return graph.All(clauses);
    }

    private Node Channel(Node[] items, Node[] others)
    {
        List<Node> parts = [graph.Is(graph.Clashes(items, []), 0), .. items.Select(item => graph.Within(item, 0, others.Length - 1))];
        bool isMutual = items.Length == others.Length;
        if (isMutual)
        {
            parts.AddRange(others.Select(other => graph.Within(other, 0, items.Length - 1)));
        }

        for (int from = 0; from < items.Length; from++)
        {
            for (int to = 0; to < others.Length; to++)
            {
                Node points = graph.Is(items[from], to);
                Node pointsBack = graph.Is(others[to], from);
                parts.Add(isMutual ? graph.Equal(points, pointsBack) : graph.Any([graph.Not(points), pointsBack]));
            }
        }

        return graph.All(parts);
    }
}
