using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>
/// Puts each node after its inputs and each variable after its definition. It drops definitions that go round in a circle.
/// </summary>
internal sealed class EvaluationOrder
{
    private readonly Node?[] _definitions;
    private readonly Adjacency _users;
    private readonly int[] _waiting;
    private readonly int[] _firstOpenInput;
    private readonly List<Node> _order = [];

    private EvaluationOrder(List<Node> nodes, Node?[] definitions)
    {
        _definitions = definitions;
        _waiting = [.. nodes.Select(node => SourcesOf(node).Length)];
        _firstOpenInput = new int[nodes.Count];
        _users = new Adjacency(nodes.Count, nodes.SelectMany(SourcesOf, (node, source) => (source.Id, node.Id)));
    }

    public static List<Node> Of(List<Node> nodes, Node?[] definitions, CancellationToken cancellationToken)
    {
        EvaluationOrder sorter = new(nodes, definitions);
        sorter._order.AddRange(nodes.Where(node => sorter._waiting[node.Id] == 0));
        for (int done = 0, stuck = 0; done < nodes.Count; done++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (done == sorter._order.Count)
            {
                stuck = Array.FindIndex(sorter._waiting, stuck, count => count > 0);
                sorter.BreakCircleBelow(nodes[stuck]);
            }

            foreach (int user in sorter._users[sorter._order[done].Id])
            {
                sorter._waiting[user]--;
                if (sorter._waiting[user] == 0)
                {
                    sorter._order.Add(nodes[user]);
                }
            }
        }

        return sorter._order;
    }

    private Node[] SourcesOf(Node node) => node.IsVariable && _definitions[node.Index] is { } definition ? [definition] : node.Inputs;

    /// <summary>Frees the circle's first declared variable, since models tend to declare decisions before what follows from them.</summary>
    private void BreakCircleBelow(Node node)
    {
        HashSet<Node> seen = [];
        while (seen.Add(node))
        {
            node = OpenSourceOf(node);
        }

        Node first = node;
        for (Node other = OpenSourceOf(node); other != node; other = OpenSourceOf(other))
        {
            if (other.IsVariable && (!first.IsVariable || other.Id < first.Id))
            {
                first = other;
            }
        }

        _definitions[first.Index] = null;
        _waiting[first.Id] = 0;
        _order.Add(first);
    }

    private Node OpenSourceOf(Node node)
    {
        Node[] sources = SourcesOf(node);
        while (_waiting[sources[_firstOpenInput[node.Id]].Id] <= 0)
        {
            _firstOpenInput[node.Id]++;
        }

        return sources[_firstOpenInput[node.Id]];
    }
}
