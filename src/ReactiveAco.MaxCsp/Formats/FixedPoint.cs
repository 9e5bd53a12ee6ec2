using System.Runtime.CompilerServices;
using ReactiveAco.Input;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A decimal number as a whole count of units, read exactly.</summary>
/// <param name="Units">The count, rounded toward zero. One that 64 bits cannot hold is the largest, with its sign.</param>
/// <param name="IsCut">Whether digits other than 0 were dropped.</param>
internal readonly record struct FixedPoint(long Units, bool IsCut)
{
    private const long LargestExponent = 1 << 20;

    /// <summary>Reads a form such as <c>-1.25</c> or <c>1e-05</c> in units of 10^-decimals; null if it is no number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static FixedPoint? Parse(ReadOnlySpan<byte> word, int decimals)
    {
        bool isNegative = word is [(byte)'-', ..];
        ReadOnlySpan<byte> digits = word is [(byte)'-' or (byte)'+', ..] ? word[1..] : word;
        long exponent = 0;
        int mark = digits.IndexOfAny((byte)'e', (byte)'E');
        if (mark >= 0 && !InputReader.TryParse(digits[(mark + 1)..], out exponent))
        {
            return null;
        }

        digits = mark < 0 ? digits : digits[..mark];
        int point = digits.IndexOf((byte)'.');
        int wholeDigits = point < 0 ? digits.Length : point;
        long wanted = wholeDigits + decimals + Math.Clamp(exponent, -LargestExponent, LargestExponent);
        long units = 0;
        bool isCut = false;
        for (int at = 0; at < digits.Length; at++)
        {
            int digit = digits[at] - '0';
            if (at == point)
            {
                continue;
            }

            if (digit is < 0 or > 9)
            {
                return null;
            }

            units = wanted > 0 ? Append(units, digit) : units;
            isCut |= wanted <= 0 && digit > 0;
            wanted--;
        }

        for (; wanted > 0 && units is not (0 or long.MaxValue); wanted--)
        {
            units = Append(units, 0);
        }

        bool hasDigit = digits.Length > (point < 0 ? 0 : 1);
        return hasDigit ? new FixedPoint(isNegative ? -units : units, isCut) : null;
    }

    /// <summary>What one unit is worth, with as many decimals.</summary>
    public static decimal Unit(int decimals) => new(1, 0, 0, isNegative: false, (byte)decimals);

    private static long Append(long units, int digit) => units <= (long.MaxValue - digit) / 10 ? (units * 10) + digit : long.MaxValue;
}
