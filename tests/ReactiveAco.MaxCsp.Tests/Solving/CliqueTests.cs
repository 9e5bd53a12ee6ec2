using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.Tests.Formats;

namespace ReactiveAco.MaxCsp.Tests;

[Parallelizable(ParallelScope.All)]
public class CliqueTests
{
    // The fewest vertices, about, at which a graph with few edges has no constraint for each pair.
    private const int SparseVertices = 2100;

    [Test]
    public void An_answer_is_a_clique_of_the_reported_cost_however_weak_the_search([Range(0, 5)] int round, [Values(1, 9)] int heaviest)
    {
        ColonySettings settings = round % 2 == 0 ? ColonySettings.Paper : MaxCspProblem.DefaultSettings;
        settings = round < 4 ? settings with { LocalSearches = [], Ants = 1 } : settings;
        for (int seed = 10 * round; seed < 10 * (round + 1); seed++)
        {
            PlainGraph graph = new(seed, 3 + seed, seed * seed / 2, heaviest);
            CspResult result = graph.Read().Solve(new SolveOptions { Settings = settings, MaxCycles = 2, Seed = seed, Threads = 1 });
            Assert.That(graph.CostOf(result.Solution), Is.EqualTo(result.Assignment!.Cost), $"seed {seed}");
            Assert.That(result.Cost?.ToInt64(), Is.EqualTo(result.Assignment.Cost), $"seed {seed}");
            Assert.That(result.Assignment.Values, Is.EqualTo(result.Solution), $"seed {seed}");
        }
    }

    [Test]
    public void Only_a_clique_is_feasible_and_any_set_decodes_to_one_that_costs_no_more([Range(0, 7)] int seed, [Values(1, 9)] int heaviest)
    {
        PlainGraph graph = new(seed, 7, 4 * seed, heaviest);
        CspModel model = graph.Read();
        MaxCspProblem problem = new(model);
        foreach (int[] set in graph.AllSets())
        {
            Assignment scored = model.Evaluate([.. set.Cast<object>()]);
            Assignment decoded = problem.Decode(set);
            Assert.That(scored.IsFeasible ? scored.Cost : (long?)null, Is.EqualTo(graph.CostOf(set)));
            Assert.That(decoded.Cost, Is.EqualTo(graph.CostOf(decoded.Solution)).And.LessThanOrEqualTo(scored.Cost));
            Assert.That(decoded.Solution.SequenceEqual(set), Is.EqualTo(scored.IsFeasible));
        }

        long optimum = graph.AllSets().Min(graph.CostOf)!.Value;
        Assert.That(model.Solve(new SolveOptions { MaxCycles = 100, Target = optimum, Threads = 1 }).Cost?.ToInt64(), Is.EqualTo(optimum));
    }

    [Test]
    public void A_set_that_is_no_clique_keeps_its_cost_and_names_a_missing_edge()
    {
        Assignment all = Files.Read("p edge 3 2\ne 1 2\ne 2 3").Evaluate([1, 1, 1]);
        Assert.That((all.IsFeasible, all.Cost), Is.EqualTo((false, 1L)));
        Assert.That(all.Violations[0], Is.EqualTo(new Violation("clique (no edge joins v1 and v3)", 0, IsHard: true)));
    }

    [Test]
    public void A_graph_with_rules_of_your_own_is_a_plain_model_whose_answers_keep_them()
    {
        CspModel model = Files.Read("p edge 2 0");
        model.Require(Rule.Sum(model.Variables.Cast<Variable<int>>(), min: 2));
        Assert.That(model.Solve(new SolveOptions { MaxCycles = 2 }).Solution, Is.EqualTo(new[] { 1, 1 }));
    }

    [Test]
    public void A_large_sparse_graph_has_no_constraint_for_each_pair_and_its_hidden_clique_is_found([Values(1, 5)] int heaviest)
    {
        PlainGraph graph = new(1, SparseVertices, 3 * SparseVertices, heaviest);
        int[] hidden = [.. Enumerable.Range(1, 14).Select(rank => 140 * rank)];
        graph.Join(hidden);
        long target = graph.CostOf([.. Enumerable.Range(0, SparseVertices).Select(vertex => hidden.Contains(vertex) ? 1 : 0)])!.Value;
        CspModel model = graph.Read();
        CspResult result = model.Solve(new SolveOptions { MaxCycles = 1, Threads = 1 });
        Assert.That(model.ConstraintCount, Is.EqualTo(SparseVertices + 1));
        Assert.That(graph.CostOf(result.Solution), Is.EqualTo(target));
    }

    [Test]
    public void A_graph_as_one_constraint_keeps_its_costs_in_step([Range(0, 5)] int seed)
    {
        CspModel pairs = new PlainGraph(seed, 30, 60 * seed, 1 + (seed % 2 * 8)).Read();
        CspModel whole = new();
        whole.AddVariables<int>(Domain.Range(0, 2), 30, index => $"v{index}");
        whole.Add(new Term([.. Enumerable.Range(0, 30)], pairs.Clique!, pairs.Terms[0].Weight));
        pairs.Terms.TakeLast(30).ToList().ForEach(whole.Add);
        whole.Clique = pairs.Clique;
        Assert.That(ProblemChecker.Check(new MaxCspProblem(whole), ants: 1), Is.Empty);

        object[] values = Files.RandomValues(pairs, new Random(seed));
        Assert.That(whole.Evaluate(values).Cost, Is.EqualTo(pairs.Evaluate(values).Cost));
        IConstructionProblem earlier = ((IConstructionProblem)new MaxCspProblem(whole)).EarlierForm!;
        Assert.That(earlier.Fingerprint, Is.EqualTo(((IConstructionProblem)new MaxCspProblem(pairs)).Fingerprint));
    }
}
