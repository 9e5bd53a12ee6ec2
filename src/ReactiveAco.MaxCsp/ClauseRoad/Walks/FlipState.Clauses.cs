using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

// Keeps the clauses' counts of true literals up to date, and the scores that follow from them.
internal sealed partial class FlipState
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void LoadClause(int clause)
    {
        ref ClauseState state = ref _clauses[clause];
        state.Marks = 0;
        foreach (int literal in set.LiteralsOf(clause))
        {
            int isTrue = (_values[literal >> 1] ^ ~literal) & 1;
            state.Marks += isTrue * ClauseState.MarkOf(literal);
        }

        if (state.TrueCount == 1)
        {
            _scores[state.TrueVariables] -= state.Weight;
        }
        else if (state.TrueCount == 0)
        {
            Break(clause, state.Weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeTrue(int literal)
    {
        (int critical, int changed) = Recount(literal, 1);
        ref ClauseState states = ref _clauses.DangerousGetReference();
        foreach (int clause in _critical.AsSpan(0, critical))
        {
            ref ClauseState state = ref Unsafe.Add(ref states, clause);
            Raise(state.TrueVariables - (literal >> 1), state.Weight);
        }

        foreach (int clause in _changed.AsSpan(0, changed))
        {
            Mend(clause, Unsafe.Add(ref states, clause).Weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeFalse(int literal)
    {
        (int critical, int changed) = Recount(literal, -1);
        ref ClauseState states = ref _clauses.DangerousGetReference();
        ref long scores = ref _scores.DangerousGetReference();
        foreach (int clause in _critical.AsSpan(0, critical))
        {
            ref ClauseState state = ref Unsafe.Add(ref states, clause);
            Unsafe.Add(ref scores, state.TrueVariables) -= state.Weight;
        }

        foreach (int clause in _changed.AsSpan(0, changed))
        {
            Break(clause, Unsafe.Add(ref states, clause).Weight);
        }
    }

    /// <summary>
    /// Counts a literal into or out of its clauses, and lists those that have one other true literal, and those that have none.
    /// Which it is cannot be foreseen, so there is no branch; and the counting has its own pass, so that its cache misses overlap.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Critical, int Changed) Recount(int literal, int step)
    {
        ReadOnlySpan<int> clauses = set.ClausesOf(literal);
        ref ClauseState states = ref _clauses.DangerousGetReference();
        long mark = step * ClauseState.MarkOf(literal);
        foreach (int clause in clauses)
        {
            Unsafe.Add(ref states, clause).Marks += mark;
        }

        ref int critical = ref _critical.DangerousGetReference();
        ref int changed = ref _changed.DangerousGetReference();
        int criticalCount = 0;
        int changedCount = 0;
        foreach (int clause in clauses)
        {
            int others = Unsafe.Add(ref states, clause).TrueCount - Math.Max(step, 0);
            Unsafe.Add(ref critical, criticalCount) = clause;
            Unsafe.Add(ref changed, changedCount) = clause;
            criticalCount += others == 1 ? 1 : 0;
            changedCount += others == 0 ? 1 : 0;
        }

        _work += clauses.Length;
        return (criticalCount, changedCount);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mend(int clause, long weight)
    {
        ReadOnlySpan<int> literals = set.LiteralsOf(clause);
        ref long scores = ref _scores.DangerousGetReference();
        foreach (int literal in literals)
        {
            Unsafe.Add(ref scores, literal >> 1) -= weight;
        }

        _work += WorkPerChangedClause + (literals.Length / 2);
        if (clause < set.HardCount)
        {
            BrokenHard.Remove(clause);
        }
        else
        {
            BrokenSoft.Remove(clause - set.HardCount);
            _cost -= set.SoftWeights[clause - set.HardCount];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Break(int clause, long weight)
    {
        RaiseAll(clause, weight);
        _work += WorkPerChangedClause;
        if (clause < set.HardCount)
        {
            BrokenHard.Add(clause);
        }
        else
        {
            BrokenSoft.Add(clause - set.HardCount);
            _cost += set.SoftWeights[clause - set.HardCount];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void RaiseAll(int clause, long amount)
    {
        ReadOnlySpan<int> literals = set.LiteralsOf(clause);
        _work += 1 + (literals.Length / 2);
        foreach (int literal in literals)
        {
            Raise(literal >> 1, amount);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Raise(int variable, long amount)
    {
        ref long score = ref _scores.DangerousGetReferenceAt(variable);
        score += amount;
        if (score > _gainThreshold)
        {
            Gaining.Add(variable);
        }
    }
}
