using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>Reads a model's hard rules as links between start times, and as resources.</summary>
internal sealed class LinkReader
{
    private const int MostOpened = 64;
    private const int DeepestMaximum = 2;

    /// <summary>Amounts stay so small that a schedule's times cannot overflow.</summary>
    private const double LargestPart = 1L << 32;

    private readonly DefinitionSet _definitions;
    private readonly Dictionary<Node, int> _tasks;
    private readonly bool[] _isTimed;

    /// <summary>Many tasks that wait for the last of many others are small as a graph, but have a link for each pair.</summary>
    private readonly long _mostLinks;

    public LinkReader(DefinitionSet definitions, Node[] starts, long mostLinks)
    {
        _mostLinks = mostLinks;
        _definitions = definitions;
        _tasks = starts.Index().ToDictionary(start => start.Item, start => start.Index);
        _isTimed = new bool[definitions.Order.Count];
        foreach (Node node in definitions.Order)
        {
            _isTimed[node.Id] = _tasks.ContainsKey(node) || Array.Exists(SourcesOf(node), IsTimed);
        }
    }

    public List<Link> Links { get; } = [];

    public List<Usage> Usages { get; } = [];

    /// <summary>For each resource, by how much it is over its capacity while nothing runs.</summary>
    public List<Amount> IdleExcesses { get; } = [];

    private int Origin => _tasks.Count;

    /// <summary>Whether a start time affects a node.</summary>
    public bool IsTimed(Node node) => _isTimed[node.Id];

    public Node[] SourcesOf(Node node) => _definitions[node] is { } definition ? [definition] : node.Inputs;

    /// <summary>Returns false if a rule on start times says something else than links or a resource do.</summary>
    public bool TryRead(Literal rule)
    {
        // Propagation has made this the range of the start.
        if (rule is { IsTrue: true, Node: { Kind: NodeKind.Within, Inputs: [Node only] } } && _tasks.ContainsKey(only))
        {
            return true;
        }

        Literal[] alternatives = rule is { IsTrue: true, Node.Kind: NodeKind.Any } ? [.. Literal.AlternativesOf(rule.Node)] : [rule];
        Literal[] excuses = Array.FindAll(alternatives, alternative => !IsTimed(alternative.Node));
        Inequality?[] ways = [.. alternatives.Where(alternative => IsTimed(alternative.Node)).SelectMany(WaysOf)];
        return ways switch
        {
            [{ } way] => (excuses.Length == 0 && TryReadResource(way)) || TryReadLags(Open(way), excuses, DeepestMaximum),
            [{ } one, { } other] => TryReadChoice(one, other, excuses),
            _ => false,
        };
    }

    /// <summary>The inequalities of which one holds where a condition does; a null stands for something else.</summary>
    private static Inequality?[] WaysOf(Literal condition)
    {
        if (condition.Node is not { Kind: NodeKind.Within, Inputs: [Node input], Numbers: [long low, long high] })
        {
            return [condition.Node.Kind == NodeKind.Precedes ? Inequality.Of(condition) : null];
        }

        Inequality AtMost(long limit) => new([new Summand(input, 1)], limit);
        Inequality AtLeast(long limit) => new([new Summand(input, -1)], -limit);
        if (low == input.Min)
        {
            return [condition.IsTrue ? AtMost(high) : AtLeast(high + 1)];
        }

        if (high == input.Max)
        {
            return [condition.IsTrue ? AtLeast(low) : AtMost(low - 1)];
        }

        return condition.IsTrue ? [null] : [AtMost(low - 1), AtLeast(high + 1)];
    }

    private bool TryReadChoice(Inequality one, Inequality other, Literal[] excuses)
    {
        if (LagOf(Open(one)) is not { } lag || LagOf(Open(other)) is not { } back || lag.Before != back.After || lag.After != back.Before)
        {
            return false;
        }

        Links.Add(new Link(lag, back.Gap, excuses));
        return true;
    }

