using BenchmarkDotNet.Attributes;

namespace ReactiveAco.Benchmarks;

/// <summary>The paper's ways to set α and β.</summary>
public enum Learner
{
    /// <summary>Fixed at 2 and 8.</summary>
    Static,

    /// <summary>Drawn once for each cycle.</summary>
    Gpl,

    /// <summary>Drawn for each decision.</summary>
    Dpl,
}

/// <summary>Building an assignment with no local search, on trails that some cycles have shaped.</summary>
public class ConstructionBenchmarks : ColonyBenchmarks
{
    // A whole number of ants for either shape.
    private const int Decisions = 400;

    private int _decisionsPerAnt;

    /// <summary>What supplies α and β.</summary>
    [ParamsAllValues]
    public Learner Learner { get; set; }

    /// <summary>Creates the colony and lets it learn.</summary>
    [GlobalSetup]
    public void Setup()
    {
        ColonySettings paper = ColonySettings.Paper with { LocalSearches = [] };
        ColonySettings settings = Learner switch
        {
            Learner.Static => paper with { Alpha = new StaticLearner(2), Beta = new StaticLearner(8) },
            Learner.Gpl => paper with { Alpha = TrailLearner.Gpl(0, 1, 2), Beta = TrailLearner.Gpl(0, 1, 2, 3, 4, 5, 6, 7, 8) },
            _ => paper,
        };
        IConstructionProblem problem = Instances.Create(Shape);
        _decisionsPerAnt = problem.KeyCount;
        Colony = new Colony(problem, new SolveOptions { Settings = settings, Threads = 1, MaxCycles = 100 });
        Colony.Run();
    }

    /// <summary>One whole ant.</summary>
    [Benchmark]
    public Cost Ant() => Colony.Construct();

    /// <summary>
    /// Picking a variable, drawing α, β and a value, and propagating it. A decision depends on the earlier ones, so this is the mean
    /// over whole ants.
    /// </summary>
    [Benchmark(OperationsPerInvoke = Decisions)]
    public void Decision()
    {
        for (int made = 0; made < Decisions; made += _decisionsPerAnt)
        {
            Colony.Construct();
        }
    }
}
