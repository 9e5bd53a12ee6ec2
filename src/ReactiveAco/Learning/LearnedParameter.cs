namespace ReactiveAco;

/// <summary>
/// What a colony favours for one parameter. For a per-decision learner it is an average over up to 64 evenly spread keys.
/// </summary>
/// <param name="Kind">The parameter.</param>
/// <param name="Mean">The expected value of the next draw.</param>
/// <param name="Preferences">The values and their probabilities.</param>
public sealed record LearnedParameter(ParameterKind Kind, double Mean, IReadOnlyList<Preference> Preferences);
