using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.ClauseRoad.Learning;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.ClauseRoad.Walks;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad;

/// <summary>A model on the road of clauses, as the engine sees it. A component is a literal.</summary>
internal sealed class ClauseProblem : IConstructionProblem
{
    private const string Weighting = "clause-weights";
    private const string Learning = "clause-learning";
    private const string Cooling = "cooling";
    private const string Covering = "covering";
    private const string CoreCovering = "core-covering";

    private const double LevelledGap = 4;

    // Weights find their records late, while clause learning sets many small ones; and a core's flips are far cheaper.
    private const double WeightingClaim = 1.5;
    private const double CoreClaim = 3;

    // A larger model has too little time for two runs of each search.
    private const long LargestWithTwoLanes = 1 << 21;

    private readonly ClauseSet _whole;
    private readonly ClauseSet _set;
    private readonly CoverRelaxation? _relaxation;
    private readonly Lazy<Objective> _objective;
    private readonly ClauseFootprint _footprint;

    public ClauseProblem(ModelCore core, long? memoryLimit, CancellationToken cancellationToken)
    {
        _footprint = new ClauseFootprint(core);
        MemoryBudget.Require(_footprint.Shared, memoryLimit, _footprint.Cause);
        _whole = Translator.Translate(core, cancellationToken);
        _set = Simplifier.Reduce(_whole, [], cancellationToken);
        _objective = new(() => new Objective(_set));
        ClauseSet walked = Hardening.Of(_set, cancellationToken);
        bool isCover = walked.IsCover();
        _relaxation = isCover && CoverRelaxation.Suits(walked) ? new CoverRelaxation(walked, cancellationToken) : null;
        LocalSearches = [.. CreateSearches(walked, isCover)];
        Provers = [new Prover("cores", () => new CoreProver(_set, _objective.Value))];
    }

    /// <summary>The names of its local searches. A model has those that suit it.</summary>
    public static IReadOnlyList<string> SearchNames { get; } = [Weighting, Learning, Cooling, Covering, CoreCovering];

    public int ComponentCount => 2 * _set.VariableCount;

    public int KeyCount => _set.VariableCount;

    public Cost? Bound
    {
        get
        {
            Cost least = _set.ToCost(new Tally(0, _relaxation?.Bound ?? 0));
            return least.IsFeasible ? least : default(Cost?);
        }
    }

    public IReadOnlyList<LocalSearch> LocalSearches { get; }

    public IReadOnlyList<Prover> Provers { get; }

    private int Lanes => _set.Size <= LargestWithTwoLanes ? 2 : 1;

    public long EstimateMemory(int workspaces) => _footprint.Total(Lanes, workspaces);

    public IConstruction CreateConstruction() => new ClauseConstruction(_set);

    public Cost Evaluate(ReadOnlySpan<int> solution)
    {
        using SpanOwner<byte> values = SpanOwner<byte>.Allocate(_whole.VariableCount);
        _whole.Map.Read(solution, values.Span);
        return _whole.ToCost(_whole.TallyOf(values.Span));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GetComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        int[] places = _set.Map.Places;
        for (int variable = 0; variable < places.Length; variable++)
        {
            components.Add((2 * variable) + (solution[places[variable]] & 1));
        }
    }

    /// <summary>In the order of their first turns.</summary>
    private IEnumerable<LocalSearch> CreateSearches(ClauseSet walked, bool isCover)
    {
        if (_relaxation is { } relaxation)
        {
            yield return Offer(CoreCovering, () => new CoverWalk(relaxation.Core), CoverWalk.Parameters) with { Weight = CoreClaim };
        }

        if (isCover)
        {
            yield return Offer(Covering, () => new CoverWalk(walked), CoverWalk.Parameters);
        }
        else if (_set.HardCount > 0)
        {
            yield return OfferLearning();
        }

        Lazy<SoftShares> shares = new(() => new(walked, double.MaxValue));
        Lazy<SoftShares> levelled = new(() => new(walked, LevelledGap));
        LocalSearch weighting =
            Offer(Weighting, () => new WeightingWalk(walked, shares.Value, levelled.Value), WeightingWalk.ParametersFor(walked));
        yield return weighting with { Weight = isCover ? 1 : WeightingClaim };
        if (walked.HardCount == 0)
        {
            yield return Offer(Cooling, () => new CoolingWalk(walked, shares.Value), CoolingWalk.Parameters);
        }

        if (!isCover && _set.HardCount == 0)
        {
            yield return OfferLearning();
        }
    }

    private LocalSearch OfferLearning()
    {
        LearnedChoice<Probe> probes = new("probe", Enum.GetValues<Probe>());
        return Offer(Learning, () => new LearningSearch(_set, _objective.Value, probes), [probes.Parameter]);
    }

    private LocalSearch Offer(string name, Func<LongSearch> create, IReadOnlyList<SearchParameter> parameters) =>
        new(name, _ => new Resumption()) { CreateMemory = create, MemoryCount = Lanes, MaxEffort = 1, Parameters = parameters };

    private sealed class Resumption : ILocalSearch
    {
        public Cost Improve(Ant ant, Cost cost) => ((LongSearch)ant.Memory!).Advance(ant, cost);
    }
}
