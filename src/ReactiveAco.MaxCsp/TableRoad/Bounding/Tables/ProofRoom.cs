namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>How large the things may grow that a proof keeps beside its network.</summary>
/// <param name="Nodes">The nodes on the paths to one tree's open nodes. Beyond that it searches depth first.</param>
/// <param name="Changes">The changes on one path of a tree. Beyond that it gives up.</param>
/// <param name="Cells">The cells of one round of elimination. Its beam takes a quarter as much again.</param>
internal sealed record ProofRoom(int Nodes, int Changes, int Cells)
{
    /// <summary>The most trees that are searched at once.</summary>
    public const int Trees = 4;

    public static ProofRoom Full => new(Nodes: 1 << 18, Changes: 1 << 20, Cells: 1 << 23);

    // Lists grow by doubling.
    private double Bytes => (Trees * ((64.0 * Nodes) + (32.0 * Changes))) + (12.0 * Cells);

    /// <summary>The full room, or the share of it that fits in some memory.</summary>
    public static ProofRoom Within(long bytes)
    {
        double share = Math.Min(bytes / Full.Bytes, 1);
        return new ProofRoom((int)(share * Full.Nodes), (int)(share * Full.Changes), (int)(share * Full.Cells));
    }
}
