namespace ReactiveAco.Tests;

/// <summary>What a shape's search does at a stop and at a bound.</summary>
internal sealed class EndingTests
{
    [Test]
    public void Lists_hear_a_stop_while_their_neighbours_are_worked_out([Values(100, 1500, 9000)] int stopAt)
    {
        using CancellationTokenSource stop = new();
        int calls = 0;
        CountedLists problem = new(() =>
        {
            calls++;
            if (calls == stopAt)
            {
                stop.Cancel();
            }
        });

        Colony.Solve(problem, new SolveOptions { MaxCycles = 5, Threads = 1 }, stop.Token);

        Assert.That(calls - stopAt, Is.InRange(0, 100));
    }

    [Test]
    public void Other_solutions_are_sought_after_the_bound_is_reached()
    {
        SolveResult result = Colony.Solve(new Queens(), new SolveOptions { Alternatives = 5, MaxCycles = 300, Threads = 1 });

        Assert.That(result.StopReason, Is.EqualTo(StopReason.Optimal));
        Assert.That(result.Alternatives.Select(other => Queens.Attacks([.. other.Solution])), Is.EqualTo(new int[5]));
    }

    private sealed class CountedLists(Action onCost) : ListsProblem(Items, 10)
    {
        private const int Items = 2000;

        // Only a row of neighbours scores such short lists.
        protected override Cost CostOf(PartialSolution solution)
        {
            if (solution.Count <= 2)
            {
                onCost();
            }

            return solution.Count * solution.Count;
        }
    }

    private sealed class Queens() : OrderingProblem(8)
    {
        public override Cost? Bound => 0;

        public static int Attacks(int[] rows) =>
            rows.Select((row, column) => Enumerable.Range(0, column).Count(left => Math.Abs(rows[left] - row) == column - left)).Sum();

        protected override Cost CostOf(PartialSolution solution) => Attacks([.. solution.Choices]);
    }
}
