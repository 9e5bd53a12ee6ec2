using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>
/// Traces a conflict back: to a clause with one atom on the conflict's level (Ohrimenko, Stuckey and Codish's lazy clause generation),
/// or to the assumptions behind it. Each step is asked only for the bound that is needed of it.
/// </summary>
internal sealed class Analyzer(Network network)
{
    private const int DeepestProbe = 24;

    private readonly Timeline _timeline = network.Timeline;
    private readonly ValueList<Atom> _causes = new();
    private readonly ValueList<Mark> _marks = new();
    private readonly ValueList<long> _needs = new();
    private readonly ValueList<int> _marked = new();
    private readonly ValueList<int> _earlier = new();
    private readonly ValueList<long> _levelStamps = new();
    private readonly ValueList<long> _viewStamps = new();
    private long _stamp;

    private enum Mark : byte
    {
        None,
        Needed,
        Implied,
        NotImplied,
    }

    /// <summary>The learned clause. Its first atom is to be made true, and its second is from the level to go back to.</summary>
    public ValueList<Atom> Learned { get; } = new();

    public int BackLevel { get; private set; }

    /// <summary>The number of levels in the learned clause.</summary>
    public int Glue { get; private set; }

    /// <summary>Starts from the timeline's refused conclusion, and returns the highest level that has a part in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Begin()
    {
        (Atom atom, Reason reason) = _timeline.Refused;
        _marks.Pad(_timeline.Steps.Count, Mark.None);
        _needs.Pad(_timeline.Steps.Count, 0);
        _causes.Clear();
        _causes.Add(!atom);
        if (reason.Source != Reason.Chosen)
        {
            Explain(reason, atom, _timeline.Steps.Count);
        }

        int latest = -1;
        foreach (Atom cause in _causes.Span)
        {
            latest = Math.Max(latest, _timeline.StepOf(cause));
        }

        return latest < 0 ? 0 : _timeline.Steps[latest].Level;
    }

    /// <summary>Goes on to learn a clause. The conflict's level has one decision.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Learn(int level)
    {
        _earlier.Clear();
        int open = MarkCauses(level);
        int at = _timeline.Steps.Count;
        while (true)
        {
            do
            {
                at--;
            }
            while (_marks[at] != Mark.Needed);
            network.Brancher.Bump(NeededOf(at));
            if (open == 1)
            {
                break;
            }

            Explain(_timeline.Steps[at].Reason, NeededOf(at), at);
            open += MarkCauses(level) - 1;
        }

        WriteClause(at);
        ClearMarks();
    }

    /// <summary>Goes on to list the assumptions, each as weak as it can be, that cannot hold together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ListAssumptions(ValueList<Atom> core)
    {
        core.Clear();
        if (_timeline.Refused.Reason.Source == Reason.Chosen)
        {
            core.Add(_timeline.Refused.Atom);
        }

        MarkCauses(0);
        _timeline.Work += _timeline.Steps.Count >> 2;
        for (int at = _timeline.Steps.Count - 1; at >= 0; at--)
        {
            if (_marks[at] == Mark.Needed && _timeline.Steps[at].Reason.Source == Reason.Chosen)
            {
                core.Add(NeededOf(at));
            }
            else if (_marks[at] == Mark.Needed)
            {
                Explain(_timeline.Steps[at].Reason, NeededOf(at), at);
                MarkCauses(0);
            }
        }

        ClearMarks();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Atom NeededOf(int step) => new(_timeline.Steps[step].View, _needs[step]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Explain(Reason reason, Atom needed, int time)
    {
        network.Explain(reason, needed, time, _causes);
        if (reason.Source == Reason.Clause)
        {
            network.Clauses.Renew(reason.Data);
        }
    }

    /// <summary>Marks the steps of the waiting causes, and returns how many of the newly marked are from a level on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int MarkCauses(int level)
    {
        int count = 0;
        _timeline.Work += 8 + (3 * _causes.Count);
        foreach (Atom cause in _causes.Span)
        {
            int step = _timeline.StepOf(cause);
            if (step < 0)
            {
                continue;
            }

            if (_marks[step] == Mark.Needed)
            {
                _needs[step] = Math.Max(_needs[step], cause.Bound);
                continue;
            }

            _marks[step] = Mark.Needed;
            _needs[step] = cause.Bound;
            _marked.Add(step);
            if (_timeline.Steps[step].Level >= level)
            {
                count++;
            }
            else
            {
                _earlier.Add(step);
            }
        }

        _causes.Clear();
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WriteClause(int pivot)
    {
        _levelStamps.Pad(_timeline.Level + 1, 0);
        _viewStamps.Pad(2 * _timeline.VariableCount, 0);
        _stamp++;
        _earlier.Span.Sort();
        foreach (int step in _earlier.Span)
        {
            _levelStamps[_timeline.Steps[step].Level] = _stamp;
        }

        Learned.Clear();
        Learned.Add(!NeededOf(pivot));
        _viewStamps[_timeline.Steps[pivot].View] = _stamp;
        _timeline.Work += 12 * _earlier.Count;
        BackLevel = 0;
        Glue = 1;
        int lastLevel = -1;

        // The latest come first, so of two atoms on one view the stronger stays.
        for (int at = _earlier.Count - 1; at >= 0; at--)
        {
            int step = _earlier[at];
            Atom atom = NeededOf(step);
            network.Brancher.Bump(atom);
            if (_viewStamps[atom.View] == _stamp || FollowsFromMarked(step, atom, 0))
            {
                continue;
            }

            int level = _timeline.Steps[step].Level;
            _viewStamps[atom.View] = _stamp;
            Learned.Add(!atom);
            BackLevel = Math.Max(BackLevel, level);
            Glue += level == lastLevel ? 0 : 1;
            lastLevel = level;
        }
    }

    /// <summary>Whether an atom of a step follows from what is needed of earlier steps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FollowsFromMarked(int step, Atom atom, int depth)
    {
        Reason reason = _timeline.Steps[step].Reason;
        if (depth > DeepestProbe || _levelStamps[_timeline.Steps[step].Level] != _stamp || !network.IsCheap(reason))
        {
            return false;
        }

        int start = _causes.Count;
        network.Explain(reason, atom, step, _causes);
        _timeline.Work += 6 + (2 * (_causes.Count - start));
        bool follows = true;
        for (int at = start; follows && at < _causes.Count; at++)
        {
            int cause = _timeline.StepOf(_causes[at]);
            if (cause >= 0 && _marks[cause] == Mark.None)
            {
                Atom whole = new(_timeline.Steps[cause].View, _timeline.Steps[cause].Bound);
                _marks[cause] = FollowsFromMarked(cause, whole, depth + 1) ? Mark.Implied : Mark.NotImplied;
                _marked.Add(cause);
            }

            follows = cause < 0
                || _marks[cause] == Mark.Implied
                || (_marks[cause] == Mark.Needed && _needs[cause] >= _causes[at].Bound);
        }

        _causes.Count = start;
        return follows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ClearMarks()
    {
        foreach (int step in _marked.Span)
        {
            _marks[step] = Mark.None;
        }

        _marked.Clear();
    }
}
