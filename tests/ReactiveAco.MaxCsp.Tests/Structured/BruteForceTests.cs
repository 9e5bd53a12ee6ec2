using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;
using ReactiveAco.MaxCsp.StructuredRoad.Incremental;
using ReactiveAco.MaxCsp.StructuredRoad.Propagation;
using ReactiveAco.MaxCsp.StructuredRoad.Search;

namespace ReactiveAco.MaxCsp.Tests.Structured;

/// <summary>Holds the graph, the propagators, the gates and the whole search against the model's own scores of all assignments.</summary>
public sealed class BruteForceTests
{
    private static readonly int Rounds =
        40 * int.Parse(Environment.GetEnvironmentVariable("REACTIVEACO_MODEL_ROUNDS") ?? "1", provider: null);

    private static IEnumerable<int> Kinds => Enumerable.Range(0, RandomExpressions.RuleKinds);

    [TestCaseSource(nameof(Kinds))]
    public void Propagation_keeps_exactly_the_feasible_assignments(int kind) => ForEachModel(kind, Rounds, (model, costs, random) =>
    {
        Dictionary<string, long> found = [];
        if (model.Propagation.Root is { } root)
        {
            Enumerate(model, new Store(root), random, found);
        }

        Dictionary<string, long> feasible =
            costs.Where(pair => pair.Value.IsFeasible).ToDictionary(pair => pair.Key, pair => pair.Value.ToInt64());
        Assert.That(found.Keys.Order(), Is.EqualTo(feasible.Keys.Order()));
        Assert.That(!model.Graph.IsExact || found.All(pair => feasible[pair.Key] == pair.Value), "the objective is the cost");
    });

    [TestCaseSource(nameof(Kinds))]
    public void Gates_follow_moves_and_tell_feasibility_and_cost(int kind) => ForEachModel(kind, Rounds, (model, costs, random) =>
    {
        Workspace workspace = new(model);
        Walk walk = new(model.Wiring);
        Walk fresh = new(model.Wiring);
        long[] Decisions() => [.. model.Decisions.Select((_, decision) => walk.Values[decision])];
        walk.Start(Array.ConvertAll(model.Moves.Choices, choices => choices.Draw(random)));
        Array.ForEach(model.Wiring.Aims, aim => walk.Values.Weigh(aim, 1));
        HashSet<long> offsets = [];
        for (int step = 0; step < 60 && model.Moves.Movable.Length > 0; step++)
        {
            MakeRandomMoves(model, walk, random);
            fresh.Start(Decisions());
            Assert.That(
                Enumerable.Range(0, model.Wiring.Gates.Length).All(gate => walk.Values[gate] == fresh.Values[gate]), "gates are current");
            Assert.That(walk.Standing, Is.EqualTo(fresh.Standing));

            Cost cost = costs[KeyOf(model, workspace.Complete(Decisions()))];
            bool holdsAll = cost.IsFeasible && (!model.Graph.WantsEveryRule || cost.ToInt64() == 0);
            Assert.That(walk.Violated.Count == 0, Is.EqualTo(holdsAll));
            offsets.UnionWith(holdsAll && model.Graph.IsExact ? [cost.ToInt64() - walk.Standing.Cost] : []);
        }

        Assert.That(offsets, Has.Count.LessThan(2), "the walk's cost is the model's but for a constant");
    });

    [TestCaseSource(nameof(Kinds))]
    public void Definitions_keep_an_optimum(int kind) => ForEachModel(kind, Rounds, (model, costs, _) =>
    {
        Workspace workspace = new(model);
        Cost best = BestOf(costs.Values);
        IEnumerable<long[]> decisions = model.Moves.Choices.Aggregate<Choices, IEnumerable<long[]>>(
            [[]],
            (starts, choices) =>
                starts.SelectMany(start => Enumerable.Range(0, (int)choices.Count).Select(rank => (long[])[.. start, choices[rank]])));
        if (best.IsFeasible && model.Graph.IsExact && (!model.Graph.WantsEveryRule || best.ToInt64() == 0))
        {
            Assert.That(BestOf(decisions.Select(values => costs[KeyOf(model, workspace.Complete(values))])), Is.EqualTo(best));
        }
    });

