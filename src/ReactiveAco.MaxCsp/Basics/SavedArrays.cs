using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.Basics;

/// <summary>Saves and restores arrays of plain values, byte for byte.</summary>
internal static class SavedArrays
{
    /// <summary>Writes values whose number the reader knows.</summary>
    public static void WriteAll<T>(this BinaryWriter writer, ReadOnlySpan<T> values)
        where T : unmanaged => writer.Write(MemoryMarshal.AsBytes(values));

    public static void ReadAll<T>(this BinaryReader reader, Span<T> values)
        where T : unmanaged => reader.ReadExactly(MemoryMarshal.AsBytes(values));

    /// <summary>Writes values after their count.</summary>
    public static void WriteItems<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.WriteAll(items);
    }

    /// <exception cref="EndOfStreamException">There are not as many as the count says.</exception>
    public static T[] ReadItems<T>(this BinaryReader reader)
        where T : unmanaged
    {
        int count = reader.ReadInt32();
        if (count < 0 || (long)count * Unsafe.SizeOf<T>() > reader.BaseStream.Length)
        {
            throw new EndOfStreamException();
        }

        T[] items = new T[count];
        reader.ReadAll(items);
        return items;
    }
}
