using ReactiveAco.MaxCsp.ClauseRoad;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.Solving;
using ReactiveAco.MaxCsp.StructuredRoad;
using ReactiveAco.MaxCsp.TableRoad;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A <see cref="CspModel"/> compiled for the engine, for stepping, islands and clusters; <see cref="MaxCspSolver.Solve"/> is
/// simpler for one solve. A solution lists, for each variable, the position of its value in its domain.
/// </summary>
public sealed class MaxCspProblem : IConstructionProblem
{
    private readonly CspModel _source;
    private readonly ModelCore _core;
    private readonly IConstructionProblem _search;
    private readonly Road _road;
    private readonly SolveOptions? _options;
    private readonly Lazy<MaxCspProblem?> _earlierForm;
    private string? _fingerprint;
    private string? _proofFingerprint;

    /// <summary>Compiles a model, which must not change while the problem is in use.</summary>
    /// <exception cref="ArgumentException">The model is made of tables, and their variables have more than 2^28 values in all.</exception>
    /// <exception cref="InsufficientMemoryException">It would need more memory than the process can have.</exception>
    /// <exception cref="OverflowException">A weighted cost does not fit in 64 bits.</exception>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public MaxCspProblem(CspModel model, CancellationToken cancellationToken = default)
        : this(model, CoreOf(model, cancellationToken), Roads.For(model), null, cancellationToken)
    {
    }

    /// <summary>Compiles a core. A solve's options, if they are known, tell its memory and whether it has a checkpoint.</summary>
    internal MaxCspProblem(CspModel model, ModelCore core, Road road, SolveOptions? options, CancellationToken cancellationToken)
    {
        _source = model;
        _core = core;
        _road = road;
        _options = options;
        _search = road switch
        {
            Road.Tables => new TableProblem(core, options, cancellationToken),
            Road.Clauses => new ClauseProblem(core, options?.MemoryLimit, cancellationToken),
            _ => new StructuredProblem(core, options?.MemoryLimit, cancellationToken),
        };
        if (options?.CheckpointPath is not null)
        {
            _fingerprint = FingerprintOf(cancellationToken);
            bool mayProve = !model.LacksValues && options.Settings is not ({ ProofShare: 0 } or { UseExtras: false });
            _proofFingerprint = mayProve ? ProofFingerprint.Of(core, cancellationToken) : null;
        }

        // The earlier form is asked for within a solve's set-up. Any other caller's token is over by then.
        CancellationToken setUp = options is null ? CancellationToken.None : cancellationToken;
        _earlierForm = new(() => FindEarlierForm(setUp));
    }

    /// <summary>
    /// The <c>auto</c> preset for models made of tables or clauses: α, β, the local search and its length are all learned.
    /// </summary>
    /// <remarks>
    /// It works for any model, but <see cref="DefaultSettingsFor"/> suits one with sums, sequences or wide ranges better.
    /// </remarks>
    public static ColonySettings DefaultSettings => TableProblem.Settings;

    int IConstructionProblem.ComponentCount => _search.ComponentCount;

    int IConstructionProblem.KeyCount => _search.KeyCount;

    Goal IConstructionProblem.Goal => _core.Maximizes ? Goal.Maximize : Goal.Minimize;

    Cost? IConstructionProblem.Bound => _source is { LacksValues: true, Source.IsSatisfaction: false } ? null : _search.Bound;

    IReadOnlyList<LocalSearch> IConstructionProblem.LocalSearches => _search.LocalSearches;

    IReadOnlyList<Prover> IConstructionProblem.Provers => _source.LacksValues ? [] : ListProvers();

    ColonySettings IConstructionProblem.DefaultSettings => SettingsOf(_road);

    string IConstructionProblem.Fingerprint => _fingerprint ??= FingerprintOf(CancellationToken.None);

    IConstructionProblem? IConstructionProblem.EarlierForm => _earlierForm.Value;

    /// <summary>The <c>auto</c> preset that a solve of a model uses by default. To change one setting, start from these.</summary>
    public static ColonySettings DefaultSettingsFor(CspModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return SettingsOf(Roads.For(model));
    }

