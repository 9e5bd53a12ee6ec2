using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// A solver's clauses, end to end: [length, glue, where the last search for a watch ended, literals...]. A clause is known by its place,
/// and watches its first two literals. Its glue is 0 if it was given, and else the number of levels that it tied when it was learned.
/// </summary>
internal sealed class ClauseStore
{
    public const int SearchStart = 2;
    public const int HeaderLength = 3;

    private const int Glue = 1;
    private const int GlueKeptForGood = 2;
    private const int UsedFlag = 1 << 30;
    private const int Forgotten = -1;

    /// <summary>A clause that has not been used since the last time counts as if its glue were so many times as large.</summary>
    private const long IdlePenalty = 3;

    private int[] _cells = [];
    private int _used;
    private int _givenLength;
    private int _learnedCount;

    public int[] Cells => _cells;

    public int Length => _used;

    /// <summary>The cells of the clauses that were given.</summary>
    public int GivenLength => _givenLength;

    /// <summary>The number of learned clauses that may be forgotten.</summary>
    public int LearnedCount => _learnedCount;

    public WatchLists Watches { get; } = new();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> LiteralsOf(int clause) => _cells.AsSpan(clause + HeaderLength, _cells[clause]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void MarkUsed(int clause) => _cells[clause + Glue] |= UsedFlag;

    public void Reserve(int cells)
    {
        if (_cells.Length < _used + cells)
        {
            Array.Resize(ref _cells, _used + cells + (_used / 2));
        }
    }

    /// <summary>Adds a clause of two literals or more, and returns its place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(ReadOnlySpan<int> literals, int glue)
    {
        Reserve(HeaderLength + literals.Length);
        int clause = _used;
        _used += HeaderLength + literals.Length;
        _givenLength += glue == 0 ? HeaderLength + literals.Length : 0;
        _cells[clause] = literals.Length;
        _cells[clause + Glue] = glue;
        _cells[clause + SearchStart] = 2;
        literals.CopyTo(LiteralsOf(clause));
        Attach(clause);
        return clause;
    }

    /// <summary>Forgets the worse half of the learned clauses. No clause may be the reason of a literal that can be undone.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ForgetHalf()
    {
        List<long> ranked = new(_learnedCount);
        for (int clause = 0; clause < _used; clause += HeaderLength + _cells[clause])
        {
            int glue = _cells[clause + Glue] & ~UsedFlag;
            if (glue > GlueKeptForGood)
            {
                // Of two that are as good, the younger stays.
                bool isIdle = glue == _cells[clause + Glue];
                long badness = isIdle ? IdlePenalty * glue : glue;
                ranked.Add((badness << 32) - clause + int.MaxValue);
            }

            _cells[clause + Glue] = glue;
        }

        ranked.Sort();
        for (int rank = ranked.Count / 2; rank < ranked.Count; rank++)
        {
            int clause = int.MaxValue - (int)(ranked[rank] & int.MaxValue);
            _cells[clause + Glue] = Forgotten;
        }

        Compact();
    }

    /// <summary>Forgets the clauses that have a literal, on the same condition.</summary>
    public void ForgetAllWith(int literal)
    {
        for (int clause = 0; clause < _used; clause += HeaderLength + _cells[clause])
        {
            if (_cells[clause + Glue] is not (0 or UsedFlag) && LiteralsOf(clause).Contains(literal))
            {
                _cells[clause + Glue] = Forgotten;
            }
        }

        Compact();
    }

    public void Exchange(StateFile file)
    {
        file.Value(ref _used);
        file.Value(ref _givenLength);
        file.Value(ref _learnedCount);
        file.Prefix(ref _cells, _used);
        Watches.Exchange(file);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compact()
    {
        Watches.Clear();
        _learnedCount = 0;
        int end = _used;
        _used = 0;
        for (int clause = 0; clause < end;)
        {
            int length = HeaderLength + _cells[clause];
            if (_cells[clause + Glue] != Forgotten)
            {
                _cells.AsSpan(clause, length).CopyTo(_cells.AsSpan(_used));
                Attach(_used);
                _used += length;
            }

            clause += length;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Attach(int clause)
    {
        Span<int> literals = LiteralsOf(clause);
        int name = literals.Length == 2 ? ~clause : clause;
        Watches.Add(literals[0], new Watch(name, literals[1]));
        Watches.Add(literals[1], new Watch(name, literals[0]));
        _learnedCount += (_cells[clause + Glue] & ~UsedFlag) > GlueKeptForGood ? 1 : 0;
    }
}
