using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a wcsp's upper bound, and then its costs, of which those at or above the bound are forbidden.</summary>
internal sealed class WcspCosts(InputReader input)
{
    public long UpperBound { get; } = ReadNumber(input, "the upper bound");

    public long Read(string what) => Cap(input.TryReadDigits(0, long.MaxValue, out long cost) ? cost : ReadNumber(input, what));

    public long Cap(long cost) => cost >= UpperBound && cost > 0 ? Relation.Forbidden : cost;

    private static long ReadNumber(InputReader input, string what) =>
        (long)Int128.Min(CostWord.Parse(input.ReadWord(), what, input), Relation.Forbidden);
}
