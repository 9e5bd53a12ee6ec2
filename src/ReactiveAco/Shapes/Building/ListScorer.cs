using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>Scores one list, and gives up at the first item that is refused.</summary>
internal sealed class ListScorer(ListsProblem problem)
{
    private const int WorkPerList = 4;

    private readonly double[] _scratch = new double[problem.StateSize];
    private readonly bool _isStepped = problem.HasRules || problem.HasSteps;

    public long Work { get; set; }

    /// <param name="list">Which list it is.</param>
    /// <param name="items">Its items.</param>
    /// <param name="state">Gets the state after the last item.</param>
    /// <param name="cost">Gets its cost.</param>
    public bool TryScore(int list, ReadOnlySpan<int> items, Span<double> state, out Cost cost)
    {
        if (!TryWalk(list, items, state))
        {
            cost = Cost.DeadEnd;
            return false;
        }

        // CostOf may use the state as scratch.
        state.CopyTo(_scratch);
        cost = problem.CallCostOf(new PartialSolution(items, _scratch, list));
        return !cost.IsDeadEnd;
    }

    /// <summary>Only applies the items to a fresh state. False if one is refused.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryWalk(int list, ReadOnlySpan<int> items, Span<double> state)
    {
        state.Clear();
        Work += WorkPerList + items.Length;
        for (int step = 0; _isStepped && step < items.Length; step++)
        {
            PartialSolution soFar = new(items[..step], state, list);
            if (!problem.CallIsAllowed(soFar, items[step]))
            {
                return false;
            }

            problem.CallApply(soFar, items[step]);
        }

        return true;
    }
}