    [TestCaseSource(nameof(Kinds))]
    public void The_search_finds_the_optimum_and_no_bound_passes_it(int kind) => ForEachModel(kind, Rounds / 10, (model, costs, random) =>
    {
        Cost best = BestOf(costs.Values);
        StructuredProblem problem = new(model.Core, null, CancellationToken.None);
        SolveResult result =
            Colony.Solve(problem, new SolveOptions { MaxCycles = 4, Threads = 1, Seed = random.Next(1000), Target = best });
        if (best.IsFeasible && model.Graph.IsExact)
        {
            Assert.That(result.Cost, Is.EqualTo(best));
            Assert.That(problem.Bound?.ToInt64(), Is.LessThanOrEqualTo(best.ToInt64()));
        }
    });

    private static void ForEachModel(int kind, int rounds, Action<StructuredModel, Dictionary<string, Cost>, AntRandom> check)
    {
        for (int seed = 1_000_000 * kind; seed < (1_000_000 * kind) + rounds; seed++)
        {
            RandomExpressions sample = new(seed, kind);
            try
            {
                StructuredModel model = new(ModelCore.Whole(sample.Model, [.. sample.Model.Terms]), null, CancellationToken.None);
                Dictionary<string, Cost> costs =
                    sample.AllSolutions().ToDictionary(all => string.Join(' ', all), all => model.Evaluate(all));
                check(model, costs, new AntRandom(seed));
            }
            catch (OverflowException)
            {
                // The model's own costs pass 64 bits, so there is nothing to compare with.
            }
            catch (Exception exception)
            {
                throw new InvalidOperationException($"Seed {seed} fails.", exception);
            }
        }
    }

    private static Cost BestOf(IEnumerable<Cost> costs) =>
        costs.Aggregate((best, cost) => cost.IsBetterThan(best, Goal.Minimize) ? cost : best);

    private static string KeyOf(StructuredModel model, ReadOnlySpan<long> variables)
    {
        List<int> solution = [];
        model.Write(variables, solution);
        return string.Join(' ', solution);
    }

    /// <summary>Splits random cells in random ways, inner nodes too, so that propagators are met in all kinds of states.</summary>
    private static void Enumerate(StructuredModel model, Store store, AntRandom random, Dictionary<string, long> found)
    {
        int[] variables = [.. model.Graph.Variables.Select(model.Propagation.CellOf)];
        int[] open = [.. variables.Where(cell => !store.IsFixed(cell))];
        if (open.Length == 0)
        {
            Assert.That(Enumerable.Range(0, store.CellCount).All(store.IsFixed), "all follows from the variables");
            found.Add(KeyOf(model, Array.ConvertAll(variables, store.Min)), store.Min(model.Propagation.CellOf(model.Graph.Objective)));
            return;
        }

        int inner = random.Next(store.CellCount);
        int cell = !store.IsFixed(inner) && random.Next(3) == 0 ? inner : open[random.Next(open.Length)];
        long value = store.ValueAt(cell, random.Next((int)Math.Min(store.Size(cell) - 1, int.MaxValue)));
        bool isExact = store.HasBits(cell) && random.Next(2) == 0;
        Mark before = store.Now;
        for (int side = 0; side < 2; side++)
        {
            bool holds = isExact
                ? (side == 0 ? store.Fix(cell, value) : store.Remove(cell, value))
                : (side == 0 ? store.SetMax(cell, value) : store.SetMin(cell, value + 1));
            if (holds && store.Propagate())
            {
                Enumerate(model, store, random, found);
            }

            store.Undo(before);
        }
    }

    private static void MakeRandomMoves(StructuredModel model, Walk walk, AntRandom random)
    {
        Mover mover = new(model.Moves, walk.Values);
        for (int move = 0; move < 3; move++)
        {
            Moment before = walk.Values.Now;
            int decision = mover.DrawDecision(random);
            if (walk.Violated.Count > 0 && walk.Values.Journal.IsEmpty)
            {
                decision = Math.Max(0, new Tracer(walk.Values).Trace(model.Wiring.Aims[walk.Violated.Draw(random)], random).Decision);
            }

            _ = random.Next(6) switch
            {
                0 => mover.SwapBlocks(decision, random),
                1 => mover.Rearrange(decision, reverses: random.Next(2) == 0, random),
                2 => mover.Fill(decision, random),
                _ => mover.Change(decision, mover.DrawValue(decision, random), random.NextBits()),
            };
            double leastViolationChange = walk.Values.SettleQuick();
            if (random.Next(3) == 0)
            {
                walk.Values.Undo(before);
                continue;
            }

            walk.Values.Settle();
            Assert.That(walk.Values.ViolationChange, Is.GreaterThanOrEqualTo(leastViolationChange));
        }

        walk.Commit();
    }
}
