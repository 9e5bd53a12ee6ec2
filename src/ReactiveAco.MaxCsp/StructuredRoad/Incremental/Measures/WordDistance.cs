using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>
/// The fewest operands that must change for an automaton to accept them; more than their number if it accepts no such word.
/// </summary>
internal sealed record WordDistance(Automaton Automaton) : Function
{
    /// <summary>Above so many states in all layers together, it is too slow to be of use.</summary>
    public const int MostStates = 1 << 11;

    public override long WorkFor(int operandCount) => (long)operandCount * Automaton.StateCount;

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        int never = operands.Length + 1;
        using SpanOwner<int> owner = SpanOwner<int>.Allocate(2 * Automaton.StateCount);
        Span<int> changes = owner.Span[..Automaton.StateCount];
        Span<int> next = owner.Span[Automaton.StateCount..];
        changes.Fill(never);
        changes[Automaton.Start] = 0;
        foreach (long operand in operands)
        {
            next.Fill(never);
            for (int state = 0; state < changes.Length; state++)
            {
                foreach ((_, long symbol, int to) in changes[state] < never ? Automaton.From(state) : [])
                {
                    next[to] = Math.Min(next[to], changes[state] + (symbol == operand ? 0 : 1));
                }
            }

            next.CopyTo(changes);
        }

        int fewest = never;
        foreach (int final in Automaton.Finals)
        {
            fewest = Math.Min(fewest, changes[final]);
        }

        return fewest;
    }
}