    /// <summary>The assignment that a solution stands for. In a max-clique problem that is always a clique, at no higher cost.</summary>
    /// <exception cref="ArgumentException">The list is not a solution of this problem.</exception>
    public Assignment Decode(IReadOnlyList<int> solution)
    {
        ArgumentNullException.ThrowIfNull(solution);
        int[] indexes = [.. solution];
        Validate(indexes);
        _core.Clique?.Repair(indexes);
        return new Assignment(_source, indexes);
    }

    IConstructionProblem IConstructionProblem.FormFor(ColonySettings settings, CancellationToken cancellationToken)
    {
        Road road = Roads.For(_core, settings);
        MaxCspProblem form = road == _road ? this : new MaxCspProblem(_source, _core, road, _options, cancellationToken);
        bool wantsFirstRelease = road == Road.Tables && FirstRelease.Suits(settings, _core);
        return wantsFirstRelease ? form._earlierForm.Value ?? form : form;
    }

    long IConstructionProblem.EstimateMemory(int workspaces) => _search.EstimateMemory(workspaces);

    void IConstructionProblem.Repair(Span<int> solution) => _core.Clique?.Repair(solution);

    IConstruction IConstructionProblem.CreateConstruction() => _search.CreateConstruction();

    Cost IConstructionProblem.Evaluate(ReadOnlySpan<int> solution)
    {
        Validate(solution);
        return _search.Evaluate(solution);
    }

    void IConstructionProblem.GetComponents(ReadOnlySpan<int> solution, List<int> components) =>
        _search.GetComponents(solution, components);

    /// <summary>Clauses share the settings of tables, so that naming a search of the one road changes nothing else.</summary>
    private static ColonySettings SettingsOf(Road road) => road == Road.Structured ? StructuredProblem.Settings : TableProblem.Settings;

    private static ModelCore CoreOf(CspModel model, CancellationToken cancellationToken)
    {
        ArgumentNullException.ThrowIfNull(model);
        return ModelCore.Of(model, cancellationToken);
    }

    /// <summary>Version 1.0.0 searched every model as tables.</summary>
    private MaxCspProblem? FindEarlierForm(CancellationToken cancellationToken)
    {
        ModelCore? earlier = FirstRelease.CoreOf(_source, _core, _options?.MemoryLimit, cancellationToken);
        if (earlier is null && _road != Road.Tables && Roads.CanTabulate(_core))
        {
            earlier = _core;
        }

        return earlier is null ? null : new MaxCspProblem(_source, earlier, Road.Tables, _options, cancellationToken);
    }

    private string FingerprintOf(CancellationToken cancellationToken) => _search switch
    {
        StructuredProblem structured => ModelFingerprint.Of(_core, structured.Model.Graph, cancellationToken),
        ClauseProblem => $"{ModelFingerprint.Of(_core, cancellationToken)} as clauses",
        _ => ModelFingerprint.Of(_core, cancellationToken),
    };

    private Prover[] ListProvers()
    {
        IReadOnlyList<Prover> provers = ProverChoice.For(_core, _search, _options?.MemoryLimit);
        return [.. provers.Select(prover => prover with { Fingerprint = () => _proofFingerprint ??= ProofFingerprint.Of(_core) })];
    }

    private Domain DomainAt(int place) => _core.Places is null ? _core.Domains[place] : _source.Declared.Like(place).Domain;

    private void Validate(ReadOnlySpan<int> solution)
    {
        if (solution.Length != _core.SolutionLength)
        {
            string reason = $"The model has {_core.SolutionLength} variables, but the solution has {solution.Length} values.";
            throw new ArgumentException(reason, nameof(solution));
        }

        for (int x = 0; x < solution.Length; x++)
        {
            if (solution[x] != 0 && (uint)solution[x] >= (uint)DomainAt(x).Size)
            {
                throw new ArgumentException(
                    $"Variable '{_source.Variables[x].Name}' has no value at position {solution[x]}.", nameof(solution));
            }
        }
    }
}
