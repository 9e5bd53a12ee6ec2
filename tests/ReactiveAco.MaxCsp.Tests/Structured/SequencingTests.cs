using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.StructuredRoad.Walks;

namespace ReactiveAco.MaxCsp.Tests.Structured;

public sealed class SequencingTests
{
    private const string Sequencing = "sequencing";

    private static readonly SolveOptions Brief = new() { MaxCycles = 6, Threads = 1, Seed = 3 };

    private static CspModel Large => new RandomShop(seed: 2, count: 20, horizon: 400).Model;

    [Test]
    public void Small_shops_are_solved_as_by_brute_force([Range(0, 11)] int seed)
    {
        RandomShop shop = new(seed, count: 4, horizon: seed < 3 ? 7 : 13);
        long? optimum = shop.Optimum();
        CspResult result = shop.Model.Solve(Brief with { MaxCycles = 2000 });
        Assert.That(result.StopReason, Is.EqualTo(optimum is null ? StopReason.Infeasible : StopReason.Optimal));
        Assert.That(result.Cost?.ToInt64(), Is.EqualTo(optimum));
    }

    [Test]
    public void It_reaches_the_optimum_alone([Range(3, 11)] int seed)
    {
        RandomShop shop = new(seed, count: 4, horizon: 14);
        Assert.That(shop.Model.Solve(With(shop.Model, Sequencing)).Cost?.ToInt64(), Is.EqualTo(shop.Optimum()));
    }

    [Test]
    public void A_schedule_that_is_built_again_from_a_move_is_scored_as_the_model_scores_it([Range(0, 15)] int seed)
    {
        const int Count = 8;
        Random random = new(seed);
        CspModel shop = new RandomShop(seed, Count, horizon: seed % 4 < 2 ? 24 : 400).Model;
        StructuredModel model = new(ModelCore.Of(shop, default), null, default);
        IEnumerable<int> starts = model.Decisions.Where(node => node.Index >= Count).Select(model.DecisionOf);
        ScheduleModel schedule = ScheduleModel.Of(model, starts, default)!;
        Assert.That(schedule.Checks, Is.Empty);

        TaskList list = new(schedule);
        list.Load([.. schedule.InOrder(task => task)]);
        Dispatcher dispatcher = new(schedule);
        dispatcher.Load(Array.ConvertAll(model.Moves.Choices, choices => choices.Min));
        dispatcher.Build(list.Tasks, 0);
        for (int move = 0; move < 200; move++)
        {
            Label label = schedule.Labels[random.Next(schedule.Labels.Length)];
            long value = random.NextInt64(model.Moves.Choices[label.Decision].Count);
            int kept = move % 2 == 0 ? list.Shift(random.Next(Count), random.Next(Count)) : dispatcher.Relabel(label, value, list);
            Outcome outcome = dispatcher.Build(list.Tasks, kept);
            Assert.That(dispatcher.Build(list.Tasks, 0), Is.EqualTo(outcome));

            long[] decisions = [.. Enumerable.Range(0, model.Decisions.Length).Select(decision => dispatcher[decision])];
            Assignment scored = shop.Evaluate([.. new Workspace(model).Complete(decisions).ToArray().Select(one => (object)(int)one)]);
            Assert.That((outcome.Violation == 0, outcome.Objective), Is.EqualTo((scored.IsFeasible, scored.Cost)));
        }
    }

    [Test]
    public void A_shifted_task_takes_along_those_that_it_may_not_pass()
    {
        CspModel chain = new();
        TaskInterval[] tasks = [.. Enumerable.Range(0, 5).Select(task => chain.AddTask($"task {task}", 2, 100))];
        chain.Require(Expr.NoOverlap(tasks) & (tasks[1].End <= tasks[3].Start) & (tasks[3].End <= tasks[4].Start));
        TaskList list = new(ScheduleModel.Of(new StructuredModel(ModelCore.Of(chain, default), null, default), [0, 1, 2, 3, 4], default)!);
        list.Load([0, 1, 2, 3, 4]);

        list.Shift(4, 0);
        Assert.That(list.Tasks.ToArray(), Is.EqualTo(new[] { 1, 3, 4, 0, 2 }));
        list.Shift(3, 3);
        Assert.That(list.Tasks.ToArray(), Is.EqualTo(new[] { 1, 0, 3, 4, 2 }));
    }

    [Test]
    public void It_is_not_offered_where_starting_later_may_pay()
    {
        static IEnumerable<string> NamesOf(CspModel model) =>
            ((IConstructionProblem)new MaxCspProblem(model)).LocalSearches.Select(search => search.Name);

        CspModel model = Large;
        Assert.That(NamesOf(model), Does.Contain(Sequencing));
        model.Minimize(100 * Expr.Shortfall((Variable<int>)model.Variables[^1], 50));
        Assert.That(NamesOf(model), Does.Not.Contain(Sequencing));
    }

    [Test]
    public void It_beats_construction_alone()
    {
        CspModel model = Large;
        Assert.That(model.Solve(With(model, Sequencing)).Cost!.Value.IsBetterThan(model.Solve(With(model)).Cost!.Value, Goal.Minimize));
    }

    [Test]
    public void It_passes_the_problem_checker() => Assert.That(ProblemChecker.Check(new MaxCspProblem(Large), ants: 3), Is.Empty);

    [Test]
    public void Threads_and_a_checkpoint_do_not_change_the_course()
    {
        SolveOptions options = With(Large, Sequencing);
        using Colony whole = new(new MaxCspProblem(Large), options);
        using Colony first = new(new MaxCspProblem(Large), options with { MaxCycles = 2, Threads = 3 });
        using Colony second = new(new MaxCspProblem(Large), options with { Threads = 2 });
        using MemoryStream checkpoint = new();
        first.Run();
        first.Save(checkpoint);
        checkpoint.Position = 0;
        second.Restore(checkpoint);
        Assert.That(second.Run().Solution, Is.EqualTo(whole.Run().Solution));
    }

    private static SolveOptions With(CspModel model, params string[] searches) =>
        Brief with { Settings = MaxCspProblem.DefaultSettingsFor(model) with { LocalSearches = searches, ProofShare = 0 } };
}
