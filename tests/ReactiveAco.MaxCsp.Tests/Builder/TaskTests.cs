using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;

namespace ReactiveAco.MaxCsp.Tests.Builder;

/// <summary>Optional tasks, durations that vary and set-up times, against their definitions.</summary>
public sealed class TaskTests
{
    private static readonly int[] Three = [0, 1, 2];
    private static readonly int[][] Setups = [[0, 1, 4], [2, 0, 0], [0, 1, 0]];

    private static IEnumerable<TestCaseData> BadCalls => new (Action<CspModel> Call, string Message)[]
    {
        (model => model.AddTask("cut", model.AddInteger("minutes", 5, 9), 4), "'cut' takes at least 5, which does not fit"),
        (model => model.AddTask("cut", model.AddInteger("minutes", -9, -1), 4), "'cut' has a negative duration"),
        (model => model.AddTask("cut", new CspModel().AddInteger("minutes", 1, 2), 4), "'cut' belongs to another model"),
        (model => model.AddTask("cut", 3, int.MaxValue), "Give it a nearer end"),
        (model => Expr.NoOverlap(Three, _ => model.AddTask("cut", 1, 9), (one, next) => next - one), "from item 1 to item 0 is negative"),
        (model => Expr.NoOverlap(new TaskInterval(60, -30)), "the negative duration -30"),
        (_ => Expr.NoOverlap(Three, _ => null!, (_, _) => 1), "Item 0 of the tasks is null"),
    }.Select((bad, index) => new TestCaseData(bad.Call, bad.Message).SetArgDisplayNames($"{index}"));

    [TestCaseSource(nameof(BadCalls))]
    public void A_bad_call_says_what_is_wrong_and_adds_no_rule(Action<CspModel> call, string message)
    {
        CspModel model = new();
        Assert.That(() => call(model), Throws.ArgumentException.With.Message.Contains(message));
        Assert.That(model.ConstraintCount, Is.Zero);
    }

    [Test]
    public void A_schedule_has_the_rules_in_force_when_it_was_made([Values(0, 1)] int isShared)
    {
        CspModel model = new();
        TaskInterval cut = model.AddTask("cut", 3, 20);
        TaskInterval weld = model.AddTask("weld", 3, 20);
        model.Require(model.AddBoolean("shared").Implies(Expr.NoOverlap(cut, weld)));
        Assignment plan = model.Evaluate([0, 3, isShared]);
        model.Require(Expr.NoOverlap(cut, model.AddTask("rush", 2, 20)));

        Assert.That(string.Join(' ', plan.Schedule.Select(task => task.Name)), Is.EqualTo(isShared == 1 ? "cut weld" : ""));
    }

    [Test]
    public void A_set_up_lies_between_any_two_tasks_that_are_done()
    {
        Enumerated all = new(4, 0, 6);
        TaskInterval TaskOf(int task) => new TaskInterval(all.X[task], 1).When(all.X[3] != task);
        bool Leads(int[] x, int one, int next) => x[one] + 1 + Setups[one][next] <= x[next];
        bool AreApart(int[] x, int one, int other) => x[3] == one || x[3] == other || Leads(x, one, other) || Leads(x, other, one);
        all.AssertHoldsWhere(
            Expr.NoOverlap(Three, TaskOf, (one, next) => Setups[one][next]),
            x => AreApart(x, 0, 1) && AreApart(x, 0, 2) && AreApart(x, 1, 2));
    }

    [Test]
    public void Optional_tasks_of_a_chosen_length_are_solved_as_by_brute_force([Range(1, 4)] int price)
    {
        CspModel model = new();
        IntExpression length = model.AddInteger("length", 0, 3);
        BoolExpression[] areDone = [.. Three.Select(task => model.AddBoolean($"do {task}"))];
        TaskInterval[] tasks = [.. Three.Select(task => model.AddTask($"task {task}", length, 7))];
        model.Require(Expr.NoOverlap(Three, task => tasks[task].When(areDone[task]), (one, next) => Setups[one][next]));
        model.Maximize(Expr.Sum(Three, task => ((price + task) * areDone[task] * length) - tasks[task].End));

        long optimum = Formats.Files.Assignments(model).Select(model.Evaluate).Where(plan => plan.IsFeasible).Max(plan => plan.Cost);
        CspResult result = model.Solve(new SolveOptions { MaxCycles = 2000, Threads = 1 });
        Assert.That((result.StopReason, result.Assignment!.Cost), Is.EqualTo((StopReason.Optimal, optimum)));
    }

