using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>Properties that hold for every model. A failing seed is named in the message.</summary>
[Parallelizable(ParallelScope.All)]
public class RandomModelTests
{
    [Test]
    public void Each_kind_of_term_keeps_its_costs_in_step([Values] TermKind kind, [Values] Weights weights) => ForSeeds(2, seed =>
        AssertSound(
            new ModelGenerator((seed * 100) + (int)kind, weights, seed * 0.2)
                .AddVariables(14, 6)
                .AddTerms(10, kind, TermKind.Binary).Plain.Model));

    [TestCase(6, 4, 150)]
    [TestCase(40, 2, 24)]
    [TestCase(25, 10, 24)]
    [TestCase(6, 200, 16)]
    public void Mixed_models_keep_their_costs_in_step(int mostVariables, int mostValues, int seeds) =>
        ForSeeds(seeds, seed => AssertSound(ModelGenerator.Mixed(seed, mostVariables, mostValues).Model));

    [TestCase(Weights.Unit, 60, 3, 900, typeof(byte))]
    [TestCase(Weights.Unit, 8, 70, 20, typeof(byte))]
    [TestCase(Weights.Unit, 6, 5, 1500, typeof(ushort))]
    [TestCase(Weights.Small, 12, 40, 700, typeof(ushort))]
    [TestCase(Weights.Large, 20, 20, 80, typeof(uint))]
    [TestCase(Weights.Huge, 20, 20, 80, typeof(ulong))]
    public void Binary_models_get_the_narrowest_lanes_that_hold_their_costs(
        Weights weights, int variables, int values, int terms, Type lane)
    {
        CspModel model = new ModelGenerator(1, weights, 0).AddVariables(variables, values).AddTerms(terms, TermKind.Binary).Plain.Model;
        IConstructionProblem problem = new MaxCspProblem(model);
        Assert.That(problem.CreateConstruction().GetType().GenericTypeArguments[0], Is.EqualTo(lane));
        AssertSound(model);
    }

    [Test]
    public void Packed_loose_and_dense_arcs_work_together()
    {
        CspModel model = new ModelGenerator(2, Weights.Small, 0)
            .AddVariables(40, 3)
            .AddTerms(600, TermKind.Binary)
            .AddTerms(10, TermKind.BinaryCosts).Plain.Model;
        Footprint footprint = new(limit: null);
        CompiledModel compiled = new(ModelCore.Of(model, default), footprint, default);
        Network<uint> network = new(compiled, new CostCeiling(compiled, default), footprint, default);
        Assert.That(new[] { network.PackedArcs.Count, network.LooseArcs.Count, network.DenseArcs.Count }, Is.All.Positive);
        AssertSound(model);
    }

    [Test]
    public void A_counter_does_not_wrap_at_the_limit_of_its_lane([Values(231, 232, 255, 256, 257, 300)] int degree)
    {
        CspModel model = new();
        Variable<int> hub = model.AddVariable("hub", 0, 2);
        for (int leaf = 0; leaf < degree; leaf++)
        {
            Variable<int> x = model.AddVariable($"x{leaf}", 0, 1);
            model.Prefer(Rule.Where(hub, x, (h, v) => h == 2 && v == 0));
            model.Prefer(Rule.Where(x, v => v == 1));
        }

        AssertSound(model);
    }

    [Test]
    public void Evaluate_agrees_with_a_plain_evaluator() => ForSeeds(300, seed =>
    {
        PlainModel plain = ModelGenerator.Mixed(seed, 12, 6);
        Random random = new(seed);
        for (int trial = 0; trial < 20; trial++)
        {
            int[] values = [.. plain.Domains.Select(domain => domain[random.Next(domain.Length)])];
            Assignment scored = plain.Model.Evaluate([.. values.Cast<object>()]);
            Assert.That(scored.IsFeasible ? scored.Cost : (long?)null, Is.EqualTo(plain.CostOf(values)));
        }
    });

    [TestCase(5, 4, 250)]
    [TestCase(9, 2, 60)]
    public void Tiny_models_reach_the_brute_force_optimum(int mostVariables, int mostValues, int seeds) => ForSeeds(seeds, seed =>
    {
        PlainModel plain = ModelGenerator.Mixed(seed, mostVariables, mostValues);
        long? optimum = plain.BruteForceOptimum();
        SolveOptions options = new() { MaxCycles = optimum is null ? 2 : 500, Target = optimum is long cost ? cost : null, Threads = 1 };
        CspResult result = plain.Model.Solve(options);
        Assert.That(result.Cost?.ToInt64(), Is.EqualTo(optimum));
        Assert.That(plain.CostOf([.. result.Assignment!.Values.Cast<int>()]), Is.EqualTo(optimum));
    });

    [Test]
    public void The_bound_is_never_above_the_optimum() => ForSeeds(300, seed =>
    {
        PlainModel plain = ModelGenerator.Mixed(seed, 5, 4);
        IConstructionProblem problem = new MaxCspProblem(plain.Model);
        Assert.That(problem.Bound?.ToInt64() ?? long.MinValue, Is.LessThanOrEqualTo(plain.BruteForceOptimum() ?? long.MaxValue));
    });

    private static void AssertSound(CspModel model) => Assert.That(ProblemChecker.Check(new MaxCspProblem(model), ants: 1), Is.Empty);

    private static void ForSeeds(int count, Action<int> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                check(seed);
            }
            catch
            {
                TestContext.Out.WriteLine($"Seed {seed} failed.");
                throw;
            }
        }
    }
}
