using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>One thread's workspace: it runs ant after ant through construction and local search.</summary>
internal sealed class AntRunner
{
    private const int CandidatesBetweenStopChecks = 4096;
    private const int WorkPerDecision = 16;
    private const int MostCachedKeys = 1 << 12;

    private readonly IConstructionProblem _problem;
    private readonly CycleWatch _watch;
    private readonly AntWatch _antWatch;
    private readonly Roulette _roulette = new();
    private readonly SolutionPool _pool = new();
    private readonly AntDraws _draws;
    private readonly Ant _ant;
    private readonly IConstruction _construction;
    private readonly ILocalSearch[] _searches;
    private readonly int _keyCount;

    // It is 0 in a large problem, so that one test serves both for a key's range and for the need to read ahead.
    private readonly int _cachedKeyCount;

    public AntRunner(IConstructionProblem problem, LocalSearch[] searches, CycleWatch watch)
    {
        AntRandom random = new(0);
        _problem = problem;
        _watch = watch;
        _draws = new AntDraws(random, _roulette);
        _antWatch = new AntWatch(problem, watch);
        _ant = new Ant(_antWatch, _draws, random);
        _construction = problem.CreateConstruction();
        _searches = Array.ConvertAll(searches, search => search.Create(_construction));
        _keyCount = problem.KeyCount;
        _cachedKeyCount = _keyCount <= MostCachedKeys ? _keyCount : 0;
    }

    /// <summary>
    /// Builds a solution and improves it. An ant that is owed gets a short grace after the time limit to finish building.
    /// </summary>
    public void Run(in AntTask task, int number, bool isOwed, AntRecord record)
    {
        Begin(task, number, record);
        try
        {
            _antWatch.HasGrace = isOwed;
            Cost built = _ant.ShouldStop ? Cost.DeadEnd : Construct(task, record);
            _antWatch.HasGrace = false;
            record.KeepBuilt(_ant, Checked(built, "construction"));
            _watch.Post(record.Solution, built);

            bool canGoOn = !built.IsDeadEnd || (task.Memory is not null && !_ant.WasInterrupted);
            if (task.Search is { } search && canGoOn)
            {
                Cost improved = Improve(_searches[search], task, number, built);
                record.KeepImproved(_ant, Checked(improved, "local search"));
                record.Replaced = task.Pool is null ? null : _pool.Replaced;
                _watch.Post(record.Solution, improved);
            }
        }
        catch (Exception exception) when (_problem.Explain(exception) is { } fault)
        {
            throw fault;
        }
    }

    private static Cost Checked(Cost cost, string source) =>
        cost.IsNaN ? throw new InvalidProblemException($"The {source} returned a cost that is NaN.") : cost;

    private Cost Improve(ILocalSearch search, in AntTask task, int number, Cost built)
    {
        if (task.Pool is null)
        {
            return search.Improve(_ant, built);
        }

        _pool.Lend(task.Pool, task.PoolTurn + number);
        return search is IRecombiner recombiner
            ? recombiner.Recombine(_ant, built, _pool)
            : throw new InvalidProblemException($"{search.GetType().Name} has a PoolSize, but is not an {nameof(IRecombiner)}.");
    }

    private void Begin(in AntTask task, int number, AntRecord record)
    {
        _ant.Random.Restart(task.Seed, task.Cycle, number);
        _ant.Solution.Clear();
        _ant.GuideSource = task.Guide;
        _ant.Effort = task.Effort;
        _ant.Memory = task.Memory;
        _ant.Lane = task.Lane;
        _ant.Work = 0;
        _ant.WasInterrupted = false;
        _draws.Begin(task.Parameters, task.LogTrails, record);
    }

    /// <summary>Reads what a draw needs, since in a large problem those cache misses would come one after another.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CheckAndFetch(int key, int first, int count, float[] logTrails, CandidateTrails? betas)
    {
        if ((uint)key >= (uint)_keyCount)
        {
            throw Faults.KeyOutOfRange(key, _keyCount);
        }

        betas?.Fetch(key);
        Roulette.Fetch(first, first + count - 1, logTrails);
    }

    // The hot methods skip tiered compilation, which would run them unoptimized for the whole of a short solve.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Cost Construct(in AntTask task, AntRecord record)
    {
        Ant ant = _ant;
        IConstruction construction = _construction;
        Roulette roulette = _roulette;
        AntRandom random = ant.Random;
        float[] logTrails = task.LogTrails;
        double greediness = task.Greediness;
        ExponentSource alphas = new(task.Parameters[ParameterKind.Alpha], record.Draws[(int)ParameterKind.Alpha], random);
        ExponentSource betas = new(task.Parameters[ParameterKind.Beta], record.Draws[(int)ParameterKind.Beta], random);
        long work = 0;
        long nextStopCheck = CandidatesBetweenStopChecks;

        construction.Begin(ant);
        for (Decision decision = construction.NextDecision(ant); decision.Count > 0; decision = construction.NextDecision(ant))
        {
            int key = decision.Key;
            if ((uint)key >= (uint)_cachedKeyCount)
            {
                CheckAndFetch(key, decision.FirstComponent, decision.Log2Heuristics.Length, logTrails, betas.Thresholds);
            }

            ulong bits = random.NextBits();
            float alpha = alphas.For(key, (int)(bits >> 40), random);
            float beta = betas.For(key, (int)bits & 0xFFFFFF, random);
            bool isGreedy = greediness > 0 && random.NextDouble() < greediness;
            construction.Choose(ant, roulette.Draw(decision, logTrails, alpha, beta, isGreedy, random));

            work += WorkPerDecision + decision.Count;
            if (work >= nextStopCheck)
            {
                nextStopCheck = work + CandidatesBetweenStopChecks;
                if (ant.ShouldStop)
                {
                    return Cost.DeadEnd;
                }
            }
        }

        // An ant that decided nothing says nothing about α and β.
        if (work > 0)
        {
            alphas.Close();
            betas.Close();
        }

        ant.AddWork(work);
        return construction.Finish(ant);
    }
}
