using ReactiveAco;
using ReactiveAco.Samples;

namespace Snippets;

internal static class ShapeSnippets
{
    public static void Run()
    {
        // begin-snippet: one-line
        int[] hours = [4, 1, 3, 2];
        OrderingProblem jobs = OrderingProblem.FromCost(4, order => order.ToArray().Select((job, at) => hours[job] * (4 - at)).Sum());
        SolveResult result = Colony.Solve(jobs, new() { MaxCycles = 10 }); // 1 3 2 0: the least total wait
        // end-snippet
        Console.WriteLine(result);

        Console.WriteLine(Colony.Solve(new SearchedQueens(), new() { MaxCycles = 10 }).Status.SearchParameters["tries"].Mean);
    }
}

// begin-snippet: declared-parameter
/// <summary>Redraws some queens' rows. How many is left to the colony.</summary>
internal sealed class Redraw(IConstructionProblem problem) : ILocalSearch
{
    private static readonly SearchParameter Tries = new("tries", TrailLearner.Gpl(1, 4, 16) with { Scope = ParameterScope.Ant });

    public static LocalSearch For(IConstructionProblem problem) => new("redraw", _ => new Redraw(problem)) { Parameters = [Tries] };

    public Cost Improve(Ant ant, Cost cost)
    {
        for (int left = (int)ant.ValueOf(Tries); left > 0; left--)
        {
            ant.Solution[ant.Random.Next(ant.Solution.Count)] = ant.Random.Next(ant.Solution.Count);
        }

        return problem.Evaluate([.. ant.Solution]);
    }
}
// end-snippet

/// <summary>Runs the manual's two searches beside the shape's own.</summary>
internal sealed class SearchedQueens() : AssignmentProblem(Enumerable.Repeat(8, 8))
{
    private readonly Queens _queens = new(8);

    public override IReadOnlyList<LocalSearch> LocalSearches =>
        [Redraw.For(this), new("swaps", _ => new RandomSwaps(this)), .. base.LocalSearches];

    protected override Cost CostOf(PartialSolution solution) => _queens.Evaluate(solution.Choices);
}
