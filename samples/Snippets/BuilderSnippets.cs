using ReactiveAco;
using ReactiveAco.MaxCsp;

namespace Snippets;

internal static class BuilderSnippets
{
    private enum Shift
    {
        Off,
        Early,
        Late,
    }

    public static void Run()
    {
        Schedule();
        Machines();
        Roster();
    }

    private static void Schedule()
    {
        // begin-snippet: model-tasks
        CspModel model = new();
        TaskInterval wire = model.AddTask("wire", duration: 3, latestEnd: 100);
        TaskInterval plumb = model.AddTask("plumb", duration: 4, latestEnd: 100);
        TaskInterval paint = model.AddTask("paint", duration: 2, latestEnd: 100);

        model.Require(paint.Start >= wire.End, "wire before painting");
        model.Require(Expr.NoOverlap(wire, plumb), "one trade in the kitchen");
        model.Require(Expr.Cumulative([wire, plumb, paint], demands: [1, 2, 1], capacity: 3), "a crew of three");
        model.Minimize(Expr.Max(plumb.End, paint.End), "last day");
        // end-snippet

        Console.WriteLine(model.Solve().Assignment);
    }

    private static void Machines()
    {
        Order[] orders = [new("bolts", Product: 0, Minutes: [4, 6], Due: 5), new("nuts", 1, [3, 9], 6), new("pins", 0, [2, 2], 7)];
        int[,] setups = { { 0, 3 }, { 2, 0 } };

        // begin-snippet: model-machines
        CspModel model = new();
        Dictionary<Order, Variable<int>> machines = [];
        Dictionary<Order, TaskInterval> tasks = [];
        foreach (Order order in orders)
        {
            machines[order] = model.AddVariable($"{order.Name} on", [0, 1]);
            tasks[order] = model.AddTask(order.Name, machines[order].Select(machine => order.Minutes[machine]), latestEnd: 100);
            model.Minimize(Expr.Excess(tasks[order].End, order.Due), $"{order.Name} late");
        }

        foreach (int machine in Enumerable.Range(0, 2))
        {
            TaskInterval Here(Order order) => tasks[order].When(machines[order].Is(machine));
            model.Require(Expr.NoOverlap(orders, Here, (order, next) => setups[order.Product, next.Product]), $"machine {machine}");
        }
        // end-snippet

        Console.WriteLine(model.Solve().Assignment);
    }

    private static void Roster()
    {
        // begin-snippet: model-roster
        CspModel model = new();
        Variable<Shift>[] week = [.. Enumerable.Range(1, 7).Select(day => model.AddVariable($"day {day}", Enum.GetValues<Shift>()))];
        BoolExpression[] works = [.. week.Select(day => !day.Is(Shift.Off))];
        IntExpression hours = Expr.Sum(week, day => day.Select(shift => shift switch { Shift.Early => 8, Shift.Late => 6, _ => 0 }));
        IntExpression lates = Expr.Count(week, day => day.Is(Shift.Late));

        model.Require(hours.IsBetween(30, 40), "contract");
        model.Require(Expr.Runs(works, min: 2, max: 4), "two to four days in a row");
        model.Require(Expr.NoSuccession(week, (shift, next) => shift == Shift.Late && next == Shift.Early), "a night's rest");
        model.Require(works[5].Implies(works[6]), "whole weekends");
        model.Minimize((10 * Expr.Shortfall(lates, 2)) + Expr.Excess(lates, 2), "two late shifts");
        // end-snippet

        // begin-snippet: model-priorities
        PriorityLevel cover = model.AddPriority("cover");
        PriorityLevel fairness = model.AddPriority("fairness");
        cover.Prefer(week[0].Is(Shift.Early), name: "Monday morning");
        fairness.Minimize(Expr.Abs(hours - 36), "the same hours as the others");

        Assignment plan = model.Solve().Assignment!;
        Console.WriteLine($"{plan.CostOf(cover)} uncovered, {plan.CostOf(fairness)} hours off");
        // end-snippet

        // begin-snippet: model-replan
        model.Require(week[3].Is(Shift.Off), "away on Thursday");
        model.Pin(plan, week[..2]);
        model.Minimize(5 * Expr.Changes(plan, week), "changes");
        CspResult replanned = model.Solve(new SolveOptions { WarmStart = model.Adopt(plan).Solution });
        // end-snippet

        Console.WriteLine(replanned.Assignment);
    }

    private sealed record Order(string Name, int Product, int[] Minutes, int Due);
}
