namespace ReactiveAco.Tests;

internal sealed class SearchParameterTests
{
    private static readonly SolveOptions Options = new() { MaxCycles = 400, Threads = 1 };

    [TestCaseSource(nameof(Learners))]
    public void A_declared_parameter_learns_the_value_that_wins(IParameterLearner learner)
    {
        SearchParameter depth = new("depth", learner);
        OneChoice problem = Searching(depth, ant => ant.Solution[0] = (int)Math.Round(3 - ant.ValueOf(depth)));

        Assert.That(Colony.Solve(problem, Options).Status.SearchParameters["depth"].Mean, Is.GreaterThan(2.3));
    }

    [TestCaseSource(nameof(Learners))]
    public void A_declared_parameter_learns_the_value_that_is_rewarded(IParameterLearner learner)
    {
        SearchParameter depth = new("depth", learner);
        OneChoice problem = Searching(depth, ant =>
        {
            ParameterDraw draw = ant.Draw(depth);
            ant.Reward(depth, draw, draw.Value < 0.5 ? 1 : 0.1);
        });

        Assert.That(Colony.Solve(problem, Options).Status.SearchParameters["depth"].Mean, Is.LessThan(0.7));
    }

    [Test]
    public void Dpl_learns_a_value_for_each_key()
    {
        SearchParameter side = new("side", TrailLearner.Dpl(0, 1)) { KeyCount = 2 };
        List<int> misses = [];
        OneChoice problem = Searching(side, ant =>
        {
            ant.Solution[0] = (int)(ant.ValueOf(side, key: 0) + 1 - ant.ValueOf(side, key: 1));
            misses.Add(ant.Solution[0]);
        });

        Colony.Solve(problem, Options);

        Assert.That(misses.Take(200).Average(), Is.GreaterThan(0.7));
        Assert.That(misses.TakeLast(200).Average(), Is.LessThan(0.15));
    }

    [Test]
    public void Settings_replace_a_learner_or_freeze_all()
    {
        SearchParameter depth = new("depth", TrailLearner.Gpl(0, 3));
        OneChoice problem = Searching(depth, ant => ant.Solution[0] = (int)(3 - ant.ValueOf(depth)));
        double MeanUnder(ColonySettings settings) =>
            Colony.Solve(problem, Options with { Settings = settings }).Status.SearchParameters["depth"].Mean;
        Dictionary<string, IParameterLearner> replaced = new() { ["depth"] = new StaticLearner(2) };

        Assert.That(MeanUnder(new() { Parameters = replaced }), Is.EqualTo(2));
        Assert.That(MeanUnder(new() { LearnParameters = false }), Is.EqualTo(1.5));
    }

    [Test]
    public void A_problem_declares_parameters_too_but_none_may_take_anothers_name()
    {
        SearchParameter depth = new("depth", new StaticLearner(2));
        IReadOnlyList<LocalSearch> searches = Searching(depth, _ => { }).LocalSearches;
        OneChoice With(SearchParameter own) => new(1) { LocalSearches = searches, Parameters = [own] };

        ColonyStatus status = Colony.Solve(With(new("width", new StaticLearner(5))), Options).Status;

        Assert.That(status.SearchParameters["width"].Mean, Is.EqualTo(5));
        Assert.That(Colony.Solve(With(new("depth", new StaticLearner(2))), Options).Status.SearchParameters, Has.Count.EqualTo(1));
        Assert.That(
            () => Colony.Solve(With(new("depth", new StaticLearner(3))), Options),
            Throws.TypeOf<InvalidProblemException>().With.Message.Contains("named 'depth'"));
    }

