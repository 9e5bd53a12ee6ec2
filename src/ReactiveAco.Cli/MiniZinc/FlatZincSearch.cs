using System.Diagnostics;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli.MiniZinc;

/// <summary>Searches a FlatZinc model, and prints its solutions as they come.</summary>
/// <param name="file">The model.</param>
/// <param name="protocol">Prints them.</param>
/// <param name="showsEach">Whether each better solution of an optimization problem is printed, or only the last.</param>
internal sealed class FlatZincSearch(FlatZincModel file, Protocol protocol, bool showsEach) : IProgress<ColonyStatus>
{
    /// <summary>Where improvements come faster than they can be printed, the search gets this many times the printing's time.</summary>
    private const int SearchPerPrint = 10;

    private MaxCspProblem? _problem;
    private Colony? _colony;
    private Assignment? _shown;
    private Cost? _shownCost;
    private long _nextPrint;

    /// <summary>Null if it was stopped while it was set up.</summary>
    public SolveResult? Result { get; private set; }

    private bool IsSatisfaction => file.Model.Source!.IsSatisfaction;

    /// <summary>Returns whether the search was complete. Of a satisfaction problem, it prints up to so many solutions.</summary>
    public bool Run(SolveOptions options, long mostSolutions, CancellationToken stop)
    {
        try
        {
            Search(options with { Target = IsSatisfaction ? 0 : options.Target, WarmStart = file.FindWarmStart(), Progress = this }, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return false;
        }

        if (_shown is null)
        {
            return file.ForFile(Result!.Status).IsProvedInfeasible;
        }

        if (!IsSatisfaction)
        {
            return Result!.StopReason == StopReason.Optimal && file.ForFile(Result.Status).Bound is not null;
        }

        return mostSolutions > 1 && file.ListOthers(_shown, ShowOther, stop);

        bool ShowOther(Assignment other)
        {
            protocol.WriteSolution(file, other);
            return protocol.Solutions < mostSolutions;
        }
    }

    public void Report(ColonyStatus value)
    {
        long start = Stopwatch.GetTimestamp();
        if (!showsEach || start < _nextPrint)
        {
            return;
        }

        bool hasPrinted = ShowBest();
        if (hasPrinted)
        {
            long printing = Stopwatch.GetTimestamp() - start;
            _nextPrint = start + (printing * (1 + SearchPerPrint));
        }
    }

    private void Search(SolveOptions options, CancellationToken stop)
    {
        _problem = new MaxCspProblem(file.Model, stop);
        using Colony colony = new(_problem, options);
        _colony = colony;
        protocol.NoteStart();
        Result = colony.Run(stop);
        ShowBest();
    }

    /// <summary>Returns whether there was a new one. It is scored afresh from the model's own constraints first.</summary>
    private bool ShowBest()
    {
        if (_colony!.BestCost is not { IsFeasible: true } cost || cost == _shownCost
            || _problem!.Decode(_colony.BestSolution.ToArray()) is not { IsFeasible: true } best)
        {
            return false;
        }

        _shown = best;
        _shownCost = cost;
        protocol.WriteSolution(file, best);
        return true;
    }
}
