namespace ReactiveAco.Experiments;

/// <summary>
/// How the shapes' own search does: against the plain annealer, with the optional speed-ups, and against itself without learning.
/// </summary>
internal static class ShapeStudy
{
    public static void AgainstControl(Arguments arguments)
    {
        Case[] cases = Selected(Cases.Plain, arguments);
        Gaps gaps = new(new Trials(arguments, seconds: 3, seeds: 5).Run(cases, Trials.Default, Trials.Control));
        string[] Cells(Case[] members) =>
            [gaps.Mean(members, Trials.Default), gaps.Mean(members, Trials.Default, isHalfway: true), gaps.Mean(members, Trials.Control)];

        Table.Header("Instance", "Default", "At half the time", "Control");
        foreach (IGrouping<string, Case> family in cases.GroupBy(known => known.Family))
        {
            foreach (Case member in family)
            {
                Table.Row([member.Id, .. Cells([member])]);
            }

            Table.Row([$"**{family.Key}**", .. Cells([.. family])]);
        }

        Table.Row(["**All**", .. Cells(cases)]);
        Table.Row(["**Not tuned on**", .. Cells(Array.FindAll(cases, known => !known.Name.EndsWith('*')))]);
    }

    public static void Priced(Arguments arguments) => Alone(Cases.Priced, arguments, seconds: 3);

    public static void Lists(Arguments arguments) => Alone(Cases.Lists, arguments, seconds: 10);

    public static void Learning(Arguments arguments)
    {
        Case[] cases = Selected(Cases.All, arguments);
        Gaps gaps = new(new Trials(arguments, seconds: 1, seeds: 5).Run(cases, Trials.Default, Trials.Frozen, Trials.TrailsOff));
        Table.Header("Family", "Default", "Frozen", "Trails off");
        foreach (IGrouping<string, Case> family in cases.GroupBy(known => known.Family))
        {
            Case[] members = [.. family];
            string Test(string variant) =>
                Significance.Compare([.. members.Select(known => (gaps.Of(known, variant), gaps.Of(known, Trials.Default)))]);
            string Against(string variant) => $"{gaps.Mean(members, variant)} {Test(variant)}";
            Table.Row(family.Key, gaps.Mean(members, Trials.Default), Against(Trials.Frozen), Against(Trials.TrailsOff));
        }
    }

    private static Case[] Selected(Case[] cases, Arguments arguments) => Array.FindAll(cases, known => arguments.Selects(known.Id));

    private static void Alone(Case[] all, Arguments arguments, double seconds)
    {
        Case[] cases = Selected(all, arguments);
        Gaps gaps = new(new Trials(arguments, seconds, seeds: 5).Run(cases, Trials.Default));
        Table.Header("Instance", "Mean gap", "At half the time", "Worst");
        foreach (Case known in cases)
        {
            string halfway = gaps.Mean([known], Trials.Default, isHalfway: true);
            Table.Row(known.Name, gaps.Mean([known], Trials.Default), halfway, $"{gaps.Of(known, Trials.Default).Max():F2}%");
        }

        Table.Row("**All**", gaps.Mean(cases, Trials.Default), gaps.Mean(cases, Trials.Default, isHalfway: true), "");
    }

    /// <summary>Costs as percentages above the best known, or else above the best of all runs.</summary>
    private sealed class Gaps(Dictionary<(Case Case, string Variant), Trial> trials)
    {
        public double[] Of(Case known, string variant, bool isHalfway = false)
        {
            double best = known.Best ?? trials.Where(entry => entry.Key.Case == known).Min(entry => entry.Value.Costs.Min());
            Trial trial = trials[(known, variant)];
            return Array.ConvertAll(isHalfway ? trial.HalfwayCosts : trial.Costs, cost => 100 * ((cost / best) - 1));
        }

        public string Mean(Case[] cases, string variant, bool isHalfway = false) =>
            cases.Length == 0 ? "" : $"{cases.Average(known => Of(known, variant, isHalfway).Average()):F2}%";
    }
}
