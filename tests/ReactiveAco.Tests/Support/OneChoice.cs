namespace ReactiveAco.Tests;

/// <summary>A problem of one decision, whose every part can be replaced by a faulty one.</summary>
internal sealed class OneChoice(params double[] heuristics) : IConstructionProblem
{
    public int ComponentCount => heuristics.Length;

    public int KeyCount => 1;

    public int Key { get; init; }

    public int FirstComponent { get; init; }

    public bool IsEndless { get; init; }

    public bool Leaks { get; init; }

    public Func<int, Cost> CostOf { get; init; } = choice => choice + 1;

    public Func<int, Cost>? ClaimedCostOf { get; init; }

    public IReadOnlyList<LocalSearch> LocalSearches { get; init; } = [];

    public IReadOnlyList<SearchParameter> Parameters { get; init; } = [];

    public IConstruction CreateConstruction() => new Construction(this, [.. heuristics]);

    public Cost Evaluate(ReadOnlySpan<int> solution) => CostOf(solution[0]);

    private sealed class Construction(OneChoice problem, double[] heuristics) : IConstruction
    {
        private readonly int[] _components = [.. Enumerable.Range(problem.FirstComponent, heuristics.Length)];

        public void Begin(Ant ant) => heuristics[0] += problem.Leaks ? 1 : 0;

        public Decision NextDecision(Ant ant) =>
            ant.Solution.Count == 0 ? Decision.Among(problem.Key, _components, heuristics) : Decision.None;

        public void Choose(Ant ant, int candidate)
        {
            if (!problem.IsEndless)
            {
                ant.Solution.Add(candidate);
            }
        }

        public Cost Finish(Ant ant) => (problem.ClaimedCostOf ?? problem.CostOf)(ant.Solution[0]);
    }
}