    [Test]
    public void Mistakes_with_parameters_are_named()
    {
        SearchParameter depth = new("depth", new StaticLearner(1)) { Max = 2 };
        SolveOptions Replacing(string name) =>
            Options with { Settings = new() { Parameters = new Dictionary<string, IParameterLearner> { [name] = new StaticLearner(3) } } };
        OneChoice stranger = Searching(depth, ant => ant.ValueOf(new SearchParameter("width", new StaticLearner(1))));

        Assert.That(() => Colony.Solve(stranger, Options), Throws.TypeOf<InvalidProblemException>().With.Message.Contains("'width'"));
        Assert.That(
            () => Colony.Solve(stranger, Replacing("dept")), Throws.ArgumentException.With.Message.Contains("This problem has: depth"));
        Assert.That(
            () => Colony.Solve(stranger, Replacing("depth")), Throws.InstanceOf<ArgumentException>().With.Message.Contains("depth must"));
        Assert.That(
            () => Colony.Solve(Searching(depth, ant => ant.Draw(depth, key: 1)), Options), Throws.Exception.With.Message.Contains("key 1"));
    }

    [Test]
    public void The_ants_of_a_cycle_take_turns_with_a_memory_that_a_checkpoint_keeps()
    {
        List<int> seen = [];
        LocalSearch counting = LambdaSearch.Named("counting", (ant, cost) =>
        {
            seen.Add(((Counter)ant.Memory!).Count++);
            return cost;
        });
        OneChoice problem = new(1) { LocalSearches = [counting with { CreateMemory = () => new Counter(), MemoryCount = 2 }] };
        SolveOptions options = Options with { Settings = new() { Ants = 4 } };
        using Colony first = new(problem, options);
        using Colony second = new(problem, options);
        using MemoryStream checkpoint = new();

        first.Step();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Restore(checkpoint);
        second.Step();

        Assert.That(seen, Is.EqualTo(new[] { 0, 1, 0, 1, 2, 3, 2, 3 }));
    }

    [Test]
    public void A_learner_that_knows_no_rewards_is_told_only_of_real_costs()
    {
        CostRecorder recorder = new();
        SearchParameter depth = new("depth", recorder);
        OneChoice problem = Searching(depth, ant =>
        {
            ant.Solution[0] = 2;
            ant.Reward(depth, ant.Draw(depth), 1);
        });

        Colony.Solve(problem, Options with { MaxCycles = 3 });

        Assert.That(recorder.Costs, Is.Not.Empty.And.All.EqualTo((Cost)3));
    }

    [Test]
    public void Two_searches_with_memories_cannot_share_a_name()
    {
        LocalSearch search = LambdaSearch.Named("counting", (_, cost) => cost) with { CreateMemory = () => new Counter() };

        Assert.That(
            () => Colony.Solve(new OneChoice(1) { LocalSearches = [search, search] }, Options),
            Throws.TypeOf<InvalidProblemException>().With.Message.Contains("'counting'"));
    }

    private static IEnumerable<IParameterLearner> Learners() =>
    [
        TrailLearner.Gpl(0, 1, 2, 3) with { Scope = ParameterScope.Ant },
        TrailLearner.Dpl(0, 1, 2, 3),
        new ContinuousLearner(0, 3),
        new MeritLearner(0, 1, 2, 3) { Window = 100 },
    ];

    private static OneChoice Searching(SearchParameter parameter, Action<Ant> edit)
    {
        LocalSearch search = LambdaSearch.Named("edit", (ant, _) =>
        {
            edit(ant);
            return ant.Solution[0] + 1;
        });
        return new OneChoice(1, 1, 1, 1) { LocalSearches = [search with { Parameters = [parameter] }] };
    }

    private sealed class Counter : ISearchMemory
    {
        public int Count { get; set; }

        public void Save(BinaryWriter writer) => writer.Write(Count);

        public void Restore(BinaryReader reader) => Count = reader.ReadInt32();
    }

    private sealed class CostRecorder : IParameterLearner, ILearnerState
    {
        public List<Cost> Costs { get; } = [];

        public ParameterScope Scope => ParameterScope.Ant;

        public ILearnerState Start(int keyCount) => this;

        public ParameterDraw Draw(int key, AntRandom random) => default;

        public void Learn(CycleOutcome outcome, ReadOnlySpan<ParameterDraw> bestDraws) => Costs.Add(outcome.BestCost);

        public IReadOnlyList<Preference> Inspect(int key) => [new(0, 1)];

        public void Save(BinaryWriter writer) => throw new NotSupportedException();

        public void Restore(BinaryReader reader) => throw new NotSupportedException();
    }
}
