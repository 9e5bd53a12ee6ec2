namespace ReactiveAco.Cli;

/// <summary>The report: one page with no script and nothing to fetch.</summary>
internal static class ReportPage
{
    private const string Style = """
        body { font: 15px/1.4 system-ui, sans-serif; color: #1f2933; background: #f5f7fa; }
        body { max-width: 1200px; margin: 0 auto; padding: 24px; }
        h1 { font-size: 24px; margin: 0; overflow-wrap: anywhere; }
        h2 { font-size: 16px; margin: 0; }
        p, dt { color: #52606d; margin: 2px 0 8px; }
        dl { display: flex; flex-wrap: wrap; gap: 12px; margin: 16px 0; }
        dl div { flex: 1; white-space: nowrap; }
        dt, dd { margin: 0; }
        dd { font-size: 20px; font-weight: 600; }
        main { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(440px, 100%), 1fr)); gap: 12px; grid-auto-flow: dense; }
        section, dl div { background: white; border: 1px solid #e4e7eb; border-radius: 8px; padding: 12px 16px; }
        section { min-width: 0; }
        svg { width: 100%; height: auto; overflow: visible; }
        svg * { clip-path: none; }
        .rows { max-height: 270px; overflow: auto; }
        ol { margin: 0; padding-left: 4em; overflow-wrap: anywhere; }
        table { width: 100%; border-collapse: collapse; }
        th, td { text-align: left; padding: 3px 8px; border-bottom: 1px solid #e4e7eb; overflow-wrap: anywhere; }
        th:last-child, td:last-child { text-align: right; white-space: nowrap; }
        summary { cursor: pointer; padding: 3px 0; overflow-wrap: anywhere; }
        details table { font-size: 13px; margin-bottom: 8px; }
        .outlook { font-size: 18px; color: inherit; margin-top: 12px; }
        .wide { grid-column: 1 / -1; }
        .tall { max-height: 600px; }
        .grid { width: auto; font-size: 12px; }
        .grid th, .grid td { text-align: center; padding: 1px 5px; border: 1px solid white; white-space: nowrap; }
        .grid th { color: #7b8794; font-weight: 400; }
        .lane { display: flex; gap: 8px; margin: 3px 0; font-size: 12px; line-height: 20px; }
        .lane b { flex: 0 0 9em; font-weight: 400; overflow: hidden; text-overflow: ellipsis; white-space: nowrap; }
        .lane i { box-sizing: border-box; height: 20px; border: 1px solid white; font-style: normal; text-align: center; overflow: hidden; }
        .bars { flex: 1; display: flex; }
        .bars span, .track span { padding-left: 4px; color: #52606d; }
        .track { flex: 1; position: relative; }
        .track > * { position: absolute; white-space: nowrap; }
        .track span { border-left: 1px solid #9aa5b1; }
        """;

    public static string Render(Run run, RunHistory history) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        <title>{Html.Escape(Path.GetFileName(run.Name))} - reactive-aco</title>
        <style>
        {Style}
        </style>
        </head>
        <body>
        <h1>{Html.Escape(Path.GetFileName(run.Name))}</h1>
        <p>{Html.Escape(run.Instance?.Summary ?? "Not loaded")}. Seed {run.Result.Seed}. Stopped: {run.Ending}.</p>
        <p class="outlook">{Outlook.Of(run)}</p>
        <dl>{Figures(run)}</dl>
        <main>
        {string.Join('\n', Sections(run, history))}
        </main>
        </body>
        </html>

        """;

    private static string Figures(Run run)
    {
        ColonyStatus status = run.Result.Status;
        string broken = run.Answer is { BrokenConstraints: > 0 and int count } ? $", {count:N0} broken" : "";
        (string Name, string Value)[] figures =
        [
            ("Best cost", run.FeasibleAnswer is { } best ? Text.CostOf(best) : "none feasible"),
            ("Bound", status.Bound is { } bound ? Text.CostOf(bound, run.CostUnit) : "-"),
            ("Gap", status.Gap is { } gap ? Text.Percent(gap) : "-"),
            ("Status", StatusOf(run) + broken),
            ("Found after", run.FeasibleAnswer is null ? "-" : $"{status.BestElapsed.TotalSeconds:F2} s"),
            ("Searched for", $"{status.Elapsed.TotalSeconds:F2} s"),
            ("Cycles", $"{status.Cycles:N0}"),
        ];
        return string.Concat(figures.Select(figure => $"<div><dt>{figure.Name}</dt><dd>{figure.Value}</dd></div>"));
    }

    /// <summary>Where a file has no objective, competitions and the default lines name a broken assignment differently.</summary>
    private static string StatusOf(Run run) =>
        run is { Instance: CspInstance { Model.Source.IsSatisfaction: true }, FeasibleAnswer.BrokenConstraints: > 0 }
            ? "Not all hold"
            : Text.NameOf(run.Verdict);

    private static IEnumerable<string> Sections(Run run, RunHistory history)
    {
        if (run.Conflict is { Rules: { Count: > 0 } rules })
        {
            string list = Html.NumberedList(rules.Select(rule => rule.Name));
            yield return Html.Section("Conflict", "These constraints cannot hold together.", list);
        }

        if (Charts.Progress(history, run.Result.Status.Elapsed, run.CostUnit) is { } chart)
        {
            const string Caption = "The best feasible cost so far, and the proved bound where it is near enough to draw.";
            yield return Html.Section("Progress", Caption, chart);
        }

        IEnumerable<string> ofAnswer = run switch
        {
            { Answer: { } answer, Instance: CspInstance instance } => OfAssignment(answer, instance),
            { Answer: { } answer } => OfTour(answer),
            _ => [],
        };
        foreach (string section in ofAnswer.Concat(LearningSection.Of(run.Result.Status)))
        {
            yield return section;
        }
    }

    private static IEnumerable<string> OfAssignment(Answer answer, CspInstance instance)
    {
        yield return ViolationSection.Of(answer);
        if (answer.Assignment?.Schedule is { Count: > 0 } schedule)
        {
            yield return GanttSection.Of(schedule);
        }

        foreach (string grid in GridSections.Of(instance.Model.Variables, answer.Values))
        {
            yield return grid;
        }
    }

    private static IEnumerable<string> OfTour(Answer answer)
    {
        if (answer.Route.Any())
        {
            yield return Html.Section("Tour", "The best tour found.", Charts.Route(answer.Route));
        }
        else
        {
            string cities = Html.Scrolling(string.Join(' ', answer.Values));
            yield return Html.Section("Tour", "The file gives no coordinates. The cities in visiting order:", cities);
        }

        if (answer.Labels.Count > 0)
        {
            yield return Html.Section("Places", "In visiting order.", Html.NumberedList(answer.Labels));
        }
    }
}
