using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp;

public static partial class Expr
{
    /// <summary>Whether no two of the tasks run at the same time.</summary>
    public static BoolExpression NoOverlap(params IEnumerable<TaskInterval> tasks)
    {
        TaskInterval[] listed = Operands.Listed(tasks);
        return IntExpression.Condition(_ => Globals.NoOverlap(Starts(listed), Durations(listed), ignoresEmpty: true), Ends(listed));
    }

    /// <summary>Whether no two of the items' tasks run at the same time, and each leaves time to set up for those after it.</summary>
    /// <param name="items">What shares the machine, such as orders.</param>
    /// <param name="task">An item's task. One that takes no time needs no set-up either.</param>
    /// <param name="setup">
    /// The least time, 0 or more, from the end of the first item's task to the start of the second's, if it comes later. This holds
    /// whether or not other tasks lie between them. It is called at once, for each pair in both orders.
    /// </param>
    /// <exception cref="ArgumentException">A set-up time is negative.</exception>
    /// <exception cref="InsufficientMemoryException">There are so many items that their set-up times cannot be stored.</exception>
    public static BoolExpression NoOverlap<T>(IEnumerable<T> items, Func<T, TaskInterval> task, Func<T, T, int> setup)
    {
        ArgumentNullException.ThrowIfNull(task);
        ArgumentNullException.ThrowIfNull(setup);
        T[] listed = Operands.Listed(items);
        string cause = FormattableString.Invariant($"the set-up times between {listed.Length:N0} tasks");
        MemoryBudget.Require((double)sizeof(int) * listed.Length * listed.Length, limit: null, cause);
        int SetupOf(int earlier, int later)
        {
            int time = earlier == later ? 0 : setup(listed[earlier], listed[later]);
            return time >= 0
                ? time
                : throw new ArgumentException($"The set-up time from item {earlier} to item {later} is negative: {time}.", nameof(setup));
        }

        TaskInterval[] tasks = Operands.Listed(listed.Select(task), nameof(tasks));
        int[] positions = [.. Enumerable.Range(0, listed.Length)];
        int[][] setups = Array.ConvertAll(positions, earlier => Array.ConvertAll(positions, later => SetupOf(earlier, later)));
        NoOverlap rule = new(Axes: 1, IgnoresEmpty: true) { Setups = setups };
        return IntExpression.Condition(nodes => Expression.Call(rule, nodes), tasks.SelectMany(one => new[] { one.Start, one.Duration }));
    }

    /// <summary>Whether no two rectangles overlap. Each is given by what it covers of the two axes.</summary>
    /// <exception cref="ArgumentException">The counts differ.</exception>
    public static BoolExpression NoOverlap(IEnumerable<TaskInterval> widths, IEnumerable<TaskInterval> heights)
    {
        TaskInterval[] across = Operands.Listed(widths);
        TaskInterval[] up = Operands.OneEach(heights, across.Length, nameof(widths));
        TaskInterval[][] boxes = [.. across.Zip(up, (x, y) => new[] { x, y })];
        return IntExpression.Condition(
            _ => Globals.NoOverlap(Array.ConvertAll(boxes, Starts), Array.ConvertAll(boxes, Durations), ignoresEmpty: true),
            Ends([.. across, .. up]));
    }

    /// <summary>Whether at all times the demands of the running tasks add up to no more than the capacity.</summary>
    /// <param name="tasks">The tasks that share the resource.</param>
    /// <param name="demands">What each task uses of it while it runs.</param>
    /// <param name="capacity">What there is of it. To level the use, make this a variable and minimize it.</param>
    /// <exception cref="ArgumentException">The counts differ.</exception>
    public static BoolExpression Cumulative(IEnumerable<TaskInterval> tasks, IEnumerable<IntExpression> demands, IntExpression capacity)
    {
        TaskInterval[] listed = Operands.Listed(tasks);
        IntExpression[] heights = Operands.OneEach(demands, listed.Length, nameof(tasks));
        IntExpression peak = IntExpression.Number(
            _ => Globals.PeakLoad(Starts(listed), Durations(listed), Operands.Nodes(heights)),
            [.. Ends(listed), .. heights]);
        return peak <= capacity;
    }

    /// <inheritdoc cref="Cumulative(IEnumerable{TaskInterval}, IEnumerable{IntExpression}, IntExpression)"/>
    public static BoolExpression Cumulative(IEnumerable<TaskInterval> tasks, IEnumerable<int> demands, IntExpression capacity) =>
        Cumulative(tasks, Operands.Constants(demands), capacity);

    /// <summary>Whether the sizes of the items in each bin add up to no more than its capacity.</summary>
    /// <param name="bins">Each item's bin, counted from 0. An item with any other number, such as -1, is left out.</param>
    /// <param name="sizes">Each item's size.</param>
    /// <param name="capacities">Each bin's capacity.</param>
    /// <exception cref="ArgumentException">There is not one size for each item.</exception>
    public static BoolExpression BinPacking(
        IEnumerable<IntExpression> bins, IEnumerable<IntExpression> sizes, IEnumerable<IntExpression> capacities)
    {
        IntExpression[] places = Operands.Listed(bins);
        IntExpression[] amounts = Operands.OneEach(sizes, places.Length, "items");
        IntExpression LoadOf(int bin) => IntExpression.Number(
            nodes => Globals.Load(nodes[..places.Length], nodes[places.Length..], bin),
            [.. places, .. amounts]);
        return All(Operands.Listed(capacities).Select((capacity, bin) => LoadOf(bin) <= capacity));
    }

    /// <inheritdoc cref="BinPacking(IEnumerable{IntExpression}, IEnumerable{IntExpression}, IEnumerable{IntExpression})"/>
    public static BoolExpression BinPacking(IEnumerable<IntExpression> bins, IEnumerable<int> sizes, IEnumerable<int> capacities) =>
        BinPacking(bins, Operands.Constants(sizes), Operands.Constants(capacities));

    /// <summary>Whether following the successors from any place visits all the others once and comes back.</summary>
    /// <param name="successors">For each of two or more places, the place that comes next, counted from 0.</param>
    /// <param name="maySkip">Whether a place may be its own successor, which leaves it out. At least two are still visited.</param>
    /// <exception cref="ArgumentException">There are fewer than two places.</exception>
    public static BoolExpression Circuit(IEnumerable<IntExpression> successors, bool maySkip = false)
    {
        IntExpression[] listed = Operands.Listed(successors);
        return listed.Length >= 2
            ? IntExpression.Condition(nodes => Globals.Circuit(nodes, maySkip), listed)
            : throw new ArgumentException($"A circuit needs at least two places, but has {listed.Length}.", nameof(successors));
    }

    private static Expression[] Starts(TaskInterval[] tasks) => Operands.Nodes(tasks.Select(task => task.Start));

    private static Expression[] Durations(TaskInterval[] tasks) => Operands.Nodes(tasks.Select(task => task.Duration));

    /// <summary>An end has all of its task's variables, so the ends tell whose model the tasks are in.</summary>
    private static IEnumerable<IntExpression> Ends(TaskInterval[] tasks) => tasks.Select(task => task.End);
}
