namespace ReactiveAco.Experiments;

/// <summary>A problem that notes which of its local searches set the last record. It is for one solve on one thread.</summary>
internal sealed class WatchedProblem(IConstructionProblem inner) : IConstructionProblem
{
    private Cost _record = Cost.DeadEnd;
    private string? _holder;

    public int ComponentCount => inner.ComponentCount;

    public int KeyCount => inner.KeyCount;

    public Goal Goal => inner.Goal;

    public Cost? Bound => inner.Bound;

    public IReadOnlyList<LocalSearch> LocalSearches => [.. inner.LocalSearches.Select(Watch)];

    public IReadOnlyList<Prover> Provers => inner.Provers;

    public IReadOnlyList<SearchParameter> Parameters => inner.Parameters;

    public ColonySettings DefaultSettings => inner.DefaultSettings;

    /// <summary>The search that first reached a solve's final cost, or null if a prover or an ant alone did.</summary>
    public string? FinderOf(Cost best) => best.IsBetterThan(_record, Goal) ? null : _holder;

    public void Repair(Span<int> solution) => inner.Repair(solution);

    public IConstruction CreateConstruction() => inner.CreateConstruction();

    public Cost Evaluate(ReadOnlySpan<int> solution) => inner.Evaluate(solution);

    public void GetComponents(ReadOnlySpan<int> solution, List<int> components) => inner.GetComponents(solution, components);

    private LocalSearch Watch(LocalSearch offer) => offer with { Create = own => new Watcher(this, offer.Name, offer.Create(own)) };

    private void Note(Cost cost, string? finder)
    {
        if (cost.IsBetterThan(_record, Goal))
        {
            _record = cost;
            _holder = finder;
        }
    }

    private sealed class Watcher(WatchedProblem problem, string name, ILocalSearch search) : IRecombiner
    {
        public Cost Improve(Ant ant, Cost cost) => Credit(ant, cost, () => search.Improve(ant, cost));

        public Cost Recombine(Ant ant, Cost cost, SolutionPool pool) =>
            search is IRecombiner recombiner ? Credit(ant, cost, () => recombiner.Recombine(ant, cost, pool)) : Improve(ant, cost);

        private Cost Credit(Ant ant, Cost built, Func<Cost> improve)
        {
            problem.Note(ant.GuideCost, finder: null);
            problem.Note(built, finder: null);
            Cost improved = improve();
            problem.Note(improved, name);
            return improved;
        }
    }
}
