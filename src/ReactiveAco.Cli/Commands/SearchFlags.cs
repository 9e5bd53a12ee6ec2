using System.CommandLine;

namespace ReactiveAco.Cli;

/// <summary>The options that say how the colony searches and when it stops.</summary>
internal sealed class SearchFlags(Command command)
{
    public const string ThreadsName = "--threads";
    public const int MostThreads = 1024;

    private const int PaperCycles = 10_000;
    private const int MostIslands = 1024;
    private const int MostAnts = 10_000;
    private const int MostAlternatives = 1000;
    private const double LargestExponent = 1000;
    private const double LargestProofShare = 0.5;

    private readonly Flag _preset = new(
        command,
        "--preset",
        "auto|paper",
        "auto (the default) learns its settings and runs for 10 s. paper is the published method with DPL and 10,000 cycles.");
    private readonly Flag _learner = new(
        command,
        "--learner",
        "static|gpl|dpl|continuous|uniform|frozen",
        "How alpha and beta are chosen. frozen holds every parameter's learner at its start.");
    private readonly Flag _alpha = new(command, "--alpha", "A", "Fixes the exponent of the trail.");
    private readonly Flag _beta = new(command, "--beta", "B", "Fixes the exponent of the heuristic.");
    private readonly Flag _ants = new(command, "--ants", "N", "The ants per cycle on each island.");
    private readonly Flag _rho = new(command, "--rho", "R", "The share of each trail lost per cycle.");
    private readonly Flag _update = new(command, "--update", "max-min|ant-system|elitist|rank-based|acs", "Which ants lay trail.");
    private readonly Flag _localSearch =
        new(command, "--local-search", "none|NAME[,NAME]", "The local searches to choose among, such as min-conflicts.");
    private readonly Flag _proofShare =
        new(command, "--proof-share", "S", "The most of the work that goes to proofs, from 0, which turns them off, to 0.5, the default.");
    private readonly Flag _alternatives = new(command, "--alternatives", "N", "Also prints up to N other good solutions.");
    private readonly Flag _distance =
        new(command, "--alternative-distance", "SHARE", "The least share of their values in which those differ. The default is 0.1.");
    private readonly Flag _gap = new(command, "--gap", "SHARE", "Stops at a solution proved to be this near the best; 0.01 is 1%.");
    private readonly Flag _cycles = new(command, "--cycles", "N", "Stops after N cycles, those before a checkpoint included.");
    private readonly Flag _time = new(command, "--time", "SECONDS", "Stops after this time, loading included.");
    private readonly Flag _target = new(command, "--target", "COST", "Stops at a solution that is at least this good.");
    private readonly Flag _seed = new(command, "--seed", "N", "The random seed. The default is 0.");
    private readonly Flag _threads = new(command, ThreadsName, "N", "The number of threads. The default is one for each core.");
    private readonly Flag _islands =
        new(command, "--islands", "N|auto", "The number of populations; auto takes enough to keep all threads busy. The default is 1.");
    private readonly Flag _checkpoint = new(command, "--checkpoint", "FILE", "Resumes from this file if it exists, and saves to it.");
    private readonly Flag _checkpointInterval =
        new(command, "--checkpoint-interval", "SECONDS", "The time between saves. The default is 10.");

    public SolveOptions ReadOptions(ParseResult parsed)
    {
        SolveOptions defaults = new();
        TimeSpan? time = _time.Seconds(parsed);
        TimeSpan? interval = _checkpointInterval.Seconds(parsed);
        string? checkpoint = _checkpoint.Text(parsed);
        if (interval is not null && checkpoint is null)
        {
            throw new UsageException("--checkpoint-interval needs --checkpoint.");
        }

        long? presetCycles = time is null && IsPaper(parsed) ? PaperCycles : null;
        return defaults with
        {
            TimeLimit = time,
            MaxCycles = _cycles.Integer(parsed, 0, long.MaxValue) ?? presetCycles,
            Target = _target.Cost(parsed),
            Gap = _gap.Real(parsed, 0, 1),
            Alternatives = (int?)_alternatives.Integer(parsed, 0, MostAlternatives) ?? defaults.Alternatives,
            AlternativeDistance = _distance.Real(parsed, 0, 1) ?? defaults.AlternativeDistance,
            Seed = _seed.Integer(parsed, long.MinValue, long.MaxValue) ?? defaults.Seed,
            Threads = (int?)_threads.Integer(parsed, 1, MostThreads),
            Islands = ReadIslands(parsed) ?? defaults.Islands,
            CheckpointPath = checkpoint,
            CheckpointInterval = interval ?? defaults.CheckpointInterval,
        };
    }

