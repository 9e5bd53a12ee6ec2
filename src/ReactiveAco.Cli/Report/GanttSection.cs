using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>A schedule, with a row for each resource. Tasks that run at once on one resource stand above each other.</summary>
internal static class GanttSection
{
    private const int MostTasks = 5000;
    private const int LaneHeight = 20;
    private const int Ticks = 8;
    private const double LeastLabelledWidth = 4;

    public static string Of(IReadOnlyList<ScheduledTask> schedule)
    {
        ScheduledTask[] tasks = [.. schedule.Take(MostTasks)];
        double start = tasks.Min(task => task.Start);
        Axis axis = new(start, tasks.Max(EndOf) - start);
        IEnumerable<string> families = tasks.Select(FamilyOf).Distinct();
        Dictionary<string, int> tints = families.Index().ToDictionary(family => family.Item, family => family.Index);
        IEnumerable<string> rows = tasks.GroupBy(task => task.Resource).Select(resource => Row(resource, axis, tints));
        string cut = schedule.Count > MostTasks ? $" Only the first {MostTasks:N0} of {schedule.Count:N0} are drawn." : "";
        string caption = $"Each resource's tasks, from {start} to {start + axis.Length}. Point at one for its name and times.{cut}";
        return Html.Section("Schedule", caption, $"<div class=\"rows tall\">{string.Concat(rows)}{Ruler(axis)}</div>", isWide: true);
    }

    private static double EndOf(ScheduledTask task) => (double)task.Start + task.Duration;

    /// <summary>The steps of a job, such as <c>s[3][0]</c> and <c>s[3][1]</c>, share a color.</summary>
    private static string FamilyOf(ScheduledTask task) =>
        task.Name.AsSpan().Count('[') > 1 ? task.Name[..task.Name.LastIndexOf('[')] : task.Name.Split(',')[0];

    private static string Row(IGrouping<string, ScheduledTask> resource, Axis axis, Dictionary<string, int> tints)
    {
        List<double> laneEnds = [];
        List<string> bars = [];
        foreach (ScheduledTask task in resource.OrderBy(task => task.Start))
        {
            int lane = laneEnds.FindIndex(end => end <= task.Start);
            if (lane < 0)
            {
                lane = laneEnds.Count;
                laneEnds.Add(0);
            }

            laneEnds[lane] = EndOf(task);
            bars.Add(Bar(task, lane, axis, tints[FamilyOf(task)]));
        }

        string name = Html.Escape(resource.Key);
        return $"<div class=\"lane\"><b title=\"{name}\">{name}</b>"
            + $"<div class=\"track\" style=\"height:{laneEnds.Count * LaneHeight}px\">{string.Concat(bars)}</div></div>\n";
    }

    private static string Bar(ScheduledTask task, int lane, Axis axis, int tint)
    {
        double width = 100 * (task.Duration / axis.Length);
        string name = Html.Escape(task.Name);
        string demand = task.Demand > 1 ? $", takes {task.Demand}" : "";
        string place = $"left:{axis.PercentAt(task.Start):0.##}%;width:{width:0.##}%;top:{lane * LaneHeight}px";
        return $"<i style=\"{place};background:{Html.Tint(tint)}\" title=\"{name}: {task.Start} to {EndOf(task)}{demand}\">"
            + $"{(width >= LeastLabelledWidth ? name : "")}</i>";
    }

    private static string Ruler(Axis axis)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(Math.Max(1, axis.Length / Ticks))));
        double step = decade * Math.Ceiling(axis.Length / Ticks / decade);
        double first = Math.Ceiling(axis.Start / step) * step;
        IEnumerable<string> ticks = Enumerable.Range(0, Ticks)
            .Select(number => first + (number * step))
            .Where(time => axis.PercentAt(time) < 100 - LeastLabelledWidth)
            .Select(time => $"<span style=\"left:{axis.PercentAt(time):0.##}%\">{time}</span>");
        return $"<div class=\"lane\"><b></b><div class=\"track\" style=\"height:{LaneHeight}px\">{string.Concat(ticks)}</div></div>";
    }

    private readonly record struct Axis(double Start, double Length)
    {
        public double PercentAt(double time) => 100 * (time - Start) / Length;
    }
}
