using NUnit.Framework.Constraints;

namespace ReactiveAco.MaxCsp.Tests;

public class BuilderTests
{
    private CspModel _model = null!;
    private Variable<int> _x = null!;
    private Variable<int> _y = null!;

    [SetUp]
    public void CreateModel()
    {
        _model = new CspModel();
        (_x, _y) = (_model.AddVariable("x", 0, 2), _model.AddVariable("y", 0, 2));
    }

    [Test]
    public void A_bad_domain_is_refused_by_name()
    {
        Assert.That(() => _model.AddVariable("empty", 3, 2), Refuses("'empty'"));
        Assert.That(() => _model.AddVariable("vast", int.MinValue, int.MaxValue), Refuses("'vast'"));
        Assert.That(() => _model.AddVariable("none", Array.Empty<string>()), Refuses("'none'"));
        Assert.That(() => _model.AddVariable<string>("holed", ["a", null!]), Refuses("'holed'"));
        Assert.That(_model.Variables, Has.Count.EqualTo(2));
    }

    [Test]
    public void A_bad_constraint_is_refused_and_not_added()
    {
        Variable<int> stranger = new CspModel().AddVariable("stranger", 0, 1);
        Assert.That(() => _model.Require(Rule.AllDifferent(_x, stranger)), Refuses("'stranger'"));
        Assert.That(() => _model.Prefer(Rule.AllDifferent(_x, _y), weight: -1), Refuses("weight"));
        Assert.That(() => Rule.OneOf<int>([], []), Refuses("at least one variable"));
        Assert.That(() => Rule.Sum([_x, _y], [1]), Refuses("1 coefficients"));
        Assert.That(() => Rule.Sum([_x, _y], min: 2, max: 1), Refuses("min"));
        Assert.That(() => Rule.Where(_x, null!), Throws.ArgumentNullException);
        Assert.That(_model.ConstraintCount, Is.Zero);
    }

    [Test]
    public void A_bad_tuple_is_refused_by_its_position()
    {
        Variable<string> word = _model.AddVariable("word", ["a"]);
        Assert.That(() => Rule.OneOf([_x, _y], [[0, 1], [2]]), Refuses("Tuple 1"));
        Assert.That(() => Rule.NoneOf([_x, _y], [[0, 1], null!]), Refuses("Tuple 1"));
        Assert.That(() => Rule.NoneOf([word], [["a"], [null!]]), Refuses("Tuple 1"));
        Assert.That(() => Rule.OneOf([_x], [[int.MinValue]]), Refuses("Tuple 0"));
        Assert.That(() => CostFunction.Table([_x], null!), Refuses("rows"));
    }

    [Test]
    public void Evaluate_refuses_values_that_do_not_fit()
    {
        Assert.That(() => _model.Evaluate([0]), Refuses("2 variables"));
        Assert.That(() => _model.Evaluate([0, 3]), Refuses("'y'"));
        Assert.That(() => _model.Evaluate(["0", 1]), Refuses("'x'"));
    }

    [Test]
    public void An_assignment_knows_only_the_variables_that_it_was_made_for()
    {
        Assignment assignment = _model.Evaluate([0, 1]);
        Assert.That(() => assignment.ValueOf(_model.AddVariable("late", 0, 1)), Refuses("'late'"));
        Assert.That(() => assignment.ValueOf(new CspModel().AddVariable("stranger", 0, 1)), Refuses("'stranger'"));
    }

    [Test]
    public void Too_many_values_are_refused_before_anything_is_allocated()
    {
        _model.Prefer(Rule.Where(_model.AddVariable("wide", 0, 1 << 29), value => value > 0));
        Assert.That(() => _model.Solve(), Refuses("values in all"));
    }

