using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace ReactiveAco.Cli;

/// <summary>The report's charts, as SVG elements.</summary>
internal static class Charts
{
    private const int Width = 560;
    private const int Height = 270;

    // A bound that would squeeze the costs into less of the height than this is left out.
    private const double LeastShareOfCosts = 0.1;
    private const double EarliestSeconds = 0.001;
    private const double Margin = 0.05;

    /// <summary>The cost and the bound over a logarithmic time axis. Null if neither ever changed.</summary>
    public static string? Progress(RunHistory history, TimeSpan end, decimal unit)
    {
        bool hasChanged = history.Improvements.Count > 1 || history.Bounds.Count > 1;
        if (history.Improvements.Count == 0 || !hasChanged)
        {
            return null;
        }

        double first = Math.Max(EarliestSeconds, history.Improvements[0].Time.TotalSeconds);
        double last = Math.Max(end.TotalSeconds, 1.5 * first);
        StairStepSeries costs = Steps("best cost", history.Improvements, first, last, unit);
        StairStepSeries bounds = Steps("bound", history.Bounds, first, last, unit);
        double fall = Math.Abs(costs.Points[0].Y - costs.Points[^1].Y);
        bounds.Points.RemoveAll(point => fall > 0 && fall < LeastShareOfCosts * Math.Abs(costs.Points[0].Y - point.Y));

        OxyColor faint = OxyColor.Parse("#e4e7eb");
        LinearAxis values = new()
        {
            MinimumPadding = Margin,
            MaximumPadding = Margin,
            MinimumMajorStep = unit == 1 && history.Improvements[0].Cost.IsInteger ? 1 : 0,
            MajorGridlineStyle = LineStyle.Solid,
            MajorGridlineColor = faint,
            TickStyle = TickStyle.None,
            IntervalLength = 36,
        };
        Legend legend = new()
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.TopCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendMargin = 0,
            LegendItemSpacing = 20,
        };
        PlotModel model = new() { PlotAreaBorderColor = faint, Axes = { values, TimeAxis(first, last, faint) }, Legends = { legend } };
        model.Series.Add(costs);
        if (bounds.Points.Count > 0)
        {
            model.Series.Add(bounds);
        }

        return Export(model);
    }

    public static string Route(IEnumerable<(double X, double Y)> places)
    {
        LineSeries tour = new() { StrokeThickness = 1, MinimumSegmentLength = 0 };
        tour.Points.AddRange(places.Select(place => new DataPoint(place.X, place.Y)));
        tour.Points.Add(tour.Points[0]);

        // One scale for both axes, with the whole tour in view.
        double left = tour.Points.Min(point => point.X);
        double right = tour.Points.Max(point => point.X);
        double bottom = tour.Points.Min(point => point.Y);
        double top = tour.Points.Max(point => point.Y);
        double unitsPerPixel = Math.Max((right - left) / Width, (top - bottom) / Height);
        double scale = (1 + Margin) * Math.Max(unitsPerPixel, 1e-9);
        PlotModel model = new() { PlotAreaBorderThickness = new OxyThickness(0), Padding = new OxyThickness(0), Series = { tour } };
        model.Axes.Add(Hidden(AxisPosition.Bottom, (left + right) / 2, scale * Width));
        model.Axes.Add(Hidden(AxisPosition.Left, (bottom + top) / 2, scale * Height));
        return Export(model);
    }

    private static LinearAxis Hidden(AxisPosition position, double centre, double length) =>
        new() { Position = position, IsAxisVisible = false, Minimum = centre - (length / 2), Maximum = centre + (length / 2) };

    /// <summary>It starts at a power of ten, so that it has a label however short the run.</summary>
    private static LogarithmicAxis TimeAxis(double first, double last, OxyColor grid) => new()
    {
        Position = AxisPosition.Bottom,
        Title = "seconds",
        Minimum = Math.Pow(10, Math.Floor(Math.Log10(first))),
        Maximum = last,
        StringFormat = "0.###",
        TickStyle = TickStyle.None,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = grid,
    };

    private static StairStepSeries Steps(string title, List<(TimeSpan Time, Cost Cost)> changes, double first, double last, decimal unit)
    {
        StairStepSeries steps = new() { Title = title };
        foreach ((TimeSpan time, Cost cost) in changes)
        {
            steps.Points.Add(new DataPoint(Math.Max(first, time.TotalSeconds), cost.ToDouble() * (double)unit));
        }

        if (changes.Count > 0)
        {
            steps.Points.Add(new DataPoint(last, steps.Points[^1].Y));
        }

        return steps;
    }

    private static string Export(PlotModel model)
    {
        // Two of the Okabe-Ito colors, which people with color blindness can tell apart.
        model.DefaultColors = [OxyColor.Parse("#0072b2"), OxyColor.Parse("#d55e00")];
        model.DefaultFont = "Arial";
        string svg = SvgExporter.ExportToString(model, Width, Height, isDocument: false);

        // A view box lets the page scale the chart.
        int afterName = svg.IndexOf("<svg", StringComparison.Ordinal) + "<svg".Length;
        return $"<svg role=\"img\" viewBox=\"0 0 {Width} {Height}\"{svg[afterName..]}";
    }
}
