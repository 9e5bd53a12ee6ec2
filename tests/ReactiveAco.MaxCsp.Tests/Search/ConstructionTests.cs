namespace ReactiveAco.MaxCsp.Tests;

/// <summary>The construction against the paper's definition.</summary>
public class ConstructionTests
{
    [Test]
    public void The_next_variable_has_the_fewest_consistent_values([Values(3, 7, 70)] int mostValues, [Values(12, 60)] int constraints)
    {
        Random random = new(mostValues + constraints);
        CspModel model = new();
        Variable<int>[] variables = [.. Enumerable.Range(0, 12).Select(x => model.AddVariable($"x{x}", 0, random.Next(1, mostValues)))];
        List<(int X, int Y, int V, int W)> conflicts = [];
        for (int constraint = 0; constraint < constraints; constraint++)
        {
            int x = random.Next(12), y = (x + random.Next(1, 12)) % 12;

            // The pair (0, 0) stays allowed: a constraint that nothing satisfies is a constant, and takes no values away.
            int[][] pairs =
            [
                .. from v in Enumerable.Range(0, variables[x].ValueCount)
                   from w in Enumerable.Range(0, variables[y].ValueCount)
                   where v + w > 0 && random.Next(3) == 0
                   select new[] { v, w },
            ];
            model.Prefer(Rule.NoneOf([variables[x], variables[y]], pairs));
            conflicts.AddRange(pairs.SelectMany(pair => new[] { (x, y, pair[0], pair[1]), (y, x, pair[1], pair[0]) }));
        }

        Watched problem = new(new MaxCspProblem(model));
        using Colony colony = new(problem, new SolveOptions { Threads = 1 });
        ILookup<(int, int), (int Y, int W)> ruledOut =
            conflicts.ToLookup(conflict => (conflict.X, conflict.V), conflict => (conflict.Y, conflict.W));
        for (int ant = 0; ant < 20; ant++)
        {
            colony.Construct();
            Dictionary<int, HashSet<int>> open = variables.ToDictionary(x => x.Index, x => Enumerable.Range(0, x.ValueCount).ToHashSet());
            foreach ((int x, int value) in problem.Choices)
            {
                int fewest = open.Values.Select(values => values.Count).Where(count => count > 0).DefaultIfEmpty(0).Min();
                Assert.That(open[x], Has.Count.EqualTo(fewest));
                open.Remove(x);
                foreach ((int y, int w) in ruledOut[(x, value)])
                {
                    open.GetValueOrDefault(y)?.Remove(w);
                }
            }

            Assert.That(open, Is.Empty);
        }
    }

    [Test]
    public void Ties_between_variables_are_broken_evenly()
    {
        CspModel model = new();
        for (int x = 0; x < 4; x++)
        {
            model.AddVariable($"x{x}", 0, 2);
        }

        AssertDistribution(model, ColonySettings.Paper, choices => choices[0].Key, [1, 1, 1, 1]);
    }

    [Test]
    public void Values_are_drawn_with_the_papers_heuristic([Values(0, 1, 2, 3)] int beta)
    {
        // The smaller domain goes first; whatever it takes, the value v of the other then breaks v constraints.
        CspModel model = new();
        Variable<int> first = model.AddVariable("first", 0, 1), second = model.AddVariable("second", 0, 3);
        foreach (int limit in new[] { 0, 1, 2 })
        {
            model.Prefer(Rule.Where(first, second, (_, value) => value <= limit));
        }

        ColonySettings settings = ColonySettings.Paper with { Alpha = new StaticLearner(2), Beta = new StaticLearner(beta) };
        double[] weights = [.. Enumerable.Range(0, 4).Select(broken => Math.Pow(1.0 / (1 + broken), beta))];
        AssertDistribution(model, settings, choices => choices[1].Value, weights);
    }

    [Test]
    public void Values_are_drawn_with_the_trails_that_the_papers_update_leaves([Values(1, 2)] int alpha)
    {
        CspModel model = new();
        Variable<int> x = model.AddVariable("x", 0, 3);
        model.Prefer(Rule.Where(x, value => value == 2));
        model.Prefer(Rule.Where(x, _ => false), weight: 2);
        ColonySettings settings = ColonySettings.Paper with
        {
            Alpha = new StaticLearner(alpha),
            Beta = new StaticLearner(0),
            Evaporation = new StaticLearner(0.5),
        };

        // Four cycles halve 10 to 0.625; the best value also gets 1 / 2 each time, which leaves 0.9375 more.
        double other = Math.Pow(0.625, alpha), best = Math.Pow(1.5625, alpha);
        AssertDistribution(model, settings, choices => choices[0].Value, [other, other, best, other], cycles: 4);
    }

    private static void AssertDistribution(
        CspModel model, ColonySettings settings, Func<List<(int Key, int Value)>, int> outcome, double[] weights, int cycles = 0)
    {
        const int Samples = 40_000;

        // Chi-square with three degrees of freedom, at p = 0.001.
        const double CriticalValue = 16.27;
        Watched problem = new(new MaxCspProblem(model));
        using Colony colony = new(problem, new SolveOptions { Settings = settings with { LocalSearches = [] }, Threads = 1 });
        while (colony.Cycles < cycles)
        {
            colony.Step();
        }

        int[] counts = new int[weights.Length];
        for (int sample = 0; sample < Samples; sample++)
        {
            colony.Construct();
            counts[outcome(problem.Choices)]++;
        }

        IEnumerable<double> expected = weights.Select(weight => Samples * weight / weights.Sum());
        double chiSquare = counts.Zip(expected, (count, mean) => (count - mean) * (count - mean) / mean).Sum();
        Assert.That(chiSquare, Is.LessThan(CriticalValue), string.Join(", ", counts));
    }

    /// <summary>Records the choices of the latest ant, for a colony with one thread.</summary>
    private sealed class Watched(IConstructionProblem inner) : IConstructionProblem, IConstruction
    {
        private readonly IConstruction _construction = inner.CreateConstruction();
        private int _key;

        public List<(int Key, int Value)> Choices { get; } = [];

        public int ComponentCount => inner.ComponentCount;

        public int KeyCount => inner.KeyCount;

        public IConstruction CreateConstruction() => this;

        public Cost Evaluate(ReadOnlySpan<int> solution) => inner.Evaluate(solution);

        public void GetComponents(ReadOnlySpan<int> solution, List<int> components) => inner.GetComponents(solution, components);

        public void Begin(Ant ant)
        {
            Choices.Clear();
            _construction.Begin(ant);
        }

        public Decision NextDecision(Ant ant)
        {
            Decision decision = _construction.NextDecision(ant);
            _key = decision.Key;
            return decision;
        }

        public void Choose(Ant ant, int candidate)
        {
            Choices.Add((_key, candidate));
            _construction.Choose(ant, candidate);
        }

        public Cost Finish(Ant ant) => _construction.Finish(ant);
    }
}
