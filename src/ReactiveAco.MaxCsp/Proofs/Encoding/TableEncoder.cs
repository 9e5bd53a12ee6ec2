using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>Encodes what is given value by value: lookups, and functions of two inputs.</summary>
internal sealed class TableEncoder(Translation nodes, NetworkWriter writer)
{
    private const int MostPairs = 1 << 18;
    private const int MostPairsAsClauses = 16;

    // So many supports or conflicts for each value are cheaper as clauses.
    private const int SupportsAsClauses = 2;

    private readonly Dictionary<Use, long[]> _matrices = [];
    private readonly Dictionary<(long[] Matrix, long Answer), Supports[]> _supports = [];

    public bool TryLookup(Node node)
    {
        Quantity input = nodes.QuantityOf(node.Inputs[0]);
        if (writer.CountOf(input) > NetworkWriter.MostListed)
        {
            return false;
        }

        Quantity result = nodes.NewResult(node);
        Dictionary<long, List<Atom>> sources = [];
        foreach ((long value, Atom flag) in writer.Network.IsRefuted ? [] : writer.ValuesOf(input))
        {
            long image = node.Evaluate([value]);
            sources.TryAdd(image, []);
            sources[image].Add(flag);
        }

        writer.Confine(result, sources.Keys);
        if (sources.Count > 2 && !writer.Network.IsRefuted)
        {
            writer.List(result);
        }

        foreach ((long image, List<Atom> flags) in sources)
        {
            Atom isImage = writer.Is(result, image);
            flags.ForEach(flag => writer.Clause(!flag, isImage));
            flags.Add(!isImage);
            writer.Clause(flags);
        }

        return true;
    }

    public bool TryPairs(Node node)
    {
        Quantity[] inputs = nodes.InputsOf(node);
        if (Array.Exists(inputs, input => writer.CountOf(input) > NetworkWriter.MostListed))
        {
            return false;
        }

        Listing[] sides = Array.ConvertAll(inputs, writer.List);
        if (sides[0].Count * sides[1].Count > MostPairs && node.Kind != NodeKind.Grid)
        {
            return false;
        }

        long[] matrix = MatrixOf(node, inputs, sides);
        Quantity result = nodes.NewResult(node);
        Need need = nodes.Plan.NeedOf(node);
        if ((need & Need.NotBelow) != 0)
        {
            AddSide(node, result, sides, matrix, 1);
        }

        if ((need & Need.NotAbove) != 0)
        {
            AddSide(node, -result, sides, matrix, -1);
        }

        return true;
    }

    /// <summary>The node's value for each pair of places. Those of values that an input cannot take are of no account.</summary>
    private long[] MatrixOf(Node node, Quantity[] inputs, Listing[] sides)
    {
        Use use = new(node.Detail ?? node, sides[0].Values, Seen(inputs[0]), sides[1].Values, Seen(inputs[1]));
        if (_matrices.TryGetValue(use, out long[]? matrix))
        {
            return matrix;
        }

        writer.Spend(16L * sides[0].Count * sides[1].Count);
        long[] ValuesOf(int side) => Array.ConvertAll(
            sides[side].Values, value => Math.Clamp(inputs[side].FromVariable(value), node.Inputs[side].Min, node.Inputs[side].Max));
        long[] columns = ValuesOf(1);
        matrix = new long[sides[0].Count * columns.Length];
        int at = 0;
        foreach (long row in ValuesOf(0))
        {
            foreach (long column in columns)
            {
                matrix[at++] = node.Evaluate([row, column]);
            }
        }

        _matrices[use] = matrix;
        return matrix;

        static Quantity Seen(Quantity input) => input with { View = input.View & 1 };
    }

    /// <summary>Keeps a result at or above a sign times the node's value.</summary>
    private void AddSide(Node node, Quantity result, Listing[] sides, long[] matrix, int sign)
    {
        if (node.Width > 2)
        {
            writer.Add(new GridInference(writer.Network, result, sides[0], sides[1], matrix, sign), 3);
            return;
        }

        long answer = sign > 0 ? node.Min : node.Max;
        Atom guard = result.AtMost(sign * answer);
        int width = sides[1].Count;
        if (!_supports.TryGetValue((matrix, answer), out Supports[]? supports))
        {
            supports =
            [
                new(sides[0].Count, width, (row, column) => matrix[(row * width) + column] == answer),
                new(width, sides[0].Count, (column, row) => matrix[(row * width) + column] == answer),
            ];
            _supports[(matrix, answer)] = supports;
        }

        if (matrix.Length <= MostPairsAsClauses || supports[0].PairCount <= SupportsAsClauses * (sides[0].Count + width))
        {
            AddSupports(guard, sides[0], sides[1], supports[0]);
            AddSupports(guard, sides[1], sides[0], supports[1]);
        }
        else
        {
            writer.Add(new PairInference(writer.Network, guard, sides, supports), 1);
        }
    }

    private void AddSupports(Atom guard, Listing source, Listing target, Supports supports)
    {
        for (int place = 0; place < source.Count; place++)
        {
            List<Atom> clause = [!guard, !source.Flag(place)];
            foreach (int support in new Places(supports.Of(place)))
            {
                clause.Add(target.Flag(support));
            }

            writer.Clause(clause);
        }
    }

    /// <summary>A function on two shared lists of values, each seen through a sign and a shift.</summary>
    private readonly record struct Use(object Function, long[] Rows, Quantity First, long[] Columns, Quantity Second);
}