    [Test]
    public void A_task_whose_duration_varies_stays_within_its_times()
    {
        CspModel model = new();
        model.AddTask("cut", model.AddInteger("minutes", -1, 4), latestEnd: 5, earliestStart: 2);
        IEnumerable<(int, int)> feasible = Formats.Files.Assignments(model)
            .Where(values => model.Evaluate(values).IsFeasible)
            .Select(values => ((int)values[0], (int)values[1]));
        Assert.That(feasible, Is.EquivalentTo(
            from minutes in Enumerable.Range(0, 5)
            from start in Enumerable.Range(2, 4)
            where start + minutes <= 5
            select (minutes, start)));
    }

    [Test]
    public void A_set_up_counts_as_overlap_and_the_schedule_leaves_out_what_is_not_done()
    {
        CspModel model = new();
        TaskInterval[] tasks = [.. Three.Select(task => model.AddTask($"task {task}", 2, 20))];
        BoolExpression IsDone(int task) => tasks[task].Start > 0;
        model.Require(Expr.NoOverlap(Three, task => tasks[task].When(IsDone(task)), (one, next) => Setups[one][next]), "oven");

        Assignment plan = model.Evaluate([1, 0, 4]);
        Assert.That(plan.Violations.Single().Amount, Is.EqualTo(2));
        Assert.That(plan.Schedule.Select(task => task.Name), Is.EqualTo(new[] { "task 0", "task 2" }));
    }

    [Test]
    public void Set_up_times_that_cannot_fit_in_memory_are_refused_before_any_is_asked_for()
    {
        TaskInterval task = new(0, 1);
        Assert.That(
            () => Expr.NoOverlap(Enumerable.Range(0, 2_000_000), _ => task, (_, _) => -1),
            Throws.TypeOf<InsufficientMemoryException>().With.Message.Contains("set-up times between 2,000,000 tasks"));
    }

    [Test]
    public void Values_are_scored_in_the_types_that_a_result_gives_them()
    {
        CspModel model = new();
        Variable<int>[] crews = [model.AddVariable("early", 0, 9), model.AddVariable("late", 0, 9)];
        model.Minimize(Expr.Sum(crews) * model.AddInteger("hours", 0, 9) * model.AddBoolean("open"));
        Assert.That(model.Evaluate([1, 2, 5L, true]).Cost, Is.EqualTo(15));
        Assert.That(model.Evaluate([1, 2, 5L, false]).Cost, Is.Zero);
        Assert.That(() => model.Evaluate([1, 2, (1L << 32) + 5, true]), Throws.ArgumentException.With.Message.Contains("'hours'"));
    }

    [Test]
    public void A_proof_is_not_carried_over_to_other_set_up_times()
    {
        static string FingerprintWith(int setup)
        {
            CspModel model = new();
            model.Require(Expr.NoOverlap(Three, task => model.AddTask($"task {task}", 2, 1000), (_, _) => setup));
            return ProofFingerprint.Of(ModelCore.Of(model, default));
        }

        string earlier = FingerprintWith(3);
        Assert.That(earlier, Is.EqualTo(FingerprintWith(3)).And.Not.EqualTo(FingerprintWith(4)));
    }

    [Test]
    public void A_test_of_a_named_value_is_broken_by_one_and_names_its_variable()
    {
        CspModel model = new();
        Variable<string> shift = model.AddVariable("shift", ["off", "early", "late"]);
        model.Require(shift.Is("off"), "ill");
        model.Require(shift.Is("misspelt"));
        Assert.That(
            model.Evaluate(["late"]).Violations.Select(violation => violation.ToString()),
            Is.EqualTo(new[] { "ill: hard, broken (shift = late)", "#1(shift): hard, broken (shift = late)" }));
    }
}
