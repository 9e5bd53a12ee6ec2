using System.Text.RegularExpressions;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>What an answer breaks or pays for, by rule. Constraints whose names differ only in their numbers are one rule.</summary>
internal static partial class ViolationSection
{
    private const string Title = "Broken rules and costs";
    private const int MostRows = 1000;
    private const int MostRules = 50;
    private const int MostValues = 8;

    // Naming more than this would delay a stop.
    private const int MostRanked = 30_000;

    public static string Of(Answer answer)
    {
        int count = answer.Violations.Count;
        if (count == 0)
        {
            return Html.Section(Title, "None.", "");
        }

        Violation[][] rules = [.. answer.Violations
            .Take(MostRanked)
            .OrderByDescending(SizeOf)
            .GroupBy(RuleOf, (_, members) => members.ToArray())
            .OrderByDescending(members => members.Sum(SizeOf))];
        int rowsPerRule = MostRows / Math.Min(rules.Length, MostRules);
        IEnumerable<string> groups = rules.Take(MostRules).Select((members, at) => Group(members, rowsPerRule, answer, isOpen: at == 0));
        string counted = count > MostRanked ? $"The first {MostRanked:N0} of {count:N0}" : $"{count:N0} in all";
        string shown = rules.Length > MostRules ? $"; the costliest {MostRules} of {rules.Length:N0} rules" : ", the costliest first";
        bool isCut = count > MostRanked || rules.Length > MostRules || rules.Any(members => members.Length > rowsPerRule);
        string caption = $"{counted}{shown}.{(isCut ? " reactive-aco score lists them all." : "")}";
        return Html.Section(Title, caption, Html.Scrolling(string.Concat(groups)));
    }

    private static double SizeOf(Violation violation) => violation.IsHard ? double.PositiveInfinity : Math.Abs((double)violation.Cost);

    /// <summary>A constraint without a name has its number and its variables for one.</summary>
    private static string RuleOf(Violation violation) => Numbers().Replace(Unnamed().Replace(violation.Name, "unnamed "), "*");

    private static string Group(Violation[] members, int mostRows, Answer answer, bool isOpen)
    {
        int hard = members.Count(violation => violation.IsHard);
        decimal cost = members.Sum(violation => (decimal)violation.Cost) * answer.CostUnit;
        string effect = hard switch
        {
            0 => $"cost {cost}",
            _ when hard == members.Length => "hard",
            _ => $"{hard:N0} hard, cost {cost}",
        };
        string name = members.Length == 1 ? members[0].Name : RuleOf(members[0]);
        string cut = members.Length > mostRows ? $", the costliest {mostRows:N0} shown" : "";
        string rows = string.Concat(members.Take(mostRows).Select(violation => Row(violation, answer)));
        return $"<details{(isOpen ? " open" : "")}><summary><b>{Html.Escape(name)}</b>: {members.Length:N0} in all, {effect}{cut}</summary>"
            + $"<table><tr><th>Constraint</th><th>Values</th><th>Cost</th></tr>\n{rows}</table></details>\n";
    }

    private static string Row(Violation violation, Answer answer)
    {
        IEnumerable<string> values = violation.Variables
            .Take(MostValues)
            .Select(variable => $"{variable.Name} = {answer.Values[variable.Index]}");
        string more = violation.Variables.Count > MostValues ? $" and {violation.Variables.Count - MostValues:N0} more" : "";
        string amount = violation.IsHard && violation.Amount > 1 ? $", by {violation.Amount}" : "";
        return $"<tr><td>{Html.Escape(violation.Name)}</td><td>{Html.Escape(string.Join(", ", values))}{more}</td>"
            + $"<td>{Text.CostOf(violation, answer.CostUnit)}{amount}</td></tr>\n";
    }

    [GeneratedRegex("^#[0-9]+")]
    private static partial Regex Unnamed();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Numbers();
}
