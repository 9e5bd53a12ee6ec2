using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Search;

namespace ReactiveAco.MaxCsp.TableRoad.LocalSearches.IndependentSets;

/// <summary>A walk that ant after ant goes on with, since a large graph's weights take long to mean something.</summary>
internal sealed class WeightingMemory(int vertexCount, int arcCount) : ISelfStarter
{
    /// <summary>Both arcs of an edge have the same weight.</summary>
    public int[] Weights { get; } = [.. Enumerable.Repeat(1, arcCount)];

    /// <summary>By how much all the edges together have grown heavier.</summary>
    public long AddedWeight { get; set; }

    public bool[] IsMember { get; } = new bool[vertexCount];

    public bool[] IsBest { get; } = new bool[vertexCount];

    public long BestWorth { get; set; }

    public bool NeedsNoConstruction => BestWorth > 0;

    public void Save(BinaryWriter writer)
    {
        writer.Write(AddedWeight);
        writer.Write(BestWorth);
        writer.Write(MemoryMarshal.AsBytes(Weights.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(IsMember.AsSpan()));
        writer.Write(MemoryMarshal.AsBytes(IsBest.AsSpan()));
    }

    public void Restore(BinaryReader reader)
    {
        AddedWeight = reader.ReadInt64();
        BestWorth = reader.ReadInt64();
        reader.ReadExactly(MemoryMarshal.AsBytes(Weights.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(IsMember.AsSpan()));
        reader.ReadExactly(MemoryMarshal.AsBytes(IsBest.AsSpan()));
    }
}
