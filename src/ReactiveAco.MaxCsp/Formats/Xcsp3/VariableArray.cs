using System.Globalization;
using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>
/// An XCSP3 array, or a single variable as an array of no dimensions. Its cells are numbered row by row. They share one domain, or have
/// one each; then a cell with none is not a variable.
/// </summary>
internal sealed class VariableArray(string id, int[] sizes, int cellCount, bool isSymbolic)
{
    private const int LongList = 1 << 16;
    private const int ItemsPerLongListCell = 32;

    /// <summary>The model's index of its first variable.</summary>
    public int First { get; init; }

    public required string ShownId { get; init; }

    public int[] Sizes => sizes;

    public int CellCount => cellCount;

    public bool IsSymbolic => isSymbolic;

    public Domain? SharedDomain { get; set; }

    public Domain?[]? CellDomains { get; set; }

    /// <summary>The cells that are variables, in order, unless all are.</summary>
    public int[]? DefinedCells { get; set; }

    /// <summary>The model's index of a cell's variable, or -1.</summary>
    public int VariableAt(int cell)
    {
        if (DefinedCells is null)
        {
            return First + cell;
        }

        int at = Array.BinarySearch(DefinedCells, cell);
        return at >= 0 ? First + at : -1;
    }

    public Domain DomainOf(int variable) => SharedDomain ?? CellDomains![CellOf(variable)]!;

    public string NameOf(int variable)
    {
        StringBuilder name = new(ShownId);
        int cell = CellOf(variable);
        int stride = cellCount;
        foreach (int size in sizes)
        {
            stride /= size;
            name.Append(CultureInfo.InvariantCulture, $"[{cell / stride % size}]");
        }

        return name.ToString();
    }

    /// <summary>The range that a reference such as <c>x[2][]</c> or <c>x[1..3][0]</c> selects in each dimension.</summary>
    public (int First, int Count)[] Select(ReadOnlySpan<char> reference, InputReader input)
    {
        (int First, int Count)[] ranges = new (int, int)[sizes.Length];
        ReadOnlySpan<char> rest = reference[id.Length..];
        int axis = 0;
        for (; axis < sizes.Length && rest is ['[', ..] && rest.IndexOf(']') is int close and > 0; axis++)
        {
            (long first, long last) = close == 1 ? (0, sizes[axis] - 1) : XcspValues.Range(rest[1..close], input);
            ranges[axis] = first >= 0 && last < sizes[axis]
                ? ((int)first, (int)(last - first + 1))
                : throw input.Malformed($"{InputReader.Quote(reference)} is outside its array");
            rest = rest[(close + 1)..];
        }

        return axis == sizes.Length && rest.IsEmpty
            ? ranges
            : throw input.Malformed($"{InputReader.Quote(reference)} needs {sizes.Length} indexes in brackets");
    }

    /// <summary>The cells in those ranges, row by row.</summary>
    public int[] Cells((int First, int Count)[] ranges, ModelDraft draft)
    {
        int count = 1;
        foreach ((_, int length) in ranges)
        {
            count *= length;
        }

        // Each becomes a node, which is larger than a list's entry.
        // A long list weighs more: all the copies made on the way to its constraint are alive at once.
        draft.CountImplied((2L * count) + (ItemsPerLongListCell * Math.Max(0L, count - LongList)));
        int[] cells = new int[count];
        for (int at = 0; at < count; at++)
        {
            int rest = at;
            int stride = 1;
            for (int axis = ranges.Length - 1; axis >= 0; axis--)
            {
                cells[at] += (ranges[axis].First + (rest % ranges[axis].Count)) * stride;
                rest /= ranges[axis].Count;
                stride *= sizes[axis];
            }
        }

        return cells;
    }

    private int CellOf(int variable) => DefinedCells?[variable - First] ?? variable - First;
}
