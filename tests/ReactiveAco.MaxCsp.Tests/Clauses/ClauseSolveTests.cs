using ReactiveAco.MaxCsp.ClauseRoad;

namespace ReactiveAco.MaxCsp.Tests.Clauses;

public sealed class ClauseSolveTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 3000, Threads = 1, Seed = 3 };
    private static readonly ColonySettings Usual = MaxCspProblem.DefaultSettings;

    [Test]
    public void The_optimum_or_infeasibility_is_proved([Values] bool withSearches)
    {
        for (int seed = 0; seed < 120; seed++)
        {
            PlainClauses plain = (seed % 6) switch
            {
                0 => PlainClauses.Cover(seed / 6, 12, 5, 4),
                1 => PlainClauses.Cover(seed / 6, 12, 20, 3, rowWeight: 1000),
                _ => PlainClauses.Mixed(seed, 11),
            };
            long? optimum = plain.Optimum();
            CspResult result = plain.ToModel().Solve(Brief with { Settings = withSearches ? null : Usual with { LocalSearches = [] } });
            StopReason reason = optimum is null ? StopReason.Infeasible : StopReason.Optimal;
            Assert.That((result.StopReason, result.Cost?.ToInt64()), Is.EqualTo((reason, optimum)), $"seed {seed}");
        }
    }

    [Test]
    public void The_bound_pays_for_every_literal_of_a_core_if_it_must()
    {
        // One of three dear variables must be true. Unless all three are, so must 25 cheap ones be, which costs 35.
        int[] dear = [1, 2, 3];
        int[] cheap = [.. Enumerable.Range(4, 25)];
        PlainClauses plain = new(cheap[^1], [(0, dear)]);
        plain.Clauses.AddRange(dear.Select(variable => (10L, new[] { -variable })));
        plain.Clauses.AddRange(cheap.Select(variable => (1L, new[] { -variable })));
        plain.Clauses.AddRange(dear.SelectMany(_ => cheap, (one, other) => (0L, new[] { one, other })));

        CspResult result = plain.ToModel().Solve(Brief);

        Assert.That((result.StopReason, result.Bound), Is.EqualTo((StopReason.Optimal, (Cost?)30)));
    }

    [TestCaseSource(typeof(ClauseProblem), nameof(ClauseProblem.SearchNames))]
    public void Each_search_finds_the_optimum_by_itself(string search)
    {
        for (int seed = 0; seed < 8; seed++)
        {
            PlainClauses plain = search switch
            {
                "covering" or "core-covering" => PlainClauses.Cover(seed, 14, 4, 9),
                "cooling" => PlainClauses.Uniform(seed, 13, 0, 80),
                _ => PlainClauses.Uniform(seed, 13, 25, 30),
            };
            long optimum = plain.Optimum()!.Value;
            SolveOptions options = Brief with { Target = optimum, Settings = Usual with { LocalSearches = [search], ProofShare = 0 } };
            Assert.That(plain.ToModel().Solve(options).Cost?.ToInt64(), Is.EqualTo(optimum), $"seed {seed}");
        }
    }

    [Test]
    public void Threads_and_a_checkpoint_do_not_change_the_course([Range(0, 3)] int kind)
    {
        CspModel model = (kind switch
        {
            0 => PlainClauses.Uniform(1, 150, 450, 300),
            1 => PlainClauses.Uniform(2, 150, 0, 1200),
            2 => PlainClauses.Cover(3, 600, 200, 30),
            _ => PlainClauses.Cover(4, 600, 1500, 3),
        }).ToModel();
        SolveOptions options = Brief with { MaxCycles = 24, Settings = Usual with { MaxEffort = 1 } };
        using Colony whole = new(new MaxCspProblem(model), options);
        using Colony first = new(new MaxCspProblem(model), options with { MaxCycles = 11, Threads = 3 });
        using Colony second = new(new MaxCspProblem(model), options with { Threads = 2 });
        using MemoryStream checkpoint = new();
        first.Run();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Restore(checkpoint);

        SolveResult expected = whole.Run();
        SolveResult actual = second.Run();
        Assert.That(expected.StopReason, Is.EqualTo(StopReason.CycleLimit));
        Assert.That(actual.Solution, Is.EqualTo(expected.Solution));
        Assert.That(actual.Bound, Is.EqualTo(expected.Bound));
        Assert.That(actual.Status.LocalSearches, Is.EqualTo(expected.Status.LocalSearches));
    }

    [Test]
    public void The_paper_preset_and_the_searches_of_other_roads_get_those_roads()
    {
        IEnumerable<string> NamesWith(ColonySettings? settings)
        {
            using Colony colony = new(new MaxCspProblem(PlainClauses.Uniform(0, 20, 30, 30).ToModel()), Brief with { Settings = settings });
            return colony.GetStatus().LocalSearches.Select(share => share.Name).Distinct();
        }

        Assert.That(NamesWith(null), Is.Not.Empty.And.SubsetOf(ClauseProblem.SearchNames));
        Assert.That(NamesWith(Usual), Is.EqualTo(NamesWith(null)));
        Assert.That(NamesWith(ColonySettings.Paper), Is.EqualTo(new[] { "min-conflicts" }));
        foreach (string name in new[] { "tabu", "annealing", "weights" })
        {
            Assert.That(NamesWith(Usual with { LocalSearches = [name] }), Is.EqualTo(new[] { name }));
        }
    }

    [Test]
    public void A_model_that_cannot_fit_is_refused_with_its_size()
    {
        CspModel model = PlainClauses.Uniform(0, 1000, 3000, 0).ToModel();
        Assert.That(
            () => model.Solve(Brief with { MemoryLimit = 100_000 }),
            Throws.TypeOf<InsufficientMemoryException>().With.Message.Contains("4,000 clauses"));
    }
}
