using System.Collections.ObjectModel;

namespace ReactiveAco;

/// <summary>
/// How a colony searches. To change one thing, start from the problem's own:
/// <c>problem.DefaultSettings with { Ants = 32 }</c>. They are checked when the colony is created.
/// </summary>
public sealed record ColonySettings
{
    private const double UsualSearchExploration = 0.4;
    private const double MostProofShare = 0.5;

    /// <summary>
    /// The Ant Solver of Khichane, Albert and Solnon with DPL: 15 ants, α from {0, 1, 2}, β from {0, ..., 8}, ρ = 0.01,
    /// trails from 0.1 to 10, a deposit of 1 / cost, no reset, and the problem's first local search at effort 1.
    /// </summary>
    public static ColonySettings Paper => new()
    {
        Ants = 15,
        Alpha = TrailLearner.Dpl(0, 1, 2),
        Beta = TrailLearner.Dpl(0, 1, 2, 3, 4, 5, 6, 7, 8),
        Evaporation = new StaticLearner(0.01),
        TrailMin = new StaticLearner(0.1),
        TrailMax = new StaticLearner(10),
        Deposit = DepositRule.InverseCost,
        GuideInterval = 0,
        ResetAfter = 0,
        LearnLocalSearch = false,
        MaxEffort = 1,
        UseExtras = false,
    };

    /// <summary>The ants per cycle on each island, from 1 to 10,000. The default is 16.</summary>
    public int Ants { get; init; } = 16;

    /// <summary>Supplies α, the exponent of the trail, from 0 to 1000. The default learns it from {1, 2} for each ant.</summary>
    public IParameterLearner Alpha { get; init; } = TrailLearner.Gpl(1, 2) with { Scope = ParameterScope.Ant };

    /// <summary>
    /// Supplies β, the exponent of the heuristic, from 0 to 1000. The default learns it from {0, 1, 2, 4, 8} for each ant.
    /// </summary>
    public IParameterLearner Beta { get; init; } = TrailLearner.Gpl(0, 1, 2, 4, 8) with { Scope = ParameterScope.Ant };

    /// <summary>Supplies ρ, the share of each trail lost per cycle, from 0 to 1. The default is 0.05.</summary>
    public IParameterLearner Evaporation { get; init; } = new StaticLearner(0.05);

    /// <summary>Supplies τmin, from 1e-20 to 1e20; a learned value above τmax counts as τmax. The default is 0.1.</summary>
    public IParameterLearner TrailMin { get; init; } = new StaticLearner(0.1);

    /// <summary>Supplies τmax, from 1e-20 to 1e20. The default is 10.</summary>
    public IParameterLearner TrailMax { get; init; } = new StaticLearner(10);

    /// <summary>Which ants lay trail. The default is MAX-MIN.</summary>
    public UpdateRule Update { get; init; }

    /// <summary>How much trail they lay. The default does not depend on the costs' scale.</summary>
    public DepositRule Deposit { get; init; }

    /// <summary>
    /// The probability, from 0 to 1, of taking the most attractive candidate in place of a draw.
    /// The default, null, means 0.9 under Ant Colony System and 0 otherwise.
    /// </summary>
    public double? Greediness { get; init; }

    /// <summary>
    /// Under MAX-MIN, every so many cycles <see cref="Ant.Guide"/> deposits in place of the cycle's best; 0 is never. The default is 5.
    /// </summary>
    public int GuideInterval { get; init; } = 5;

    /// <summary>
    /// The trails and the guide are reset after so many cycles in which the guide did not improve; 0 is never. The default is 200.
    /// </summary>
    public int ResetAfter { get; init; } = 200;

    /// <summary>The names of the local searches to use; empty for none. The default, null, is all that the problem offers.</summary>
    public IReadOnlyList<string>? LocalSearches { get; init; }

    /// <summary>Whether the colony learns which of the local searches to run. If not, it runs the first. The default is true.</summary>
    public bool LearnLocalSearch { get; init; } = true;

    /// <summary>
    /// The least share of the work that goes evenly to all local searches and efforts, from 0.01 to 0.95. The default is 0.4.
    /// </summary>
    public double SearchExploration { get; init; } = UsualSearchExploration;

    /// <summary>The colony learns <see cref="Ant.Effort"/> among the powers of 4 up to this, from 1 to 65,536. The default is 16.</summary>
    public int MaxEffort { get; init; } = 16;

    /// <summary>Learners, by name, for parameters that the problem or its local searches declare. The others keep their own.</summary>
    public IReadOnlyDictionary<string, IParameterLearner> Parameters { get; init; } = ReadOnlyDictionary<string, IParameterLearner>.Empty;

    /// <summary>
    /// Whether the parameters' learners learn. If not, each stays as it starts: the control for what learning brings. The default is true.
    /// </summary>
    public bool LearnParameters { get; init; } = true;

    /// <summary>
    /// The most of the counted work that the problem's <see cref="IConstructionProblem.Provers"/> take, from 0, which turns them off,
    /// to 0.5. They take less while they get nowhere. The default is 0.5.
    /// </summary>
    public double ProofShare { get; init; } = MostProofShare;

    /// <summary>
    /// Whether to go beyond the published method. If not, no prover runs, and a shape's own search runs only if
    /// <see cref="LocalSearches"/> names it. The default is true.
    /// </summary>
    public bool UseExtras { get; init; } = true;

