using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Solving;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>A constraint cancels the solve at one of its calls, and counts those that still follow.</summary>
[Parallelizable(ParallelScope.All)]
public class StopTests
{
    private const int MostCallsAfterStop = 400;

    private static IEnumerable<string> SearchNames =>
        ((IConstructionProblem)new MaxCspProblem(new CspModel())).LocalSearches.Select(search => search.Name);

    [TestCase(300, 2, TestName = "merging and tabulating")]
    [TestCase(3000, 12, TestName = "building and searching")]
    public void A_stop_is_heard_within_a_few_calls(int size, int count)
    {
        foreach (int stopAt in new[] { 1, 250, 2000, 20_000, 60_000 })
        {
            using Tripwire wire = new(count, size);
            wire.Arm(stopAt);
            CspResult result = wire.Model.Solve(new SolveOptions { MaxCycles = 50, Threads = 1 }, wire.Token);
            Assert.That(result.StopReason, Is.EqualTo(StopReason.Cancelled));
            Assert.That(wire.CallsAfterStop, Is.LessThan(MostCallsAfterStop), $"stopped at call {stopAt}");
            Assert.That(result.Cost?.ToInt64(), Is.EqualTo(result.Assignment?.Cost));
        }
    }

    [Test]
    public void A_stop_is_heard_while_a_lambda_is_tried_on_a_wide_domain([Values] bool hasLevels)
    {
        using CancellationTokenSource stop = new();
        int calls = 0;
        CspModel model = new();
        model.Minimize(model.AddVariable("x", 0, 60_000).Select(value =>
        {
            calls++;
            stop.Cancel();
            return value % 7;
        }));
        if (hasLevels)
        {
            model.AddPriority("first");
        }

        Assert.That(model.Solve(new SolveOptions { Threads = 1 }, stop.Token).StopReason, Is.EqualTo(StopReason.Cancelled));
        Assert.That(calls, Is.LessThan(MostCallsAfterStop));
    }

    [Test]
    public void The_fingerprint_can_be_stopped()
    {
        using Tripwire wire = new(3, 1000);
        wire.Arm(1);
        ModelCore core = ModelCore.Of(wire.Model, default);
        Assert.That(() => ModelFingerprint.Of(core, wire.Token), Throws.InstanceOf<OperationCanceledException>());

        using Tripwire small = new(3, 10);
        ModelCore smallCore = ModelCore.Of(small.Model, default);
        small.Arm(1);
        Assert.That(() => ProofFingerprint.Of(smallCore, small.Token), Throws.InstanceOf<OperationCanceledException>());
    }

    [TestCaseSource(nameof(SearchNames))]
    public void A_search_that_is_stopped_inside_a_move_keeps_a_true_solution_and_leaves_nothing_behind(string name)
    {
        const int Count = 6;
        const int Size = 100;
        SolveOptions options = new() { Threads = 1, Settings = MaxCspProblem.DefaultSettings with { Ants = 1, LocalSearches = [name] } };
        using Tripwire wire = new(Count, Size);
        MaxCspProblem problem = new(wire.Model);
        using Colony stopped = new(problem, options);

        // Building takes a call for each label, and a row more.
        wire.Arm(((Count + 1) * Size) + 250);
        stopped.Step(wire.Token);
        Assert.That(wire.CallsAfterStop, Is.InRange(1, MostCallsAfterStop));
        Assert.That((stopped.Cycles, stopped.BestCost?.ToInt64()), Is.EqualTo((0L, problem.Decode([.. stopped.BestSolution]).Cost)));

        using Colony steady = new(problem, options);
        stopped.Step();
        steady.Step();
        Assert.That(stopped.GetStatus().LocalSearches, Is.EqualTo(steady.GetStatus().LocalSearches));
        Assert.That(stopped.BestCost, Is.EqualTo(steady.BestCost));
    }

    [Test]
    public void A_long_sort_can_be_stopped_and_otherwise_orders_equal_keys_as_the_framework_does()
    {
        Random random = new(1);
        long[] keys = [.. Enumerable.Range(0, 600_000).Select(_ => (long)random.Next(100_000))];
        CancellationToken cancelled = new(canceled: true);
        Assert.That(() => StoppableSort.Sort([.. keys], cancelled), Throws.InstanceOf<OperationCanceledException>());

        int[] expected = [.. Enumerable.Range(0, keys.Length)];
        int[] actual = [.. expected];
        using CancellationTokenSource never = new();
        StoppableSort.Sort<int>([.. keys], actual, never.Token);
        Array.Sort(keys, expected);
        Assert.That(actual.SequenceEqual(expected));
    }

    private sealed class Tripwire : IDisposable
    {
        private readonly CancellationTokenSource _source = new();
        private long _callsLeft = long.MaxValue;

        public Tripwire(int count, int size)
        {
            Variable<int>[] variables = [.. Enumerable.Range(0, count).Select(x => Model.AddVariable($"x{x}", 1, size))];
            Model.Minimize(CostFunction.Of(variables, Cost));
        }

        public CspModel Model { get; } = new();

        public CancellationToken Token => _source.Token;

        public long CallsAfterStop => -_callsLeft;

        public void Arm(long calls) => _callsLeft = calls;

        public void Dispose() => _source.Dispose();

        private long Cost(ReadOnlySpan<int> values)
        {
            _callsLeft--;
            if (_callsLeft == 0)
            {
                _source.Cancel();
            }

            long sum = 0;
            foreach (int value in values)
            {
                sum = ((sum * 31) + value) % 1009;
            }

            return sum + values[0];
        }
    }
}
