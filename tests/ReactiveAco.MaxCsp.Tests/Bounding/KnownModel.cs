using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Bounding;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>A small seeded model with its optimum by brute force. Some maximize, have an upper bound, or an unused variable.</summary>
internal sealed class KnownModel
{
    private static readonly TermKind[] Linking = [TermKind.Binary, TermKind.BinaryCosts, TermKind.BinaryCosts, TermKind.DenseTable];

    private readonly PlainModel _plain;

    public KnownModel(int seed)
    {
        Random random = new(seed);
        (int variables, int values) = random.Next(24) switch
        {
            0 => (12, 2),
            1 => (7, 3),
            2 => (6, 4),
            3 => (3, 13),
            < 12 => (random.Next(4, 9), 2),
            _ => (random.Next(1, 6), 3),
        };

        // Without many links, nothing would be left to search once the loosely bound variables are eliminated.
        _plain = new ModelGenerator(seed, (Weights)random.Next(4), random.Next(3) * 0.05)
            .AddVariables(variables, values)
            .AddTerms(random.Next(1, 8), random.GetItems(Enum.GetValues<TermKind>(), 7))
            .AddTerms(random.Next(3 * variables), random.GetItems(Linking, 5))
            .Plain;
        if (random.Next(8) == 0)
        {
            AddGiantCost(random);
        }

        LeastSum = _plain.BruteForceOptimum();
        Model.Maximizes = random.Next(3) == 0;
        if (LeastSum is { } least && random.Next(4) == 0)
        {
            Model.UpperBound = least + random.Next(-1, 3);
            LeastSum = least < Model.UpperBound ? least : null;
        }

        if (random.Next(16) == 0)
        {
            Model.AddVariable("unused", 0, 5000);
        }

        Compiled = new CompiledModel(ModelCore.Of(Model, default), new Footprint(limit: null), default);
    }

    public CspModel Model => _plain.Model;

    public CompiledModel Compiled { get; }

    /// <summary>The least sum of a feasible assignment, or null.</summary>
    public long? LeastSum { get; }

    /// <summary>A number of seeds, which grows with REACTIVEACO_MODEL_ROUNDS.</summary>
    public static int Seeds => 100 * int.Parse(Environment.GetEnvironmentVariable("REACTIVEACO_MODEL_ROUNDS") ?? "1", provider: null);

    public static void ForSeeds(int count, Action<int> check)
    {
        for (int seed = 0; seed < count; seed++)
        {
            try
            {
                check(seed);
            }
            catch
            {
                TestContext.Out.WriteLine($"Seed {seed} failed.");
                throw;
            }
        }
    }

    /// <summary>A reported cost as a sum to minimize.</summary>
    public long SumOf(Cost cost) => Model.Maximizes ? -cost.ToInt64() : cost.ToInt64();

    /// <summary>By the plain model; null if it breaks a rule.</summary>
    public long? SumOf(IReadOnlyList<int> solution) => _plain.CostOf([.. _plain.Domains.Select((domain, x) => domain[solution[x]])]);

    /// <summary>The model with the prover of tables, and ants that never finish.</summary>
    public IConstructionProblem WithoutAnts() => new ProverAlone(Compiled);

    /// <summary>It spans a quarter of all 64-bit numbers, which leaves no room for exact sums.</summary>
    private void AddGiantCost(Random random)
    {
        int[] scope = [random.Next(_plain.Variables.Count), random.Next(_plain.Variables.Count)];
        long[] levels = [.. Enumerable.Range(0, 7).Select(_ => random.NextInt64(-1L << 61, 1L << 61))];
        long CostOf(ReadOnlySpan<int> values) => levels[((3 * values[0]) + values[1] + 7) % 7];
        _plain.Add(scope, CostFunction.Of(_plain.VariablesOf(scope), CostOf), values => CostOf(values));
    }

    private sealed class ProverAlone(CompiledModel model) : IConstructionProblem, IConstruction
    {
        private readonly LabelLayout _layout = new(model.Sizes, blockLength: 1);

        public int ComponentCount => _layout.LabelCount;

        public int KeyCount => model.Sizes.Length;

        public Goal Goal => model.Maximizes ? Goal.Maximize : Goal.Minimize;

        public IReadOnlyList<Prover> Provers => TableProver.OfferFor(model, NetworkPlan.TryMake(model), _layout.Extents, long.MaxValue);

        public IConstruction CreateConstruction() => this;

        public Cost Evaluate(ReadOnlySpan<int> solution) => model.Evaluate(solution);

        public void GetComponents(ReadOnlySpan<int> solution, List<int> components)
        {
            for (int x = 0; x < KeyCount; x++)
            {
                components.Add(_layout.Extents[x].First + solution[model.Roots[x]]);
            }
        }

        public void Begin(Ant ant) => ant.AddWork(100_000);

        public Decision NextDecision(Ant ant) => Decision.None;

        public void Choose(Ant ant, int candidate) => throw new InvalidOperationException("There was no decision.");

        public Cost Finish(Ant ant) => Cost.DeadEnd;
    }
}
