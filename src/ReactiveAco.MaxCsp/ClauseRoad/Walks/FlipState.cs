using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;
using ReactiveAco.MaxCsp.Model;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>
/// An assignment with a weight for each clause and each costly variable, and with each variable's score: the weight that its flip would
/// mend, less the weight that it would break. The weights steer the walk; <see cref="Cost"/> is in the model's own.
/// </summary>
internal sealed partial class FlipState(ClauseSet set, RunRecord record, bool listsGains)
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

    public MemberSet BrokenHard { get; } = new(set.HardCount);

    /// <summary>The broken soft clauses, numbered from 0.</summary>
    public MemberSet BrokenSoft { get; } = new(set.SoftWeights.Length);

    /// <summary>The variables whose value costs something.</summary>
    public MemberSet Paying { get; } = new(set.VariableCount);

    /// <summary>All variables with a positive score, and some that had one. Whoever meets those removes them.</summary>
    public MemberSet Gaining { get; } = new(set.VariableCount);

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
        _flips++;
        _flippedAt[variable] = _flips;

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
}
