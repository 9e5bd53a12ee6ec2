namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>A number for each pair of values of two nodes.</summary>
internal sealed class PairTable
{
    private readonly long[] _entries;
    private readonly bool _hasGaps;
    private readonly int _width;
    private readonly long _origin;

    public PairTable(Node first, Node second, Func<long, long, long> entryOf)
    {
        Rows = new Axis(first.ListValues());
        Columns = new Axis(second.ListValues());
        _entries = new long[Rows.Count * Columns.Count];
        _hasGaps = first.HasGaps || second.HasGaps;
        _width = Columns.Count;
        _origin = (first.Min * _width) + second.Min;
        int at = 0;
        foreach (long row in Rows.Values)
        {
            foreach (long column in Columns.Values)
            {
                _entries[at++] = entryOf(row, column);
            }
        }

        Min = _entries.Min();
        Max = _entries.Max();
    }

    public Axis Rows { get; }

    public Axis Columns { get; }

    public long Min { get; }

    public long Max { get; }

    /// <summary>A value in a gap of its domain, which no solution has, counts as the first.</summary>
    public long this[long row, long column] => _hasGaps
        ? At(Math.Max(0, Rows.PlaceOf(row)), Math.Max(0, Columns.PlaceOf(column)))
        : _entries[(row * _width) + column - _origin];

    public long At(int row, int column) => _entries[(row * _width) + column];
}
