namespace ReactiveAco.Cli;

/// <summary>A learner's preferences as the user is shown them: by name, where the values stand for options.</summary>
internal static class Learned
{
    /// <summary>Each value's name and probability. An option that is listed twice, to be drawn more often, is shown once.</summary>
    public static KeyValuePair<string, double>[] SharesOf(IReadOnlyList<Preference> preferences, IReadOnlyList<string> labels) =>
        [.. preferences.AggregateBy(one => NameOf(one.Value, labels), 0.0, (sum, one) => sum + one.Probability)];

    /// <summary>The likeliest option's name, or null for a parameter that is a number.</summary>
    public static string? OptionOf(LearnedSearchParameter parameter) => parameter is { Labels.Count: > 0, Preferences.Count: > 0 }
        ? SharesOf(parameter.Preferences, parameter.Labels).MaxBy(share => share.Value).Key
        : null;

    private static string NameOf(double value, IReadOnlyList<string> labels) =>
        labels.ElementAtOrDefault((int)Math.Round(value)) ?? $"{value:0.###}";
}
