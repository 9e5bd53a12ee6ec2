namespace ReactiveAco.MaxCsp.Tests;

/// <summary>The checker runs at the least effort. In a colony, searches also run long, and follow each other in one workspace.</summary>
[Parallelizable(ParallelScope.All)]
public class ColonyCostTests
{
    [Test]
    public void Every_ant_of_a_colony_reports_its_true_cost([Range(0, 11)] int seed)
    {
        TermKind[] extras =
        [
            TermKind.Tie, TermKind.SparseTable, TermKind.CostTable, TermKind.DenseTable,
            TermKind.AllDifferent, TermKind.Sum, TermKind.Binary,
        ];
        TermKind[] kinds = [TermKind.Binary, TermKind.BinaryCosts, TermKind.Unary, .. new Random(seed).GetItems(extras, 2)];
        CspModel model = new ModelGenerator(seed, (Weights)(seed % 4), seed % 3 * 0.05)
            .AddVariables(16, 2 + (seed % 5))
            .AddTerms(20, kinds)
            .AddTerms(30, TermKind.Binary).Plain.Model;
        Audited problem = new(new MaxCspProblem(model));
        ColonySettings settings = MaxCspProblem.DefaultSettings with { MaxEffort = 16 };
        using Colony colony = new(problem, new SolveOptions { Settings = settings, Threads = 1, Seed = seed });
        for (int cycle = 0; cycle < 25; cycle++)
        {
            colony.Step();
        }

        Assert.That(problem.Used, Is.EquivalentTo(problem.LocalSearches.Select(search => search.Name)));
    }

    private sealed class Audited(IConstructionProblem inner) : IConstructionProblem
    {
        public HashSet<string> Used { get; } = [];

        public int ComponentCount => inner.ComponentCount;

        public int KeyCount => inner.KeyCount;

        public IReadOnlyList<LocalSearch> LocalSearches =>
            [
                .. inner.LocalSearches.Select(search =>
                    search with { Create = workspace => new Audit(this, search.Name, search.Create(workspace)) }),
            ];

        public IConstruction CreateConstruction() => inner.CreateConstruction();

        public Cost Evaluate(ReadOnlySpan<int> solution) => inner.Evaluate(solution);

        public void GetComponents(ReadOnlySpan<int> solution, List<int> components) => inner.GetComponents(solution, components);
    }

    private sealed class Audit(Audited problem, string name, ILocalSearch search) : ILocalSearch
    {
        public Cost Improve(Ant ant, Cost cost)
        {
            Assert.That(cost, Is.EqualTo(problem.Evaluate([.. ant.Solution])), "as built");
            Cost improved = search.Improve(ant, cost);
            Assert.That(improved, Is.EqualTo(problem.Evaluate([.. ant.Solution])), $"{name} at effort {ant.Effort}");
            Assert.That(cost.IsBetterThan(improved, Goal.Minimize), Is.False, $"{name} made {cost} worse: {improved}");
            problem.Used.Add(name);
            return improved;
        }
    }
}
