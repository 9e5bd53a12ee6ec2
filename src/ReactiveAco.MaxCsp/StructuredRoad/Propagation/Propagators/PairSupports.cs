using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>
/// For a table of 0 and 1 and one of those two: for each value of one input, the values of the other that give it, as bits.
/// </summary>
internal sealed class PairSupports
{
    private readonly ulong[] _bits;
    private readonly int _wordCount;

    public PairSupports(Axis sources, Axis targets, Func<int, int, bool> fits)
    {
        Sources = sources;
        Origin = targets.Values[0];
        _wordCount = (int)((targets.Values[^1] - Origin) >> 6) + 1;
        _bits = new ulong[sources.Count * _wordCount];
        for (int target = 0; target < targets.Count; target++)
        {
            int bit = (int)(targets.Values[target] - Origin);
            int conflicts = sources.Count;
            for (int source = 0; source < sources.Count; source++)
            {
                if (fits(source, target))
                {
                    _bits[(source * _wordCount) + (bit >> 6)] |= 1UL << bit;
                    conflicts--;
                }
            }

            MostConflicts = Math.Max(MostConflicts, conflicts);
        }
    }

    public Axis Sources { get; }

    /// <summary>The value of the first bit.</summary>
    public long Origin { get; }

    /// <summary>While the source has more values than this, every target has a support.</summary>
    public int MostConflicts { get; }

    public int WordCount => _wordCount;

    /// <summary>For the answers 0 and 1 in turn, the supports from the first input and those from the second.</summary>
    public static PairSupports[] Of(PairTable table) =>
    [
        .. Enumerable.Range(0, 2).SelectMany(answer => new PairSupports[]
        {
            new(table.Rows, table.Columns, (row, column) => table.At(row, column) == answer),
            new(table.Columns, table.Rows, (column, row) => table.At(row, column) == answer),
        }),
    ];

    public ReadOnlySpan<ulong> Of(int place) => _bits.AsSpan(place * _wordCount, _wordCount);
}
