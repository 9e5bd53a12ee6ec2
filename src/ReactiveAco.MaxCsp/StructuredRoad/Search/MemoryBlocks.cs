using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.StructuredRoad.Search;

/// <summary>Saves and restores the arrays of a search's memory, whose lengths the model fixes.</summary>
internal static class MemoryBlocks
{
    public static void WriteAll<T>(this BinaryWriter writer, T[] values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values.AsSpan()));

    public static void ReadAll<T>(this BinaryReader reader, T[] values)
        where T : unmanaged => reader.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
}
