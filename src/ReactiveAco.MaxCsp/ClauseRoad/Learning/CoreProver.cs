using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// Raises a bound by cores: sets of costly literals of which one must be true. Each core pays its least weight, and a counter then charges
/// that again for each further literal (the OLL method). Heavy literals come first, and counters wait until no other core is left.
/// </summary>
internal sealed class CoreProver : IProver
{
    private const int NoCounter = -1;
    private const int ConflictsToDropLiteral = 100;
    private const long MostWorkToShrink = 1 << 21;
    private const long FirstReview = 1 << 23;
    private const double LeastOutlook = 0.06;

    // The outlook is a multiple of the share of the gap that was last closed, and falls by no more than a factor at a time.
    private const double OutlookPerClosedShare = 3;
    private const double SteepestFall = 3;

    private readonly ClauseSet _set;
    private readonly Objective _objective;
    private readonly SatSolver _solver;
    private readonly Totalizers _counters;

    // One for each of the solver's variables.
    private readonly List<Charge> _charges = [];
    private readonly List<int> _waitingLiterals = [];
    private readonly List<WaitingCore> _waitingCores = [];
    private readonly List<int> _assumptions = [];
    private readonly List<int> _solution = [];
    private Progress _progress = new() { Stratum = long.MaxValue, BestCost = long.MaxValue, NextReview = FirstReview };

    public CoreProver(ClauseSet set, Objective objective)
    {
        _set = set;
        _objective = objective;
        _solver = new SatSolver(objective);
        _counters = new Totalizers(_solver);
    }

    public void Advance(ProofTurn turn)
    {
        long start = _solver.Work;
        long until = start + turn.WorkLeft;
        Func<bool> shouldStop = () => turn.ShouldStop;
        if (!_solver.IsLoaded)
        {
            Load(shouldStop);
        }

        _progress.BestCost = Math.Min(_progress.BestCost, _set.SoftCostOf(turn.BestCost) ?? long.MaxValue);
        while (!_solver.IsRefuted && _progress.Bound < _progress.BestCost && _solver.Work < until && !turn.ShouldStop)
        {
            Assume();
            Query query = new(shouldStop) { Assumptions = CollectionsMarshal.AsSpan(_assumptions), Until = until };
            Outcome outcome = _solver.Solve(query);
            if (outcome == Outcome.Satisfied)
            {
                Offer(turn);
                Widen();
            }
            else if (outcome == Outcome.Refuted && !_solver.IsRefuted)
            {
                Pay(Shrink([.. _solver.Core], turn, shouldStop));
            }
        }

        turn.AddWork(_solver.Work - start);
        Conclude(turn);
    }

    public void Save(BinaryWriter writer) => Exchange(new StateFile(writer));

    public void Restore(BinaryReader reader) => Exchange(new StateFile(reader));

    private void Exchange(StateFile file)
    {
        file.Value(ref _progress);
        file.List(_charges);
        file.List(_waitingLiterals);
        file.List(_waitingCores);
        _solver.Exchange(file);
        _counters.Exchange(file);
    }

    private void Load(Func<bool> shouldStop)
    {
        if (!_solver.Load(_set, _objective, shouldStop))
        {
            return;
        }

        foreach (int literal in _objective.Costly)
        {
            AddCharge(literal, _objective.Costs[literal], NoCounter, 0);
            _solver.Phases[literal >> 1] = (byte)(~literal & 1);
        }

        if (_set.Offset.Hard > 0)
        {
            _solver.AddClause();
        }
    }

    private void AddCharge(int literal, long weight, int counter, int count)
    {
        while (_charges.Count <= literal >> 1)
        {
            _charges.Add(default);
        }

        _charges[literal >> 1] = new Charge(_charges[literal >> 1].Weight + weight, literal, counter, count);
    }

    /// <summary>Assumes the heavy literals false, and rules out for good those that would cost more than the best solution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Assume()
    {
        _assumptions.Clear();
        _solver.AddWork(_charges.Count);
        foreach (ref Charge charge in CollectionsMarshal.AsSpan(_charges))
        {
            if (charge.Weight > _progress.BestCost - _progress.Bound)
            {
                _solver.AddClause(charge.Literal ^ 1);
                charge = charge with { Weight = 0 };
            }
            else if (charge.Weight >= _progress.Stratum)
            {
                _assumptions.Add(charge.Literal ^ 1);
            }
        }
    }

    private void Offer(ProofTurn turn)
    {
        long cost = _set.SoftCostOf(_solver.Model);
        _solver.AddWork(_objective.VariableCount);
        if (cost < _progress.BestCost)
        {
            _progress.BestCost = cost;
            _set.Map.Write(_solver.Model, _solution);
            turn.Offer(CollectionsMarshal.AsSpan(_solution));
        }
    }

