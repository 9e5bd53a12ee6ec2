namespace ReactiveAco;

/// <summary>What a colony favours for a parameter that a problem or a local search declares.</summary>
/// <param name="Name">The parameter.</param>
/// <param name="Mean">The expected value of the next draw.</param>
/// <param name="Preferences">The values and their probabilities; for a per-decision learner, averaged over up to 64 keys.</param>
public sealed record LearnedSearchParameter(string Name, double Mean, IReadOnlyList<Preference> Preferences)
{
    /// <summary>The names of the values 0, 1, 2 and so on. It is empty unless the parameter is a choice among options.</summary>
    public IReadOnlyList<string> Labels { get; init; } = [];
}
