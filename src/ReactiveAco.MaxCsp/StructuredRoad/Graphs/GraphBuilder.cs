using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>Makes the nodes of one graph, each in its simplest form and once.</summary>
internal sealed partial class GraphBuilder
{
    /// <summary>Whatever depends on one node of at most so many values becomes a lookup on it.</summary>
    private const int WidestFolded = 256;

    // With what is later made of them: a cell, a propagator and a gate, and a watch and a wire.
    private const int BytesPerNode = 700;
    private const int BytesPerInput = 120;
    private const int BytesBetweenChecks = 1 << 22;

    private readonly HashSet<Node> _known = new(new SameShape());
    private readonly Dictionary<long, Node> _constants = [];
    private readonly long? _memoryLimit;
    private readonly CancellationToken _cancellationToken;
    private long _nextMemoryCheck = BytesBetweenChecks;

    public GraphBuilder(long? memoryLimit, CancellationToken cancellationToken)
    {
        _memoryLimit = memoryLimit;
        _cancellationToken = cancellationToken;
        False = Constant(0);
        True = Constant(1);
    }

    public List<Node> Nodes { get; } = [];

    public List<Node> Variables { get; } = [];

    /// <summary>About how much memory the graph takes once it is compiled.</summary>
    public long Bytes { get; private set; }

    public Node False { get; }

    public Node True { get; }

    /// <summary>
    /// Whether a node was asked for that is too large to make. What has been made since stands for nothing. The caller clears it.
    /// </summary>
    public bool HasGivenUp { get; set; }

    public Node GiveUp()
    {
        HasGivenUp = true;
        return False;
    }

    public Node Constant(long value)
    {
        if (value is < -Node.Limit or > Node.Limit)
        {
            return GiveUp();
        }

        ref Node? constant = ref CollectionsMarshal.GetValueRefOrAddDefault(_constants, value, out _);
        return constant ??= Register(new Node(NodeKind.Constant, [], value, value));
    }

    public Node AddVariable(Domain domain)
    {
        Node variable = Register(new Node(NodeKind.Variable, [], domain.Min, domain.Max) { Offset = Variables.Count, Detail = domain });
        Variables.Add(variable);
        return variable;
    }

    /// <summary>A function of a narrow node, which is called only with values that the node can take.</summary>
    public Node Map(Node input, Func<long, long> function)
    {
        Node source = SourceOf(input);
        long[] table = new long[source.Width];
        for (int at = 0; at < table.Length; at++)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            long value = source.Min + at;
            table[at] = source.CanTake(value) ? function(ValueFrom(input, source, value)) : table[at - 1];
        }

