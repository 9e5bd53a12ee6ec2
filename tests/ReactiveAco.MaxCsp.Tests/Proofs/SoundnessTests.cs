using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Proofs;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

/// <summary>Holds the search that learns clauses against the model's own scores of all assignments.</summary>
public sealed class SoundnessTests
{
    private const long Bytes = 1 << 26;

    [Test]
    public void Without_ants_it_proves_the_optimum_and_no_bound_passes_that() => Specimen.ForEach(0, 1000, (specimen, random) =>
    {
        Unaided problem = new(specimen.Model, sharesGraph: random.Next(2) == 0, turnWork: 200 << random.Next(8));
        using Colony colony = new(problem, new SolveOptions { Threads = 1, Seed = random.Next(100) });
        while (!problem.IsOver && !colony.HasReached(colony.Bound))
        {
            colony.Step();
            AssertSound(specimen, colony.Bound, colony.IsProvedInfeasible);
        }

        SolveResult result = colony.Run(new CancellationToken(canceled: true));
        Assert.That(result.Warnings, Has.All.StartsWith("Every ant reached a dead end"));
        if (ExactGraphOf(specimen) is not null)
        {
            Assert.That(result.StopReason, Is.EqualTo(specimen.Optimum is null ? StopReason.Infeasible : StopReason.Optimal));
            Assert.That(result.Cost?.ToInt64(), Is.EqualTo(specimen.Optimum));
        }
    });

    [Test]
    public void A_solve_with_all_its_provers_ends_with_the_truth() => Specimen.ForEach(100_000_000, 40, (specimen, random) =>
    {
        CspResult result = specimen.Model.Solve(new SolveOptions { Threads = 1, Seed = random.Next(100), MaxCycles = 40 });
        Assert.That(result.Warnings, Has.None.Contains("prover"));
        AssertSound(specimen, result.Bound, result.StopReason == StopReason.Infeasible);
        Assert.That(result.StopReason != StopReason.Optimal || result.Cost?.ToInt64() == specimen.Optimum);
    });

    /// <summary>A wrong reason loses a solution. Random assumptions, on inner variables too, bring out all kinds of reasons.</summary>
    [Test]
    public void What_it_learns_keeps_exactly_the_solutions_under_a_cap() => Specimen.ForEach(200_000_000, 400, (specimen, random) =>
    {
        if (ExactGraphOf(specimen) is not { } graph)
        {
            return;
        }

        const int MostSolutions = 60;
        long cap = specimen.Sums.Count == 0 ? 0 : specimen.Sums.Values.Order().Take(1 + random.Next(MostSolutions)).Last();
        Literal[] hard = [.. graph.Demands.Where(demand => demand.IsHard).Select(demand => demand.Literal)];
        Formulation formulation = new(graph, hard, [], graph.Objective, Bytes, () => false);
        formulation.Solver.Network.AddClause(formulation.Objective.AtMost(cap));
        int[] found = [.. Enumerate(formulation, random).Select(values => specimen.KeyOf(PlacesOf(specimen.Model, values)))];
        Assert.That(found.Order().SequenceEqual(specimen.Sums.Where(pair => pair.Value <= cap).Select(pair => pair.Key).Order()));
    });

    [Test]
    public void A_restored_prover_goes_on_as_the_saved_one_does() => Specimen.ForEach(300_000_000, 60, (specimen, random) =>
    {
        bool sharesGraph = random.Next(2) == 0;
        Unaided steady = new(specimen.Model, sharesGraph, turnWork: 2000);
        Unaided restored = new(specimen.Model, sharesGraph, turnWork: 2000, turnsBetweenSaves: 1 + random.Next(3));
        using Colony one = new(steady, new SolveOptions { Threads = 1 });
        using Colony other = new(restored, new SolveOptions { Threads = 1 });
        while (!steady.IsOver && !one.HasReached(one.Bound))
        {
            one.Step();
            other.Step();
            Assert.That(restored.Snapshot().AsSpan().SequenceEqual(steady.Snapshot()));
        }
    });

    private static void AssertSound(Specimen specimen, Cost? bound, bool isInfeasible)
    {
        Goal goal = specimen.Model.Maximizes ? Goal.Maximize : Goal.Minimize;
        if (specimen.Optimum is { } optimum && (isInfeasible || (bound is { } proved && ((Cost)optimum).IsBetterThan(proved, goal))))
        {
            Assert.Fail($"The optimum is {optimum}, but the bound is {bound}, and infeasibility is {isInfeasible}.");
        }
    }

    private static ModelGraph? ExactGraphOf(Specimen specimen)
    {
        ModelCore core = ModelCore.Whole(specimen.Model, [.. specimen.Model.Terms]);
        return Subject.ExactGraphOf(core, core.Terms, Bytes, CancellationToken.None);
    }

    private static int[] PlacesOf(CspModel model, long[] values) =>
        [.. model.Variables.Select(variable => variable.Domain.IndexOf((int)values[variable.Index]))];

    private static IEnumerable<long[]> Enumerate(Formulation formulation, AntRandom random)
    {
        Solver solver = formulation.Solver;
        Network network = solver.Network;
        while (true)
        {
            solver.Restart();
            for (int count = 0; count < 6; count++)
            {
                Atom atom = AtomOf(network.Timeline, random);
                network.Brancher.Bump(atom);
                network.Brancher.Suggest(atom.Variable, (atom.View & 1) == 0 ? atom.Bound : -atom.Bound);
                network.Brancher.EndConflict();
            }

            solver.Restart([.. Enumerable.Range(0, random.Next(3)).Select(_ => AtomOf(network.Timeline, random))]);
            Outcome outcome = solver.Search(long.MaxValue);
            if (outcome == Outcome.Refuted)
            {
                yield break;
            }

            long[] values = formulation.ReadVariables();
            solver.Restart();
            if (outcome == Outcome.Blocked)
            {
                network.AddClause([.. solver.Core.Span.ToArray().Select(atom => !atom)]);
                continue;
            }

            yield return values;
            IEnumerable<Atom> isLower = formulation.Variables.Select((variable, x) => variable.AtMost(values[x] - 1));
            IEnumerable<Atom> isHigher = formulation.Variables.Select((variable, x) => variable.AtLeast(values[x] + 1));
            network.AddClause([.. isLower, .. isHigher]);
        }
    }

    private static Atom AtomOf(Timeline timeline, AntRandom random)
    {
        int view = random.Next(2 * timeline.VariableCount);
        return new Atom(view, timeline.High(view) - (long)(random.NextDouble() * (timeline.High(view) - timeline.Low(view))));
    }
}
