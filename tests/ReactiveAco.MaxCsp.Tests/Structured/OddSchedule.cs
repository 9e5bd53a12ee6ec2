namespace ReactiveAco.MaxCsp.Tests.Structured;

/// <summary>
/// A tiny schedule of unusual rules, as a model and as plain code: empty and absent tasks, negative times and lags, circles, starts
/// with gaps, and resources that a label changes. The variables are two labels and then the starts.
/// </summary>
internal sealed class OddSchedule
{
    public const int LabelCount = 2;

    private const int TaskCount = 3;
    private static readonly int[] Tasks = [.. Enumerable.Range(0, TaskCount)];

    private readonly Random _random;
    private readonly List<int[]> _domains = [];
    private readonly List<Amount> _variables = [];
    private readonly List<Func<int[], bool>> _rules = [];
    private readonly Amount[] _lengths;
    private readonly Amount _cost;

    public OddSchedule(int seed)
    {
        _random = new Random(seed);
        AddVariable([0, 1]);
        AddVariable([0, 2, 3]);
        foreach (int _ in Tasks)
        {
            int[] times = [.. Enumerable.Range(_random.Next(-4, 2), 10)];
            AddVariable(_random.Next(4) == 0 ? [.. times[..3], .. times[5..]] : times);
        }

        _lengths = Array.ConvertAll(Tasks, _ => Draw(0, 4));
        RequireMachine();
        Action[] kinds = [RequireMachine, RequireCrew, RequireLag, RequireLag, RequireBreak, RequireLast];
        for (int left = _random.Next(4); left > 0; left--)
        {
            kinds[_random.Next(kinds.Length)]();
        }

        Amount price = Draw(-4, 5);
        _cost = new Amount(
            Expr.Sum(Tasks, task => task * EndOf(task).Written) + Expr.Max(EndOf(0).Written, EndOf(1).Written) + price.Written,
            x => Tasks.Sum(task => task * EndOf(task).In(x)) + Math.Max(EndOf(0).In(x), EndOf(1).In(x)) + price.In(x));
        Model.Minimize(_cost.Written);
    }

    public CspModel Model { get; } = new();

    public long? CostOf(int[] values) => _rules.TrueForAll(rule => rule(values)) ? _cost.In(values) : null;

    public long? Optimum() => Least([]);

    private long? Least(int[] values) =>
        values.Length == _domains.Count ? CostOf(values) : _domains[values.Length].Min(value => Least([.. values, value]));

    private void AddVariable(int[] values)
    {
        int index = _domains.Count;
        _domains.Add(values);
        _variables.Add(new Amount(Model.AddVariable($"x{index}", values), x => x[index]));
    }

    private void Require(BoolExpression written, Func<int[], bool> holds)
    {
        Model.Require(written);
        _rules.Add(holds);
    }

    private Amount StartOf(int task) => _variables[LabelCount + task];

    private Amount EndOf(int task)
    {
        Amount start = StartOf(task);
        Amount length = _lengths[task];
        return new Amount(start.Written + length.Written, x => start.In(x) + length.In(x));
    }

    /// <summary>A number, or one of two that a label picks.</summary>
    private Amount Draw(int least, int end)
    {
        int one = _random.Next(least, end);
        int other = _random.Next(2) == 0 ? one : _random.Next(least, end);
        Amount label = _variables[_random.Next(LabelCount)];
        return new Amount(Expr.If(label.Written == 0, one, other), x => label.In(x) == 0 ? one : other);
    }

    private (TaskInterval Written, Func<int[], int> Length) DrawOptional(int task)
    {
        Amount presence = Draw(0, 5);
        TaskInterval whole = new(StartOf(task).Written, _lengths[task].Written);
        return (whole.When(presence.Written > 0), x => presence.In(x) > 0 ? _lengths[task].In(x) : 0);
    }

    private void RequireMachine()
    {
        var tasks = Array.ConvertAll(Tasks, DrawOptional);
        int[] listed = _random.Next(8) == 0 ? Tasks[.._random.Next(2)] : Tasks;
        int[][] setups = Array.ConvertAll(Tasks, _ => Array.ConvertAll(Tasks, _ => _random.Next(9) == 0 ? int.MaxValue : _random.Next(4)));
        bool Leads(int[] x, int one, int next) => (long)EndOf(one).In(x) + setups[one][next] <= StartOf(next).In(x);
        bool AreApart(int[] x, int one, int other) =>
            tasks[one].Length(x) == 0 || tasks[other].Length(x) == 0 || Leads(x, one, other) || Leads(x, other, one);
        Require(
            Expr.NoOverlap(listed, task => tasks[task].Written, (one, next) => setups[one][next]),
            x => listed.All(one => listed.Take(one).All(other => AreApart(x, one, other))));
    }

    private void RequireCrew()
    {
        var tasks = Array.ConvertAll(Tasks, DrawOptional);
        Amount[] hands = Array.ConvertAll(Tasks, _ => Draw(0, 4));
        Amount crew = Draw(2, 5);
        bool Runs(int[] x, int task, int time) => StartOf(task).In(x) <= time && time < StartOf(task).In(x) + tasks[task].Length(x);
        Require(
            Expr.Cumulative(tasks.Select(task => task.Written), hands.Select(hand => hand.Written), crew.Written),
            x => Tasks.All(at => Tasks.Sum(task => Runs(x, task, StartOf(at).In(x)) ? hands[task].In(x) : 0) <= crew.In(x)));
    }

    private void RequireLag()
    {
        Amount before = StartOf(_random.Next(TaskCount));
        Amount after = StartOf(_random.Next(TaskCount));
        Amount gap = Draw(-4, 4);
        Amount binds = Draw(0, 3);
        Require(
            (binds.Written > 0).Implies(before.Written + gap.Written <= after.Written),
            x => binds.In(x) == 0 || before.In(x) + gap.In(x) <= after.In(x));
    }

    private void RequireBreak()
    {
        int task = _random.Next(TaskCount);
        (TaskInterval written, Func<int[], int> length) = DrawOptional(task);
        Amount from = Draw(-2, 5);
        Require(
            Expr.NoOverlap(written, new TaskInterval(from.Written, 2)),
            x => length(x) == 0 || EndOf(task).In(x) <= from.In(x) || from.In(x) + 2 <= StartOf(task).In(x));
    }

    private void RequireLast() => Require(
        StartOf(2).Written >= Expr.Max(EndOf(0).Written, EndOf(1).Written),
        x => StartOf(2).In(x) >= Math.Max(EndOf(0).In(x), EndOf(1).In(x)));

    private sealed record Amount(IntExpression Written, Func<int[], int> In);
}
