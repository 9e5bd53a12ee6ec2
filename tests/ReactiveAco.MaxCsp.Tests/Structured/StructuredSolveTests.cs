using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;
using ReactiveAco.MaxCsp.StructuredRoad;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.Tests.Structured;

public sealed class StructuredSolveTests
{
    private static readonly SolveOptions Brief = new() { MaxCycles = 10, Threads = 1, Seed = 3 };

    private static IEnumerable<string> SearchNames => StructuredProblem.SearchNames.Except(["sequencing"]);

    [Test]
    public void A_wide_value_that_equals_a_narrow_one_may_be_tested_for_far_values()
    {
        CspModel model = new();
        IntExpression area = model.AddInteger("width", 0, 100_000) * model.AddInteger("height", 0, 100_000);
        IntExpression plot = model.AddInteger("plot", 0, 100);
        model.Require(area == plot);
        model.Require(area != 100);
        model.Require(area != 5_000_000_000);
        model.Maximize(plot);

        Assert.That(model.Solve(Brief with { MaxCycles = 100 }).Assignment!.ValueOf(plot), Is.EqualTo(99));
    }

    [Test]
    public void A_sudoku_of_17_clues_takes_one_cycle()
    {
        const string Clues = "000000010400000000020000000000050407008000300001090000300400200050100000000806000";
        CspModel model = new();
        IntExpression[] cells = [.. Clues.Select(clue => clue == '0' ? model.AddInteger("cell", 1, 9) : clue - '0')];
        Func<int, int>[] units = [at => at / 9, at => at % 9, at => (at / 27 * 3) + (at % 9 / 3)];
        foreach (IGrouping<int, int> unit in units.SelectMany(unitOf => Enumerable.Range(0, 81).GroupBy(unitOf)))
        {
            model.Require(Expr.AllDifferent(unit.Select(at => cells[at])));
        }

        CspResult result = model.Solve(Brief);
        Assert.That((result.StopReason, result.Status.Cycles), Is.EqualTo((StopReason.Optimal, 1L)));
        Assert.That(string.Concat(cells.Take(9).Select(result.Assignment!.ValueOf)), Is.EqualTo("693784512"));
    }

    [TestCase(1_000)]
    [TestCase(1_000_000_000)]
    public void Tasks_are_ordered_whatever_the_horizon(int horizon)
    {
        // One machine and the sum of the ends: shortest first is optimal.
        long unit = horizon / 100;
        long[] lengths = [.. new[] { 7, 2, 9, 4, 1, 6 }.Select(length => length * unit)];
        CspModel model = new();
        IntExpression[] starts = [.. lengths.Select(_ => model.AddInteger("start", 0, horizon))];
        for (int one = 0; one < starts.Length; one++)
        {
            model.Minimize(starts[one] + lengths[one]);
            for (int other = 0; other < one; other++)
            {
                model.Require(starts[one] + lengths[one] <= starts[other] | starts[other] + lengths[other] <= starts[one]);
            }
        }

        Assert.That(model.Solve(Brief).Assignment!.Cost, Is.EqualTo((1 + 3 + 7 + 13 + 20 + 29) * unit));
        Assert.That(((IConstructionProblem)new MaxCspProblem(model)).ComponentCount, Is.LessThan(10_000));
    }

    [Test]
    public void Bounds_that_creep_through_a_wide_range_end_in_the_fewest_broken_rules()
    {
        CspModel model = new();
        IntExpression x = model.AddInteger("x", 0, 1_000_000_000);
        IntExpression y = model.AddInteger("y", 0, 1_000_000_000);
        model.Require(2 * x < 2 * y - 1);
        model.Require(3 * y < (3 * x) + model.AddBoolean("flag"));
        Assert.That(model.Solve(Brief).Assignment!.Violations, Has.Count.EqualTo(1));
    }

    [Test]
    public void A_circle_of_precedences_fails_at_once([Values] bool hasVariableLength)
    {
        CspModel model = new();
        IntExpression[] starts = [.. Enumerable.Range(0, 5).Select(_ => model.AddInteger("start", 0, 1_000_000_000))];
        IntExpression length = hasVariableLength ? model.AddInteger("length", 1, 3) : 1;
        for (int task = 0; task < starts.Length; task++)
        {
            model.Require(starts[task] + length <= starts[(task + 1) % starts.Length]);
        }

        Assert.That(new StructuredModel(ModelCore.Of(model, default), null, default).Propagation.Root, Is.Null);
        Assert.That(model.Solve(new SolveOptions { MaxCycles = 20 }).StopReason, Is.EqualTo(StopReason.Infeasible));
    }

    [Test]
    public void A_soft_equation_may_be_broken_to_save_two_rules()
    {
        CspModel model = new();
        IntExpression[] parts = [.. Enumerable.Range(0, 6).Select(_ => model.AddInteger("part", 0, 9))];
        IntExpression total = model.AddInteger("total", 0, 99);
        model.Prefer(total == Expr.Sum(parts), name: "sum");
        model.Prefer(total > 60);
        model.Prefer(total > 70);
        Assert.That(model.Solve(Brief).Assignment!.Violations.Select(violation => violation.Name), Is.EqualTo(new[] { "sum" }));
    }

