using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Basics;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad;

/// <summary>
/// An ant decides the variables in a random order, costly ones first, and after each sets what the hard clauses force. It goes on past a
/// clash. An ant whose search is in the middle of a run builds nothing.
/// </summary>
internal sealed class ClauseConstruction(ClauseSet set) : IConstruction
{
    private const byte Open = 2;
    private const int Satisfied = int.MaxValue;

    private readonly byte[] _values = new byte[set.VariableCount];
    private readonly int[] _order = new int[set.VariableCount];
    private readonly int[] _trail = new int[set.VariableCount];
    private readonly int[] _openLiterals = new int[set.ClauseCount];
    private readonly float[] _log2Heuristics = new float[2];
    private int _next;
    private int _assigned;
    private int _propagated;
    private bool _isIdle;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(Ant ant)
    {
        _isIdle = ant.Memory is LongSearch { NeedsStart: false };
        if (_isIdle)
        {
            return;
        }

        Array.Fill(_values, Open);
        _next = 0;
        _assigned = 0;
        _propagated = 0;
        for (int clause = 0; clause < _openLiterals.Length; clause++)
        {
            _openLiterals[clause] = set.LiteralsOf(clause).Length;
        }

        int costly = 0;
        int free = _order.Length;
        for (int variable = 0; variable < _order.Length; variable++)
        {
            int place = set.CostOf(variable) > 0 ? costly++ : --free;
            _order[place] = variable;
        }

        Shuffling.Shuffle(_order.AsSpan(0, costly), ant.Random);
        Shuffling.Shuffle(_order.AsSpan(costly), ant.Random);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Decision NextDecision(Ant ant)
    {
        if (_isIdle || _assigned == _order.Length)
        {
            return Decision.None;
        }

        while (_values[_order[_next]] != Open)
        {
            _next++;
        }

        int variable = _order[_next];
        long ofZero = PriceOf(2 * variable);
        long ofOne = PriceOf((2 * variable) + 1);
        _log2Heuristics[0] = ofZero > ofOne ? -1 : 0;
        _log2Heuristics[1] = ofOne > ofZero ? -1 : 0;
        return Decision.AmongRange(variable, 2 * variable, _log2Heuristics);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Choose(Ant ant, int candidate)
    {
        Assign((2 * _order[_next]) + candidate);
        while (_propagated < _assigned)
        {
            int literal = _trail[_propagated++];
            foreach (int clause in set.ClausesOf(literal))
            {
                _openLiterals[clause] = Satisfied;
            }

            foreach (int clause in set.ClausesOf(literal ^ 1))
            {
                _openLiterals[clause]--;
                if (_openLiterals[clause] == 1 && clause < set.HardCount)
                {
                    foreach (int last in set.LiteralsOf(clause))
                    {
                        Assign(last);
                    }
                }
            }
        }
    }

    public Cost Finish(Ant ant)
    {
        if (_isIdle)
        {
            return Cost.DeadEnd;
        }

        ant.AddWork(3 * set.Size);
        set.Map.Write(_values, ant.Solution);
        return set.ToCost(set.TallyOf(_values));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int literal)
    {
        if (_values[literal >> 1] == Open)
        {
            _values[literal >> 1] = (byte)(literal & 1);
            _trail[_assigned++] = literal;
        }
    }

    /// <summary>The literal's own cost, and that of the soft clauses whose last hope it ends.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private long PriceOf(int literal)
    {
        long price = set.LiteralCosts[literal];
        ReadOnlySpan<int> clauses = set.ClausesOf(literal ^ 1);
        for (int at = clauses.Length - 1; at >= 0 && clauses[at] >= set.HardCount; at--)
        {
            price += _openLiterals[clauses[at]] == 1 ? set.WeightOf(clauses[at]) : 0;
        }

        return price;
    }
}
