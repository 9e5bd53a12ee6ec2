using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Settles the variables that hard clauses force, and those with a value that never does harm. The optimum stays.</summary>
internal sealed class Simplifier
{
    private readonly ClauseSet _set;
    private readonly CancellationToken _cancellationToken;
    private readonly bool[] _isTrue;
    private readonly bool[] _isSatisfied;
    private readonly int[] _openLiterals;
    private readonly int[] _openClauses;
    private readonly List<int> _settled = [];
    private int _propagated;

    private Simplifier(ClauseSet set, CancellationToken cancellationToken)
    {
        _set = set;
        _cancellationToken = cancellationToken;
        _isTrue = new bool[2 * set.VariableCount];
        _isSatisfied = new bool[set.ClauseCount];
        _openLiterals = new int[set.ClauseCount];
        _openClauses = new int[2 * set.VariableCount];
    }

    /// <summary>What is left of a set when some literals are true. A set whose hard clauses then clash is returned whole.</summary>
    public static ClauseSet Reduce(ClauseSet set, ReadOnlySpan<int> given, CancellationToken cancellationToken)
    {
        Simplifier simplifier = new(set, cancellationToken);
        foreach (int literal in given)
        {
            simplifier.Settle(literal);
        }

        simplifier.Start();
        bool holds = simplifier.Propagate();
        return holds && simplifier._settled.Count > 0 ? simplifier.Rest() : set;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start()
    {
        for (int clause = 0; clause < _set.ClauseCount; clause++)
        {
            _openLiterals[clause] = _set.LiteralsOf(clause).Length;
            if (clause < _set.HardCount && _openLiterals[clause] == 1)
            {
                Settle(_set.LiteralsOf(clause)[0]);
            }
        }

        for (int literal = 0; literal < _openClauses.Length; literal++)
        {
            _openClauses[literal] = _set.ClausesOf(literal).Length;
            DropIfUseless(literal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Settle(int literal)
    {
        if (!_isTrue[literal] && !_isTrue[literal ^ 1])
        {
            _isTrue[literal] = true;
            _settled.Add(literal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropIfUseless(int literal)
    {
        if (_openClauses[literal] == 0 && _set.LiteralCosts[literal ^ 1] == 0)
        {
            Settle(literal ^ 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Propagate()
    {
        while (_propagated < _settled.Count)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            int literal = _settled[_propagated++];
            foreach (int clause in _set.ClausesOf(literal))
            {
                Satisfy(clause);
            }

            foreach (int clause in _set.ClausesOf(literal ^ 1))
            {
                int open = --_openLiterals[clause];
                if (clause >= _set.HardCount || _isSatisfied[clause] || open > 1)
                {
                    continue;
                }

                if (open == 0)
                {
                    return false;
                }

                foreach (int last in _set.LiteralsOf(clause))
                {
                    Settle(last);
                }
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Satisfy(int clause)
    {
        if (_isSatisfied[clause])
        {
            return;
        }

        _isSatisfied[clause] = true;
        foreach (int literal in _set.LiteralsOf(clause))
        {
            _openClauses[literal]--;
            DropIfUseless(literal);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ClauseSet Rest()
    {
        int[] numbers = new int[_set.VariableCount];
        ClauseSetBuilder builder = new(Renumber(numbers), _set.Offset) { PriceOfHard = _set.PriceOfHard };
        for (int literal = 0; literal < _isTrue.Length; literal++)
        {
            if (_isTrue[literal])
            {
                builder.AddConstant(_set.LiteralCosts[literal]);
            }
            else if (!_isTrue[literal ^ 1])
            {
                builder.AddCost((2 * numbers[literal >> 1]) + (literal & 1), _set.LiteralCosts[literal]);
            }
        }

        List<int> kept = [];
        for (int clause = 0; clause < _set.ClauseCount; clause++)
        {
            _cancellationToken.ThrowIfCancellationRequested();
            if (_isSatisfied[clause])
            {
                continue;
            }

            kept.Clear();
            foreach (int literal in _set.LiteralsOf(clause))
            {
                if (!_isTrue[literal ^ 1])
                {
                    kept.Add((2 * numbers[literal >> 1]) + (literal & 1));
                }
            }

            builder.Add(CollectionsMarshal.AsSpan(kept), _set.WeightOf(clause));
        }

        return builder.Build();
    }

    private SolutionMap Renumber(int[] numbers)
    {
        List<int> places = [];
        int[] settled = [.. _set.Map.Settled];
        for (int variable = 0; variable < numbers.Length; variable++)
        {
            int place = _set.Map.Places[variable];
            numbers[variable] = places.Count;
            if (_isTrue[(2 * variable) + 1])
            {
                settled[place] = 1;
            }
            else if (!_isTrue[2 * variable])
            {
                places.Add(place);
            }
        }

        return _set.Map with { Places = [.. places], Settled = settled };
    }
}
