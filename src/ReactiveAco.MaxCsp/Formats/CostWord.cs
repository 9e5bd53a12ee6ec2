using System.Globalization;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A weight or cost in a file of words: a whole number from 0, which scripts also write as <c>3.0</c> or <c>1e+06</c>.</summary>
internal static class CostWord
{
    /// <summary>Parses one; a number too large even for 128 bits becomes the largest. <paramref name="what"/> names it in errors.</summary>
    public static Int128 Parse(ReadOnlySpan<byte> word, string what, InputReader input) =>
        InputReader.TryParse(word, out long cost) && cost >= 0 ? cost : ParseUnusual(word, what, input);

    private static Int128 ParseUnusual(ReadOnlySpan<byte> word, string what, InputReader input)
    {
        const NumberStyles Real = NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;
        if (word is not [>= (byte)'0' and <= (byte)'9', ..] || word[^1] == 0
            || !double.TryParse(word, Real, CultureInfo.InvariantCulture, out double rough))
        {
            throw input.Expected($"{what} (a whole number, 0 or more)", word);
        }

        if (Int128.TryParse(word, Real, CultureInfo.InvariantCulture, out Int128 exact))
        {
            return exact;
        }

        if (rough >= (double)Int128.MaxValue)
        {
            return Int128.MaxValue;
        }

        throw input.Unsupported($"{what} with a fraction, {InputReader.Quote(word)},");
    }
}
