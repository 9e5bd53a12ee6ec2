namespace ReactiveAco.MaxCsp.Basics;

/// <summary>Lays items out by key in one array: count every item, close, then place every item.</summary>
internal sealed class Grouping(int keyCount)
{
    /// <summary>Once all are placed, a key's items lie from its start to the next key's.</summary>
    public int[] Starts { get; } = new int[keyCount + 2];

    public void Count(int key) => Starts[key + 2]++;

    /// <summary>Returns the number of items.</summary>
    public int Close()
    {
        for (int key = 2; key < Starts.Length; key++)
        {
            Starts[key] = checked(Starts[key] + Starts[key - 1]);
        }

        return Starts[^1];
    }

    public int Place(int key) => Starts[key + 1]++;
}
