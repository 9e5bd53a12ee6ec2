using System.Diagnostics;
using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli.MiniZinc;

/// <summary>What a FlatZinc solver prints, by MiniZinc's specification. Each call flushes.</summary>
internal sealed class Protocol(TextWriter output, bool showsStatistics, Stopwatch clock)
{
    private TimeSpan? _searchStart;

    public long Solutions { get; private set; }

    public void NoteStart() => _searchStart = clock.Elapsed;

    public void WriteSolution(FlatZincModel file, Assignment solution)
    {
        output.Write(file.Show(solution));
        if (showsStatistics && file.Model.Source is { IsSatisfaction: false })
        {
            WriteStatistic("objective", solution.Cost);
            WriteTimes();
        }

        output.WriteLine("----------");
        output.Flush();
        Solutions++;
    }

    /// <summary>Ends the output. It is complete if it is proved that there is no other solution, or no better one.</summary>
    public void Finish(bool isComplete, CspModel? model, ColonyStatus? status)
    {
        if (isComplete)
        {
            output.WriteLine(Solutions == 0 ? "=====UNSATISFIABLE=====" : "==========");
        }
        else if (Solutions == 0)
        {
            output.WriteLine("=====UNKNOWN=====");
        }

        if (showsStatistics)
        {
            bool optimizes = model?.Source is { IsSatisfaction: false };
            WriteStatistic("objective", optimizes && status?.BestCost is { IsFeasible: true } best ? best : null);
            WriteStatistic("objectiveBound", optimizes ? status?.Bound : null);
            WriteStatistic("variables", model?.Variables.Count);
            WriteStatistic("constraints", model?.ConstraintCount);
            WriteStatistic("cycles", status?.Cycles);
            WriteStatistic("ants", status?.Ants);
            WriteStatistic("solutions", Solutions);
            WriteTimes();
        }

        output.Flush();
    }

    private void WriteTimes()
    {
        TimeSpan now = clock.Elapsed;
        TimeSpan start = _searchStart ?? now;
        WriteStatistic("initTime", start.TotalSeconds.ToString("F3", CultureInfo.InvariantCulture));
        WriteStatistic("solveTime", (now - start).TotalSeconds.ToString("F3", CultureInfo.InvariantCulture));
        output.WriteLine("%%%mzn-stat-end");
    }

    private void WriteStatistic(string name, object? value)
    {
        if (value is not null)
        {
            output.WriteLine(FormattableString.Invariant($"%%%mzn-stat: {name}={value}"));
        }
    }
}
