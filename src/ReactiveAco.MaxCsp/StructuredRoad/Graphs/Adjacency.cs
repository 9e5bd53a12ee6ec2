namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>A list of numbers for each of some keys, all in one array and in the order given.</summary>
internal sealed class Adjacency
{
    public Adjacency(int keyCount, IEnumerable<(int Key, int Item)> pairs)
    {
        List<(int Key, int Item)> listed = pairs as List<(int, int)> ?? [.. pairs];
        Starts = new int[keyCount + 1];
        foreach ((int key, _) in listed)
        {
            Starts[key + 1]++;
        }

        for (int key = 0; key < keyCount; key++)
        {
            Starts[key + 1] += Starts[key];
        }

        Items = new int[listed.Count];
        int[] ends = [.. Starts];
        foreach ((int key, int item) in listed)
        {
            Items[ends[key]++] = item;
        }
    }

    /// <summary>Where each key's items start, and where the last one's end.</summary>
    public int[] Starts { get; }

    public int[] Items { get; }

    public ReadOnlySpan<int> this[int key] => Items.AsSpan(Starts[key], Starts[key + 1] - Starts[key]);
}
