using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// An assignment with a weight for each clause and each costly variable, and with each variable's score: the weight that its flip would
/// mend, less the weight that it would break. The weights steer the walk; <see cref="Cost"/> is in the model's own.
/// </summary>
internal sealed class FlipState(ClauseSet set, RunRecord record, bool listsGains)
{
    private const int WorkPerFlip = 24;
    private const int WorkPerChangedClause = 6;

    private readonly byte[] _values = new byte[set.VariableCount];
    private readonly long[] _scores = new long[set.VariableCount];
    private readonly long[] _flippedAt = new long[set.VariableCount];
    private readonly long[] _costWeights = new long[set.VariableCount];
    private readonly ClauseState[] _clauses = new ClauseState[set.ClauseCount];
    private readonly int[] _critical = new int[set.MostOccurrences + 1];
    private readonly int[] _changed = new int[set.MostOccurrences + 1];

    // No score is above the greatest number, so that threshold lists nothing.
    private readonly long _gainThreshold = listsGains ? 0 : long.MaxValue;
    private long _cost;
    private long _flips;
    private long _work;

    public ReadOnlySpan<byte> Values => _values;

    public ReadOnlySpan<long> Scores => _scores;

    /// <summary>The value of <see cref="Flips"/> after each variable's last flip.</summary>
    public ReadOnlySpan<long> FlippedAt => _flippedAt;

    public Roster BrokenHard { get; } = new(set.HardCount);

    /// <summary>The broken soft clauses, numbered from 0.</summary>
    public Roster BrokenSoft { get; } = new(set.SoftWeights.Length);

    /// <summary>The variables whose value costs something.</summary>
    public Roster Paying { get; } = new(set.VariableCount);

    /// <summary>All variables with a positive score, and some that had one. Whoever meets those removes them.</summary>
    public Roster Gaining { get; } = new(set.VariableCount);

    public long Cost => _cost;

    public long Flips => _flips;

    public long Work => _work;

    public void AddWork(long units) => _work += units;

    public long WeightOf(int clause) => _clauses[clause].Weight;

    public long CostWeightOf(int variable) => _costWeights[variable];

    /// <summary>Sets the weights anew. A <see cref="Load"/> must follow.</summary>
    public void Reweigh(Func<int, long> ofClause, Func<int, long> ofVariable)
    {
        for (int clause = 0; clause < _clauses.Length; clause++)
        {
            _clauses[clause].Weight = ofClause(clause);
        }

        for (int variable = 0; variable < _costWeights.Length; variable++)
        {
            _costWeights[variable] = set.CostOf(variable) == 0 ? 0 : ofVariable(variable);
        }
    }

    /// <summary>Takes an assignment, works everything out from scratch, and offers it to the record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(ReadOnlySpan<byte> values)
    {
        values.CopyTo(_values);
        BrokenHard.Clear();
        BrokenSoft.Clear();
        Paying.Clear();
        Gaining.Clear();
        _cost = 0;
        for (int variable = 0; variable < _values.Length; variable++)
        {
            long cost = set.LiteralCosts[(2 * variable) + _values[variable]];
            _cost += cost;
            _scores[variable] = 0;
            Raise(variable, cost > 0 ? _costWeights[variable] : -_costWeights[variable]);
            if (cost > 0)
            {
                Paying.Add(variable);
            }
        }

        for (int clause = 0; clause < _clauses.Length; clause++)
        {
            LoadClause(clause);
        }

        _work += 2 * set.Size;
        record.Offer(_values, new Tally(BrokenHard.Count, _cost));
    }

    /// <summary>Flips a variable, and keeps the result if it is a record.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Flip(int variable)
    {
        long score = _scores[variable];
        _values[variable] ^= 1;
        int literal = (2 * variable) + _values[variable];
        MakeTrue(literal);
        MakeFalse(literal ^ 1);
        _scores[variable] = 0;
        Raise(variable, -score);
        _flippedAt[variable] = ++_flips;

        long change = set.LiteralCosts[literal] - set.LiteralCosts[literal ^ 1];
        _cost += change;
        if (change > 0)
        {
            Paying.Add(variable);
        }
        else if (change < 0)
        {
            Paying.Remove(variable);
        }

        _work += WorkPerFlip;
        record.NoteFlip(variable);
        if (record.IsBeatenBy(BrokenHard.Count, _cost))
        {
            record.Keep(_values, new Tally(BrokenHard.Count, _cost));
        }
    }

    /// <summary>Adds to a clause's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Stress(int clause, long amount)
    {
        ref ClauseState state = ref _clauses[clause];
        state.Weight += amount;
        _work += 2;
        if (state.TrueCount == 1)
        {
            _scores[state.TrueVariables] -= amount;
        }
        else if (state.TrueCount == 0)
        {
            RaiseAll(clause, amount);
        }
    }

    /// <summary>Adds to the weight of a costly variable.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void StressCost(int variable, long amount)
    {
        _costWeights[variable] += amount;
        _work += 2;
        Raise(variable, set.LiteralCosts[(2 * variable) + _values[variable]] > 0 ? amount : -amount);
    }

    public void Exchange(StateFile file)
    {
        file.Block<byte>(_values);
        file.Block<long>(_scores);
        file.Block<long>(_flippedAt);
        file.Block<long>(_costWeights);
        file.Block<ClauseState>(_clauses);
        BrokenHard.Exchange(file);
        BrokenSoft.Exchange(file);
        Paying.Exchange(file);
        Gaining.Exchange(file);
        file.Value(ref _cost);
        file.Value(ref _flips);
        file.Value(ref _work);
    }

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
