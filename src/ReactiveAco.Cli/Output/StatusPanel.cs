using Spectre.Console;

namespace ReactiveAco.Cli;

/// <summary>Draws one frame of the live display.</summary>
internal static class StatusPanel
{
    private const int UsualWidth = 80;
    private const int LeastWidth = 20;

    public static string Render(ColonyStatus status, decimal costUnit, double shareDone, double antsPerSecond, Terminal terminal)
    {
        // Without a screen of its own the terminal reports no width.
        int width = terminal.ScreenWidth?.Invoke() is > 0 and int columns ? Math.Min(columns, UsualWidth) : UsualWidth;
        if (width < LeastWidth || !AnsiIsUnderstood())
        {
            return "";
        }

        string best = status.BestCost is { IsFeasible: true } cost
            ? $"[bold green]{Text.CostOf(cost, costUnit)}[/] in cycle {status.BestCycle:N0}"
            : "[yellow]nothing feasible yet[/]";
        string bound = status.Bound is { } level ? Text.CostOf(level, costUnit) : "none yet";
        Grid grid = new Grid().AddColumns(2)
            .AddRow("Best", best)
            .AddRow("Bound", status.Gap is { } gap ? $"{bound}, gap {Text.Percent(gap)}" : bound)
            .AddRow("Progress", $"{Bar(shareDone, width / 3)} {shareDone * 100:F0}%  {status.Elapsed.TotalSeconds:F1} s")
            .AddRow("Speed", $"{antsPerSecond:N0} ants/s, {status.Cycles:N0} cycles")
            .AddRow("Favours", Markup.Escape(Favourites(status)));

        using StringWriter frame = new();
        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings
        {
            Out = new AnsiConsoleOutput(frame),
            Ansi = terminal.AllowsColor ? AnsiSupport.Yes : AnsiSupport.No,
            ColorSystem = terminal.AllowsColor ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
            Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
        });
        console.Profile.Width = width - 1;
        console.Write(new Panel(grid).RoundedBorder().Expand());
        return frame.ToString();
    }

    private static string Bar(double share, int width)
    {
        int filled = (int)(share * width);
        return $"[green]{new string('█', filled)}[/][grey]{new string('░', width - filled)}[/]";
    }

    private static bool AnsiIsUnderstood()
    {
        if (!OperatingSystem.IsWindows())
        {
            return true;
        }

        // Asking also switches escape sequences on.
        IAnsiConsole screen = AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) });
        return screen.Profile.Capabilities.Ansi;
    }

    private static string Favourites(ColonyStatus status)
    {
        List<string> favourites = [];
        foreach (LearnedParameter parameter in status.Parameters.Values.Where(one => one.Kind <= ParameterKind.Evaporation))
        {
            favourites.Add($"{Text.NameOf(parameter.Kind)} {parameter.Mean:0.###}");
        }

        foreach (LearnedSearchParameter parameter in status.SearchParameters.Values)
        {
            string value = Learned.OptionOf(parameter) ?? $"{parameter.Mean:0.###}";
            favourites.Add($"{parameter.Name} {value}");
        }

        if (status.LocalSearches.MaxBy(search => search.Share) is { } top)
        {
            favourites.Add($"{top.Name} at effort {top.Effort}");
        }

        return string.Join(", ", favourites);
    }
}
