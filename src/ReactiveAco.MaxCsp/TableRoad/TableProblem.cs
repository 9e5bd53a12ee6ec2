using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.TableRoad.Bounding;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad;

/// <summary>A model on the road of cost tables, as the engine sees it.</summary>
internal sealed class TableProblem : IConstructionProblem
{
    private readonly CompiledModel _model;
    private readonly SearchKit _kit;
    private readonly Footprint _footprint;
    private readonly Lazy<NetworkPlan?> _plan;

    public TableProblem(ModelCore core, SolveOptions? options, CancellationToken cancellationToken)
    {
        _footprint = new Footprint(options?.MemoryLimit, options is null ? 1 : WorkspacesOf(options));
        _model = new CompiledModel(core, _footprint, cancellationToken);
        _kit = SearchKit.For(_model, _footprint, cancellationToken);
        _plan = new(() => NetworkPlan.TryMake(_model));

        // Where a search is made for the model's structure, one more general search would only take its time.
        bool hasSpecialist = core.Clique is not null || Array.Exists(_kit.LocalSearches, search => search.Weight > 1);
        LocalSearch[] onNetwork = hasSpecialist || _model.Scale.IsUnweighted
            ? []
            : NetworkSearches.OfferFor(_model, _plan.Value, _footprint, cancellationToken);
        LocalSearches = [.. _kit.LocalSearches, .. onNetwork];
    }

    public static ColonySettings Settings => new()
    {
        Ants = 4,
        Alpha = TrailLearner.Dpl(0, 1, 2),
        Beta = TrailLearner.Dpl(1, 2, 4, 8),

        // Short memory: an ant keeps most of the last winner, and builds anew where it draws α = 0.
        Evaporation = new StaticLearner(0.5),
        TrailMin = new StaticLearner(0.1),
        TrailMax = new StaticLearner(10),
        GuideInterval = 0,
        ResetAfter = 50,
        MaxEffort = 256,
    };

    public int ComponentCount => _kit.Layout.LabelCount;

    public int KeyCount => _model.Sizes.Length;

    public Cost? Bound => _model.HasBound && Int128.Abs(_model.Offset) < long.MaxValue && _model.Offset < _model.UpperBound
        ? _model.ToCost(new Tally(0, (long)_model.Offset))
        : null;

    public IReadOnlyList<LocalSearch> LocalSearches { get; }

    public IReadOnlyList<Prover> Provers => field ??= TableProver.OfferFor(_model, _plan.Value, _kit.Layout.Extents, _footprint.Spare);

    public ColonySettings DefaultSettings => Settings;

    public long EstimateMemory(int workspaces) => _footprint.Total(workspaces);

    public IConstruction CreateConstruction() => _kit.CreateConstruction();

    public Cost Evaluate(ReadOnlySpan<int> solution) => _model.Evaluate(solution);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void GetComponents(ReadOnlySpan<int> solution, List<int> components)
    {
        int[] roots = _model.Roots;
        Extent[] extents = _kit.Layout.Extents;
        int start = components.Count;
        CollectionsMarshal.SetCount(components, start + roots.Length);
        Span<int> labels = CollectionsMarshal.AsSpan(components)[start..];
        for (int x = 0; x < roots.Length; x++)
        {
            labels[x] = extents[x].First + solution[roots[x]];
        }
    }

    private static int WorkspacesOf(SolveOptions options)
    {
        long ants = (long)(options.Settings ?? Settings).Ants * options.Islands;
        return (int)Math.Clamp(ants, 1, options.Threads ?? Environment.ProcessorCount);
    }
}
