namespace ReactiveAco.MaxCsp.Tests.Builder;

public sealed class ReplanningTests
{
    [Test]
    public void No_amount_is_made_up_for_a_value_that_was_withdrawn([Values(2, 20_000)] int last)
    {
        CspModel earlier = new();
        earlier.AddVariable("machine", [0, 1, last]);
        CspModel next = new();
        Variable<int> machine = next.AddVariable("machine", [0, last]);
        IntExpression minutes = machine.Select(number => 10 + number);

        Assert.That(() => next.Pin(earlier.Evaluate([1]), minutes), Throws.ArgumentException);
        Assert.That(() => next.Pin(earlier.Evaluate([last]), minutes), Throws.Nothing);
        Assert.That(() => next.Pin(earlier.Evaluate([1]), Expr.Element(Enumerable.Range(10, 3), machine)), Throws.Nothing);
    }

    [Test]
    public void Pins_and_changes_agree_with_the_earlier_values()
    {
        Enumerated old = new(3, 0, 2);
        Assignment earlier = old.Model.Evaluate([2, 0, 1]);
        foreach (Enumerated plan in new[] { old, new Enumerated(4, -1, 2) })
        {
            plan.AssertEquals(Expr.Changes(earlier, plan.Variables), x => (x[0] == 2 ? 0 : 1) + (x[1] == 0 ? 0 : 1) + (x[2] == 1 ? 0 : 1));
            plan.AssertEquals(Expr.Changes(earlier, plan.X[0] + plan.X[1]), x => x[0] + x[1] == 2 ? 0 : 1);
            plan.Model.Pin(earlier, plan.Variables[0]);
            plan.Model.Pin(earlier, plan.X[1] - plan.X[2]);
            Assert.That(plan.All.Select(one => one.Scored.IsFeasible), Is.EqualTo(plan.All.Select(one => one.Values).Select(Kept)));
        }

        static bool Kept(int[] x) => x[0] == 2 && x[1] - x[2] == -1;
    }

    [Test]
    public void A_plan_is_carried_to_a_rebuilt_model_by_names_and_values()
    {
        CspModel old = new();
        string[] rooms = ["hall", "lab", "gym"];
        Array.ForEach(["math", "art", "music"], name => old.AddVariable(name, rooms));
        Assignment earlier = old.Evaluate(["hall", "lab", "gym"]);

        CspModel model = new();
        string[] open = ["yard", "gym", "attic", "hall"];
        Variable<string>[] lessons = Array.ConvertAll(["music", "dance", "art", "math"], name => model.AddVariable(name, open));
        model.Require(Rule.AllDifferent(lessons), "one lesson in a room");
        model.Minimize(Expr.Changes(earlier, lessons));
        Assignment adopted = model.Adopt(earlier);
        Assert.That(adopted.Values, Is.EqualTo(["gym", "yard", "yard", "hall"]));
        Assert.That(adopted.Violations[0].Name, Is.EqualTo("one lesson in a room"));

        Assignment best = model.Solve(new SolveOptions { WarmStart = adopted.Solution, MaxCycles = 20, Seed = 1, Threads = 1 }).Assignment!;
        Assert.That((best.IsFeasible, best.Cost), Is.EqualTo((true, 1L)));
        Assert.That((best.ValueOf(lessons[0]), best.ValueOf(lessons[3])), Is.EqualTo(("gym", "hall")));

        Assert.That(() => model.Pin(earlier, lessons[..2]), Throws.ArgumentException.With.Message.Contains("no variable 'dance'"));
        Assert.That(() => model.Pin(earlier, lessons[2]), Throws.ArgumentException.With.Message.Contains("earlier value 'lab'"));
        Assert.That(model.ConstraintCount, Is.EqualTo(2));
    }

    [Test]
    public void A_start_that_is_now_too_early_cannot_be_pinned()
    {
        CspModel old = new();
        old.AddTask("paint", 2, latestEnd: 9);
        CspModel model = new();
        TaskInterval paint = model.AddTask("paint", 2, latestEnd: 9, earliestStart: 4);
        Assert.That(() => model.Pin(old.Evaluate([1]), paint.Start), Throws.ArgumentException.With.Message.Contains("earlier value '1'"));
    }

    [Test]
    public void A_name_that_two_variables_have_is_refused()
    {
        CspModel old = new();
        old.AddVariable("x", 0, 1);
        old.AddVariable("x", 0, 1);
        CspModel model = new();
        model.AddVariable("x", 0, 1);
        Assert.That(() => model.Adopt(old.Evaluate([0, 1])), Throws.ArgumentException.With.Message.Contains("several variables named 'x'"));
        Assert.That(old.Adopt(old.Evaluate([0, 1])).Values, Is.EqualTo([0, 1]));
    }
}
