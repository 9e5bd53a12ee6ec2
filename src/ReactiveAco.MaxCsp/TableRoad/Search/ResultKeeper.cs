using System.Numerics;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Kernels;

namespace ReactiveAco.MaxCsp.TableRoad.Search;

/// <summary>
/// Keeps the best that an ant is known to have reached in its solution, for reports and for a stop. A long search is scored by the
/// model at milestones, and never ends worse than one. They are set by work, so what is reported by the clock cannot change a result.
/// </summary>
internal sealed class ResultKeeper<T, TLanes>
    where T : unmanaged, IBinaryInteger<T>
    where TLanes : struct, ILanes
{
    // A few tenths of a second. Steps over wide domains count as less work than they are, so there milestones come sooner.
    private const int WorkBetweenMilestones = 1 << 25;
    private const int NarrowDomain = 256;
    private const int MostHaste = 16;

    // So that scoring takes a small share of the time.
    private const int LeastWorkPerTerm = 64;

    private readonly Board<T, TLanes> _board;
    private readonly Publisher<T, TLanes> _publisher;
    private readonly CompiledModel _model;
    private readonly long _interval;
    private readonly Action<Ant> _reportBuilt;
    private readonly Action<Ant> _reportMilestone;
    private Bookmark<T, TLanes>? _best;
    private Cost _cost;
    private long _nextMilestone;
    private bool _hasMilestone;
    private bool _hasNews;

    public ResultKeeper(Board<T, TLanes> board, Publisher<T, TLanes> publisher)
    {
        _board = board;
        _publisher = publisher;
        _model = board.Network.Model;
        int haste = Math.Clamp(board.Network.Layout.LargestSize / NarrowDomain, 1, MostHaste);
        _interval = Math.Max(WorkBetweenMilestones / haste, (long)LeastWorkPerTerm * _model.Terms.Length);
        _reportBuilt = ReportBuilt;
        _reportMilestone = ReportMilestone;
    }

    private Goal Goal => _model.Maximizes ? Goal.Maximize : Goal.Minimize;

    private int[] Spare => field ??= new int[_model.Core.SolutionLength];

    /// <summary>Every variable has a value, but the ant has no solution yet.</summary>
    public void WatchFinish(Ant ant)
    {
        _best = null;
        _cost = Cost.DeadEnd;
        _hasMilestone = false;
        _hasNews = true;
        _board.Costs.Lookout.Watch(ant, _reportBuilt);
    }

    /// <summary>The ant has its solution as built, of which the engine knows.</summary>
    public void BuiltAt(Cost cost)
    {
        _cost = cost;
        _hasNews = false;
    }

    /// <summary>A search starts, with the bookmark that holds its best if it has one.</summary>
    public void WatchSearch(Ant ant, Bookmark<T, TLanes>? best)
    {
        _best = best;
        _nextMilestone = _interval;
        _board.Costs.Lookout.Watch(ant, _reportMilestone);
    }

    /// <summary>Publishes a search's result, unless the ant had a better one, as when guides have led the search astray.</summary>
    public Cost Conclude(Ant ant)
    {
        if (_publisher.IsExact && !_hasMilestone)
        {
            return _publisher.Publish(ant);
        }

        ant.Solution.CopyTo(Spare);
        Cost result = _publisher.Publish(ant);
        if (!_cost.IsBetterThan(result, Goal))
        {
            return result;
        }

        Spare.CopyTo(CollectionsMarshal.AsSpan(ant.Solution));
        return _cost;
    }

    /// <summary>Ends an ant whose step was abandoned, and whose board has no costs to trust.</summary>
    public Cost Salvage(Ant ant)
    {
        TakeMilestone(ant);
        return _cost;
    }

    private void TakeMilestone(Ant ant)
    {
        _publisher.Write(Spare, _best?.Total < _board.Total ? _best : null);
        _model.Core.Clique?.Repair(Spare);
        Cost cost = _model.Evaluate(Spare);
        if (cost.IsBetterThan(_cost, Goal))
        {
            Spare.CopyTo(_publisher.SolutionOf(ant));
            _cost = cost;
            _hasMilestone = true;
            _hasNews = true;
        }
    }

    private void ReportBuilt(Ant ant)
    {
        if (_hasNews && ant.IsReportDue)
        {
            _hasNews = false;
            _publisher.Write(Spare, bookmark: null);
            ant.Report(Spare);
        }
    }

    private void ReportMilestone(Ant ant)
    {
        if (_board.Work >= _nextMilestone)
        {
            _nextMilestone = _board.Work + _interval;
            TakeMilestone(ant);
        }

        if (_hasNews && ant.IsReportDue)
        {
            _hasNews = false;
            ant.Report(CollectionsMarshal.AsSpan(ant.Solution));
        }
    }
}
