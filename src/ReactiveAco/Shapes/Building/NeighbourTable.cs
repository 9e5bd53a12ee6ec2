namespace ReactiveAco;

/// <summary>Each item's near neighbours, the best first. A row is made when first needed; threads that race make the same one.</summary>
internal sealed class NeighbourTable(int itemCount, Func<int, Ant?, int[]?> makeRow)
{
    public const int Width = 32;

    private const int ItemsPerStopCheck = 16;

    private readonly int[]?[] _rows = new int[itemCount][];

    /// <summary>A row may take many calls of a slow cost. It is empty if the given ant is stopped meanwhile.</summary>
    public ReadOnlySpan<int> this[int item, Ant? ant = null] => _rows[item] ??= makeRow(item, ant);

    public static NeighbourTable Given(INeighbours source, int itemCount) => new(itemCount, (item, _) =>
    {
        int[] row = [.. source.NeighboursOf(item).Where(other => other != item).Distinct().Take(Width)];
        int stray = row.AsSpan().IndexOfAnyExceptInRange(0, itemCount - 1);
        return stray < 0 ? row : throw new InvalidProblemException(
            $"NeighboursOf({item}) has {row[stray]}, but items run from 0 to {itemCount - 1}.");
    });

    /// <summary>The items with the highest heuristic when one item has been chosen.</summary>
    public static NeighbourTable ByHeuristic(ChoiceProblem problem) => new(problem.MostChoices, (item, ant) =>
    {
        double[] state = new double[problem.StateSize];
        PartialSolution start = new([], state);
        if (!problem.CallIsAllowed(start, item))
        {
            return [];
        }

        problem.CallApply(start, item);
        return Nearest(problem, item, ant, other =>
        {
            PartialSolution soFar = new([item], state);
            return problem.CallIsAllowed(soFar, other) ? -problem.CallHeuristic(soFar, other) : null;
        });
    });

    /// <summary>The items that add least to a list of one item, beyond half their own cost. On a route that is the distance.</summary>
    public static NeighbourTable ByListCost(ListsProblem problem) => new(problem.MostChoices, (item, ant) =>
    {
        ListScorer scorer = new(problem);
        double[] state = new double[problem.StateSize];
        double sign = problem.Goal == Goal.Minimize ? 1 : -1;
        return Nearest(problem, item, ant, other =>
            scorer.TryScore(0, [item, other], state, out Cost pair) && scorer.TryScore(0, [other], state, out Cost alone)
                ? sign * (pair.ToDouble() - (alone.ToDouble() / 2))
                : null);
    });

    private static int[]? Nearest(ChoiceProblem problem, int item, Ant? ant, Func<int, double?> distanceTo)
    {
        // The farthest is on top. Ties go to the items that follow in number, so that not all rows name the same few.
        PriorityQueue<int, (double, int)> nearest = new(Width + 1);
        for (int offset = 1; offset < problem.MostChoices; offset++)
        {
            if (offset % ItemsPerStopCheck == 1 && ant is { ShouldStop: true })
            {
                return null;
            }

            int other = (item + offset) % problem.MostChoices;
            if (distanceTo(other) is not { } distance)
            {
                continue;
            }

            if (nearest.Count < Width)
            {
                nearest.Enqueue(other, (-distance, -offset));
            }
            else
            {
                nearest.EnqueueDequeue(other, (-distance, -offset));
            }
        }

        int[] row = new int[nearest.Count];
        for (int rank = row.Length - 1; rank >= 0; rank--)
        {
            row[rank] = nearest.Dequeue();
        }

        return row;
    }
}
