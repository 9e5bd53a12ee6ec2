using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests;

[Parallelizable(ParallelScope.All)]
public class IndependentSetTests
{
    private const string EdgeWeights = "edge-weights";
    private const string VertexPenalties = "vertex-penalties";

    [Category("Kernels")]
    [TestCase(EdgeWeights, 1)]
    [TestCase(EdgeWeights, 9)]
    [TestCase(VertexPenalties, 1)]
    public void A_few_ants_find_the_optimum_of_a_small_model_and_tell_their_true_costs(string search, int heaviest)
    {
        for (int seed = 0; seed < 12; seed++)
        {
            Packing packing = new(seed, vertices: 12, edges: 5 + (4 * seed), heaviest);
            MaxCspProblem problem = new(packing.Model(penalty: seed % 2 == 0 ? heaviest : null));

            SolveResult result = Colony.Solve(problem, OneAnt(search) with { MaxCycles = 4 });

            Assert.That(result.Cost?.ToInt64(), Is.EqualTo(packing.Optimum()), $"seed {seed}");
            Assert.That(seed > 1 ? [] : ProblemChecker.Check(problem, ants: 1), Is.Empty, $"seed {seed}");
        }
    }

    [Category("Kernels")]
    [Test]
    public void A_hidden_clique_is_found_in_a_graph_of_several_blocks([Values(EdgeWeights, VertexPenalties)] string search)
    {
        PlainGraph graph = new(1, 150, 6000);
        graph.Join([.. Enumerable.Range(0, 15).Select(rank => (10 * rank) + 9)]);
        CspResult result = graph.Read().Solve(OneAnt(search) with { MaxCycles = 20, Target = 135 });
        Assert.That(graph.CostOf(result.Solution), Is.EqualTo(135));
    }

    [Test]
    public void A_graph_that_is_too_large_to_scan_whole_is_solved()
    {
        // Paths of three vertices, whose two ends are the best choice.
        CspModel model = new();
        model.AddVariables<int>(Domain.Range(0, 2), 4500, index => $"v{index}");
        TableRelation chosen = new(1, [0], listedCost: 1, defaultCost: 0);
        TableRelation notBoth = new(2, [1, 1], listedCost: 1, defaultCost: 0);
        for (int vertex = 0; vertex < 4500; vertex++)
        {
            model.Add(new Term([vertex], chosen));
            model.Add(new Term([vertex, (vertex / 3 * 3) + 1], notBoth, vertex % 3 == 1 ? 0 : 2));
        }

        Assert.That(model.Solve(OneAnt(EdgeWeights)).Cost?.ToInt64(), Is.EqualTo(1500));
    }

    [Test]
    public void Nothing_is_offered_where_choosing_two_neighbours_may_pay()
    {
        IConstructionProblem problem = new MaxCspProblem(new Packing(1, vertices: 12, edges: 30, heaviest: 9).Model(penalty: 1));
        Assert.That(problem.LocalSearches.Select(search => search.Name), Has.None.AnyOf(EdgeWeights, VertexPenalties));
    }

    private static SolveOptions OneAnt(string search) =>
        new() { Threads = 1, MaxCycles = 1, Settings = MaxCspProblem.DefaultSettings with { LocalSearches = [search], Ants = 1 } };

    /// <summary>Odd variables are chosen by 1, and even ones by 0.</summary>
    private sealed class Packing
    {
        private readonly int[] _worths;
        private readonly (int One, int Other)[] _edges;

        public Packing(int seed, int vertices, int edges, int heaviest)
        {
            Random random = new(seed);
            _worths = [.. Enumerable.Range(0, vertices).Select(_ => 1 + random.Next(heaviest))];
            _edges = [.. Enumerable.Range(0, edges).Select(at => (at % vertices, (at + 1 + random.Next(vertices - 1)) % vertices))];
        }

        public CspModel Model(long? penalty)
        {
            CspModel model = new();
            model.AddVariables<int>(Domain.Range(0, 2), _worths.Length, index => $"v{index}");
            for (int vertex = 0; vertex < _worths.Length; vertex++)
            {
                model.Add(new Term([vertex], new TableRelation(1, [vertex % 2], listedCost: 0, defaultCost: 1), _worths[vertex]));
            }

            foreach ((int one, int other) in _edges)
            {
                TableRelation notBoth = new(2, [one % 2, other % 2], listedCost: 1, defaultCost: 0);
                model.Add(new Term([one, other], notBoth, penalty ?? Relation.Forbidden));
            }

            return model;
        }

        public long Optimum() => Enumerable.Range(0, 1 << _worths.Length)
            .Where(set => Array.TrueForAll(_edges, edge => ((set >> edge.One) & (set >> edge.Other) & 1) == 0))
            .Min(set => _worths.Where((_, vertex) => ((set >> vertex) & 1) == 0).Sum());
    }
}
