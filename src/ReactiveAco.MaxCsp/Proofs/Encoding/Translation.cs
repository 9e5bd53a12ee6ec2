using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>What stands for each node in the network: a quantity, or for a condition perhaps only an atom. A sum may be neither.</summary>
internal sealed class Translation(Plan plan, NetworkWriter writer, Comparisons comparisons)
{
    private readonly Quantity?[] _quantities = new Quantity?[plan.Graph.Nodes.Count];
    private readonly Atom?[] _atoms = new Atom?[plan.Graph.Nodes.Count];
    private readonly Stack<Summand> _open = [];

    public Plan Plan => plan;

    /// <summary>Sums that are 0 where every node has its true value.</summary>
    public List<Summation> Equations { get; } = [];

    public Quantity? KnownQuantityOf(Node node) => _quantities[node.Id];

    public void Define(Node node, Quantity quantity) => _quantities[node.Id] = quantity;

    public void Define(Node node, Atom atom)
    {
        _atoms[node.Id] = atom;
        _quantities[node.Id] = writer.IsFlag(atom) ? writer.QuantityOf(atom) : null;
    }

    public Atom AtomOf(Node condition) => _atoms[condition.Id] ?? QuantityOf(condition).AtLeast(1);

    public Atom AtomOf(Literal literal) => literal.IsTrue ? AtomOf(literal.Node) : !AtomOf(literal.Node);

    public Quantity QuantityOf(Node node)
    {
        if (_quantities[node.Id] is { } known)
        {
            return known;
        }

        Quantity quantity = _atoms[node.Id] is { } atom ? writer.QuantityOf(atom) : QuantityOfSum(node);
        _quantities[node.Id] = quantity;
        return quantity;
    }

    public Quantity[] InputsOf(Node node) => Array.ConvertAll(node.Inputs, QuantityOf);

    /// <summary>Whether a node is a sum of several that has no quantity, so that it is best opened.</summary>
    public bool IsOpenSum(Node node) =>
        IsOpened(node) && (node.Inputs.Length > 1 || IsOpenSum(node.Inputs[0]) || node.Numbers[0] is > 1 or < -1);

    /// <summary>Gives a node a quantity within its range, for its constraints to tie to its inputs.</summary>
    public Quantity NewResult(Node node)
    {
        (long min, long max) = plan.RangeOf(node);
        Quantity result;
        if (plan.TwinOf(node) is var (twin, sign, shift))
        {
            result = (sign > 0 ? QuantityOf(twin) : -QuantityOf(twin)) + shift;
        }
        else
        {
            result = min <= max ? writer.NewVariable(min, max) : Quantity.Constant(node.Min);
        }

        writer.Restrict(result, min, max);
        Define(node, result);
        return result;
    }

    /// <summary>Adds a node times a factor to a sum, with the sums in it opened.</summary>
    public Summation Expand(Node node, long factor, Summation sum)
    {
        _open.Push(new Summand(node, factor));
        while (_open.TryPop(out Summand part))
        {
            if (!IsOpened(part.Node))
            {
                sum.Add(QuantityOf(part.Node), part.Factor);
                continue;
            }

            sum.Add((Int128)part.Node.Offset * part.Factor);
            for (int at = 0; at < part.Node.Inputs.Length; at++)
            {
                _open.Push(new Summand(part.Node.Inputs[at], part.Node.Numbers[at] * part.Factor));
            }
        }

        return sum;
    }

    /// <summary>Ties a sum to 0: for <see cref="Need.NotBelow"/> from above, as befits a sum of inputs less their result.</summary>
    public void Balance(Summation sum, Need need)
    {
        comparisons.AtMost((need & Need.NotBelow) != 0 ? Atom.True : Atom.False, sum, 0);
        comparisons.AtLeast((need & Need.NotAbove) != 0 ? Atom.True : Atom.False, sum, 0);
        Equations.Add(sum);
    }

    private bool IsOpened(Node node) => node.Kind == NodeKind.Sum && _quantities[node.Id] is null && _atoms[node.Id] is null;

    private Quantity QuantityOfSum(Node node)
    {
        if (node.Numbers is [1 or -1])
        {
            return (node.Numbers[0] > 0 ? QuantityOf(node.Inputs[0]) : -QuantityOf(node.Inputs[0])) + node.Offset;
        }

        Summation sum = Expand(node, 1, new Summation());
        Quantity result = NewResult(node);
        Balance(sum.Add(result, -1), plan.NeedOf(node));
        return result;
    }
}