    /// <summary>What must come after the latest of several times comes after each of them.</summary>
    private bool TryReadLags(Opened? sum, Literal[] excuses, int depth)
    {
        if (LagOf(sum) is { } lag)
        {
            Links.Add(new Link(lag, null, excuses));
            return true;
        }

        int latest = sum?.Timed.FindIndex(part => part is { Factor: 1, Node.Kind: NodeKind.Maximum }) ?? -1;
        if (latest < 0 || depth == 0 || Links.Count > _mostLinks)
        {
            return false;
        }

        Summand[] others = [.. sum!.Timed.Where((_, at) => at != latest), .. sum.Rest.Parts];
        Opened? With(Node time) => Open([.. others, new Summand(time, 1)], sum.Rest.Constant);
        return Array.TrueForAll(sum.Timed[latest].Node.Inputs, time => TryReadLags(With(time), excuses, depth - 1));
    }

    private bool TryReadResource(Inequality limit)
    {
        if (Open(limit) is not { Timed: [{ Factor: 1, Node: { Detail: PeakLoad } peak }] } sum)
        {
            return false;
        }

        Usage?[] usages = [.. peak.Inputs.Chunk(3).Select(task => UsageOf(task[0], task[1], task[2]))];
        if (Array.Exists(usages, usage => usage is null))
        {
            return false;
        }

        Usages.AddRange(usages!);
        IdleExcesses.Add(sum.Rest);
        return true;
    }

    private Usage? UsageOf(Node start, Node length, Node height)
    {
        bool isPlain = !IsTimed(length) && !IsTimed(height) && height.Min >= 0 && Math.Max(length.Max, height.Max) <= LargestPart;
        Opened? time = isPlain ? Open([new Summand(start, 1)], 0) : null;
        int task = time is null ? -1 : TaskOf(time.Timed, 1);
        bool hasOneStart = task >= 0 && time!.Timed.Count == (task == Origin ? 0 : 1);
        return hasOneStart ? new Usage(task, IdleExcesses.Count, time!.Rest, length, height) : null;
    }

    private Lag? LagOf(Opened? sum)
    {
        if (sum is null)
        {
            return null;
        }

        int before = TaskOf(sum.Timed, 1);
        int after = TaskOf(sum.Timed, -1);
        return before >= 0 && after >= 0 && before != after ? new Lag(before, sum.Rest, after) : null;
    }

    /// <summary>The task whose start is the only part with a factor; the origin if no part has it; otherwise -1.</summary>
    private int TaskOf(List<Summand> parts, int factor) => parts.FindAll(part => part.Factor == factor) switch
    {
        [] => Origin,
        [Summand only] => _tasks.GetValueOrDefault(only.Node, -1),
        _ => -1,
    };

    /// <summary>A sum that is at most 0 where the inequality holds.</summary>
    private Opened? Open(Inequality way) => Open(way.Parts, -way.Limit);

    /// <summary>Opens the sums and definitions that start times affect. Null if that takes long, or scales a time.</summary>
    private Opened? Open(Summand[] parts, long constant)
    {
        Stack<Summand> closed = new(parts);
        List<Summand> timed = [];
        List<Summand> rest = [];
        for (int opened = 0; closed.TryPop(out Summand part); opened++)
        {
            (Node node, long factor) = part;
            bool isTooLarge = Math.Max(Math.Abs((double)factor) * node.Magnitude, Math.Abs((double)constant)) > LargestPart;
            if (opened == MostOpened || isTooLarge || (IsTimed(node) && Math.Abs(factor) != 1))
            {
                return null;
            }

            if (!IsTimed(node))
            {
                rest.Add(part);
            }
            else if (_definitions[node] is { } definition)
            {
                closed.Push(new Summand(definition, factor));
            }
            else if (node.Kind == NodeKind.Sum)
            {
                constant += factor * node.Offset;
                foreach (Summand inner in Summand.PartsOf(node))
                {
                    closed.Push(inner with { Factor = factor * inner.Factor });
                }
            }
            else
            {
                timed.Add(part);
            }
        }

        return new Opened(timed, new Amount(constant, [.. rest]));
    }

    /// <summary>A sum, split into the parts that start times affect, each with a factor of 1 or -1, and the rest.</summary>
    private sealed record Opened(List<Summand> Timed, Amount Rest);
}
