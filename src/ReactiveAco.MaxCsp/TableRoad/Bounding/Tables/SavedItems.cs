using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>Saves and restores plain values, with their count.</summary>
internal static class SavedItems
{
    public static void WriteItems<T>(this BinaryWriter writer, ReadOnlySpan<T> items)
        where T : unmanaged
    {
        writer.Write(items.Length);
        writer.Write(MemoryMarshal.AsBytes(items));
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
        reader.ReadExactly(MemoryMarshal.AsBytes(items.AsSpan()));
        return items;
    }
}
