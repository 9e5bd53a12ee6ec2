using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad;
using ReactiveAco.Tests;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>Proofs on cost tables in whole solves.</summary>
[Parallelizable(ParallelScope.All)]
public class TableProofTests
{
    [TestCase("warehouse.wcsp", 328)]
    [TestCase("example.wcsp", 27)]
    [TestCase("cap131.wcsp", 7934385)]
    [TestCase("pedigree1.wcsp", 76911689)]
    [TestCase("CELAR6-SUB0.wcsp.gz", 159)]
    public void A_published_optimum_is_proved(string file, long optimum)
    {
        CspResult result = CspFile.Read(PublicData.PathOf($"wcsp/{file}")).Solve(new SolveOptions { Seed = 1, MaxCycles = 200_000 });
        Assert.That(result.Warnings, Is.Empty);
        Assert.That(result.StopReason, Is.EqualTo(StopReason.Optimal));
        Assert.That(result.Bound, Is.EqualTo((Cost)optimum));
    }

    [Test]
    public void The_largest_clique_of_a_small_graph_is_proved([Range(0, 1)] int seed)
    {
        PlainGraph graph = new(seed, vertices: 17, edges: 80, heaviest: 1 + (seed * 3));
        CspResult result = graph.Read().Solve(new SolveOptions { Seed = seed, MaxCycles = 200_000 });
        Assert.That(result.StopReason, Is.EqualTo(StopReason.Optimal));
        Assert.That(result.Bound?.ToInt64(), Is.EqualTo(graph.AllSets().Min(graph.CostOf)));
    }

    [Test]
    public void A_cost_whose_least_value_is_unknown_gets_no_prover()
    {
        CspModel model = new();
        Variable<int>[] variables = [.. Enumerable.Range(0, 20).Select(x => model.AddVariable($"x{x}", 0, 1))];
        model.Minimize(CostFunction.Of(variables, values => values.Contains(0) ? 5 : -1_000_000));
        Assert.That(new TableProblem(ModelCore.Of(model, default), null, default).Provers, Is.Empty);
    }

    [Test]
    public void The_course_of_a_proof_is_the_same_on_any_threads_and_across_checkpoints()
    {
        const int Cycles = 300;
        ModelGenerator generator = new ModelGenerator(3, Weights.Large, 0).AddVariables(50, 6).AddTerms(300, TermKind.BinaryCosts);
        MaxCspProblem problem = new(generator.Plain.Model);
        using Colony steady = new(problem, new SolveOptions { Seed = 1, Threads = 2 });
        Colony resumed = new(problem, new SolveOptions { Seed = 1, Threads = 1 });
        HashSet<Cost?> bounds = [];
        for (int cycle = 1; cycle <= Cycles; cycle++)
        {
            steady.Step();
            resumed.Step();
            Assert.That((resumed.Bound, resumed.BestCost), Is.EqualTo((steady.Bound, steady.BestCost)), $"Cycle {cycle}");
            bounds.Add(steady.Bound);
            if (cycle % 25 == 0)
            {
                using MemoryStream saved = new();
                resumed.Save(saved);
                resumed.Dispose();
                saved.Position = 0;
                resumed = new Colony(problem, new SolveOptions { Seed = 1, Threads = 1 });
                resumed.Restore(saved);
            }
        }

        resumed.Dispose();
        Assert.That(bounds, Has.Count.GreaterThan(4));
    }
}
