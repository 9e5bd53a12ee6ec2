using ReactiveAco;
using ReactiveAco.MaxCsp;
using Timetable;

// One variable for each lesson, over the application's own Slot type.
CspModel model = new();
Dictionary<Lesson, Variable<Slot>> when = [];
foreach (Lesson lesson in School.Lessons)
{
    when[lesson] = model.AddVariable(lesson.ToString(), School.Slots);
}

// Hard rules.
foreach (IGrouping<string, Lesson> lessons in School.Lessons.GroupBy(lesson => lesson.Class))
{
    model.Require(Rule.AllDifferent(lessons.Select(lesson => when[lesson])), $"{lessons.Key} has one lesson at a time");
}

foreach (IGrouping<Subject, Lesson> lessons in School.Lessons.GroupBy(lesson => lesson.Subject))
{
    model.Require(Rule.AllDifferent(lessons.Select(lesson => when[lesson])), $"the {lessons.Key} teacher has one lesson at a time");
}

foreach (Lesson lesson in School.Lessons)
{
    Rule isTaught = Rule.Where(when[lesson], slot => School.TeacherWorks(lesson.Subject, slot.Day));
    model.Require(isTaught, $"{lesson} is on a day that its teacher works");

    // Weighted wishes.
    model.Minimize(CostFunction.Of(when[lesson], slot => School.Lateness(lesson.Subject, slot)), $"{lesson} should be early");
    for (int number = 1; number < lesson.Number; number++)
    {
        Lesson other = lesson with { Number = number };
        Rule areApart = Rule.Where(when[other], when[lesson], (one, two) => one.Day != two.Day);
        model.Prefer(areApart, School.SameDayCost, $"{other} and {lesson} should be on different days");
    }
}

CspResult result = model.Solve(new SolveOptions { Target = School.LeastCost, TimeLimit = TimeSpan.FromSeconds(10) });
if (result.Assignment is not { IsFeasible: true } best)
{
    Console.Error.WriteLine("No timetable that can be taught was found.");
    return 1;
}

Dictionary<Lesson, Slot> timetable = School.Lessons.ToDictionary(lesson => lesson, lesson => best.ValueOf(when[lesson]));
foreach (string name in School.Classes)
{
    Dictionary<Slot, string> subjects = School.Lessons
        .Where(lesson => lesson.Class == name)
        .ToDictionary(lesson => timetable[lesson], lesson => lesson.Subject.ToString());
    WriteRow(name, School.Days.Select(day => day.ToString()));
    for (int period = 1; period <= School.Periods; period++)
    {
        WriteRow($"{period}", School.Days.Select(day => subjects.GetValueOrDefault(new Slot(day, period), "-")));
    }

    Console.WriteLine();
}

Console.WriteLine($"Cost {best.Cost}, from the wishes that are not met:");
foreach (Violation violation in best.Violations)
{
    Console.WriteLine($"{violation.Cost,4}  {violation.Name}");
}

int? checkedCost = School.CostOf(timetable);
if (checkedCost != best.Cost || best.Cost != School.LeastCost)
{
    Console.Error.WriteLine($"By the school's own check this timetable costs {checkedCost}, and the best costs {School.LeastCost}.");
    return 1;
}

return 0;

static void WriteRow(string head, IEnumerable<string> cells) =>
    Console.WriteLine(head.PadRight(4) + string.Concat(cells.Select(cell => cell.PadRight(11))));
