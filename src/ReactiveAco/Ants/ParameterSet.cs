using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// An island's parameters: the colony's five, in the order of <see cref="ParameterKind"/>, and then those that the problem
/// and its local searches declare. It is read-only while ants run.
/// </summary>
internal sealed class ParameterSet
{
    private const int ColonyCount = (int)ParameterKind.TrailMax + 1;

    private readonly Parameter[] _all;
    private readonly SearchParameter[] _declared;
    private readonly List<DrawReward> _rewards = [];

    public ParameterSet(IConstructionProblem problem, ColonySettings settings, IEnumerable<LocalSearch> searches)
    {
        _declared =
            [.. problem.Parameters.Concat(searches.SelectMany(search => search.Parameters)).DistinctBy(parameter => parameter.Name)];
        _all =
        [
            new(nameof(ParameterKind.Alpha), settings.Alpha, 0, Ranges.GreatestExponent, problem.KeyCount),
            new(nameof(ParameterKind.Beta), settings.Beta, 0, Ranges.GreatestExponent, problem.KeyCount),
            ForCycle(nameof(ParameterKind.Evaporation), settings.Evaporation, 0, 1),
            ForCycle(nameof(ParameterKind.TrailMin), settings.TrailMin, Ranges.LeastTrail, Ranges.GreatestTrail),
            ForCycle(nameof(ParameterKind.TrailMax), settings.TrailMax, Ranges.LeastTrail, Ranges.GreatestTrail),
            .. _declared.Select(declared => new Parameter(
                declared.Name, settings.LearnerOf(declared), declared.Min, declared.Max, declared.KeyCount ?? problem.KeyCount)),
        ];
    }

    public int Count => _all.Length;

    public ReadOnlySpan<Parameter> Colony => _all.AsSpan(0, ColonyCount);

    public ReadOnlySpan<Parameter> Declared => _all.AsSpan(ColonyCount);

    public Parameter this[int index] => _all[index];

    public Parameter this[ParameterKind kind] => _all[(int)kind];

    public int IndexOf(SearchParameter parameter)
    {
        for (int at = 0; at < _declared.Length; at++)
        {
            if (ReferenceEquals(_declared[at], parameter))
            {
                return ColonyCount + at;
            }
        }

        return IndexByName(parameter);
    }

    public void DrawForCycle(AntRandom random)
    {
        foreach (Parameter parameter in _all)
        {
            parameter.DrawForCycle(random);
        }
    }

    /// <summary>Reinforces the values that the cycle's best ant used.</summary>
    public void Teach(CycleOutcome outcome, AntRecord best)
    {
        for (int index = 0; index < _all.Length; index++)
        {
            Parameter parameter = _all[index];
            if (index is > (int)ParameterKind.Beta and < ColonyCount)
            {
                parameter.State.Learn(outcome, [parameter.CycleDraw]);
            }
            else if (best.Draws[index].Count > 0)
            {
                parameter.State.Learn(outcome, best.Draws[index].Draws);
            }
        }
    }

    /// <summary>Hands each learner the rewards of all ants, in the ants' order.</summary>
    public void Reward(CycleOutcome outcome, ReadOnlySpan<AntRecord> ants)
    {
        for (int index = 0; index < _all.Length; index++)
        {
            _rewards.Clear();
            foreach (AntRecord ant in ants)
            {
                _rewards.AddRange(CollectionsMarshal.AsSpan(ant.Draws[index].Rewards));
            }

            if (_rewards.Count > 0)
            {
                _all[index].State.Reward(outcome, CollectionsMarshal.AsSpan(_rewards));
            }
        }
    }

    public Dictionary<ParameterKind, LearnedParameter> SummarizeColony() =>
        Enum.GetValues<ParameterKind>().ToDictionary(kind => kind, kind =>
    {
        LearnedSearchParameter learned = this[kind].Summarize();
        return new LearnedParameter(kind, learned.Mean, learned.Preferences);
    });

    public Dictionary<string, LearnedSearchParameter> SummarizeDeclared() => _declared
        .Select((declared, at) => Declared[at].Summarize() with { Labels = declared.Labels })
        .ToDictionary(summary => summary.Name);

    private static Parameter ForCycle(string name, IParameterLearner learner, double min, double max) =>
        learner is null or { Scope: ParameterScope.Cycle }
            ? new Parameter(name, learner!, min, max, keyCount: 1)
            : throw new ArgumentException($"{name} applies to a whole cycle, but its learner draws for each {learner.Scope}.");

    // A problem may make its declarations anew each time that it is asked for them.
    private int IndexByName(SearchParameter parameter)
    {
        ArgumentNullException.ThrowIfNull(parameter);
        int at = Array.FindIndex(_declared, declared => declared.Name == parameter.Name);
        return at >= 0
            ? ColonyCount + at
            : throw new InvalidProblemException(
                $"The parameter '{parameter.Name}' is used, but is not in the Parameters of the problem or of a local search.");
    }
}
