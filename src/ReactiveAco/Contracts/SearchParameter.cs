namespace ReactiveAco;

/// <summary>
/// A number that a problem or a local search leaves to the colony to learn, such as a temperature or how much to rebuild.
/// List it in their <c>Parameters</c>, and read it with <see cref="Ant.ValueOf"/>.
/// </summary>
public sealed class SearchParameter
{
    /// <summary>Declares a parameter.</summary>
    /// <param name="name">The name by which settings replace its learner and results report it.</param>
    /// <param name="learner">The default learner, such as <c>TrailLearner.Gpl(1, 2, 4)</c>.</param>
    /// <exception cref="ArgumentException">The name is empty.</exception>
    public SearchParameter(string name, IParameterLearner learner)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(learner);
        Name = name;
        Learner = learner;
    }

    /// <summary>Its name.</summary>
    public string Name { get; }

    /// <summary>The learner that is used unless <see cref="ColonySettings.Parameters"/> names another.</summary>
    public IParameterLearner Learner { get; }

    /// <summary>The least value that any learner may supply. By default there is none.</summary>
    public double Min { get; init; } = -double.MaxValue;

    /// <summary>The greatest value that any learner may supply. By default there is none.</summary>
    public double Max { get; init; } = double.MaxValue;

    /// <summary>The number of keys for a learner of <see cref="ParameterScope.Decision"/>. The default, null, is the problem's.</summary>
    public int? KeyCount { get; init; }

    /// <summary>For a choice among options, the names of the values 0, 1, 2 and so on, which reports show in their place.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];

    internal bool IsLike(SearchParameter other) =>
        Learner.Fingerprint == other.Learner.Fingerprint && Min == other.Min && Max == other.Max && KeyCount == other.KeyCount;
}
