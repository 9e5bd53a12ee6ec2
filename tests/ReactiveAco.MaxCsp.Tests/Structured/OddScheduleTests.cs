using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Search;
using ReactiveAco.MaxCsp.StructuredRoad.Walks;

namespace ReactiveAco.MaxCsp.Tests.Structured;

public sealed class OddScheduleTests
{
    private const int Seeds = 40;

    [Test]
    public void They_are_proved_as_by_brute_force()
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            OddSchedule odd = new(seed);
            ColonySettings settings = MaxCspProblem.DefaultSettingsFor(odd.Model) with { LocalSearches = ["backtracking"] };
            CspResult result = odd.Model.Solve(new SolveOptions { MaxCycles = 2000, Threads = 1, Settings = settings });
            long? optimum = odd.Optimum();
            StopReason proved = optimum is null ? StopReason.Infeasible : StopReason.Optimal;
            Assert.That((result.StopReason, result.Cost?.ToInt64()), Is.EqualTo((proved, optimum)), $"seed {seed}");
        }
    }

    [Test]
    public void The_dispatcher_scores_them_as_plain_code_does()
    {
        int read = 0;
        for (int seed = 0; seed < 4 * Seeds; seed++)
        {
            OddSchedule odd = new(seed);
            StructuredModel model = new(ModelCore.Of(odd.Model, default), null, default);
            IEnumerable<int> starts = model.Decisions.Where(node => node.Index >= OddSchedule.LabelCount).Select(model.DecisionOf);
            if (model.Propagation.Root is not null && ScheduleModel.Of(model, starts, default) is { } schedule)
            {
                AssertScores(odd, schedule, seed);
                read++;
            }
        }

        Assert.That(read, Is.GreaterThan(Seeds));
    }

    private static void AssertScores(OddSchedule odd, ScheduleModel schedule, int seed)
    {
        Random random = new(seed);
        StructuredModel model = schedule.Model;
        TaskList list = new(schedule);
        list.Load([.. schedule.InOrder(task => task)]);
        Dispatcher dispatcher = new(schedule);
        dispatcher.Load(Array.ConvertAll(model.Moves.Choices, choices => choices.Min));
        dispatcher.Build(list.Tasks, 0);
        for (int move = 0; move < 20; move++)
        {
            Label? label = schedule.Labels.ElementAtOrDefault(random.Next(2 * schedule.Labels.Length));
            int kept = label is null
                ? list.Shift(random.Next(schedule.Origin), random.Next(schedule.Origin))
                : dispatcher.Relabel(label, model.Moves.Choices[label.Decision].Snap(random.Next(4)), list);
            Outcome outcome = dispatcher.Build(list.Tasks, kept);
            long[] decisions = [.. Enumerable.Range(0, model.Decisions.Length).Select(decision => dispatcher[decision])];
            int[] values = Array.ConvertAll(new Workspace(model).Complete(decisions).ToArray(), value => (int)value);

            // A start that is past its range is moved back, and may then happen to fit.
            if (schedule.Ranges.Index().All(range => dispatcher.Starts[range.Index] <= range.Item.Max))
            {
                Assert.That(outcome.Violation == 0 ? outcome.Objective : (long?)null, Is.EqualTo(odd.CostOf(values)), $"seed {seed}");
            }

            list.Sort(dispatcher.Starts);
        }
    }
}
