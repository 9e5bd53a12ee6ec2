using System.Runtime.InteropServices;

namespace ReactiveAco;

/// <summary>
/// A subset's second search: each ant builds anew, and then exchanges one item at a time until none gains.
/// Where a good heuristic packs items under several limits, the trails find the right items sooner than annealing does.
/// </summary>
internal sealed class Exchanges(SubsetProblem problem) : ILocalSearch
{
    private const int UnpricedTries = 2;
    private const int BlockLength = 8;
    private const int NoBlock = -1;

    // The trails need many cycles to pay, and until then the annealing would seem to earn the work.
    private const double PackingWeight = 10;

    private readonly SubsetMover _mover = new(problem);
    private readonly IMoveCosts? _prices = problem as IMoveCosts;
    private readonly StopPacer _pacer = new();
    private readonly Goal _goal = problem.Goal;
    private readonly double[] _state = new double[problem.StateSize];
    private readonly double[] _stateBeforeBlock = new double[problem.StateSize];
    private readonly int[] _rest = new int[problem.MostSteps];
    private readonly List<(double Merit, int Item)> _entrants = [];
    private int _playedBlock;

    public static LocalSearch For(SubsetProblem problem) =>
        new("exchanges", _ => new Exchanges(problem)) { IsExtra = true, MaxEffort = 1, Weight = problem.HasRules ? PackingWeight : 1 };

    public Cost Improve(Ant ant, Cost cost)
    {
        // These moves use nothing that a walk remembers.
        _mover.Begin(ant, walk: null!);
        _mover.FollowsTrails = true;
        _playedBlock = NoBlock;
        _mover.Load(CollectionsMarshal.AsSpan(ant.Solution));
        for (int position = 0, unchanged = 0; unchanged < _mover.Items.Length && !(_pacer.IsDue() && MustStop(ant)); position++)
        {
            position %= _mover.Items.Length;
            unchanged = TryImprove(position) ? 0 : unchanged + 1;
        }

        ant.AddWork(_mover.Work);
        _mover.CopyTo(ant.Solution);
        return _mover.Cost;
    }

    private bool TryImprove(int position)
    {
        if (!TryPlayWithout(position))
        {
            return false;
        }

        PartialSolution rest = new(_rest.AsSpan(0, _mover.Items.Length - 1), _state);
        if (problem.EndsEarly(rest))
        {
            return KeepIfBetter(_mover.TryReplace(position, item: null));
        }

        CollectEntrants(rest, position);
        for (int tries = 0; tries < UnpricedTries && _entrants.Count > 0; tries++)
        {
            if (KeepIfBetter(_mover.TryReplace(position, TakeBestEntrant())))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Plays the items of the position's block last, so that the others need be played only once for the whole block.</summary>
    private bool TryPlayWithout(int position)
    {
        ReadOnlySpan<int> items = _mover.Items;
        int first = position - (position % BlockLength);
        int end = Math.Min(first + BlockLength, items.Length);
        int others = items.Length - (end - first);
        if (_playedBlock != first)
        {
            items[..first].CopyTo(_rest);
            items[end..].CopyTo(_rest.AsSpan(first));
            Array.Clear(_stateBeforeBlock);
            _playedBlock = TryPlay(0, others, _stateBeforeBlock) ? first : NoBlock;
        }

        items[first..position].CopyTo(_rest.AsSpan(others));
        items[(position + 1)..end].CopyTo(_rest.AsSpan(others + position - first));
        _stateBeforeBlock.CopyTo(_state, 0);
        return _playedBlock == first && TryPlay(others, items.Length - 1, _state);
    }

    private bool TryPlay(int step, int end, double[] state)
    {
        _mover.Work += end - step;
        for (; step < end; step++)
        {
            PartialSolution soFar = new(_rest.AsSpan(0, step), state);
            if (!problem.CallIsAllowed(soFar, _rest[step]))
            {
                return false;
            }

            problem.CallApply(soFar, _rest[step]);
        }

        return true;
    }

    /// <summary>The allowed items that the user prices as a gain, or without prices all allowed ones, by their heuristic.</summary>
    private void CollectEntrants(PartialSolution rest, int position)
    {
        PartialSolution whole = _mover.Solution;
        bool isPriced = _prices is not null && _mover.Cost.IsFeasible;
        double sign = _goal == Goal.Minimize ? -1 : 1;
        _entrants.Clear();
        foreach (int item in _mover.Outside)
        {
            double? gain = isPriced ? sign * _prices!.DifferenceOf(whole, new Move(MoveKind.Change, position, item)) : null;
            if (gain is not <= 0 && problem.CallIsAllowed(rest, item))
            {
                _entrants.Add((gain ?? problem.CallHeuristic(rest, item), item));
            }
        }

        _mover.Work += (_mover.Outside.Length / 2) + _entrants.Count;
    }

    private int TakeBestEntrant()
    {
        int best = 0;
        for (int at = 1; at < _entrants.Count; at++)
        {
            best = _entrants[at].Merit > _entrants[best].Merit ? at : best;
        }

        int item = _entrants[best].Item;
        _entrants.RemoveAt(best);
        return item;
    }

    private bool KeepIfBetter(bool isMade)
    {
        bool isBetter = isMade && _mover.TrialCost.IsBetterThan(_mover.Cost, _goal);
        _mover.Decide(isBetter);
        _playedBlock = isBetter ? NoBlock : _playedBlock;
        return isBetter;
    }

    private bool MustStop(Ant ant)
    {
        if (ant.IsReportDue)
        {
            ant.Report(_mover.Items);
        }

        return ant.ShouldStop;
    }
}
