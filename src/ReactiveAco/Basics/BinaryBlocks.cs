using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// Reads and writes arrays whose length both sides know. Numbers are little-endian, as in memory on every platform that .NET ships for.
/// </summary>
internal static class BinaryBlocks
{
    public static void WriteBlock<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values));

    public static void ReadBlock<T>(this BinaryReader reader, Span<T> values)
        where T : unmanaged => reader.ReadExactly(MemoryMarshal.AsBytes(values));

    public static void WriteValue<T>(this BinaryWriter writer, in T value)
        where T : unmanaged => writer.WriteBlock(new ReadOnlySpan<T>(in value));

    /// <summary>Writes a count and then the numbers.</summary>
    public static void WriteList(this BinaryWriter writer, List<int> values)
    {
        writer.Write(values.Count);
        writer.WriteBlock<int>(CollectionsMarshal.AsSpan(values));
    }

    public static void ReadList(this BinaryReader reader, List<int> values)
    {
        int count = reader.ReadInt32();
        CollectionsMarshal.SetCount(values, count >= 0 && count <= reader.BaseStream.Length ? count : throw new EndOfStreamException());
        reader.ReadBlock(CollectionsMarshal.AsSpan(values));
    }

    public static void WriteOptional(this BinaryWriter writer, Cost? cost)
    {
        writer.Write(cost is not null);
        cost?.Write(writer);
    }

    public static Cost? ReadOptionalCost(this BinaryReader reader) => reader.ReadBoolean() ? Cost.Read(reader) : null;

    public static void WriteCosts(this BinaryWriter writer, Cost[] costs)
    {
        foreach (Cost cost in costs)
        {
            cost.Write(writer);
        }
    }

    public static void ReadCosts(this BinaryReader reader, Cost[] costs)
    {
        for (int at = 0; at < costs.Length; at++)
        {
            costs[at] = Cost.Read(reader);
        }
    }
}
