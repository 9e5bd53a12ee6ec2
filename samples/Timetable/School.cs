namespace Timetable;

internal enum Subject
{
    Maths,
    English,
    Science,
    History,
    Art,
    Sport,
}

internal sealed record Lesson(string Class, Subject Subject, int Number)
{
    public override string ToString() => $"{Class} {Subject} {Number}";
}

internal readonly record struct Slot(DayOfWeek Day, int Period);

/// <summary>The application's own data, which knows nothing of the solver. Each subject has one teacher.</summary>
internal static class School
{
    public const int Periods = 4;
    public const int SameDayCost = 5;
    public const int LateMathsCost = 2;

    private static readonly Dictionary<Subject, int> LessonsPerWeek = new()
    {
        [Subject.Maths] = 4,
        [Subject.English] = 4,
        [Subject.Science] = 4,
        [Subject.History] = 3,
        [Subject.Art] = 2,
        [Subject.Sport] = 2,
    };

    public static string[] Classes { get; } = ["7a", "7b", "8a", "8b"];

    public static DayOfWeek[] Days { get; } =
        [DayOfWeek.Monday, DayOfWeek.Tuesday, DayOfWeek.Wednesday, DayOfWeek.Thursday, DayOfWeek.Friday];

    public static Slot[] Slots { get; } = [.. from day in Days from period in Enumerable.Range(1, Periods) select new Slot(day, period)];

    public static Lesson[] Lessons { get; } =
    [
        .. from name in Classes
           from subject in LessonsPerWeek
           from number in Enumerable.Range(1, subject.Value)
           select new Lesson(name, subject.Key, number),
    ];

    /// <summary>No timetable costs less: the one maths teacher can at best fill the earliest slots.</summary>
    public static int LeastCost => Slots
        .Select(slot => Lateness(Subject.Maths, slot))
        .Order()
        .Take(Classes.Length * LessonsPerWeek[Subject.Maths])
        .Sum();

    public static bool TeacherWorks(Subject subject, DayOfWeek day) => subject switch
    {
        Subject.Art => day >= DayOfWeek.Wednesday,
        Subject.History => day != DayOfWeek.Friday,
        _ => true,
    };

    /// <summary>Maths is best in the first two periods.</summary>
    public static int Lateness(Subject subject, Slot slot) => subject == Subject.Maths ? LateMathsCost * Math.Max(slot.Period - 2, 0) : 0;

    /// <summary>What a timetable costs, or null if it cannot be taught.</summary>
    public static int? CostOf(Dictionary<Lesson, Slot> timetable)
    {
        bool canBeTaught = Lessons.DistinctBy(lesson => (lesson.Class, timetable[lesson])).Count() == Lessons.Length
            && Lessons.DistinctBy(lesson => (lesson.Subject, timetable[lesson])).Count() == Lessons.Length
            && Lessons.All(lesson => TeacherWorks(lesson.Subject, timetable[lesson].Day));
        int sameDayPairs = Lessons
            .CountBy(lesson => (lesson.Class, lesson.Subject, timetable[lesson].Day))
            .Sum(group => group.Value * (group.Value - 1) / 2);
        int lateness = Lessons.Sum(lesson => Lateness(lesson.Subject, timetable[lesson]));
        return canBeTaught ? (SameDayCost * sameDayPairs) + lateness : null;
    }
}
