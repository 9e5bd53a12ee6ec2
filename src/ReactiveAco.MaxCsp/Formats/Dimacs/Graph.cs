namespace ReactiveAco.MaxCsp.Formats;

/// <summary>An undirected graph. Its edges are distinct and sorted, each packed as low end × 2^32 + high end, counted from 0.</summary>
/// <param name="Vertices">The number of vertices.</param>
/// <param name="Edges">The edges, loops included.</param>
/// <param name="Weights">The vertices whose weight is not 1.</param>
internal sealed record Graph(int Vertices, List<long> Edges, Dictionary<int, long> Weights)
{
    public static long Pack(long a, long b) => a < b ? (a << 32) | b : (b << 32) | a;

    public static (int Low, int High) Unpack(long edge) => ((int)(edge >> 32), (int)edge);

    public static bool IsLoop(long edge) => edge >> 32 == (int)edge;
}
