using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>
/// Conflict-driven clause learning. All assumptions share level 1, so restarts and backjumps leave them standing. Between queries it is at
/// level 0.
/// </summary>
internal sealed partial class SatSolver
{
    private const int WorkBetweenStopChecks = 1 << 16;
    private const int WorkPerDecision = 6;

    // Two, and the room that their lists leave behind as they grow.
    private const int WatchesPerClause = 6;

    private readonly ClauseStore _store = new();
    private readonly Trail _trail = new();
    private readonly VariableQueue _queue = new();
    private readonly List<byte> _phases = [];
    private readonly List<int> _kept = [];
    private readonly List<int> _wishOfLevel = [];
    private readonly Objective _objective;
    private readonly Propagator _propagator;
    private readonly CostLimit _limit;
    private readonly ConflictAnalyzer _analyzer;
    private readonly byte[] _model;
    private Pacing _pacing;
    private bool _isRefuted;
    private CostLimit? _activeLimit;
    private bool _keepsPhases;
    private int _nextWish;

    public SatSolver(Objective objective)
    {
        _objective = objective;
        _propagator = new Propagator(_store, _trail);
        _limit = new CostLimit(objective, _trail);
        _analyzer = new ConflictAnalyzer(_store, _trail, _limit);
        _model = new byte[objective.VariableCount];
    }

    public bool IsLoaded => _trail.VariableCount > 0;

    /// <summary>Whether the clauses have no solution, whatever is assumed.</summary>
    public bool IsRefuted => _isRefuted;

    public long Work => _propagator.Work;

    /// <summary>The value that a decision gives each variable.</summary>
    public Span<byte> Phases => CollectionsMarshal.AsSpan(_phases);

    /// <summary>After a query that was satisfied, the values of the objective's variables.</summary>
    public ReadOnlySpan<byte> Model => _model;

    /// <summary>After a query that was refuted, assumptions that cannot all hold.</summary>
    public List<int> Core { get; } = [];

    public void AddWork(long units) => _propagator.Work += units;

    public void Reserve(int variables, int clauses, int literals)
    {
        _trail.Reserve(variables);
        _store.Reserve(literals + (ClauseStore.HeaderLength * clauses));
        _store.Watches.Reserve(WatchesPerClause * clauses);
    }

    /// <summary>Returns the literal that gives the new variable the value 1. Its phase is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int AddVariable()
    {
        _trail.AddVariable();
        _store.Watches.Grow(2 * _trail.VariableCount);
        _queue.Add();
        _phases.Add(0);
        return (2 * _trail.VariableCount) - 1;
    }

    /// <summary>Adds a clause that names no variable twice.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddClause(params ReadOnlySpan<int> literals)
    {
        AddWork(8 * literals.Length);
        _kept.Clear();
        foreach (int literal in literals)
        {
            if (_trail.Truths[literal] > 0)
            {
                return;
            }

            if (_trail.Truths[literal] == 0)
            {
                _kept.Add(literal);
            }
        }

        if (_kept.Count > 1)
        {
            _store.Add(CollectionsMarshal.AsSpan(_kept), glue: 0);
        }
        else if (_kept.Count == 1)
        {
            _trail.Assign(_kept[0], Trail.NoClause);
        }
        else
        {
            _isRefuted = true;
        }
    }

    /// <summary>Makes a variable the next to be decided.</summary>
    public void Promote(int variable) => _queue.Promote(variable);

    /// <summary>Forgets what was learned under a limit on the cost.</summary>
    public void ForgetLimit()
    {
        _store.ForgetAllWith(_objective.Switch ^ 1);
        AddWork(_store.Length);
    }

    public Outcome Solve(in Query query)
    {
        Core.Clear();
        _keepsPhases = query.KeepsPhases;
        Outcome outcome = Search(query);
        if (outcome == Outcome.Satisfied)
        {
            KeepModel();
        }

        Undo(0);
        return outcome;
    }

    public void Exchange(StateFile file)
    {
        _propagator.Exchange(file);
        file.Value(ref _pacing);
        file.Value(ref _isRefuted);
        file.List(_phases);
        _store.Exchange(file);
        _trail.Exchange(file);
        _queue.Exchange(file);
    }
}
