using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

// One query's search: assumptions, decisions, and learning from conflicts.
internal sealed partial class SatSolver
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Outcome Search(in Query query)
    {
        long conflicts = 0;
        long nextStopCheck = Work + WorkBetweenStopChecks;
        while (true)
        {
            if (_trail.Level == 0 && !Assume(query))
            {
                return Outcome.Refuted;
            }

            if (Work >= nextStopCheck)
            {
                nextStopCheck = Work + WorkBetweenStopChecks;
                if (query.ShouldStop())
                {
                    return Outcome.Unknown;
                }
            }

            int conflict = _propagator.Propagate(_activeLimit);
            if (conflict == Trail.NoClause)
            {
                ReadOnlySpan<int> wishes = conflicts <= query.MostConflicts / 2 ? query.Wishes : [];
                if (!Decide(wishes))
                {
                    return Outcome.Satisfied;
                }
            }
            else if (_trail.Level == 1)
            {
                AddWork(_analyzer.Blame(conflict, -1, Core));
                return Outcome.Refuted;
            }
            else
            {
                Learn(conflict);
                conflicts++;
                if (conflicts >= query.MostConflicts || Work >= query.Until)
                {
                    return Outcome.Unknown;
                }
            }
        }
    }

    /// <summary>Opens level 1. Returns false if the query is refuted by then.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Assume(in Query query)
    {
        _isRefuted = IsRefuted || _propagator.Propagate(null) != Trail.NoClause;
        if (IsRefuted)
        {
            return false;
        }

        _trail.OpenLevel();
        _wishOfLevel.Add(0);
        if (query.MostCost is long mostCost)
        {
            _activeLimit = _limit;
            AddWork(_trail.Count);
            if (!Assume(_objective.Switch) || !_limit.Start(mostCost))
            {
                return false;
            }
        }

        foreach (int literal in query.Assumptions)
        {
            int conflict = _propagator.Propagate(_activeLimit);
            if (conflict != Trail.NoClause)
            {
                AddWork(_analyzer.Blame(conflict, -1, Core));
                return false;
            }

            if (!Assume(literal))
            {
                return false;
            }
        }

        AddWork(query.Assumptions.Length);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Assume(int literal)
    {
        if (_trail.Truths[literal] < 0)
        {
            Core.Add(literal);
            AddWork(_analyzer.Blame(Trail.NoClause, literal >> 1, Core));
            return false;
        }

        if (_trail.Truths[literal] == 0)
        {
            _trail.Assign(literal, Trail.NoClause);
        }

        return true;
    }

    /// <summary>Returns false if every variable has a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Decide(ReadOnlySpan<int> wishes)
    {
        if (_trail.Count == _trail.VariableCount)
        {
            return false;
        }

        int wish = _nextWish;
        while (wish < wishes.Length && _trail.Truths[wishes[wish]] != 0)
        {
            wish++;
        }

        AddWork(WorkPerDecision + wish - _nextWish);
        _nextWish = wish;
        _wishOfLevel.Add(wish);
        _trail.OpenLevel();
        if (wish < wishes.Length)
        {
            _trail.Assign(wishes[wish], Trail.NoClause);
        }
        else
        {
            int variable = _queue.NextOpen(_trail.Truths);
            _trail.Assign((2 * variable) + _phases[variable], Trail.NoClause);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Learn(int conflict)
    {
        AddWork(_analyzer.Learn(conflict));
        _queue.Promote(_analyzer.Involved);
        ReadOnlySpan<int> learned = _analyzer.Learned;
        if (learned.Length == 1)
        {
            Undo(0);
            _trail.Assign(learned[0], Trail.NoClause);
        }
        else
        {
            Undo(_trail.Origins[learned[1] >> 1].Level);
            int clause = _store.Add(learned, _analyzer.Glue);
            _trail.Assign(learned[0], clause);
        }

        _pacing.NoteConflict(_analyzer.Glue);
        if (_pacing.IsTooFull(_store))
        {
            Undo(0);
            _store.ForgetHalf();
            _pacing.NoteForgetting();
            AddWork(2L * _store.Length);
        }
        else if (_pacing.IsRestartDue)
        {
            _pacing.NoteRestart();
            Undo(1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Undo(int level)
    {
        if (_trail.Level <= level)
        {
            return;
        }

        _trail.Undo(level, _queue, _keepsPhases ? [] : Phases);
        _propagator.Done = Math.Min(_propagator.Done, _trail.Count);
        _nextWish = _wishOfLevel[level];
        CollectionsMarshal.SetCount(_wishOfLevel, level);
        _activeLimit?.Refund();
        if (level == 0)
        {
            _activeLimit = null;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void KeepModel()
    {
        for (int variable = 0; variable < _model.Length; variable++)
        {
            _model[variable] = _trail.Truths[2 * variable] > 0 ? (byte)0 : (byte)1;
        }

        AddWork(_model.Length);
    }
}
