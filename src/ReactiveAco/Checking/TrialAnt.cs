using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>What one checked ant did. The digest covers every decision offered to it and what it built.</summary>
internal sealed record Trial(int BuildDigest, int[] Solution, Cost Cost);

/// <summary>A workspace that runs ants on even trails and checks each step.</summary>
internal sealed class TrialAnt(IConstructionProblem problem, Incumbent guide, Findings findings)
{
    private readonly IConstruction _construction = problem.CreateConstruction();
    private readonly Dictionary<string, ILocalSearch> _searches = [];
    private readonly Roulette _roulette = new();
    private readonly AntRandom _random = new(0);
    private readonly float[] _evenTrails = new float[problem.ComponentCount];
    private readonly ParameterSet _parameters = new(problem, new ColonySettings(), problem.LocalSearches);
    private Ant _ant = null!;

    public Trial Run(long seed, int number, LocalSearch? search, ISearchMemory? memory)
    {
        ISharedMemory? shared = memory as ISharedMemory;
        shared?.BeginCycle(lanes: 1);
        Trial trial = BuildAndImprove(seed, number, search, memory);
        shared?.EndCycle();
        return trial;
    }

    private Trial BuildAndImprove(long seed, int number, LocalSearch? search, ISearchMemory? memory)
    {
        AntDraws draws = new(_random, _roulette);
        AntWatch watch = new(problem, new CycleWatch(TimeProvider.System, problem.Goal));
        draws.Begin(_parameters, _evenTrails, new AntRecord());
        _ant = new Ant(watch, draws, _random) { GuideSource = guide, Memory = memory };
        _ant.Random.Restart(seed, 0, number);
        _parameters.DrawForCycle(_random);
        HashCode digest = default;
        Cost cost = Construct(ref digest);
        if (cost.IsDeadEnd && memory is null)
        {
            return new Trial(digest.ToHashCode(), [], cost);
        }

        digest.Add(cost);
        digest.AddBytes(MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_ant.Solution)));
        CheckSolution(cost, "The construction");
        if (search is not null)
        {
            if (!_searches.TryGetValue(search.Name, out ILocalSearch? improver))
            {
                _searches[search.Name] = improver = search.Create(_construction);
            }

            cost = improver.Improve(_ant, cost);
            CheckSolution(cost, $"Local search '{search.Name}'");
        }

        return new Trial(digest.ToHashCode(), [.. _ant.Solution], cost);
    }

    private Cost Construct(ref HashCode digest)
    {
        long limit = 100_000 + (10L * Math.Max(problem.ComponentCount, problem.KeyCount));
        _construction.Begin(_ant);
        for (long step = 0; step < limit; step++)
        {
            Decision decision = _construction.NextDecision(_ant);
            if (decision.Count == 0)
            {
                return _construction.Finish(_ant);
            }

            if ((uint)decision.Key >= (uint)problem.KeyCount)
            {
                throw Faults.KeyOutOfRange(decision.Key, problem.KeyCount);
            }

            digest.Add((decision.Key, decision.FirstComponent));
            digest.AddBytes(MemoryMarshal.AsBytes(decision.Components));
            digest.AddBytes(MemoryMarshal.AsBytes(decision.Heuristics));
            digest.AddBytes(MemoryMarshal.AsBytes(decision.Log2Heuristics));
            _construction.Choose(_ant, _roulette.Draw(decision, _evenTrails, 1, 1, isGreedy: false, _ant.Random));
        }

        throw new InvalidProblemException(
            $"The construction never ends: it still offered candidates after {limit} decisions. "
            + "Return Decision.None when the solution is complete.");
    }

    private void CheckSolution(Cost claimed, string source)
    {
        if (claimed.IsDeadEnd)
        {
            return;
        }

        int[] solution = [.. _ant.Solution];
        if (claimed.IsNaN)
        {
            throw new InvalidProblemException($"{source} returned a cost that is NaN.");
        }

        Cost first = problem.EvaluateResultOf(source, solution);
        Cost second = problem.Evaluate(solution);
        new ComponentReader(problem).Read(solution);
        if (first != second)
        {
            findings.Add("unstable", $"The cost changes when recomputed: Evaluate gave {first} and then {second} for the same solution.");
        }
        else if (claimed.IsFeasible && !first.IsFeasible)
        {
            findings.Add(source, $"{source} returned the feasible cost {claimed} for a solution that breaks a rule, "
                + $"such as IsAllowed: Evaluate gives {first}.");
        }
        else if (!claimed.IsCloseTo(first))
        {
            string method = $"{char.ToLowerInvariant(source[0])}{source[1..]}";
            string disagreement = $"{method} returned {claimed}, but Evaluate gives {first} for that solution";
            findings.Add(source, $"The cost changes when recomputed: {disagreement}.");
        }
        else if (first.Beats(problem.Bound, problem.Goal))
        {
            findings.Add("bound", Faults.BeatenBound(first, problem.Bound).Message);
        }
    }
}
