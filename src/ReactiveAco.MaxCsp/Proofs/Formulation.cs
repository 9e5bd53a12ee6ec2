using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A graph's demands and objective as a solver's constraints, with the ways from its variables to the solver's and back.</summary>
internal sealed class Formulation
{
    private const int MostValuesToStress = 1 << 14;
    private const float Slight = 0.1f;
    private const float Stressed = 6;
    private const int BytesPerLearnedAtom = 24;
    private const long MostLearnedAtoms = 1 << 21;

    private readonly ModelGraph _graph;
    private readonly Translation _nodes;
    private readonly Network _network = new();
    private long[]? _values;

    /// <summary>Half of the bytes are for the constraints, and the rest for what is learned.</summary>
    /// <exception cref="OutOfReachException">It would be too large.</exception>
    public Formulation(
        ModelGraph graph, Literal[] imposed, Literal[] optional, Node? objective, long mostBytes, Func<bool> shouldStop)
    {
        _graph = graph;
        _network.ShouldStop = shouldStop;
        Writer = new NetworkWriter(_network, mostBytes / 2);
        _nodes = new Encoder(new Plan(graph, imposed, optional, objective), Writer).Encode();
        Objective = objective is null || _network.IsRefuted ? Quantity.Constant(0) : _nodes.QuantityOf(objective);
        Variables = _network.IsRefuted ? [] : [.. graph.Variables.Select(_nodes.QuantityOf)];
        Options = [.. optional.Select(literal => _network.IsRefuted ? Atom.False : _nodes.AtomOf(literal))];
        _network.Brancher.Passive = Objective.Variable;
        Signature = Writer.Bytes ^ ((long)_network.Timeline.VariableCount << 32) ^ ((long)_network.Inferences.Count << 48);
        Solver = new Solver(_network, Math.Min(MostLearnedAtoms, mostBytes / 2 / BytesPerLearnedAtom));
    }

    public Solver Solver { get; }

    public NetworkWriter Writer { get; }

    /// <summary>Tells formulations apart whose saved states do not fit each other.</summary>
    public long Signature { get; }

    /// <summary>At least the cost. It is 0 if there is no objective.</summary>
    public Quantity Objective { get; }

    /// <summary>The graph's variables, unless the constraints were refuted at once.</summary>
    public Quantity[] Variables { get; }

    /// <summary>For each optional condition, an atom that makes it hold.</summary>
    public Atom[] Options { get; }

    /// <inheritdoc cref="Translation.Equations"/>
    public IReadOnlyList<Summation> Equations => _nodes.Equations;

    /// <summary>
    /// Tells the search which of the graph's variables are the model's own choices, the most urgent first.
    /// A listed variable always counts for less than its flags, and a subtotal for little beside those choices.
    /// </summary>
    public void Stress(IEnumerable<int> choices)
    {
        Brancher brancher = _network.Brancher;
        foreach (Listing listing in _network.Listings.All)
        {
            brancher.Weigh(listing.Variable, Slight, Slight);
        }

        // A search that fixes such a variable before the flags about it may step through its whole range.
        foreach (Quantity wide in Variables.Where(variable => Writer.CountOf(variable) > MostValuesToStress).Distinct())
        {
            brancher.Weigh(wide.Variable, Slight, Slight);
        }

        foreach (int subtotal in Writer.Subtotals.Variables)
        {
            brancher.Weigh(subtotal, 1, Slight);
        }

        IEnumerable<int> chosen = _network.IsRefuted ? [] : choices.Select(x => Variables[x].Variable).Distinct();
        foreach ((int rank, int variable) in chosen.Index())
        {
            if (Writer.CountOf(new Quantity(2 * variable, 0)) > MostValuesToStress)
            {
                continue;
            }

            brancher.Rank(variable, rank);
            brancher.Weigh(variable, 1, Stressed);
            Listing? listing = _network.Listings.Of(variable);
            for (int place = 0; place < listing?.Count; place++)
            {
                brancher.Weigh(listing.FirstFlag + place, 1, Stressed);
            }
        }
    }

    /// <summary>The values of the graph's variables, once the solver has fixed them.</summary>
    public long[] ReadVariables() => Array.ConvertAll(Variables, _network.Timeline.Low);

    /// <summary>Has the search try some values of the graph's variables, and all that follows from them. A guide lasts.</summary>
    public void Suggest(ReadOnlySpan<long> variables, bool isGuide)
    {
        if (_network.IsRefuted)
        {
            return;
        }

        long[] values = Evaluate(variables);
        Action<int, long> lean = _network.Brancher.Suggest;
        lean += isGuide ? _network.Brancher.Guide : null;

        // Of nodes that share a variable, the first has the last word.
        for (int id = values.Length - 1; id >= 0; id--)
        {
            if (_nodes.KnownQuantityOf(_graph.Nodes[id]) is { } quantity)
            {
                Lean(quantity.Variable, quantity.ToVariable(values[id]), lean);
            }
        }

        Writer.Subtotals.Complete(lean);
    }

    private void Lean(int variable, long value, Action<int, long> lean)
    {
        lean(variable, value);
        if (_network.Listings.Of(variable) is { } listing)
        {
            _network.Timeline.Work += 2 * listing.Count;
            for (int place = 0; place < listing.Count; place++)
            {
                lean(listing.FirstFlag + place, listing.Values[place] == value ? 1 : 0);
            }
        }
    }

    private long[] Evaluate(ReadOnlySpan<long> variables)
    {
        _values ??= new long[_graph.Nodes.Count];
        ValueList<long> inputs = new();
        foreach (Node node in _graph.Nodes)
        {
            if (_nodes.Plan.NeedOf(node) == Need.None)
            {
                continue;
            }

            inputs.Clear();
            foreach (Node input in node.Inputs)
            {
                inputs.Add(_values[input.Id]);
            }

            long value = node.IsVariable ? variables[node.Index] : node.Evaluate(inputs.Span);
            _values[node.Id] = Math.Clamp(value, node.Min, node.Max);
            _network.Timeline.Work += 12 + (2 * inputs.Count);
        }

        return _values;
    }
}
