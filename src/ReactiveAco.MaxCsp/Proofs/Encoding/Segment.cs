using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A straight run of pairs from a first one. A wildcard in either place stands for all values.</summary>
internal readonly record struct Segment(int X, int Y, int StepX, int StepY, int Steps)
{
    private static readonly (int X, int Y)[] Directions = [(0, 1), (1, 0), (1, 1), (1, -1)];

    /// <summary>A few segments that together have just the rows of a table on two variables; null if it takes more.</summary>
    public static List<Segment>? Cover(TableRelation table, int mostSegments)
    {
        HashSet<(long X, long Y)> pairs = [.. Enumerable.Range(0, table.RowCount).Select(row => (table.Row(row)[0], table.Row(row)[1]))];
        HashSet<(long X, long Y)> covered = [];
        List<Segment> segments = [];
        foreach ((long x, long y) in pairs.Order().Where(pair => !covered.Contains(pair)))
        {
            if (segments.Count == mostSegments)
            {
                return null;
            }

            Segment longest = Directions.Select(step => LongestFrom((int)x, (int)y, step, pairs)).MaxBy(segment => segment.Steps);
            for (int step = 0; step <= longest.Steps; step++)
            {
                covered.Add((x + (step * longest.StepX), y + (step * longest.StepY)));
            }

            segments.Add(longest);
        }

        return segments;
    }

    private static Segment LongestFrom(int x, int y, (int X, int Y) step, HashSet<(long X, long Y)> pairs)
    {
        bool Has(long steps) => y + (steps * step.Y) != TableRelation.Any && pairs.Contains((x + (steps * step.X), y + (steps * step.Y)));
        int steps = 0;
        while (x != TableRelation.Any && y != TableRelation.Any && Has(steps + 1))
        {
            steps++;
        }

        return new Segment(x, y, step.X, step.Y, steps);
    }
}
