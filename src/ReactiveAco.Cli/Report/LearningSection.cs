namespace ReactiveAco.Cli;

/// <summary>What the colony favoured at the end, as bars.</summary>
internal static class LearningSection
{
    // Shares that differ by less than this show nothing learned.
    private const double LeastSpread = 0.01;
    private const double LeastLabelledShare = 0.07;

    public static IEnumerable<string> Of(ColonyStatus status)
    {
        if (status.Cycles == 0)
        {
            yield break;
        }

        IEnumerable<SearchShare> used = status.LocalSearches.Where(search => search.Share > 0);
        KeyValuePair<string, double>[] searches = [.. used.AggregateBy(search => search.Name, 0.0, (sum, search) => sum + search.Share)];
        if (searches.Length > 1)
        {
            IEnumerable<string> rows = searches
                .OrderByDescending(search => search.Value)
                .Select(search => Row(search.Key, Bar("", search.Value, 0) + $"<span>{Text.Percent(search.Value)}</span>"));
            yield return Html.Section("Local searches", "Each one's share of the recent work.", string.Concat(rows));
        }

        string parameters = string.Concat(
        [
            .. status.Parameters.Values.Select(parameter => Preferences(Text.NameOf(parameter.Kind), parameter.Preferences, [])),
            .. status.SearchParameters.Values.Select(parameter => Preferences(parameter.Name, parameter.Preferences, parameter.Labels)),
        ]);
        if (parameters.Length > 0)
        {
            yield return Html.Section("Learned parameters", "The wider a value, the more often it is drawn.", parameters);
        }
    }

    private static string Preferences(string name, IReadOnlyList<Preference> preferences, IReadOnlyList<string> labels)
    {
        if (preferences.Count < 2 || preferences.Max(one => one.Probability) - preferences.Min(one => one.Probability) < LeastSpread)
        {
            return "";
        }

        KeyValuePair<string, double>[] shares = Learned.SharesOf(preferences, labels);
        return shares.Length < 2 ? "" : Row(name, string.Concat(shares.Select((one, at) => Bar(Html.Escape(one.Key), one.Value, at))));
    }

    private static string Row(string name, string bars) =>
        $"<div class=\"lane\"><b>{Html.Escape(name)}</b><div class=\"bars\">{bars}</div></div>\n";

    private static string Bar(string label, double share, int tint) =>
        $"<i style=\"width:{100 * share:0.#}%;background:{Html.Tint(tint)}\" title=\"{label} {Text.Percent(share)}\">"
        + $"{(share >= LeastLabelledShare ? label : "")}</i>";
}