    internal void Validate()
    {
        ArgumentNullException.ThrowIfNull(Parameters);
        Ranges.Check(Ants, 1, 10_000, nameof(Ants));
        Ranges.Check(Greediness ?? 0, 0, 1, nameof(Greediness));
        Ranges.Check(GuideInterval, 0, double.MaxValue, nameof(GuideInterval));
        Ranges.Check(ResetAfter, 0, double.MaxValue, nameof(ResetAfter));
        Ranges.Check(SearchExploration, 0.01, 0.95, nameof(SearchExploration));
        Ranges.Check(ProofShare, 0, MostProofShare, nameof(ProofShare));
        Ranges.Check(MaxEffort, 1, 65_536, nameof(MaxEffort));
        Ranges.Check((int)Update, 0, (int)UpdateRule.AntColonySystem, nameof(Update));
        Ranges.Check((int)Deposit, 0, (int)DepositRule.InverseCost, nameof(Deposit));
        if (TrailMin is StaticLearner min && TrailMax is StaticLearner max)
        {
            Ranges.Check(max.Value, min.Value, Ranges.GreatestTrail, nameof(TrailMax));
        }
    }

    internal LocalSearch[] SelectSearches(IConstructionProblem problem)
    {
        LocalSearch[] offered = [.. problem.LocalSearches];
        CheckDeclarations(problem, offered);
        LocalSearch[] selected = LocalSearches is null
            ? Array.FindAll(offered, search => UseExtras || !search.IsExtra)
            : [.. LocalSearches.Distinct().Select(name => Find(offered, name))];
        return LearnLocalSearch || selected.Length == 0 ? selected : [selected[0]];
    }

    internal IReadOnlyList<Prover> SelectProvers(IConstructionProblem problem)
    {
        IReadOnlyList<Prover> provers = UseExtras && ProofShare > 0 ? problem.Provers : [];
        RequireOwnNames(provers.Select(prover => prover.Name), "prover");
        return provers;
    }

    internal IParameterLearner LearnerOf(SearchParameter parameter) => Parameters.GetValueOrDefault(parameter.Name, parameter.Learner);

    /// <summary>What release 1.0 did not have is named only when it is used, so that its checkpoints still match.</summary>
    internal string Fingerprint(IEnumerable<LocalSearch> searches)
    {
        List<FormattableString> parts =
        [
            $"ants={Ants}; alpha={Alpha.Fingerprint}; beta={Beta.Fingerprint}; evaporation={Evaporation.Fingerprint}",
            $"trail-min={TrailMin.Fingerprint}; trail-max={TrailMax.Fingerprint}; update={Update}; deposit={Deposit}",
            $"greediness={Greediness}; guide-interval={GuideInterval}; reset-after={ResetAfter}",
            $"local-searches={string.Join(", ", searches.Select(search => search.Name))}; max-effort={MaxEffort}",
        ];
        foreach (string name in Parameters.Keys.Order(StringComparer.Ordinal))
        {
            parts.Add($"{name}={Parameters[name].Fingerprint}");
        }

        if (SearchExploration != UsualSearchExploration)
        {
            parts.Add($"search-exploration={SearchExploration}");
        }

        if (!LearnParameters)
        {
            parts.Add($"learners=frozen");
        }

        return string.Join("; ", parts.Select(FormattableString.Invariant));
    }

    private static LocalSearch Find(LocalSearch[] offered, string name) => Array.Find(offered, search => search.Name == name)
        ?? throw new ArgumentException(
            $"There is no local search '{name}'. This problem has: {Listed(offered.Select(search => search.Name))}.");

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.DefaultIfEmpty("none"));

    /// <summary>A checkpoint files their states by name.</summary>
    private static void RequireOwnNames(IEnumerable<string> names, string kind)
    {
        HashSet<string> seen = [];
        foreach (string name in names)
        {
            bool isNew = seen.Add(name);
            if (!isNew || string.IsNullOrEmpty(name))
            {
                throw new InvalidProblemException($"Each {kind} needs a name of its own, but '{name}' is empty or used twice.");
            }
        }
    }

    /// <summary>Searches may share a parameter, and a problem may make its declarations anew each time that it is asked.</summary>
    private static void RequireOneForEachName(SearchParameter[] parameters)
    {
        foreach (SearchParameter parameter in parameters)
        {
            SearchParameter first = Array.Find(parameters, other => other.Name == parameter.Name)!;
            if (first != parameter && !first.IsLike(parameter))
            {
                throw new InvalidProblemException($"Two different parameters are named '{parameter.Name}'. Give one another name.");
            }
        }
    }

    private void CheckDeclarations(IConstructionProblem problem, LocalSearch[] offered)
    {
        foreach (LocalSearch search in offered)
        {
            Ranges.Check(search.MemoryCount ?? 1, 1, double.MaxValue, $"The MemoryCount of local search '{search.Name}'");
        }

        IEnumerable<LocalSearch> saved = offered.Where(search => search.CreateMemory is not null || search.PoolSize > 0);
        RequireOwnNames(saved.Select(search => search.Name), "local search with a memory or a pool");
        SearchParameter[] parameters = [.. problem.Parameters, .. offered.SelectMany(search => search.Parameters)];
        RequireOneForEachName(parameters);
        string[] declared = Array.ConvertAll(parameters, parameter => parameter.Name);
        if (Parameters.Keys.Except(declared).FirstOrDefault() is { } unknown)
        {
            throw new ArgumentException($"There is no parameter '{unknown}'. This problem has: {Listed(declared.Distinct())}.");
        }
    }
}
