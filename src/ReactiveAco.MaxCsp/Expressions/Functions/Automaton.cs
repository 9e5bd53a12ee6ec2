using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>A step of an automaton. States are numbered from 0.</summary>
internal readonly record struct Transition(int From, long Symbol, int To);

/// <summary>The operands spell a word that leads from the start to a final state. The automaton need not be deterministic.</summary>
internal sealed record Automaton : Function
{
    private readonly Transition[] _transitions;
    private readonly int[] _firsts;

    public Automaton(int start, IEnumerable<int> finals, IEnumerable<Transition> transitions)
    {
        Start = start;
        Finals = [.. finals];
        _transitions = [.. transitions.OrderBy(transition => transition.From)];
        StateCount = 1 + _transitions.Select(transition => Math.Max(transition.From, transition.To)).Concat(Finals).Append(start).Max();
        _firsts = new int[StateCount + 1];
        foreach (Transition transition in _transitions)
        {
            _firsts[transition.From + 1]++;
        }

        for (int state = 0; state < StateCount; state++)
        {
            _firsts[state + 1] += _firsts[state];
        }
    }

    public int Start { get; }

    public int[] Finals { get; }

    public int StateCount { get; }

    public override bool TakesSymbols => true;

    public ReadOnlySpan<Transition> From(int state) => _transitions.AsSpan(_firsts[state].._firsts[state + 1]);

    public override long Evaluate(ReadOnlySpan<long> operands)
    {
        using SpanOwner<int> owner = SpanOwner<int>.Allocate(3 * StateCount, AllocationMode.Clear);
        Span<int> reachedAfter = owner.Span[..StateCount];
        Span<int> current = owner.Span.Slice(StateCount, StateCount);
        Span<int> next = owner.Span[(2 * StateCount)..];
        current[0] = Start;
        int count = 1;
        for (int read = 1; read <= operands.Length; read++)
        {
            int nextCount = 0;
            foreach (int state in current[..count])
            {
                foreach (Transition transition in From(state))
                {
                    if (transition.Symbol == operands[read - 1] && reachedAfter[transition.To] != read)
                    {
                        reachedAfter[transition.To] = read;
                        next[nextCount++] = transition.To;
                    }
                }
            }

            next[..nextCount].CopyTo(current);
            count = nextCount;
        }

        return current[..count].ContainsAny(Finals) ? 1 : 0;
    }
}
