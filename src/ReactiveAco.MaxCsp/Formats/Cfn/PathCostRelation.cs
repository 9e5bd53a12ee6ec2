using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A state of an automaton, or a transition, with what it costs.</summary>
internal readonly record struct Priced<T>(T Item, long Cost);

/// <summary>The cost of the cheapest path that spells a tuple in a weighted automaton. A tuple with no path is forbidden.</summary>
internal sealed class PathCostRelation(int states, Priced<int>[] starts, Priced<int>[] ends, Priced<Transition>[] transitions) : Relation
{
    /// <summary>If set, a transition may also be taken on another symbol than its own, for 1 more.</summary>
    public bool CountsChanges { get; init; }

    public override bool IsRule => false;

    public override long Cost(ReadOnlySpan<int> codes)
    {
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(2 * states);
        Span<long> current = owner.Span[..states];
        Span<long> next = owner.Span[states..];
        current.Fill(Forbidden);
        foreach ((int state, long cost) in starts)
        {
            current[state] = Math.Min(current[state], cost);
        }

        foreach (int code in codes)
        {
            next.Fill(Forbidden);
            foreach ((Transition step, long cost) in transitions)
            {
                int changes = step.Symbol == code ? 0 : 1;
                if (current[step.From] != Forbidden && (changes == 0 || CountsChanges))
                {
                    next[step.To] = Math.Min(next[step.To], current[step.From] + cost + changes);
                }
            }

            next.CopyTo(current);
        }

        long least = Forbidden;
        foreach ((int state, long cost) in ends)
        {
            least = current[state] == Forbidden ? least : Math.Min(least, current[state] + cost);
        }

        return least;
    }
}
