namespace ReactiveAco.MaxCsp.Tests;

public class SolveTests
{
    private static readonly SolveOptions Brief =
        new() { MaxCycles = 8, Threads = 1, Seed = 5, Settings = MaxCspProblem.DefaultSettings with { MaxEffort = 4 } };

    private static IEnumerable<string> SearchNames =>
        ((IConstructionProblem)new MaxCspProblem(ModelGenerator.Busy(0))).LocalSearches.Select(search => search.Name);

    [Test]
    public void A_model_without_variables_is_solved_at_no_cost()
    {
        CspResult result = new CspModel().Solve(Brief);
        Assert.That((result.StopReason, result.Assignment!.Cost, result.Assignment.Values.Count), Is.EqualTo((StopReason.Optimal, 0L, 0)));
        Assert.That(ProblemChecker.Check(new MaxCspProblem(new CspModel())), Is.Empty);
    }

    [Test]
    public void A_model_without_constraints_is_solved_at_no_cost()
    {
        CspModel model = new();
        Variable<int> x = model.AddVariable("x", 5, 9);
        CspResult result = model.Solve(Brief);
        Assert.That((result.StopReason, result.Assignment!.Cost), Is.EqualTo((StopReason.Optimal, 0L)));
        Assert.That(result.Assignment.ValueOf(x), Is.InRange(5, 9));
        Assert.That(ProblemChecker.Check(new MaxCspProblem(model)), Is.Empty);
    }

    [Test]
    public void An_infeasible_model_yields_its_least_broken_assignment_and_no_cost()
    {
        CspModel model = new();
        model.Require(Rule.AllDifferent(Enumerable.Range(0, 3).Select(x => model.AddVariable($"x{x}", 0, 1))), "pigeons");
        CspResult result = model.Solve(Brief);
        Assert.That((result.IsFeasible, result.Cost, result.StopReason), Is.EqualTo((false, (Cost?)null, StopReason.CycleLimit)));
        Assert.That(result.Assignment!.Violations, Is.EqualTo(new[] { new Violation("pigeons", 0, IsHard: true) }));
    }

    [Test]
    public void A_hard_binary_rule_that_nothing_satisfies_is_not_taken_for_satisfied()
    {
        CspModel model = new();
        model.Require(Rule.Where(model.AddVariable("x", 0, 1), model.AddVariable("y", 0, 1), (x, y) => x + y > 2));
        Assert.That(ProblemChecker.Check(new MaxCspProblem(model)), Is.Empty);
        Assert.That(model.Solve(Brief).IsFeasible, Is.False);
    }

    [Test]
    public void Costs_near_the_64_bit_limit_are_reported_exactly()
    {
        const long Large = (1L << 62) - 10;
        CspModel model = new();
        Variable<int> x = model.AddVariable("x", 0, 3), y = model.AddVariable("y", 0, 3);
        model.Minimize(CostFunction.Of(x, v => v == 1 ? -Large : Large - v));
        model.Minimize(CostFunction.Of(x, y, (v, w) => v + 1 == w ? 1 - Large : Large));
        Assert.That(model.Solve(Brief).Cost?.ToInt64(), Is.EqualTo(1 - (2 * Large)));
    }

    [Test]
    public void A_total_beyond_64_bits_is_an_error_and_not_a_wrong_answer()
    {
        CspModel model = new();
        Variable<int> x = model.AddVariable("x", 0, 1);
        for (int copy = 0; copy < 3; copy++)
        {
            model.Minimize(CostFunction.Of(x, v => (1L << 62) + v));
        }

        Assert.That(() => model.Solve(Brief), Throws.TypeOf<OverflowException>());
    }

    [Test]
    public void A_chain_of_one_to_one_ties_becomes_one_variable()
    {
        CspModel model = new();
        Variable<int>[] chain = [.. Enumerable.Range(0, 30).Select(x => model.AddVariable($"x{x}", 0, 39))];
        for (int x = 1; x < chain.Length; x++)
        {
            model.Require(Rule.Where(chain[x - 1], chain[x], (v, w) => v + 1 == w));
        }

        model.Minimize(CostFunction.Of(chain[^1], v => -v));
        Assert.That(((IConstructionProblem)new MaxCspProblem(model)).KeyCount, Is.EqualTo(1));
        Assert.That(model.Solve(Brief).Assignment!.Values, Is.EqualTo(Enumerable.Range(10, 30)));
    }

    [Test]
    public void A_large_all_different_and_a_sum_are_satisfied_together()
    {
        CspModel model = new();
        Variable<int>[] variables = [.. Enumerable.Range(0, 60).Select(x => model.AddVariable($"x{x}", 0, 59))];
        model.Require(Rule.AllDifferent(variables));
        model.Require(Rule.Sum(variables[..10], min: 100, max: 100));
        int[] values = [.. model.Solve(Brief with { MaxCycles = 200 }).Assignment!.Values.Cast<int>()];
        Assert.That(values, Is.Unique);
        Assert.That(values[..10].Sum(), Is.EqualTo(100));
    }

