using System.Buffers.Binary;
using System.Runtime.CompilerServices;

namespace ReactiveAco.Input;

// Large files are mostly rows of small numbers, which one loop reads several times as fast as a call for each number does.
internal sealed partial class InputReader
{
    /// <summary>
    /// Reads rows of indexes that end in a number from 0, and returns how many. It stops before a row that is unusual, out of range
    /// or not yet in the buffer, and leaves that to be read word by word.
    /// </summary>
    /// <param name="sizes">Each index must be below its own.</param>
    /// <param name="indexes">Receives the rows' indexes, end to end.</param>
    /// <param name="numbers">Receives the rows' last numbers. Its length is the most rows to read.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ReadPlainRows(ReadOnlySpan<int> sizes, Span<int> indexes, Span<long> numbers)
    {
        ReadOnlySpan<byte> text = _buffer.AsSpan(0, _end);
        int at = _next;
        long line = Line;
        int filled = 0;
        for (int row = 0; row < numbers.Length; row++)
        {
            foreach (int size in sizes)
            {
                long index = ScanPlainNumber(text, ref at, ref line);
                if (index < 0 || index >= size)
                {
                    return row;
                }

                indexes[filled++] = (int)index;
            }

            numbers[row] = ScanPlainNumber(text, ref at, ref line);
            if (numbers[row] < 0)
            {
                return row;
            }

            _next = at;
            Line = line;
        }

        return numbers.Length;
    }

    /// <summary>The digits after some spaces and line feeds, if white space follows them; otherwise -1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long ScanPlainNumber(ReadOnlySpan<byte> text, ref int at, ref long line)
    {
        // Most numbers of a large file are one digit between two blanks.
        if (at <= text.Length - sizeof(uint))
        {
            uint bytes = BinaryPrimitives.ReadUInt32LittleEndian(text[at..]);
            uint digit = ((bytes >> 8) & 0xFF) - '0';
            uint around = bytes & 0xFF00FF;
            if (digit <= 9 && around is (' ' | (' ' << 16)) or (' ' | ('\n' << 16)) or ('\n' | (' ' << 16)))
            {
                line += (byte)bytes == '\n' ? 1 : 0;
                at += 2;
                return digit;
            }
        }

        while ((uint)at < (uint)text.Length && text[at] is (byte)' ' or (byte)'\n')
        {
            line += text[at] == '\n' ? 1 : 0;
            at++;
        }

        int start = at;
        long sum = 0;
        while ((uint)at < (uint)text.Length && (uint)(text[at] - '0') <= 9)
        {
            sum = (sum * 10) + (text[at] - '0');
            at++;
        }

        bool isWhole = (uint)at < (uint)text.Length && IsSpace(text[at]);
        return isWhole && at - start is > 0 and <= MostSafeDigits ? sum : -1;
    }
}
