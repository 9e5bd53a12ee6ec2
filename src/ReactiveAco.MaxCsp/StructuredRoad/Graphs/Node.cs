using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>An integer that follows from other nodes. Equal ones exist once in a graph, and are numbered after their inputs.</summary>
internal sealed class Node(NodeKind kind, Node[] inputs, long min, long max)
{
    /// <summary>No node's value is larger in size, so a few of them can be added without overflow.</summary>
    public const long Limit = 1L << 59;

    public NodeKind Kind => kind;

    public Node[] Inputs => inputs;

    public long Min => min;

    public long Max => max;

    public long[] Numbers { get; init; } = [];

    public long Offset { get; init; }

    public object? Detail { get; init; }

    public int Id { get; set; }

    /// <summary>The number of integers from its least value to its greatest.</summary>
    public long Width => max - min + 1;

    public long Magnitude => Math.Max(Math.Abs(min), Math.Abs(max));

    public bool IsConstant => kind == NodeKind.Constant;

    public bool IsVariable => kind == NodeKind.Variable;

    public bool IsBoolean => min >= 0 && max <= 1;

    /// <summary>Whether it tests its input for one value.</summary>
    public bool IsValueTest => kind == NodeKind.Within && Numbers[0] == Numbers[1];

    /// <summary>A variable's index.</summary>
    public int Index => (int)Offset;

    /// <summary>At least the number of values that it can take.</summary>
    public long ValueCount => Detail is Domain domain ? domain.Size : Width;

    /// <summary>Whether it is a variable that cannot take every value between its bounds.</summary>
    public bool HasGaps => ValueCount < Width;

    public bool CanTake(long value) => value >= min && value <= max && (Detail is not Domain domain || domain.IndexOf((int)value) >= 0);

    /// <summary>The values that it may take, in rising order. Look at <see cref="ValueCount"/> first.</summary>
    public long[] ListValues()
    {
        long[] values = new long[ValueCount];
        for (int at = 0; at < values.Length; at++)
        {
            values[at] = Detail is Domain domain ? domain[at] : min + at;
        }

        Array.Sort(values);
        return values;
    }

    /// <summary>Its value for one value of each input, within that input's bounds. It is not a variable.</summary>
    public long Evaluate(ReadOnlySpan<long> values) => kind switch
    {
        NodeKind.Sum => SumOf(values),
        NodeKind.Product => values[0] * values[1],
        NodeKind.Quotient => values[1] == 0 ? 0 : values[0] / values[1],
        NodeKind.Remainder => values[1] == 0 ? 0 : values[0] % values[1],
        NodeKind.Abs => Math.Abs(values[0]),
        NodeKind.Minimum or NodeKind.Maximum => ExtremeOf(values),
        NodeKind.Lookup => Numbers[values[0] - inputs[0].Min],
        NodeKind.Grid => ((PairTable)Detail!)[values[0], values[1]],
        NodeKind.Element => values[Picked(values[0])],
        NodeKind.Within => values[0] >= Numbers[0] && values[0] <= Numbers[1] ? 1 : 0,
        NodeKind.Precedes => values[0] + Offset <= values[1] ? 1 : 0,
        NodeKind.Equal => values[0] + Offset == values[1] ? 1 : 0,
        NodeKind.Any => AnyOf(values),
        NodeKind.Clashes => ClashesOf(values),
        NodeKind.Call => ((Function)Detail!).Evaluate(values),
        _ => min,
    };

    /// <summary>The position among an element's inputs of the one that an index picks.</summary>
    public int Picked(long index) => 1 + (int)Math.Clamp(index - Offset, 0, inputs.Length - 2);

    private long SumOf(ReadOnlySpan<long> values)
    {
        long sum = Offset;
        for (int at = 0; at < values.Length; at++)
        {
            sum += Numbers[at] * values[at];
        }

        return sum;
    }

    private long ExtremeOf(ReadOnlySpan<long> values)
    {
        long extreme = values[0];
        foreach (long value in values)
        {
            extreme = kind == NodeKind.Maximum ? Math.Max(extreme, value) : Math.Min(extreme, value);
        }

        return extreme;
    }

    private long AnyOf(ReadOnlySpan<long> values)
    {
        for (int at = 0; at < values.Length; at++)
        {
            if (values[at] == Numbers[at])
            {
                return 1;
            }
        }

        return 0;
    }

    private long ClashesOf(ReadOnlySpan<long> values)
    {
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(values.Length);
        Span<long> sorted = owner.Span;
        for (int at = 0; at < values.Length; at++)
        {
            sorted[at] = values[at] + Numbers[at];
        }

        sorted.Sort();
        long clashes = 0;
        for (int at = 1; at < sorted.Length; at++)
        {
            bool isRepeat = sorted[at] == sorted[at - 1];
            if (isRepeat && !((long[])Detail!).AsSpan().Contains(sorted[at]))
            {
                clashes++;
            }
        }

        return clashes;
    }
}
