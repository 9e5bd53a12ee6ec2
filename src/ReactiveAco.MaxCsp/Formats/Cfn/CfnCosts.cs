using System.Runtime.CompilerServices;
using System.Text;
using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a cfn's bound, and then its costs: in units of the bound's last decimal, and negated if the file maximizes.</summary>
internal sealed class CfnCosts
{
    /// <summary>With the bound and the gains below this, a cost too large for 64 bits is surely forbidden.</summary>
    public const long Largest = 1L << 62;

    private const int MostDecimals = 18;

    private readonly CfnTokens _tokens;
    private bool _hasWarnedOfCut;

    public CfnCosts(CfnTokens tokens)
    {
        const string What = "a bound such as <100.00 or >-5";
        _tokens = tokens;
        ReadOnlySpan<byte> word = tokens.ReadWord(What);
        Maximizes = word is [(byte)'>', ..];
        int point = word.IndexOf((byte)'.');
        Decimals = point < 0 ? 0 : word.Length - point - 1;
        if (word is not [(byte)'<' or (byte)'>', .. var number] || number.ContainsAny("eE"u8)
            || FixedPoint.Parse(number.TrimStart((byte)' '), Decimals) is not { Units: long bound })
        {
            throw tokens.Input.Expected(What, word);
        }

        if (Decimals > MostDecimals || Math.Abs(bound) >= Largest)
        {
            throw tokens.Input.OverLimit($"the bound {InputReader.Quote(word)} has more than 18 digits, its decimals included");
        }

        UpperBound = Maximizes ? -bound : bound;
    }

    public bool Maximizes { get; }

    public int Decimals { get; }

    public long UpperBound { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long Read(string what)
    {
        InputReader input = _tokens.Input;
        ReadOnlySpan<byte> word = _tokens.ReadWord(what);
        if (FixedPoint.Parse(word, Decimals) is not FixedPoint number)
        {
            return IsForbidden(word) ? Relation.Forbidden : throw input.Expected(what, word);
        }

        if (number.IsCut && !_hasWarnedOfCut)
        {
            input.Warn($"{InputReader.Quote(word)} has more decimals than the bound; they are dropped, here and in any other cost");
            _hasWarnedOfCut = true;
        }

        long cost = Maximizes ? -number.Units : number.Units;
        return cost > -Largest ? cost : throw input.OverLimit($"the cost {InputReader.Quote(word)} is too large for 64 bits");
    }

    /// <summary>The cost of breaking a global function.</summary>
    public long ReadPenalty() => Read("a cost") is >= 0 and long cost
        ? cost
        : throw _tokens.Input.Unsupported($"a global function whose cost is {(Maximizes ? "positive in a maximization" : "negative")}");

    /// <summary>As in toulbar2, <c>inf</c> forbids in a file that maximizes too.</summary>
    private bool IsForbidden(ReadOnlySpan<byte> word)
    {
        ReadOnlySpan<byte> size = Maximizes && word is [(byte)'-', ..] ? word[1..] : word;
        return Ascii.EqualsIgnoreCase(size, "inf"u8) || Ascii.EqualsIgnoreCase(size, "infinity"u8);
    }
}