    [Test]
    public void An_expression_that_grew_in_a_long_loop_is_solved()
    {
        CspModel model = new();
        IntExpression sum = 0;
        BoolExpression any = Expr.Any();
        for (int item = 0; item < 10_000; item++)
        {
            BoolExpression isTaken = model.AddBoolean("taken");
            sum += (2 + item) * isTaken;
            any |= isTaken;
        }

        model.Require(any);
        model.Minimize(sum);
        Assert.That(model.Solve(Brief with { Target = 2 }).Assignment!.Cost, Is.EqualTo(2));
    }

    [TestCaseSource(nameof(SearchNames))]
    public void Each_search_beats_construction_alone(string name)
    {
        CspModel model = Workshop();
        ColonySettings settings = MaxCspProblem.DefaultSettingsFor(model);
        Cost CostWith(params string[] searches) =>
            model.Solve(Brief with { MaxCycles = 2, Settings = settings with { LocalSearches = searches } }).Status.BestCost!.Value;
        Assert.That(CostWith(name).IsBetterThan(CostWith(), Goal.Minimize));
    }

    [Test]
    public void It_passes_the_problem_checker() => Assert.That(ProblemChecker.Check(new MaxCspProblem(Workshop()), ants: 4), Is.Empty);

    [Test]
    public void Threads_and_a_checkpoint_do_not_change_the_course()
    {
        SolveOptions options = Brief with { Islands = 2, MigrationInterval = 3 };
        using Colony whole = new(new MaxCspProblem(Workshop()), options);
        using Colony first = new(new MaxCspProblem(Workshop()), options with { MaxCycles = 5, Threads = 3 });
        using Colony second = new(new MaxCspProblem(Workshop()), options with { Threads = 2 });
        using MemoryStream checkpoint = new();
        first.Run();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Restore(checkpoint);

        SolveResult expected = whole.Run();
        SolveResult actual = second.Run();
        Assert.That(actual.Solution, Is.EqualTo(expected.Solution));
        Assert.That(actual.Status.LocalSearches, Is.EqualTo(expected.Status.LocalSearches));
    }

    [Test]
    public void The_paper_preset_and_the_searches_of_tables_get_tables()
    {
        IEnumerable<string> NamesWith(ColonySettings? settings)
        {
            using Colony colony = new(new MaxCspProblem(Workshop()), Brief with { Settings = settings });
            return colony.GetStatus().LocalSearches.Select(share => share.Name).Distinct();
        }

        Assert.That(NamesWith(null), Is.EqualTo(SearchNames));
        Assert.That(NamesWith(MaxCspProblem.DefaultSettings), Is.EqualTo(SearchNames));
        Assert.That(NamesWith(ColonySettings.Paper), Is.EqualTo(new[] { "min-conflicts" }));
        Assert.That(NamesWith(MaxCspProblem.DefaultSettings with { LocalSearches = ["tabu"] }), Is.EqualTo(new[] { "tabu" }));
    }

    [Test]
    public void A_model_of_tables_takes_the_structured_road_for_a_search_of_that_road()
    {
        CspModel model = ModelGenerator.Busy(0);
        SolveOptions options = Brief with { MaxCycles = 1, Settings = MaxCspProblem.DefaultSettings with { LocalSearches = ["weights"] } };
        Assert.That(Roads.For(model), Is.EqualTo(Road.Tables));
        Assert.That(Colony.Solve(new MaxCspProblem(model), options).Solution, Is.EqualTo(model.Solve(options).Solution));
    }

    [Test]
    public void A_graph_that_cannot_fit_is_refused()
    {
        CspModel model = new();
        model.Require(Expr.Sum(Enumerable.Range(0, 20_000), _ => model.AddInteger("x", 0, 9)) == 5);
        Assert.That(() => model.Solve(Brief with { MemoryLimit = 1 << 20 }), Throws.TypeOf<InsufficientMemoryException>());
    }

    /// <summary>Jobs go to workers of limited capacity, and are done in an order that costs.</summary>
    internal static CspModel Workshop()
    {
        Random random = new(1);
        CspModel model = new();
        Variable<int>[] workers = [.. Enumerable.Range(0, 40).Select(_ => model.AddVariable("worker", 0, 4))];
        IntExpression[] ranks = [.. Enumerable.Range(0, 12).Select(_ => model.AddInteger("rank", 0, 11))];
        for (int worker = 0; worker < 5; worker++)
        {
            model.Require(Expr.Sum(workers, job => random.Next(5, 25) * job.Is(worker)) <= 110);
        }

        model.Require(Expr.AllDifferent(ranks));
        model.Minimize(Expr.Sum(workers, job => job.Select(_ => random.Next(10, 50))));
        model.Minimize(Expr.Sum(ranks.Zip(ranks.Skip(1)), pair => random.Next(1, 9) * Expr.Abs(pair.First - (2 * pair.Second))));
        return model;
    }
}
