using System.Runtime.CompilerServices;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads byte by byte and counts the lines, for formats whose tokens need no space between them.</summary>
internal sealed class ByteScanner(InputReader input)
{
    private const int LongestToken = 1 << 12;

    private readonly byte[] _buffer = new byte[1 << 16];
    private readonly byte[] _token = new byte[LongestToken];
    private int _next;
    private int _end;
    private int _length;
    private bool _isAfterReturn;

    /// <summary>What was kept since <see cref="StartToken"/>.</summary>
    public ReadOnlySpan<byte> Token => _token.AsSpan(0, _length);

    // 0x1A is the end-of-file mark of DOS.
    public static bool IsSpace(int next) => next is ' ' or (>= 9 and <= 13) or 0x1A;

    /// <summary>The next byte, unconsumed, or -1 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Peek() => _next < _end || Fill() ? _buffer[_next] : -1;

    /// <summary>Passes the byte that <see cref="Peek"/> has shown.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Skip()
    {
        byte passed = _buffer[_next++];
        if (passed == '\r' || (passed == '\n' && !_isAfterReturn))
        {
            input.Line++;
        }

        _isAfterReturn = passed == '\r';
    }

    /// <summary>Passes the byte that <see cref="Peek"/> has shown, and adds it to the token.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        Append(_buffer[_next]);
        Skip();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Append(byte letter)
    {
        if (_length == LongestToken)
        {
            throw input.Malformed("a name or number is more than 4,096 bytes long");
        }

        _token[_length++] = letter;
    }

    public void StartToken() => _length = 0;

    /// <summary>Moves to the end of this line.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SkipLine()
    {
        while (Peek() is not ('\n' or '\r' or -1))
        {
            Skip();
        }
    }

    private bool Fill()
    {
        _next = 0;
        _end = input.Read(_buffer);
        return _end > 0;
    }
}