    [Test]
    public void Violations_are_listed_by_name_with_the_hard_ones_first()
    {
        _model.Prefer(Rule.AllDifferent(_x, _y), weight: 4, name: "apart");
        _model.Prefer(Rule.Where(_x, x => x == 1), name: "kept");
        _model.Require(Rule.Sum([_x, _y], max: 1), "small");
        _model.Minimize(CostFunction.Of(_y, _x, (y, x) => -y - x));
        Assignment assignment = _model.Evaluate([1, 1]);
        Assert.That((assignment.Cost, assignment.IsFeasible), Is.EqualTo((2L, false)));
        Assert.That(
            assignment.Violations,
            Is.EqualTo(new Violation[] { new("small", 0, true), new("apart", 4, false), new("#3(y, x)", -2, false) }));
    }

    [Test]
    public void Values_of_the_users_own_types_are_compared_by_equality()
    {
        Variable<Room> first = _model.AddVariable("first", [new Room("hall", 90), new Room("lab", 20), new Room("hall", 90)]);
        Variable<Room> second = _model.AddVariable("second", [new Room("lab", 20), new Room("hall", 90)]);
        Variable<DayOfWeek> day = _model.AddVariable("day", Enum.GetValues<DayOfWeek>());
        _model.Require(Rule.AllDifferent(first, second));
        _model.Require(Rule.Where(second, day, _x, (room, when, x) => room.Seats > 50 && when == DayOfWeek.Friday && x == 2));
        Assignment best = _model.Solve(new SolveOptions { MaxCycles = 50 }).Assignment!;
        Assert.That(
            (first.ValueCount, best.ValueOf(first).Name, best.ValueOf(day), best.ValueOf(_x)),
            Is.EqualTo((2, "lab", DayOfWeek.Friday, 2)));
    }

    [Test]
    public void Counts_guide_a_roster_to_feasibility()
    {
        const int Nurses = 20, Days = 28, Staff = 5, MostNights = 8;
        string[] shifts = ["off", "early", "late", "night"];
        Variable<string>[] DaysOf(int nurse) => [.. Enumerable.Range(0, Days).Select(day => _model.AddVariable($"{nurse}/{day}", shifts))];
        Variable<string>[][] roster = [.. Enumerable.Range(0, Nurses).Select(DaysOf)];
        Array.ForEach(roster, days => _model.Require(Rule.Count(days, shift => shift == "night", max: MostNights)));
        foreach ((int day, string wanted) in Enumerable.Range(0, Days).SelectMany(day => shifts[1..].Select(shift => (day, shift))))
        {
            _model.Require(Rule.Count(roster.Select(days => days[day]), shift => shift == wanted, Staff, Staff));
        }

        Assignment best = _model.Solve(new SolveOptions { MaxCycles = 20 }).Assignment!;
        Assert.That(roster.Select(days => days.Count(day => best.ValueOf(day) == "night")), Is.All.AtMost(MostNights));
        Assert.That(
            roster.SelectMany(days => days.Select((shift, day) => (Day: day, Shift: best.ValueOf(shift))))
                .Where(duty => duty.Shift != "off")
                .CountBy(duty => duty)
                .Select(duty => duty.Value),
            Is.EqualTo(Enumerable.Repeat(Staff, 3 * Days)));
    }

    [Test]
    public void Values_can_be_a_warm_start()
    {
        _model.AddVariable("word", ["a", "b"]);
        SolveOptions options = new() { MaxCycles = 0, WarmStart = _model.Evaluate([2, 1, "b"]).Solution };
        Assert.That(_model.Solve(options).Assignment!.Values, Is.EqualTo(new object[] { 2, 1, "b" }));
    }

    [Test]
    public void One_lambda_over_equal_domains_is_tabulated_once()
    {
        int calls = 0;
        Func<int, int, bool> differ = (v, w) => ++calls > 0 && v != w;
        for (int leaf = 0; leaf < 50; leaf++)
        {
            _model.Prefer(Rule.Where(_x, _model.AddVariable($"leaf{leaf}", 0, 2), differ));
        }

        _ = new MaxCspProblem(_model);
        Assert.That(calls, Is.EqualTo(9));
    }

    private static ContainsConstraint Refuses(string cause) => Throws.InstanceOf<ArgumentException>().With.Message.Contains(cause);

    private sealed record Room(string Name, int Seats);
}
