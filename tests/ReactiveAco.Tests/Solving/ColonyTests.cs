using System.Collections.Concurrent;
using System.Diagnostics.Metrics;

namespace ReactiveAco.Tests;

internal sealed class ColonyTests
{
    [Test]
    public void The_best_solution_always_has_the_best_cost_and_never_gets_worse()
    {
        using Colony colony = new(new Route(30), new SolveOptions { Settings = new() { ResetAfter = 5 } });
        long best = long.MaxValue;
        for (int cycle = 0; cycle < 100; cycle++)
        {
            bool improved = colony.Step();
            long length = Route.LengthOf(colony.BestSolution.ToArray());

            Assert.That((length <= best, improved, colony.BestCost), Is.EqualTo((true, length < best, (Cost?)length)));
            best = length;
        }
    }

    [Test]
    public void A_solution_found_elsewhere_is_kept_if_it_is_better()
    {
        IReadOnlyList<int> good = Colony.Solve(new Route(30), new SolveOptions { MaxCycles = 300 }).Solution;
        using Colony colony = new(new Route(30));
        colony.Step();

        Assert.That((colony.Offer([.. good]), colony.Offer([.. Enumerable.Range(0, 30)])), Is.EqualTo((true, false)));
        Assert.That(colony.BestSolution.ToArray(), Is.EqualTo(good));
    }

    [Test]
    public void Islands_pass_their_guides_round_a_ring()
    {
        ColonyPlan plan = new(new Route(40), settings: null) { Islands = 2, MigrationInterval = 3 };
        using Archipelago search = new(plan, threads: 1, new CycleWatch(TimeProvider.System, Goal.Minimize));
        bool[] agree = new bool[3];
        for (int cycle = 0; cycle < 3; cycle++)
        {
            search.RunCycle();
            agree[cycle] = search.Islands[0].Guide.Cost == search.Islands[1].Guide.Cost;
        }

        Assert.That(agree, Is.EqualTo(new[] { false, false, true }));
    }

    [Test]
    public void An_exception_on_another_thread_reaches_the_caller_intact_and_no_thread_is_left()
    {
        Thread caller = Thread.CurrentThread;
        DivideByZeroException thrown = new();
        ConcurrentBag<Thread> others = [];
        void FailElsewhere()
        {
            if (Thread.CurrentThread != caller)
            {
                others.Add(Thread.CurrentThread);
                throw thrown;
            }
        }

        SolveOptions options = new() { Threads = 3, MaxCycles = long.MaxValue };

        Assert.That(() => Colony.Solve(new Route(20) { OnCost = FailElsewhere }, options), Throws.Exception.SameAs(thrown));
        Assert.That(thrown.StackTrace, Does.Contain(nameof(FailElsewhere)));
        Assert.That(others.Select(thread => thread.IsAlive), Is.Not.Empty.And.All.False);
    }

    [Test]
    public void A_NaN_from_the_heuristic_is_an_error() => Assert.That(
        () => Colony.Solve(new OneChoice(1, double.NaN)),
        Throws.TypeOf<InvalidProblemException>().With.Message.Contains("NaN"));

    [Test]
    public void An_infinite_cost_is_infeasible()
    {
        OneChoice problem = new(1) { CostOf = _ => double.PositiveInfinity };

        Assert.That(Colony.Solve(problem, new SolveOptions { MaxCycles = 3 }).Cost, Is.Null);
    }

    [Test]
    public void A_warm_cycle_allocates_nothing([Values(1, 2)] int threads, [Values] bool isPaper)
    {
        using Colony colony = new(new Route(12), new SolveOptions { Threads = threads, Settings = isPaper ? ColonySettings.Paper : null });
        long[] allocated = new long[4];
        for (int round = 0; round < allocated.Length; round++)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            for (int cycle = 0; cycle < 300; cycle++)
            {
                colony.Step();
            }

            allocated[round] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(allocated.Min(), Is.Zero);
    }

    [Test]
    public void A_listener_sees_the_cycles_and_ants()
    {
        Dictionary<string, long> totals = [];
        using MeterListener listener = new();
        listener.InstrumentPublished = (instrument, self) => self.EnableMeasurementEvents(instrument, instrument.Meter.Name);
        listener.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => totals[instrument.Name] = totals.GetValueOrDefault(instrument.Name) + value);
        listener.Start();

        Colony.Solve(new OneChoice(1), new SolveOptions { MaxCycles = 5 });

        Assert.That(totals["reactiveaco.cycles"], Is.EqualTo(5));
        Assert.That(totals["reactiveaco.ants"], Is.EqualTo(80));
        Assert.That(totals["reactiveaco.improvements"], Is.EqualTo(1));
    }
}
