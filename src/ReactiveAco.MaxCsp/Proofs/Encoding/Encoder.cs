using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Turns the nodes that a plan needs into a network's constraints, inputs first.</summary>
internal sealed class Encoder
{
    private const int WidestRangeByValues = 64;

    private readonly Plan _plan;
    private readonly NetworkWriter _writer;
    private readonly Comparisons _comparisons;
    private readonly Translation _nodes;
    private readonly TableEncoder _tables;
    private readonly TupleEncoder _tuples;
    private readonly ArithmeticEncoder _arithmetic;
    private readonly GlobalEncoder _globals;

    public Encoder(Plan plan, NetworkWriter writer)
    {
        _plan = plan;
        _writer = writer;
        _comparisons = new Comparisons(writer);
        _nodes = new Translation(plan, writer, _comparisons);
        _tables = new TableEncoder(_nodes, writer);
        _tuples = new TupleEncoder(_nodes, writer, _comparisons);
        _arithmetic = new ArithmeticEncoder(_nodes, writer, _comparisons, _tables);
        _globals = new GlobalEncoder(_nodes, writer, _comparisons);
    }

    /// <summary>If the network is refuted on the way, the translation is left incomplete.</summary>
    /// <exception cref="OutOfReachException">The network would be too large.</exception>
    public Translation Encode()
    {
        foreach (Node node in _plan.Graph.Nodes)
        {
            if (_plan.NeedOf(node) == Need.None || _writer.Network.IsRefuted)
            {
                continue;
            }

            if (!TryEncode(node))
            {
                Check(node);
            }
        }

        foreach (Literal literal in _plan.Imposed)
        {
            _writer.Network.AddClause(_writer.Network.IsRefuted ? Atom.True : _nodes.AtomOf(literal));
        }

        _comparisons.Finish();
        return _nodes;
    }

    /// <summary>Returns false if the node still needs to be checked, which leaves its constraints so far in place.</summary>
    private bool TryEncode(Node node)
    {
        switch (node.Kind)
        {
            case NodeKind.Constant:
                _nodes.Define(node, Quantity.Constant(node.Min));
                return true;
            case NodeKind.Variable:
                AddVariable(node);
                return true;
            case NodeKind.Sum:
                AddSum(node);
                return true;
            case NodeKind.Within:
                AddWithin(node, node.Inputs[0], node.Numbers[0], node.Numbers[1]);
                return true;
            case NodeKind.Precedes:
                AddPrecedes(node);
                return true;
            case NodeKind.Equal:
                AddEqual(node);
                return true;
            case NodeKind.Any:
                AddAny(node);
                return true;
            case NodeKind.Lookup:
                return _tables.TryLookup(node);
            case NodeKind.Grid:
                return _tables.TryPairs(node);
            case NodeKind.Call when node.Detail is AllowedTuples tuples:
                return _tuples.TryEncode(node, tuples);
            case NodeKind.Clashes or NodeKind.Call:
                return _globals.TryEncode(node);
            default:
                return _arithmetic.TryEncode(node);
        }
    }

    private void Check(Node node)
    {
        Quantity[] inputs = _nodes.InputsOf(node);
        Quantity result = _nodes.KnownQuantityOf(node) ?? _nodes.NewResult(node);

        // Asking for a value lists a narrow variable, whose values can then be tried.
        Array.ForEach(inputs, input => _writer.Is(input, _writer.Low(input)));
        _writer.Add(new CheckInference(_writer.Network, node, result, inputs, _writer.Causes), inputs.Length);
    }

    /// <summary>Gives a condition its flag, and returns when it must hold and when it must not.</summary>
    private (Atom Holds, Atom Fails) NewGuards(Node condition)
    {
        Atom flag = _nodes.NewResult(condition).AtLeast(1);
        Need need = _plan.NeedOf(condition);
        Atom holds = (need & Need.NotAbove) != 0 ? flag : Atom.False;
        Atom fails = (need & Need.NotBelow) != 0 ? !flag : Atom.False;
        return (holds, fails);
    }

    private void AddVariable(Node node)
    {
        Quantity variable = _nodes.NewResult(node);
        if (node.HasGaps)
        {
            _writer.Confine(variable, node.ListValues());
        }
    }

