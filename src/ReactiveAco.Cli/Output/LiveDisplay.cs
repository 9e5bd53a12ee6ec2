using System.Diagnostics;

namespace ReactiveAco.Cli;

/// <summary>
/// Keeps a <see cref="StatusPanel"/> at the foot of the screen. A run that ends at once never shows it, nor pays for loading it.
/// </summary>
internal sealed class LiveDisplay(Terminal terminal, SolveOptions options)
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private readonly Stopwatch _clock = Stopwatch.StartNew();
    private ColonyStatus? _first;
    private TimeSpan _renderedAt;
    private string _frame = "";
    private bool _isShown;

    public void Show(ColonyStatus status, decimal costUnit = 1)
    {
        _first ??= status;
        if (_clock.Elapsed - _renderedAt >= Interval)
        {
            double seconds = (status.Elapsed - _first.Elapsed).TotalSeconds;
            double antsPerSecond = seconds > 0 ? (status.Ants - _first.Ants) / seconds : 0;
            string frame = StatusPanel.Render(status, costUnit, ShareDone(status), antsPerSecond, terminal);
            Erase();
            _frame = frame;
            _renderedAt = _clock.Elapsed;
        }

        if (!_isShown && _frame.Length > 0)
        {
            terminal.Error.Write(_frame);
            _isShown = true;
        }
    }

    public void Erase()
    {
        if (_isShown)
        {
            // Moves up over the frame's lines, and clears all below.
            int lines = _frame.AsSpan().Count('\n');
            terminal.Error.Write($"\r\e[{lines}A\e[J");
            _isShown = false;
        }
    }

    private double ShareDone(ColonyStatus status)
    {
        double ofTime = options.TimeLimit is { Ticks: > 0 } time ? _clock.Elapsed / time : 0;
        double ofCycles = options.MaxCycles is > 0 and long cycles ? (double)status.Cycles / cycles : 0;
        return Math.Min(1, Math.Max(ofTime, ofCycles));
    }
}
