using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace ReactiveAco.Race;

/// <summary>Cost over time, one panel for each instance. Both axes are logarithmic, the cost as its excess over the best.</summary>
internal static class RacePlot
{
    private const int Columns = 4;
    private const int PanelWidth = 270;
    private const int PanelHeight = 190;
    private const int LegendHeight = 32;
    private const double FirstSecond = 0.01;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";
    private static readonly string[] Colors = ["#D55E00", "#0072B2", "#009E73"];

    public static void Write(string path, IReadOnlyList<(Instance Instance, Trace[] Traces)> results, TimeSpan limit)
    {
        int rows = (results.Count + Columns - 1) / Columns;
        int width = Columns * PanelWidth;
        int height = LegendHeight + (rows * PanelHeight);
        XElement page = new(
            Svg + "svg",
            new XAttribute("viewBox", $"0 0 {width} {height}"),
            new XElement(Svg + "rect", new XAttribute("width", width), new XAttribute("height", height), Fill("white")),
            Key(results[0].Traces),
            results.Select((result, at) => Render(Panel(result.Instance, result.Traces, limit), at)));
        Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
        page.Save(path);
    }

    private static XAttribute Fill(string color) => new("fill", color);

    private static XElement Render(PlotModel plot, int place)
    {
        int x = place % Columns * PanelWidth;
        int y = LegendHeight + (place / Columns * PanelHeight);
        string svg = SvgExporter.ExportToString(plot, PanelWidth, PanelHeight, isDocument: false, useVerticalTextAlignmentWorkaround: true);
        XElement panel = XElement.Parse(svg);
        panel.SetAttributeValue("x", x);
        panel.SetAttributeValue("y", y);

        // Every export numbers its clip paths from 1, and one page needs them distinct.
        foreach (XAttribute attribute in panel.Descendants().Attributes().Where(one => one.Name.LocalName is "id" or "clip-path"))
        {
            attribute.Value = attribute.Value.Replace("clipPath", $"clip-{x}-{y}-", StringComparison.Ordinal);
        }

        return panel;
    }

    private static XElement Key(Trace[] traces) => new(
        Svg + "text",
        new XAttribute("x", 12),
        new XAttribute("y", 22),
        new XAttribute("style", "font: 14px sans-serif"),
        "Cost above the best known, over seconds. Lower and further left is better.",
        traces.Zip(Colors, KeyEntry));

    private static XElement KeyEntry(Trace trace, string color) =>
        new(Svg + "tspan", new XAttribute("dx", 20), Fill(color), new XAttribute("font-weight", "bold"), $"● {trace.Solver}");

    private static PlotModel Panel(Instance instance, Trace[] traces, TimeSpan limit)
    {
        long best = Math.Min(instance.BestKnown, traces.Min(trace => trace.Rank.Cost));

        // An excess of 0 sits one decade below an excess of 1.
        double Height(long cost) => cost == best ? 0 : 1 + Math.Log10(cost - best);
        double top = traces.SelectMany(trace => trace.Improvements).Select(point => Height(point.Cost)).Append(2).Max();
        PlotModel plot = new()
        {
            Title = instance.Name,
            TitleFontSize = 12,
            DefaultFont = "sans-serif",
            DefaultFontSize = 10,
            Culture = CultureInfo.InvariantCulture,
            PlotMargins = new OxyThickness(34, 0, 6, 22),
            PlotAreaBorderColor = OxyColors.Gray,
        };
        plot.Axes.Add(new LogarithmicAxis
        {
            Position = AxisPosition.Bottom,
            Minimum = FirstSecond,
            Maximum = 1.2 * limit.TotalSeconds,
            MinorTickSize = 0,
        });
        plot.Axes.Add(new LinearAxis
        {
            Position = AxisPosition.Left,
            Minimum = -0.05 * top,
            Maximum = 1.05 * top,
            MajorStep = Math.Ceiling(top / 5),
            MinorTickSize = 0,
            LabelFormatter = height => height switch { < 0.5 => "0", < 3.5 => $"{Math.Pow(10, height - 1):0}", _ => $"1e{height - 1:0}" },
        });
        IEnumerable<(Trace Trace, OxyColor Color)> backToFront = traces.Zip(Colors.Select(OxyColor.Parse)).Reverse();
        foreach ((Trace trace, OxyColor color) in backToFront.Where(pair => pair.Trace.Improvements.Count > 0))
        {
            StairStepSeries steps = new() { Color = color, StrokeThickness = 2 };
            steps.Points.AddRange(
                trace.Improvements.Select(point => new DataPoint(Math.Max(point.Time.TotalSeconds, FirstSecond), Height(point.Cost))));
            plot.Series.Add(
                new LineSeries { Points = { steps.Points[^1] }, MarkerType = MarkerType.Circle, MarkerFill = color, MarkerSize = 4 });
            if (trace.Rank.Cost > instance.BestKnown)
            {
                steps.Points.Add(new DataPoint(Math.Max(limit.TotalSeconds, steps.Points[^1].X), steps.Points[^1].Y));
            }

            plot.Series.Add(steps);
        }

        return plot;
    }
}
