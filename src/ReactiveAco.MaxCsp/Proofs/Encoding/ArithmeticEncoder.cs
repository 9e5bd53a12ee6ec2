using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Encodes extremes, elements, products and divisions.</summary>
internal sealed class ArithmeticEncoder(Translation nodes, NetworkWriter writer, Comparisons comparisons, TableEncoder tables)
{
    private const int MostPairsToTabulate = 1 << 10;

    public bool TryEncode(Node node)
    {
        Quantity[] inputs = nodes.InputsOf(node);
        Need need = nodes.Plan.NeedOf(node);
        switch (node.Kind)
        {
            case NodeKind.Minimum:
                AddMinimum(nodes.NewResult(node), inputs, need);
                return true;
            case NodeKind.Maximum or NodeKind.Abs:
                Quantity[] negatives = node.Kind == NodeKind.Abs ? [inputs[0], -inputs[0]] : Array.ConvertAll(inputs, input => -input);
                AddMinimum(-nodes.NewResult(node), negatives, Plan.Opposite(need));
                return true;
            case NodeKind.Element:
                Atom[] picks = PicksOf(inputs[0] + -node.Offset, inputs.Length - 1);
                AddElement(nodes.NewResult(node), inputs[1..], picks, need);
                return true;
            case NodeKind.Product:
                AddProduct(node, inputs[0], inputs[1]);
                return true;
            case NodeKind.Quotient or NodeKind.Remainder:
                return TryDivide(node, inputs[0], inputs[1]) || (HasFewPairs(inputs[0], inputs[1]) && tables.TryPairs(node));
            default:
                return false;
        }
    }

    private bool HasFewPairs(Quantity x, Quantity y) => (double)writer.CountOf(x) * writer.CountOf(y) <= MostPairsToTabulate;

    private void AddHull(Quantity result, Quantity[] items, Atom[] picks) =>
        writer.Add(new HullInference(writer.Network, result, items, picks), items.Length);

    private void AddMinimum(Quantity result, Quantity[] items, Need need)
    {
        foreach (Quantity item in (need & Need.NotAbove) != 0 ? items : [])
        {
            comparisons.Order(Atom.True, result, item);
        }

        if ((need & Need.NotBelow) != 0)
        {
            AddHull(result, items, Array.ConvertAll(items, _ => Atom.True));
        }
    }

    /// <summary>For each position from 0, whether an index picks it. Past an end, it picks the one at that end.</summary>
    private Atom[] PicksOf(Quantity index, int count)
    {
        Atom[] picks = new Atom[count];
        for (int at = 0; at < count; at++)
        {
            picks[at] = writer.Is(index, at);
        }

        if (count == 1)
        {
            return [Atom.True];
        }

        if (writer.Low(index) < 0)
        {
            picks[0] = index.AtMost(0);
        }

        if (writer.High(index) >= count)
        {
            picks[^1] = index.AtLeast(count - 1);
        }

        return picks;
    }

    private void AddElement(Quantity result, Quantity[] items, Atom[] picks, Need need)
    {
        for (int at = 0; at < items.Length; at++)
        {
            comparisons.Order((need & Need.NotBelow) != 0 ? picks[at] : Atom.False, items[at], result);
            comparisons.Order((need & Need.NotAbove) != 0 ? picks[at] : Atom.False, result, items[at]);
            comparisons.ShareGaps(need == Need.Exact ? picks[at] : Atom.False, items[at], result);
        }

        if ((need & Need.NotBelow) != 0)
        {
            AddHull(result, items, picks);
        }

        if ((need & Need.NotAbove) != 0)
        {
            AddHull(-result, Array.ConvertAll(items, item => -item), picks);
        }
    }

    private void AddProduct(Node node, Quantity x, Quantity y)
    {
        if (node.Inputs[0].IsBoolean || node.Inputs[1].IsBoolean)
        {
            (Atom flag, Quantity factor) = node.Inputs[0].IsBoolean ? (x.AtLeast(1), y) : (y.AtLeast(1), x);
            AddElement(nodes.NewResult(node), [Quantity.Constant(0), factor], [!flag, flag], nodes.Plan.NeedOf(node));
            return;
        }

        bool hasSigns = writer.Low(x) < 0 || writer.Low(y) < 0;
        bool isTabulated = hasSigns && HasFewPairs(x, y) && tables.TryPairs(node);
        if (!isTabulated)
        {
            writer.Add(new ProductInference(writer.Network, nodes.NewResult(node), x, y), 3);
        }
    }

    /// <summary>A dividend that is not negative is a positive divisor times the quotient, plus the remainder.</summary>
    private bool TryDivide(Node node, Quantity dividend, Quantity divisor)
    {
        long least = writer.Low(divisor);
        long greatest = writer.High(divisor);
        long most = writer.High(dividend);
        if (writer.Low(dividend) < 0 || least <= 0 || (double)(most / least) * greatest > Node.Limit)
        {
            return false;
        }

        bool isQuotient = node.Kind == NodeKind.Quotient;
        Quantity quotient = isQuotient ? nodes.NewResult(node) : writer.NewVariable(0, most / least);
        Quantity remainder = isQuotient ? writer.NewVariable(0, greatest - 1) : nodes.NewResult(node);
        writer.Restrict(quotient, 0, most / least);
        writer.Restrict(remainder, 0, greatest - 1);
        Summation sum = new Summation().Add(dividend, -1).Add(remainder);
        if (least == greatest)
        {
            sum.Add(quotient, least);
        }
        else
        {
            Quantity product = writer.NewVariable(0, most);
            writer.Add(new ProductInference(writer.Network, product, quotient, divisor), 3);
            comparisons.Order(Atom.True, remainder + 1, divisor);
            sum.Add(product);
        }

        comparisons.AtMost(Atom.True, sum, 0);
        comparisons.AtLeast(Atom.True, sum, 0);
        return true;
    }
}
