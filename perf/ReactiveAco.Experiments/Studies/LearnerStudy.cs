using ReactiveAco.Samples;
using ReactiveAco.Tsp;

namespace ReactiveAco.Experiments;

/// <summary>
/// Tests the paper's conjecture that DPL helps on knapsack and scheduling but not on TSP. Every learner gets the same number of ants,
/// with no local search to hide the construction. The control draws like DPL but never learns.
/// </summary>
internal static class LearnerStudy
{
    private const int Gpl = 1;
    private const int Control = 2;

    public static void Run(Arguments arguments)
    {
        (string Name, ColonySettings Settings)[] learners = Learners();
        (string Name, IConstructionProblem Problem)[] problems =
        [
            ("Knapsack 5.100-00 (maximized)", new KnapsackProblem(OrLibraryReader.Read(Instances.PathOf("knapsack/mknapcb1.txt"))[0])),
            ("Job shop 10 × 5", new DispatchedJobShop()),
            ("TSP eil51", new WholeTours(TspStudy.Shuffled("tsplib/eil51.tsp"))),
        ];
        double[][] CostsByLearner(IConstructionProblem problem) =>
            [.. learners.Select(learner => CostsOf(problem, learner.Settings, arguments))];

        double[][][] costs = [.. problems.Select(entry => CostsByLearner(entry.Problem))];
        Table.Header(["Learner", .. problems.Select(entry => entry.Name)]);
        for (int row = 0; row < learners.Length; row++)
        {
            Table.Row([learners[row].Name, .. costs.Select(byLearner => Cell(byLearner, row))]);
        }
    }

    private static (string Name, ColonySettings Settings)[] Learners()
    {
        TrailLearner alpha = TrailLearner.Dpl(0, 1, 2);
        TrailLearner beta = TrailLearner.Dpl(0, 1, 2, 3, 4, 5, 6, 7, 8);
        ColonySettings dpl = new() { Alpha = alpha, Beta = beta, LocalSearches = [] };
        ColonySettings continuous = dpl with
        {
            Alpha = new ContinuousLearner(0, 2, ParameterScope.Decision),
            Beta = new ContinuousLearner(0, 8, ParameterScope.Decision),
        };
        ColonySettings adaptive = dpl with
        {
            Evaporation = new DiversityLearner(0.1, 0.01),
            TrailMin = new DiversityLearner(0.01, 0.5),
            TrailMax = new DiversityLearner(20, 5),
        };
        return
        [
            ("Static (2, 8)", dpl with { Alpha = new StaticLearner(2), Beta = new StaticLearner(8) }),
            ("GPL", dpl with { Alpha = alpha with { Scope = ParameterScope.Cycle }, Beta = beta with { Scope = ParameterScope.Cycle } }),
            ("Uniform control", dpl with { Alpha = alpha with { Evaporation = 0 }, Beta = beta with { Evaporation = 0 } }),
            ("DPL", dpl),
            ("Continuous, per decision", continuous),
            ("DPL with adaptive ρ, τmin, τmax", adaptive),
            ("The engine's default", new ColonySettings { LocalSearches = [] }),
        ];
    }

    /// <summary>Each run's cost, negated where it is maximized, so that lower is better.</summary>
    private static double[] CostsOf(IConstructionProblem problem, ColonySettings settings, Arguments arguments)
    {
        SolveOptions options = new() { Settings = settings, MaxCycles = arguments.Number("cycles", 2000), Threads = 1 };
        double[] costs = Runs.Of(arguments.Number("seeds", 20), options, seeded => Colony.Solve(problem, seeded)).Costs;
        return problem.Goal == Goal.Maximize ? Array.ConvertAll(costs, cost => -cost) : costs;
    }

    private static string Cell(double[][] byLearner, int learner)
    {
        double[] own = byLearner[learner];
        string tests = $"{Significance.Compare(own, byLearner[Gpl])} {Significance.Compare(own, byLearner[Control])}";
        return $"{Math.Abs(own.Average()):F1} ({tests})";
    }

    /// <summary>Tours built city by city, as in a classic colony, with the city being left as a decision's key.</summary>
    private sealed class WholeTours(TspInstance instance) : IConstructionProblem
    {
        public int ComponentCount => instance.CityCount * instance.CityCount;

        public int KeyCount => instance.CityCount;

        public IConstruction CreateConstruction() => new Walk(instance);

        public Cost Evaluate(ReadOnlySpan<int> solution) => instance.LengthOf(solution);

        public void GetComponents(ReadOnlySpan<int> solution, List<int> components)
        {
            for (int at = 0, previous = solution[^1]; at < solution.Length; previous = solution[at++])
            {
                components.AddRange((previous * KeyCount) + solution[at], (solution[at] * KeyCount) + previous);
            }
        }
    }

    private sealed class Walk(TspInstance instance) : IConstruction
    {
        private readonly float[] _heuristics = new float[instance.CityCount];
        private readonly float[][] _nearness = [.. Enumerable.Range(0, instance.CityCount).Select(from =>
            Enumerable.Range(0, instance.CityCount).Select(to => (float)-Math.Log2(1e-9 + instance.Distance(from, to))).ToArray())];

        public void Begin(Ant ant) => Choose(ant, ant.Random.Next(instance.CityCount));

        public Decision NextDecision(Ant ant)
        {
            int city = ant.Solution[^1];
            _nearness[city].CopyTo(_heuristics, 0);
            foreach (int visited in ant.Solution)
            {
                _heuristics[visited] = float.NegativeInfinity;
            }

            bool isWhole = ant.Solution.Count == instance.CityCount;
            return isWhole ? Decision.None : Decision.AmongRange(city, city * instance.CityCount, _heuristics);
        }

        public void Choose(Ant ant, int candidate) => ant.Solution.Add(candidate);

        public Cost Finish(Ant ant) => instance.LengthOf([.. ant.Solution]);
    }
}
