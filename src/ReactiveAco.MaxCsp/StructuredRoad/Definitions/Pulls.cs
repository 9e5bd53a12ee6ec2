using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Definitions;

/// <summary>Passes pulls from nodes down to what they depend on, also through definitions.</summary>
internal sealed class Pulls(int nodeCount, Node?[] definitions)
{
    private readonly Pull[] _pulls = new Pull[nodeCount];
    private readonly Stack<(Node Node, Pull Pull)> _open = [];

    public Pull this[Node node] => _pulls[node.Id];

    /// <summary>The pull on a node that makes a summand small.</summary>
    public static Pull Lowering(Summand summand) => summand.Factor > 0 ? Pull.Down : Pull.Up;

    public void Add(Node start, Pull pull)
    {
        _open.Push((start, pull));
        while (_open.TryPop(out (Node Node, Pull Pull) top))
        {
            Node node = top.Node;
            Pull added = top.Pull & ~_pulls[node.Id];
            if (added == Pull.None)
            {
                continue;
            }

            _pulls[node.Id] |= added;
            if (node.IsVariable && definitions[node.Index] is { } definition)
            {
                _open.Push((definition, added));
            }

            for (int at = 0; at < node.Inputs.Length; at++)
            {
                Pull raising = Raising(node, at);
                Pull forRise = added.HasFlag(Pull.Up) ? raising : Pull.None;
                Pull forFall = added.HasFlag(Pull.Down) ? Reverse(raising) : Pull.None;
                _open.Push((node.Inputs[at], forRise | forFall));
            }
        }
    }

    private static Pull Reverse(Pull pull) => pull is Pull.Up or Pull.Down ? pull ^ Pull.Both : pull;

    private static Pull UpIf(bool rises) => rises ? Pull.Up : Pull.Down;

    /// <summary>The changes of an input that may raise a node.</summary>
    private static Pull Raising(Node node, int input) => node.Kind switch
    {
        NodeKind.Sum or NodeKind.Any => UpIf(node.Numbers[input] > 0),
        NodeKind.Minimum or NodeKind.Maximum => Pull.Up,
        NodeKind.Precedes => UpIf(input == 1),
        NodeKind.Element when input > 0 => Pull.Up,
        NodeKind.Product when node.Inputs[1 - input].Min >= 0 => Pull.Up,
        NodeKind.Quotient when input == 0 && node.Inputs[1].Min >= 0 => Pull.Up,
        NodeKind.Within when node.Numbers[0] == node.Inputs[0].Min => Pull.Down,
        NodeKind.Within when node.Numbers[1] == node.Inputs[0].Max => Pull.Up,
        NodeKind.Lookup => SlopesOf(node.Numbers),
        NodeKind.Call when node.Detail is PeakLoad && input % TaskOperands.Count == TaskOperands.Height => Pull.Up,
        _ => Pull.Both,
    };

    private static Pull SlopesOf(long[] table)
    {
        Pull slopes = Pull.None;
        for (int at = 1; at < table.Length && slopes != Pull.Both; at++)
        {
            slopes |= table[at] == table[at - 1] ? Pull.None : UpIf(table[at] > table[at - 1]);
        }

        return slopes;
    }
}
