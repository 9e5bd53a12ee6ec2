using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Keeps the symbols that lie on a way from an automaton's start to a final state (Pesant, CP 2004).</summary>
internal sealed class AutomatonPropagator(StoreLayout layout, Node node, int[] inputs, int result)
    : GlobalPropagator(layout, node, inputs, result)
{
    private readonly Automaton _automaton = (Automaton)node.Detail!;

    public override Wake? WakeAt(int position) => Wake.OnAnyLoss;

    protected override bool Narrow(Store store, int firstOpen)
    {
        if (store.Max(Result) == 0)
        {
            return true;
        }

        // The states that can be reached, layer after layer; where each layer starts; and two marks for each state.
        int stateCount = _automaton.StateCount;
        int layerCount = Inputs.Length + 1;
        Span<long> scratch = store.Scratch((2 * stateCount) + (layerCount + 1) + (layerCount * stateCount));
        Span<long> marks = scratch[..(2 * stateCount)];
        Span<long> starts = scratch.Slice(marks.Length, layerCount + 1);
        Span<long> states = scratch[(marks.Length + starts.Length)..];
        marks.Clear();
        Reach(store, states, starts, marks);
        bool isAccepted = false;
        foreach (int final in _automaton.Finals)
        {
            isAccepted |= marks[final] == Inputs.Length;
        }

        if (!isAccepted)
        {
            return store.RetireAndFix(Result, 0);
        }

        return store.Min(Result) == 0 || KeepUseful(store, firstOpen, states, starts, marks);
    }

    private void Reach(Store store, Span<long> states, Span<long> starts, Span<long> reachedAt)
    {
        states[0] = _automaton.Start;
        starts[0] = 0;
        starts[1] = 1;
        int count = 1;
        for (int layer = 0; layer < Inputs.Length; layer++)
        {
            foreach (long state in states[(int)starts[layer]..(int)starts[layer + 1]])
            {
                ReadOnlySpan<Transition> transitions = _automaton.From((int)state);
                store.Work += 1 + (transitions.Length >> 1);
                foreach ((_, long symbol, int to) in transitions)
                {
                    if (reachedAt[to] != layer + 1 && store.Contains(Inputs[layer], symbol))
                    {
                        reachedAt[to] = layer + 1;
                        states[count++] = to;
                    }
                }
            }

            starts[layer + 2] = count;
        }
    }

    /// <summary>A state's mark for a layer's parity holds that layer if a final state can be reached from it there.</summary>
    private bool KeepUseful(Store store, int firstOpen, ReadOnlySpan<long> states, ReadOnlySpan<long> starts, Span<long> marks)
    {
        marks.Fill(-1);
        foreach (int final in _automaton.Finals)
        {
            marks[(2 * final) + (Inputs.Length & 1)] = Inputs.Length;
        }

        for (int layer = Inputs.Length - 1; layer >= firstOpen; layer--)
        {
            ResultValues symbols = new(store, Inputs[layer]);
            foreach (long state in states[(int)starts[layer]..(int)starts[layer + 1]])
            {
                ReadOnlySpan<Transition> transitions = _automaton.From((int)state);
                store.Work += 1 + (transitions.Length >> 1);
                foreach ((int from, long symbol, int to) in transitions)
                {
                    if (marks[(2 * to) + (~layer & 1)] == layer + 1 && symbols.TryAdd(symbol))
                    {
                        marks[(2 * from) + (layer & 1)] = layer;
                    }
                }
            }

            if (!symbols.Keep())
            {
                return false;
            }
        }

        return true;
    }
}