    /// <summary>When the assumptions hold: counts the waiting cores, or else takes in lighter literals.</summary>
    private void Widen()
    {
        if (_waitingCores.Count == 0)
        {
            long heaviest = _charges
                .Select(charge => charge.Weight)
                .Where(weight => weight < _progress.Stratum)
                .DefaultIfEmpty()
                .Max();
            _progress.Stratum = (heaviest / 2) + 1;
            return;
        }

        int start = 0;
        foreach ((long weight, long length) in _waitingCores)
        {
            int counter = _counters.Add(CollectionsMarshal.AsSpan(_waitingLiterals).Slice(start, (int)length));
            AddCharge(_counters.AtLeast(counter, 2), weight, counter, 2);
            start += (int)length;
        }

        _waitingCores.Clear();
        _waitingLiterals.Clear();
    }

    /// <summary>Tries a core without each of its assumptions, the lightest first, as far as a little work goes.</summary>
    private List<int> Shrink(List<int> core, ProofTurn turn, Func<bool> shouldStop)
    {
        core = [.. core.OrderByDescending(literal => _charges[literal >> 1].Weight)];
        long until = _solver.Work + MostWorkToShrink;
        for (int at = core.Count - 1; at >= 0 && core.Count > 1 && _solver.Work < until && !turn.ShouldStop; at--)
        {
            int[] others = [.. core[..at], .. core[(at + 1)..]];
            Query query = new(shouldStop) { Assumptions = others, MostConflicts = ConflictsToDropLiteral, Until = until };
            Outcome outcome = _solver.Solve(query);
            if (outcome == Outcome.Satisfied)
            {
                Offer(turn);
            }
            else if (outcome == Outcome.Refuted && !_solver.IsRefuted)
            {
                HashSet<int> blamed = [.. _solver.Core];
                at = core.Take(at).Count(blamed.Contains);
                core = core.FindAll(blamed.Contains);
            }
        }

        return core;
    }

    private void Pay(List<int> core)
    {
        long weight = core.Min(assumption => _charges[assumption >> 1].Weight);
        _progress.Bound += weight;
        foreach (int assumption in core)
        {
            Charge charge = _charges[assumption >> 1];
            _charges[assumption >> 1] = charge with { Weight = charge.Weight - weight };
            if (charge.Counter != NoCounter && charge.Count < _counters.SizeOf(charge.Counter))
            {
                AddCharge(_counters.AtLeast(charge.Counter, charge.Count + 1), weight, charge.Counter, charge.Count + 1);
            }
        }

        int[] literals = [.. core.Select(assumption => assumption ^ 1)];
        _solver.AddClause(literals);
        if (literals.Length > 1)
        {
            _waitingLiterals.AddRange(literals);
            _waitingCores.Add(new WaitingCore(weight, literals.Length));
        }
    }

    private void Conclude(ProofTurn turn)
    {
        Cost bound = _set.ToCost(new Tally(0, _progress.Bound));
        if (_solver.IsRefuted || !bound.IsFeasible)
        {
            turn.ProveInfeasible();
            turn.Outlook = 0;
            return;
        }

        turn.ProveBound(bound);
        if (_progress.Bound >= _progress.BestCost)
        {
            turn.Outlook = 0;
        }
        else if (_solver.Work >= _progress.NextReview && _progress.BestCost < long.MaxValue)
        {
            // The share of the gap that the latest part of the work has closed.
            double closed = (double)(_progress.Bound - _progress.ReviewedBound) / (_progress.BestCost - _progress.ReviewedBound);
            double leastOutlook = Math.Max(LeastOutlook, turn.Outlook / SteepestFall);
            turn.Outlook = Math.Clamp(OutlookPerClosedShare * closed, leastOutlook, 1);
            _progress.ReviewedBound = _progress.Bound;
            _progress.NextReview = _solver.Work + (_solver.Work / 2);
        }
    }

    /// <summary>What a literal still costs. If it is a counter's, it stands for at least so many true inputs.</summary>
    [StructLayout(LayoutKind.Sequential, Pack = 4)]
    private readonly record struct Charge(long Weight, int Literal, int Counter, int Count);

    private readonly record struct WaitingCore(long Weight, long Length);

    private struct Progress
    {
        public long Bound;
        public long BestCost;

        /// <summary>The least weight of a literal that is assumed false.</summary>
        public long Stratum;
        public long NextReview;
        public long ReviewedBound;
    }
}
