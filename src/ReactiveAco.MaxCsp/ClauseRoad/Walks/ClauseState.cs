using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>What a walk keeps of one clause.</summary>
internal struct ClauseState
{
    public long Weight;

    /// <summary>The sum of <see cref="MarkOf"/> over its true literals, so that one addition keeps both of its halves.</summary>
    public long Marks;

    public readonly int TrueCount => (int)Marks;

    /// <summary>The sum of the variables that satisfy it, which names the variable if there is just one.</summary>
    public readonly int TrueVariables => (int)(Marks >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long MarkOf(int literal) => ((long)(literal >> 1) << 32) + 1;
}