    /// <summary>The preset with the user's changes. <paramref name="auto"/> is the problem's own default.</summary>
    /// <returns>Null if nothing is to change, which leaves the choice to the compiled problem.</returns>
    public ColonySettings? ReadSettings(ParseResult parsed, ColonySettings auto)
    {
        Flag[] changes = [_learner, _alpha, _beta, _ants, _rho, _update, _localSearch, _proofShare];
        if (!IsPaper(parsed) && Array.TrueForAll(changes, flag => flag.Text(parsed) is null))
        {
            return null;
        }

        ColonySettings preset = WithLearner(IsPaper(parsed) ? ColonySettings.Paper : auto, _learner.Choice(parsed));
        string[]? searches = _localSearch.Text(parsed) switch
        {
            null => null,
            "none" => [],
            string names => names.Split(',', StringSplitOptions.TrimEntries),
        };
        return preset with
        {
            Alpha = Fixed(_alpha.Real(parsed, 0, LargestExponent)) ?? preset.Alpha,
            Beta = Fixed(_beta.Real(parsed, 0, LargestExponent)) ?? preset.Beta,
            Evaporation = Fixed(_rho.Real(parsed, 0, 1)) ?? preset.Evaporation,
            Ants = (int?)_ants.Integer(parsed, 1, MostAnts) ?? preset.Ants,
            ProofShare = _proofShare.Real(parsed, 0, LargestProofShare) ?? preset.ProofShare,
            LocalSearches = searches ?? preset.LocalSearches,
            LearnLocalSearch = preset.LearnLocalSearch || searches?.Length > 1,
            Update = _update.Choice(parsed) switch
            {
                "max-min" => UpdateRule.MaxMin,
                "ant-system" => UpdateRule.AntSystem,
                "elitist" => UpdateRule.Elitist,
                "rank-based" => UpdateRule.RankBased,
                "acs" => UpdateRule.AntColonySystem,
                _ => preset.Update,
            },
        };
    }

    private static StaticLearner? Fixed(double? value) => value is null ? null : new StaticLearner(value.Value);

    private static ColonySettings WithLearner(ColonySettings settings, string? learner)
    {
        TrailLearner alpha = (TrailLearner)ColonySettings.Paper.Alpha;
        TrailLearner beta = (TrailLearner)ColonySettings.Paper.Beta;
        return learner switch
        {
            "static" => settings with { Alpha = new StaticLearner(2), Beta = new StaticLearner(8) },
            "gpl" => settings with { Alpha = ForEachCycle(alpha), Beta = ForEachCycle(beta) },
            "dpl" => settings with { Alpha = alpha, Beta = beta },
            "uniform" => settings with { Alpha = alpha with { Evaporation = 0 }, Beta = beta with { Evaporation = 0 } },
            "frozen" => settings with { LearnParameters = false },
            "continuous" => settings with { Alpha = Spanning(alpha), Beta = Spanning(beta) },
            _ => settings,
        };
    }

    private static TrailLearner ForEachCycle(TrailLearner learner) => learner with { Scope = ParameterScope.Cycle };

    private static ContinuousLearner Spanning(TrailLearner learner) => new(learner.Candidates.Min(), learner.Candidates.Max());

    private int? ReadIslands(ParseResult parsed) =>
        _islands.Text(parsed) == "auto" ? SolveOptions.AutoIslands : (int?)_islands.Integer(parsed, 1, MostIslands);

    private bool IsPaper(ParseResult parsed) => _preset.Choice(parsed) == "paper";
}
