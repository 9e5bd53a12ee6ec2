using BenchmarkDotNet.Attributes;

namespace ReactiveAco.Benchmarks;

/// <summary>
/// Each local search at its least effort. It needs a freshly built assignment, so "none" shows the share of building one.
/// </summary>
public class LocalSearchBenchmarks : ColonyBenchmarks
{
    private const string None = "none";
    private const int Ants = 8;

    /// <summary>All that the problem offers.</summary>
    public static IEnumerable<string> Searches => [None, .. Instances.Create(Shape.Sparse).LocalSearches.Select(search => search.Name)];

    /// <summary>The local search.</summary>
    [ParamsSource(nameof(Searches))]
    public string Search { get; set; } = None;

    /// <summary>Creates a colony that ignores its trails, so that the ants start no better as the benchmark goes on.</summary>
    [GlobalSetup]
    public void Setup()
    {
        ColonySettings settings = ColonySettings.Paper with
        {
            Ants = Ants,
            Alpha = new StaticLearner(0),
            Beta = new StaticLearner(8),
            LocalSearches = Search == None ? [] : [Search],
        };
        Colony = new Colony(Instances.Create(Shape), new SolveOptions { Settings = settings, Threads = 1 });
    }

    /// <summary>One ant with its local search and its share of the cycle's update.</summary>
    [Benchmark(OperationsPerInvoke = Ants)]
    public bool ImprovedAnt() => Colony.Step();
}
