using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>Trees that count true literals. The clauses for a count are made only when it is first asked for.</summary>
internal sealed class Totalizers(SatSolver solver)
{
    private readonly List<Node> _nodes = [];
    private readonly List<int> _outputs = [];

    /// <summary>Returns the number of a new counter of at least one literal.</summary>
    public int Add(ReadOnlySpan<int> literals)
    {
        Node node = new() { Size = literals.Length, Built = 1 };
        if (literals.Length > 1)
        {
            node.Left = Add(literals[..(literals.Length / 2)]);
            node.Right = Add(literals[(literals.Length / 2)..]);
            node.Built = 0;
        }

        // The inputs hold the places of the outputs that are yet to be made; a leaf's is its output.
        node.FirstOutput = _outputs.Count;
        _outputs.AddRange(literals);
        _nodes.Add(node);
        return _nodes.Count - 1;
    }

    public int SizeOf(int counter) => _nodes[counter].Size;

    /// <summary>A literal that is true if at least so many of a counter's are: from 1 to its size.</summary>
    public int AtLeast(int counter, int count)
    {
        while (_nodes[counter].Built < count)
        {
            Extend(counter);
        }

        return _outputs[_nodes[counter].FirstOutput + count - 1];
    }

    public void Exchange(StateFile file)
    {
        file.List(_nodes);
        file.List(_outputs);
    }

    private void Extend(int counter)
    {
        Node node = _nodes[counter];
        int count = node.Built + 1;
        int output = solver.AddVariable();
        for (int left = Math.Max(0, count - SizeOf(node.Right)); left <= Math.Min(count, SizeOf(node.Left)); left++)
        {
            if (left == 0 || left == count)
            {
                solver.AddClause(output, AtLeast(left == 0 ? node.Right : node.Left, count) ^ 1);
            }
            else
            {
                solver.AddClause(output, AtLeast(node.Left, left) ^ 1, AtLeast(node.Right, count - left) ^ 1);
            }
        }

        _outputs[node.FirstOutput + node.Built] = output;
        CollectionsMarshal.AsSpan(_nodes)[counter].Built = count;
    }

    private struct Node
    {
        public int Left;
        public int Right;
        public int Size;
        public int FirstOutput;
        public int Built;
    }
}
