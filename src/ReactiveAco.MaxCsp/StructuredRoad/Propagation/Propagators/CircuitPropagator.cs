using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>Keeps a path of fixed successors from closing while a position that must be visited is not on it.</summary>
internal sealed class CircuitPropagator(StoreLayout layout, Node node, int[] inputs, int result)
    : GlobalPropagator(layout, node, inputs, result)
{
    private const long Entered = 1;
    private const long Walked = 2;

    public override Wake? WakeAt(int position) => Wake.WhenFixed;

    protected override bool Narrow(Store store, int firstOpen)
    {
        if (store.Min(Result) == 0)
        {
            return true;
        }

        // Successors are copied first, since a removal may fix one.
        int count = Inputs.Length;
        Span<long> scratch = store.Scratch(2 * count);
        Span<long> successors = scratch[..count];
        Span<long> marks = scratch[count..];
        marks.Clear();
        store.Work += count;
        for (int at = 0; at < count; at++)
        {
            if (!store.Restrict(Inputs[at], 0, count - 1))
            {
                return false;
            }

            long next = store.IsFixed(Inputs[at]) ? store.Min(Inputs[at]) : -1;
            successors[at] = next;
            if (next < 0)
            {
                continue;
            }

            if (marks[(int)next] == Entered)
            {
                return false;
            }

            marks[(int)next] = Entered;
        }

        return OpenPaths(store, successors, marks) && CloseCycle(store, successors, marks);
    }

    private bool OpenPaths(Store store, ReadOnlySpan<long> successors, Span<long> marks)
    {
        int visited = 0;
        for (int at = 0; at < Inputs.Length; at++)
        {
            bool mustBeVisited = successors[at] != at && (marks[at] == Entered || !store.Contains(Inputs[at], at));
            visited += mustBeVisited ? 1 : 0;
        }

        for (int start = 0; start < Inputs.Length; start++)
        {
            if (marks[start] != 0 || successors[start] < 0)
            {
                continue;
            }

            int end = start;
            int length = 1;
            for (; successors[end] >= 0; end = (int)successors[end])
            {
                marks[end] |= Walked;
                length++;
            }

            if (length < visited && !store.Remove(Inputs[end], start))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A fixed position that no path led to is on a cycle, and then everything else stays out.</summary>
    private bool CloseCycle(Store store, ReadOnlySpan<long> successors, Span<long> marks)
    {
        int start = 0;
        while (start < Inputs.Length && (marks[start] != Entered || successors[start] < 0 || successors[start] == start))
        {
            start++;
        }

        if (start == Inputs.Length)
        {
            return true;
        }

        marks.Clear();
        for (int at = start; marks[at] == 0; at = (int)successors[at])
        {
            marks[at] = Walked;
        }

        for (int at = 0; at < Inputs.Length; at++)
        {
            if (marks[at] == 0 && !store.Fix(Inputs[at], at))
            {
                return false;
            }
        }

        return true;
    }
}
