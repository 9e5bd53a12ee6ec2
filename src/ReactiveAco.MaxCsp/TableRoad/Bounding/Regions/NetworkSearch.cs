using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A way to improve an assignment of the search variables, with one thread's solver.</summary>
internal interface IImprover
{
    /// <summary>If it is stopped, it leaves an assignment that is whole.</summary>
    void Improve(int[] values, RegionSolver solver, Ant ant);
}

/// <summary>
/// Runs an improver on an ant's assignment, and merges the result with the guide. An ant that is worse than the guide
/// on the whole is often better in some place.
/// </summary>
internal sealed class NetworkSearch(NetworkSource source, IImprover improver) : ILocalSearch
{
    private const int StepsPerTerm = 40;

    private readonly CompiledModel _model = source.Model;
    private readonly WorkMeter _meter = new();
    private RegionSolver? _solver;

    private Goal Goal => _model.Maximizes ? Goal.Maximize : Goal.Minimize;

    public Cost Improve(Ant ant, Cost cost)
    {
        if (cost == Cost.DeadEnd)
        {
            return cost;
        }

        int[] values = ValuesOf(CollectionsMarshal.AsSpan(ant.Solution));
        try
        {
            // Which ant makes the network depends on the threads, so that work is not counted.
            _meter.Start(() => ant.ShouldStop);
            _solver ??= new RegionSolver(source.Get(_meter), _meter);
            _meter.Start(() => ant.ShouldStop);
            improver.Improve(values, _solver, ant);
            if (!ant.Guide.IsEmpty)
            {
                values = _solver.Merge(values, ValuesOf(ant.Guide), ant.Random);
            }
        }
        catch (OperationCanceledException) when (ant.ShouldStop)
        {
            // What it has so far is kept.
        }

        ant.AddWork((_meter.Steps + ((long)StepsPerTerm * _model.Terms.Length)) / TableProver.StepsPerUnit);
        return _solver is null ? cost : Publish(_solver.Model.SolutionOf(values), ant, cost);
    }

    private Cost Publish(int[] solution, Ant ant, Cost built)
    {
        Cost result = _model.Evaluate(solution);
        if (built.IsBetterThan(result, Goal))
        {
            return built;
        }

        solution.CopyTo(CollectionsMarshal.AsSpan(ant.Solution));
        return result;
    }

    private int[] ValuesOf(ReadOnlySpan<int> solution)
    {
        int[] values = new int[_model.Roots.Length];
        for (int x = 0; x < values.Length; x++)
        {
            values[x] = solution[_model.Roots[x]];
        }

        return values;
    }
}
