using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Collects clauses in any form and order. The sizes of all soft costs must add up to less than 2^63.</summary>
internal sealed class ClauseSetBuilder(SolutionMap map, Tally offset)
{
    private readonly List<int> _hardLiterals = [];
    private readonly List<int> _hardEnds = [];
    private readonly List<int> _softLiterals = [];
    private readonly List<int> _softEnds = [];
    private readonly List<long> _softWeights = [];
    private readonly long[] _literalCosts = new long[2 * map.Places.Length];
    private readonly int[] _lastSeenIn = new int[2 * map.Places.Length];
    private long _broken = offset.Hard;
    private long _constant = offset.Soft;
    private int _serial;

    /// <inheritdoc cref="ClauseSet.PriceOfHard"/>
    public long? PriceOfHard { get; init; }

    public void AddConstant(long cost) => _constant += cost;

    public void AddCost(int literal, long cost) => _literalCosts[literal] += cost;

    /// <summary>Adds a clause, which is hard if its weight is <see cref="Relation.Forbidden"/>. Its literals may be overwritten.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Span<int> literals, long weight)
    {
        _serial++;
        int count = 0;
        foreach (int literal in literals)
        {
            if (_lastSeenIn[literal ^ 1] == _serial)
            {
                return;
            }

            if (_lastSeenIn[literal] != _serial)
            {
                _lastSeenIn[literal] = _serial;
                literals[count++] = literal;
            }
        }

        if (weight == Relation.Forbidden)
        {
            AddHard(literals[..count]);
        }
        else
        {
            AddSoft(literals[..count], weight);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ClauseSet Build()
    {
        for (int literal = 0; literal < _literalCosts.Length; literal += 2)
        {
            long least = Math.Min(_literalCosts[literal], _literalCosts[literal + 1]);
            _literalCosts[literal] -= least;
            _literalCosts[literal + 1] -= least;
            _constant += least;
        }

        int[] starts = new int[1 + _hardEnds.Count + _softEnds.Count];
        _hardEnds.CopyTo(starts, 1);
        for (int soft = 0; soft < _softEnds.Count; soft++)
        {
            starts[1 + _hardEnds.Count + soft] = _hardLiterals.Count + _softEnds[soft];
        }

        int[] literals = [.. _hardLiterals, .. _softLiterals];
        return new ClauseSet(map, starts, literals, [.. _softWeights], _literalCosts, new Tally(_broken, _constant))
        {
            PriceOfHard = PriceOfHard,
        };
    }

    private void AddHard(ReadOnlySpan<int> literals)
    {
        if (literals.IsEmpty)
        {
            _broken++;
            return;
        }

        _hardLiterals.AddRange(literals);
        _hardEnds.Add(_hardLiterals.Count);
    }

    private void AddSoft(ReadOnlySpan<int> literals, long weight)
    {
        if (literals.IsEmpty)
        {
            AddConstant(weight);
        }
        else if (literals.Length == 1)
        {
            AddCost(literals[0] ^ 1, weight);
        }
        else
        {
            _softLiterals.AddRange(literals);
            _softEnds.Add(_softLiterals.Count);
            _softWeights.Add(weight);
        }
    }
}