    [TestCaseSource(nameof(SearchNames))]
    public void Each_local_search_beats_construction_alone(string name)
    {
        CspModel model = new ModelGenerator(3, Weights.Small, 0)
            .AddVariables(40, 6)
            .AddTerms(300, TermKind.Binary, TermKind.BinaryCosts).Plain.Model;
        long CostWith(params string[] searches) =>
            model.Solve(Brief with { Settings = Brief.Settings! with { LocalSearches = searches } }).Assignment!.Cost;
        Assert.That(CostWith(name), Is.LessThan(CostWith()));
    }

    [Test]
    public void The_number_of_threads_does_not_change_the_answer([Values(2, 7)] int threads, [Values] bool isPaper)
    {
        MaxCspProblem problem = new(ModelGenerator.Busy(1));
        SolveOptions options = isPaper ? Brief with { Settings = ColonySettings.Paper } : Brief;
        AssertSameSearch(Colony.Solve(problem, options with { Threads = threads }), Colony.Solve(problem, options));
    }

    [TestCaseSource(nameof(SearchNames))]
    public void A_warm_cycle_allocates_nothing(string name)
    {
        ColonySettings settings = Brief.Settings! with { LocalSearches = [name], MaxEffort = 1, ProofShare = 0 };
        using Colony colony = new(new MaxCspProblem(ModelGenerator.Busy(2)), Brief with { Settings = settings });
        long AllocatedIn(int cycles)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int cycle = 0; cycle < cycles; cycle++)
            {
                colony.Step();
            }

            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        AllocatedIn(10);

        // A list may still grow once, so the quietest of three stretches counts.
        Assert.That(new[] { AllocatedIn(4), AllocatedIn(4), AllocatedIn(4) }.Min(), Is.Zero);
    }

    [Test]
    public void A_resumed_search_equals_one_that_never_stopped()
    {
        using Colony resumed = new(new MaxCspProblem(ModelGenerator.Busy(3)), Brief with { Threads = 2 });
        resumed.Restore(Checkpoint(ModelGenerator.Busy(3)));
        Assert.That(resumed.Cycles, Is.EqualTo(3));
        AssertSameSearch(resumed.Run(), ModelGenerator.Busy(3).Solve(Brief));
    }

    [Test]
    public void A_checkpoint_of_another_model_is_refused()
    {
        CspModel changed = ModelGenerator.Busy(3);
        changed.Prefer(Rule.Where((Variable<int>)changed.Variables[0], _ => true));
        using Colony colony = new(new MaxCspProblem(changed), Brief);
        Assert.That(() => colony.Restore(Checkpoint(ModelGenerator.Busy(3))), Throws.TypeOf<CheckpointException>());
    }

    [Test]
    public void A_list_that_is_not_a_solution_is_refused()
    {
        CspModel model = new();
        model.AddVariable("width", 5, 6);
        Assert.That(() => new MaxCspProblem(model).Decode([0, 0]), Throws.ArgumentException.With.Message.Contains("2 values"));
        Assert.That(() => model.Solve(Brief with { WarmStart = [2] }), Throws.ArgumentException.With.Message.Contains("width"));
    }

    [Test]
    public async Task A_cancelled_token_ends_the_solve_with_no_assignment()
    {
        CancellationToken cancelled = new(canceled: true);
        CspResult result = await ModelGenerator.Busy(4).SolveAsync(cancellationToken: cancelled);
        Assert.That((result.StopReason, result.Assignment), Is.EqualTo((StopReason.Cancelled, (Assignment?)null)));
        Assert.That(() => new MaxCspProblem(ModelGenerator.Busy(4), cancelled), Throws.InstanceOf<OperationCanceledException>());
    }

    [Test]
    public void A_cancelled_solve_still_returns_its_warm_start()
    {
        CspModel model = ModelGenerator.Busy(4);
        IReadOnlyList<int> start = model.Solve(Brief).Solution;
        Assert.That(model.Solve(new SolveOptions { WarmStart = start }, new CancellationToken(canceled: true)).Solution, Is.EqualTo(start));
    }

    private static MemoryStream Checkpoint(CspModel model)
    {
        using Colony colony = new(new MaxCspProblem(model), Brief with { MaxCycles = 3 });
        colony.Run();
        MemoryStream stream = new();
        colony.Save(stream);
        stream.Position = 0;
        return stream;
    }

    private static void AssertSameSearch(SolveResult actual, SolveResult expected)
    {
        Assert.That(actual.Solution, Is.EqualTo(expected.Solution));
        Assert.That(
            (actual.Status.Cycles, actual.Status.BestCycle, actual.Status.Similarity),
            Is.EqualTo((Brief.MaxCycles!.Value, expected.Status.BestCycle, expected.Status.Similarity)));
        Assert.That(actual.Status.LocalSearches, Is.EqualTo(expected.Status.LocalSearches));
    }
}
