using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;

namespace ReactiveAco.Input;

// A returned span points into the buffer and is good until the next call. The loops are compiled
// optimized at once, because most files are read before tiered compilation would come to them.
internal sealed partial class InputReader
{
    private const int HeadLength = 4096;
    private const int LongestWord = 1 << 24;
    private const int MostSafeDigits = 18;

    private byte[] _buffer = new byte[1 << 16];
    private int _next;
    private int _end;

    /// <summary>The next few thousand bytes, unconsumed.</summary>
    public ReadOnlySpan<byte> Head()
    {
        while (_end - _next < HeadLength && Fill())
        {
        }

        return _buffer.AsSpan(_next, Math.Min(HeadLength, _end - _next));
    }

    /// <summary>Skips white space and line ends, and returns the next byte unconsumed, or -1 at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Peek()
    {
        int next = PeekInLine();
        while (next is '\n' or '\r')
        {
            _next++;
            if (next == '\r' && (_next < _end || Fill()) && _buffer[_next] == '\n')
            {
                _next++;
            }

            Line++;
            next = PeekInLine();
        }

        return next;
    }

    /// <summary>Whether only white space is left on this line.</summary>
    public bool AtLineEnd() => PeekInLine() is '\n' or '\r' or -1;

    /// <summary>Moves to the end of this line, however long it is.</summary>
    public void SkipLine()
    {
        do
        {
            int length = _buffer.AsSpan(_next.._end).IndexOfAny((byte)'\n', (byte)'\r');
            _next = length < 0 ? _end : _next + length;
        }
        while (_next == _end && Fill());
    }

    /// <summary>The rest of this line, its words separated by one space and cut off after a few thousand letters.</summary>
    public string ReadRestOfLine()
    {
        StringBuilder text = new();
        while (text.Length < HeadLength && !AtLineEnd())
        {
            text.Append(text.Length > 0 ? " " : "").Append(Encoding.UTF8.GetString(ReadWord()));
        }

        SkipLine();
        return text.ToString();
    }

    /// <summary>The next run of bytes up to white space, on whatever line; empty at the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<byte> ReadWord()
    {
        Peek();
        int length = 0;
        while ((_next + length < _end || Fill()) && !IsSpace(_buffer[_next + length]))
        {
            length++;
        }

        _next += length;
        return _buffer.AsSpan(_next - length, length);
    }

    /// <summary>The next word as an integer in a range. <paramref name="what"/> names it in errors, as in "a vertex".</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long ReadInteger(string what, long min = long.MinValue, long max = long.MaxValue)
    {
        if (TryReadDigits(min, max, out long value))
        {
            return value;
        }

        ReadOnlySpan<byte> word = ReadWord();
        return TryParse(word, out value) && value >= min && value <= max ? value : throw NotInRange(word, what, min, max);
    }

    /// <summary>The usual case in one pass: a space or a line feed, and then a number in range. If not, nothing is consumed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryReadDigits(long min, long max, out long value)
    {
        const int Window = MostSafeDigits + 2;
        value = 0;
        if (_end - _next < Window || _buffer[_next] is not ((byte)' ' or (byte)'\n'))
        {
            return false;
        }

        ReadOnlySpan<byte> text = _buffer.AsSpan(_next, Window);
        long sum = 0;
        int at = 1;
        while (at < Window - 1 && (uint)(text[at] - '0') <= 9)
        {
            sum = (sum * 10) + (text[at++] - '0');
        }

        if (at == 1 || !IsSpace(text[at]) || sum < min || sum > max)
        {
            return false;
        }

        Line += text[0] == '\n' ? 1 : 0;
        _next += at;
        value = sum;
        return true;
    }

    /// <summary>The next word as a finite real number.</summary>
    public double ReadReal(string what)
    {
        ReadOnlySpan<byte> word = ReadWord();
        bool isNumber = double.TryParse(word, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw Expected(what, word);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<byte> word, out long value)
    {
        long sum = 0;
        int first = word is [(byte)'-', ..] ? 1 : 0;
        int at = first;
        while (at < word.Length && at < MostSafeDigits && (uint)(word[at] - '0') <= 9)
        {
            sum = (sum * 10) + (word[at++] - '0');
        }

        value = first == 0 ? sum : -sum;
        return (at > first && at == word.Length)
            || (word is not [.., 0] && long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value));
    }

    /// <summary>The error for a word that is not what the format wants here; an empty word is the end of the input.</summary>
    public InstanceFormatException Expected(string what, ReadOnlySpan<byte> found) => found.IsEmpty
        ? Malformed($"expected {what}, but the input ends here; it may be cut short")
        : Malformed($"expected {what}, but found {Quote(found)}");

    public override int Read(Span<byte> buffer)
    {
        int count = _next < _end || Fill() ? Math.Min(buffer.Length, _end - _next) : 0;
        _buffer.AsSpan(_next, count).CopyTo(buffer);
        _next += count;
        return count;
    }

    // 0x1A is the end-of-file mark of DOS.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsSpace(byte next) => next <= ' ' && next is (byte)' ' or (>= 9 and <= 13) or 0x1A;

    private InstanceFormatException NotInRange(ReadOnlySpan<byte> word, string what, long min, long max) => Expected(
        !TryParse(word, out _) ? what
        : max == long.MaxValue ? FormattableString.Invariant($"{what} of at least {min}")
        : FormattableString.Invariant($"{what} from {min} to {max}"),
        word);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int PeekInLine()
    {
        for (; _next < _end || Fill(); _next++)
        {
            byte next = _buffer[_next];
            if (!IsSpace(next) || next is (byte)'\n' or (byte)'\r')
            {
                return next;
            }
        }

        return -1;
    }

    /// <summary>Moves the unread bytes to the front and reads more after them. False at the end.</summary>
    private bool Fill()
    {
        _buffer.AsSpan(_next.._end).CopyTo(_buffer);
        _end -= _next;
        _next = 0;
        if (_end == _buffer.Length)
        {
            Array.Resize(ref _buffer, _end < LongestWord ? 2 * _end : throw Malformed("a word is more than 16 MiB long"));
        }

        _text ??= OpenText();
        int count = _text.Read(_buffer.AsSpan(_end));
        _end += count;
        return count > 0;
    }
}