    /// <summary>A sum with one user is left for that to open.</summary>
    private void AddSum(Node node)
    {
        if (Literal.Of(node) is { IsTrue: false } negation && !_nodes.IsOpenSum(negation.Node))
        {
            _nodes.Define(node, _nodes.AtomOf(negation));
        }
        else if (_plan.IsShared(node) && (node.Inputs.Length > 1 || _nodes.IsOpenSum(node.Inputs[0])))
        {
            _nodes.QuantityOf(node);
        }
    }

    private void AddWithin(Node node, Node input, long low, long high)
    {
        if (_nodes.IsOpenSum(input))
        {
            long? floor = low > input.Min ? low : null;
            long? ceiling = high < input.Max ? high : null;
            AddRange(node, _nodes.Expand(input, 1, new Summation()), floor, ceiling);
            return;
        }

        Quantity quantity = _nodes.QuantityOf(input);
        if (low <= input.Min || high >= input.Max)
        {
            _nodes.Define(node, low <= input.Min ? quantity.AtMost(high) : quantity.AtLeast(low));
            return;
        }

        if (low == high)
        {
            _nodes.Define(node, _writer.Is(quantity, low));
            return;
        }

        (Atom holds, Atom fails) = NewGuards(node);
        _writer.Clause(!holds, quantity.AtLeast(low));
        _writer.Clause(!holds, quantity.AtMost(high));
        _writer.Clause(!fails, quantity.AtMost(low - 1), quantity.AtLeast(high + 1));
        bool isByValues = fails != Atom.False && _writer.CountOf(quantity) <= WidestRangeByValues;
        foreach ((long value, Atom flag) in isByValues ? _writer.ValuesOf(quantity) : [])
        {
            _writer.Clause(!fails, value >= low && value <= high ? !flag : Atom.True);
        }
    }

    private void AddRange(Node node, Summation sum, long? low, long? high)
    {
        (Atom holds, Atom fails) = NewGuards(node);
        Atom isBelow = fails;
        Atom isAbove = fails;
        if (low is not null && high is not null && !_writer.Network.Timeline.IsFalse(fails))
        {
            isBelow = _writer.NewFlag();
            isAbove = _writer.NewFlag();
            _writer.Clause(!fails, isBelow, isAbove);
        }

        if (low is { } least)
        {
            _comparisons.AtLeast(holds, sum, least);
            _comparisons.AtMost(isBelow, sum, least - 1);
        }

        if (high is { } greatest)
        {
            _comparisons.AtMost(holds, sum, greatest);
            _comparisons.AtLeast(isAbove, sum, greatest + 1);
        }

        if (low is { } only && low == high && _writer.Network.Timeline.IsTrue(holds))
        {
            _nodes.Equations.Add(sum.Add(-only));
        }
    }

    /// <summary>The first input plus the offset, less the second.</summary>
    private Summation DifferenceOf(Node node)
    {
        Summation sum = new Summation().Add(node.Offset);
        _nodes.Expand(node.Inputs[0], 1, sum);
        _nodes.Expand(node.Inputs[1], -1, sum);
        return sum;
    }

    private void AddPrecedes(Node node) => AddRange(node, DifferenceOf(node), null, 0);

    private void AddEqual(Node node)
    {
        bool mayDiffer = (_plan.NeedOf(node) & Need.NotBelow) != 0;
        if (!mayDiffer && Array.Exists(node.Inputs, _nodes.IsOpenSum))
        {
            AddRange(node, DifferenceOf(node), 0, 0);
            return;
        }

        Quantity[] inputs = _nodes.InputsOf(node);
        (Atom holds, Atom fails) = NewGuards(node);
        _comparisons.Equate(holds, inputs[0] + node.Offset, inputs[1]);
        _comparisons.Differ(fails, inputs[0] + node.Offset, inputs[1]);
    }

    private void AddAny(Node node)
    {
        (Atom holds, Atom fails) = NewGuards(node);
        List<Atom> clause = [!holds];
        for (int at = 0; at < node.Inputs.Length; at++)
        {
            clause.Add(_nodes.AtomOf(new Literal(node.Inputs[at], node.Numbers[at] == 1)));
            if (fails != Atom.False)
            {
                _writer.Clause(!fails, !clause[^1]);
            }
        }

        _writer.Clause(clause);
    }
}
