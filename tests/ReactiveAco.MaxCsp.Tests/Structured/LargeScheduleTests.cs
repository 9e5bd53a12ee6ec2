using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.StructuredRoad.Walks;

namespace ReactiveAco.MaxCsp.Tests.Structured;

/// <summary>What a schedule of many tasks may take of memory and work.</summary>
public sealed class LargeScheduleTests
{
    private const int Duration = 5;

    [TestCase(20, true)]
    [TestCase(300, false)]
    public void Tasks_that_wait_for_the_last_of_many_are_not_linked_pair_by_pair(int count, bool isSequenced)
    {
        CspModel model = new();
        TaskInterval[] tasks = AddTasks(model, 2 * count);
        IntExpression end = Expr.Max(tasks[..count].Select(task => task.End));
        model.Require(Expr.All(tasks[count..].Select(task => task.Start >= end)));
        model.Require(Expr.Cumulative(tasks, tasks.Select(_ => 1), 10));
        Assert.That(ScheduleOf(model) is not null, Is.EqualTo(isSequenced));
    }

    [Test]
    public void A_stop_is_heard_while_the_tasks_are_placed()
    {
        CspModel model = new();
        TaskInterval[] tasks = AddTasks(model, 1000);
        model.Require(Expr.NoOverlap(tasks));
        int[] list = [.. Enumerable.Range(0, tasks.Length)];
        Dispatcher dispatcher = DispatcherOf(model);
        dispatcher.ShouldStop = () => true;
        Assert.That(dispatcher.Build(list, 0), Is.EqualTo(Outcome.None));
        Assert.That(dispatcher.Work, Is.LessThan(100_000));

        dispatcher.ShouldStop = () => false;
        Assert.That(dispatcher.Build(list, 0).Violation, Is.Zero);
    }

    [Test]
    public void A_long_queue_for_one_machine_is_placed_in_a_few_passes_over_its_pairs()
    {
        const int Count = 150;
        CspModel model = new();
        TaskInterval[] tasks = AddTasks(model, Count);
        int[] list = [.. Enumerable.Range(0, Count)];
        static int SetupOf(int task, int next) => (task + (2 * next)) % Duration;
        model.Require(Expr.NoOverlap(list, task => tasks[task], SetupOf));
        new Random(1).Shuffle(list);
        Dispatcher dispatcher = DispatcherOf(model);
        dispatcher.Build(list, 0);
        dispatcher.Work = 0;
        dispatcher.Build(list, 0);

        IEnumerable<long> gaps = list.Zip(list[1..], (task, next) => dispatcher.Starts[next] - dispatcher.Starts[task]);
        Assert.That(gaps, Is.EqualTo(list.Zip(list[1..], (task, next) => Duration + SetupOf(task, next))));
        Assert.That(dispatcher.Work, Is.LessThan(8 * Count * Count));
    }

    private static TaskInterval[] AddTasks(CspModel model, int count) =>
        [.. Enumerable.Range(0, count).Select(task => model.AddTask($"task {task}", Duration, latestEnd: 100_000))];

    private static ScheduleModel? ScheduleOf(CspModel model)
    {
        StructuredModel compiled = new(ModelCore.Of(model, default), null, default);
        return ScheduleModel.Of(compiled, Enumerable.Range(0, compiled.Decisions.Length), default);
    }

    private static Dispatcher DispatcherOf(CspModel model)
    {
        ScheduleModel schedule = ScheduleOf(model)!;
        Dispatcher dispatcher = new(schedule);
        dispatcher.Load(new long[schedule.Origin]);
        return dispatcher;
    }
}