        return Lookup(source, table);
    }

    public Node Grid(Node first, Node second, PairTable table) =>
        Make(NodeKind.Grid, [first, second], table.Min, table.Max, detail: table);

    /// <summary>A function that is defined for all values of the inputs, and stays within the bounds.</summary>
    public Node Call(Function function, Node[] inputs, Int128 min, Int128 max) => Make(NodeKind.Call, inputs, min, max, detail: function);

    /// <summary>The narrow node that this one is a plain function of, or else itself.</summary>
    private static Node SourceOf(Node node)
    {
        while (node is { Kind: NodeKind.Lookup or NodeKind.Within or NodeKind.Sum, Inputs: [{ Width: <= WidestFolded } input] })
        {
            node = input;
        }

        return node;
    }

    private static long ValueFrom(Node node, Node source, long value)
    {
        if (node == source)
        {
            return value;
        }

        if (node.IsConstant)
        {
            return node.Min;
        }

        return node.Evaluate([ValueFrom(node.Inputs[0], source, value)]);
    }

    private static Node? CommonSourceOf(Node[] inputs)
    {
        Node? common = null;
        foreach (Node input in inputs)
        {
            if (!input.IsConstant)
            {
                Node source = SourceOf(input);
                if (source.Width > WidestFolded || (common ?? source) != source)
                {
                    return null;
                }

                common = source;
            }
        }

        return common;
    }

    private static bool IsLine(long[] table)
    {
        for (int at = 2; at < table.Length; at++)
        {
            if (table[at] - table[at - 1] != table[1] - table[0])
            {
                return false;
            }
        }

        return true;
    }

    private Node Lookup(Node source, long[] table)
    {
        long min = table.Min();
        long max = table.Max();
        if (min == max)
        {
            return Constant(min);
        }

        if (min < -Node.Limit || max > Node.Limit)
        {
            return GiveUp();
        }

        long slope = table[1] - table[0];
        Int128 lineMagnitude = ((Int128)Math.Abs(slope) * source.Magnitude * 2) + Math.Abs(table[0]);
        if (IsLine(table) && lineMagnitude <= Node.Limit)
        {
            return Scaled(source, slope, table[0] - (slope * source.Min));
        }

        // A table of two values, one of them in a single stretch, is a test of that stretch.
        int first = table.AsSpan().IndexOfAnyExcept(table[0]);
        int last = table.AsSpan().LastIndexOfAnyExcept(table[0]);
        bool isOneStretch = !table.AsSpan(first..(last + 1)).ContainsAnyExcept(table[first]);
        if (isOneStretch && Math.Max(-min, max) < Node.Limit / 4)
        {
            Node isInStretch = Within(source, source.Min + first, source.Min + last);
            return Scaled(isInStretch, table[first] - table[0], table[0]);
        }

        return Intern(new Node(NodeKind.Lookup, [source], min, max) { Numbers = table });
    }

    /// <summary>The node, or a constant or a lookup if it comes to no more than that.</summary>
    private Node Make(NodeKind kind, Node[] inputs, Int128 min, Int128 max, long[]? numbers = null, long offset = 0, object? detail = null)
    {
        if (min < -Node.Limit || max > Node.Limit)
        {
            return GiveUp();
        }

        if (min == max)
        {
            return Constant((long)min);
        }

        Node node = new(kind, inputs, (long)min, (long)max) { Numbers = numbers ?? [], Offset = offset, Detail = detail };
        if (Array.TrueForAll(inputs, input => input.IsConstant))
        {
            return Constant(node.Evaluate(Array.ConvertAll(inputs, input => input.Min)));
        }

        return CommonSourceOf(inputs) is { } source ? Fold(node, source) : Intern(node);
    }

    private Node Fold(Node node, Node source)
    {
        long[] values = new long[node.Inputs.Length];
        return Map(source, value =>
        {
            for (int at = 0; at < values.Length; at++)
            {
                values[at] = ValueFrom(node.Inputs[at], source, value);
            }

            return node.Evaluate(values);
        });
    }

    private Node Intern(Node node)
    {
        if (_known.TryGetValue(node, out Node? known))
        {
            return known;
        }

        _known.Add(node);
        return Register(node);
    }

    private Node Register(Node node)
    {
        _cancellationToken.ThrowIfCancellationRequested();
        node.Id = Nodes.Count;
        Nodes.Add(node);
        Bytes += BytesPerNode + ((long)BytesPerInput * node.Inputs.Length) + (8L * node.Numbers.Length);
        if (Bytes > _nextMemoryCheck)
        {
            _nextMemoryCheck = Bytes + BytesBetweenChecks;
            MemoryBudget.Require(Bytes, _memoryLimit, FormattableString.Invariant($"the constraints' first {Nodes.Count:N0} parts"));
        }

        return node;
    }

    private sealed class SameShape : IEqualityComparer<Node>
    {
        public bool Equals(Node? x, Node? y) =>
            x!.Kind == y!.Kind && x.Offset == y.Offset && Equals(x.Detail, y.Detail)
            && x.Inputs.AsSpan().SequenceEqual(y.Inputs) && x.Numbers.AsSpan().SequenceEqual(y.Numbers);

        public int GetHashCode(Node obj)
        {
            HashCode hash = default;
            hash.Add(obj.Offset + ((long)obj.Kind << 32));
            hash.AddBytes(MemoryMarshal.AsBytes(obj.Numbers.AsSpan()));
            foreach (Node input in obj.Inputs)
            {
                hash.Add(input.Id);
            }

            return hash.ToHashCode();
        }
    }
}
