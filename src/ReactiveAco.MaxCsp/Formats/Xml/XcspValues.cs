using System.Globalization;
using System.Runtime.CompilerServices;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Integers, ranges and domains as both versions of XCSP write them.</summary>
internal static class XcspValues
{
    /// <summary>No domain holds this, so it can stand in a tuple for any integer that is too large.</summary>
    private const int Outside = int.MinValue + 1;

    /// <summary>A value of a domain with gaps is stored and indexed, which takes several times the memory of a list's item.</summary>
    private const int ItemsPerStoredValue = 4;

    public static string[] Words(string text) => text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);

    /// <summary>A name or symbol as results show it. Control characters are spelled out, so that different names stay different.</summary>
    public static string Shown(string text, InputReader input)
    {
        if (!text.Any(Printable.IsControl))
        {
            return text;
        }

        string shown = string.Concat(text.Select(letter => Printable.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString()));
        input.Warn($"a name or symbol holds a control character, and is read as {InputReader.Quote(shown)}");
        return shown;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryParse(ReadOnlySpan<char> word, out long value)
    {
        const int MostSafeDigits = 18;
        long sum = 0;
        int at = 0;
        while (at < word.Length && at < MostSafeDigits && char.IsAsciiDigit(word[at]))
        {
            sum = (sum * 10) + (word[at++] - '0');
        }

        if (at > 0 && at == word.Length)
        {
            value = sum;
            return true;
        }

        return long.TryParse(word, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out value) && value != long.MinValue;
    }

    public static long Integer(ReadOnlySpan<char> word, InputReader input)
    {
        if (TryParse(word, out long value))
        {
            return value;
        }

        if (word.EndsWith("infinity"))
        {
            throw input.Unsupported("an infinite value");
        }

        throw input.Malformed($"expected an integer of at most 64 bits, but found {InputReader.Quote(word)}");
    }

    /// <summary>Parses <c>3</c> or <c>3..7</c>.</summary>
    public static (long First, long Last) Range(ReadOnlySpan<char> word, InputReader input)
    {
        int dots = word.IndexOf("..");
        long first = Integer(dots < 0 ? word : word[..dots], input);
        long last = dots < 0 ? first : Integer(word[(dots + 2)..], input);
        return first <= last ? (first, last) : throw input.Malformed($"the range {InputReader.Quote(word)} is empty");
    }

    public static long SizeOf(long first, long last) => (ulong)(last - first) < long.MaxValue ? last - first + 1 : long.MaxValue;

    public static int TupleCode(long value) => value is > Outside and <= int.MaxValue ? (int)value : Outside;

    public static Domain ParseDomain(string text, ModelDraft draft)
    {
        List<(long First, long Last)> ranges = [];
        long size = 0;
        bool hasGaps = false;
        foreach (Range place in text.AsSpan().SplitAny(ReadOnlySpan<char>.Empty))
        {
            draft.Input.CancellationToken.ThrowIfCancellationRequested();
            ReadOnlySpan<char> word = text.AsSpan(place);
            if (word.IsEmpty)
            {
                continue;
            }

            (long first, long last) = Range(word, draft.Input);
            draft.CheckDomainSize(SizeOf(first, last));
            size += SizeOf(first, last);
            draft.CheckDomainSize(size);
            if (first <= Outside || last > int.MaxValue)
            {
                throw draft.Input.OverLimit($"the value {InputReader.Quote(word)} does not fit in 32 bits");
            }

            hasGaps |= ranges.Count > 0 && first != ranges[^1].Last + 1;
            ranges.Add((first, last));
        }

        if (size == 0)
        {
            throw draft.Input.Malformed("a domain has no values");
        }

        return hasGaps ? WithGaps(ranges, size, draft) : Domain.Range((int)ranges[0].First, (int)size);
    }

    private static Domain WithGaps(List<(long First, long Last)> ranges, long size, ModelDraft draft)
    {
        draft.CountImplied(ItemsPerStoredValue * size);
        return Domain.Of(Values(ranges, draft.Input.CancellationToken));
    }

    private static IEnumerable<int> Values(List<(long First, long Last)> ranges, CancellationToken cancellationToken)
    {
        foreach ((long first, long last) in ranges)
        {
            for (long value = first; value <= last; value++)
            {
                cancellationToken.ThrowIfCancellationRequested();
                yield return (int)value;
            }
        }
    }
}
