using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>A constant plus some nodes that no start time affects, such as a duration that depends on the machine.</summary>
internal sealed record Amount(long Constant, Summand[] Parts)
{
    public long Least => Constant + Parts.Sum(part => part.Factor * (part.Factor > 0 ? part.Node.Min : part.Node.Max));

    public IEnumerable<Node> Nodes => Parts.Select(part => part.Node);

    public long In(long[] values)
    {
        long sum = Constant;
        foreach ((Node node, long factor) in Parts)
        {
            sum += factor * values[node.Id];
        }

        return sum;
    }
}

/// <summary>One task's start plus a gap is at most another's. Either may be the origin, which starts at 0.</summary>
internal readonly record struct Lag(int Before, Amount Gap, int After);

/// <summary>A lag that must hold unless one of the excuses does. With a back gap, the two tasks may come the other way round.</summary>
internal sealed record Link(Lag Lag, Amount? BackGap, Literal[] Excuses)
{
    public IEnumerable<Node> Nodes => [.. Lag.Gap.Nodes, .. BackGap?.Nodes ?? [], .. Excuses.Select(excuse => excuse.Node)];

    public bool Binds(long[] values)
    {
        foreach (Literal excuse in Excuses)
        {
            if (values[excuse.Node.Id] == excuse.Value)
            {
                return false;
            }
        }

        return true;
    }
}

/// <summary>What a task takes of a resource, from some time after its start.</summary>
internal sealed record Usage(int Task, int Resource, Amount Delay, Node Length, Node Height)
{
    public IEnumerable<Node> Nodes => [.. Delay.Nodes, Length, Height];
}
