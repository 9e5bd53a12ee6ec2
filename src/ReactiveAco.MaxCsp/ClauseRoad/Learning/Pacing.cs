using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>When a solver restarts, and when it forgets learned clauses.</summary>
internal struct Pacing
{
    private const int FewestConflictsPerRestart = 16;
    private const double RestartMargin = 1.1;
    private const int RecentConflicts = 32;
    private const int UsualConflicts = 4096;
    private const int FirstMostLearned = 3000;
    private const int MostLearnedGrowth = 200;

    // Forgetting passes over all clauses, so a large formula does it less often.
    private const int CellsPerLearnedClause = 256;

    private long _conflicts;
    private long _nextRestart;
    private long _forgettings;
    private double _recentGlue;
    private double _usualGlue;

    /// <summary>Whether the latest clauses tie more levels than usual.</summary>
    public readonly bool IsRestartDue => _conflicts >= _nextRestart && _recentGlue > RestartMargin * _usualGlue;

    public readonly bool IsTooFull(ClauseStore store) =>
        store.LearnedCount > FirstMostLearned + (MostLearnedGrowth * _forgettings) + (store.GivenLength / CellsPerLearnedClause);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void NoteConflict(int glue)
    {
        _conflicts++;
        _recentGlue += (glue - _recentGlue) / Math.Min(_conflicts, RecentConflicts);
        _usualGlue += (glue - _usualGlue) / Math.Min(_conflicts, UsualConflicts);
    }

    public void NoteRestart() => _nextRestart = _conflicts + FewestConflictsPerRestart;

    public void NoteForgetting() => _forgettings++;
}
