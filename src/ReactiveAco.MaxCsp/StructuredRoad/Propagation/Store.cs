using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Propagation;

/// <summary>A cell as it was before a change, and the propagator that made it; -1 if none did.</summary>
internal readonly record struct Change(int Cell, int Reason, long Min, long Max, int Size);

/// <summary>A point in a store's history to go back to.</summary>
internal readonly record struct Mark(int Changes, int Writes, int Retirements, int Arcs);

/// <summary>One thread's cells, with the propagators that narrow them and the history to take that back.</summary>
internal sealed partial class Store
{
    private const int WakeLevels = 3;
    private const int WorkBetweenPolls = 20_000;

    // One propagation gives up after this much work, and so much more for each watch.
    private const long LeastWorkLimit = 4_000_000;
    private const long WorkLimitPerWatch = 100;

    private readonly Propagator[] _propagators;
    private readonly Traits[] _traits;
    private readonly Adjacency _watchers;
    private readonly int[] _shareStarts;
    private readonly Share[] _shares;
    private readonly long _workLimit;

    private readonly Cell[] _cells;
    private readonly ulong[] _words;
    private readonly long[] _totals;
    private readonly Status[] _statuses;
    private readonly Queue<int> _quick = [];
    private readonly Queue<int> _slow = [];

    private readonly Stack<(int Word, ulong Content)> _writes = [];
    private readonly Stack<int> _retirements = [];
    private Change[] _changes = new Change[64];
    private int _changeCount;
    private int _running = -1;
    private long _lastWork;
    private long _nextPoll;
    private long[] _scratch = [];

    /// <summary>A store in which every propagator is due.</summary>
    public Store(StoreLayout layout)
    {
        _propagators = [.. layout.Propagators];
        _traits = Array.ConvertAll(_propagators, propagator => new Traits(propagator.IsSlow, propagator.IsIdempotent));
        _cells = [.. layout.Cells];
        _words = [.. layout.Words, 0];
        _totals = [.. layout.Totals];
        _statuses = new Status[_propagators.Length];
        _watchers = new Adjacency(WakeLevels * _cells.Length, WatchesOf(_propagators));
        Adjacency shares = new(_cells.Length, layout.Shares.Select((share, at) => (share.Cell, at)));
        _shareStarts = shares.Starts;
        _shares = Array.ConvertAll(shares.Items, at => layout.Shares[at].Share);
        _workLimit = LeastWorkLimit + (WorkLimitPerWatch * _watchers.Items.Length);
        _firstArcs = new int[_cells.Length];
        _hasArcsDue = new bool[_cells.Length];
        _pushes = new LastPush[_cells.Length];
        for (int propagator = 0; propagator < _propagators.Length; propagator++)
        {
            Schedule(propagator);
        }
    }

    /// <summary>A store that starts where another, with nothing due, stands now. It cannot go back further.</summary>
    public Store(Store root)
    {
        _propagators = root._propagators;
        _traits = root._traits;
        _watchers = root._watchers;
        _shareStarts = root._shareStarts;
        _shares = root._shares;
        _workLimit = root._workLimit;
        _cells = [.. root._cells];
        _words = [.. root._words];
        _totals = [.. root._totals];
        _statuses = [.. root._statuses];
        _firstArcs = new int[_cells.Length];
        _hasArcsDue = new bool[_cells.Length];
        _pushes = new LastPush[_cells.Length];
    }

    private enum Status : byte
    {
        Idle,
        Due,
        Retired,
    }

    public int CellCount => _cells.Length;

    /// <summary>About how many bytes a copy takes, with its history.</summary>
    public long Bytes => (152L * _cells.Length) + (32L * _words.Length) + (8L * _totals.Length) + (12L * _statuses.Length);

    /// <summary>The steps taken so far. Propagators add theirs.</summary>
    public long Work { get; set; }

    /// <summary>
    /// Whether a propagation was cut short and counted as a failure, as when bounds creep round a circle through a wide range.
    /// A search in which that happened proves nothing. The caller clears it.
    /// </summary>
    public bool HasGivenUp { get; set; }

    /// <summary>Asked now and then in a long propagation, which it cuts short.</summary>
    public Func<bool> ShouldStop { get; init; } = () => false;

    /// <summary>The propagator that failed last; -1 if it was something else.</summary>
    public int Culprit { get; private set; }

    public Mark Now => new(_changeCount, _writes.Count, _retirements.Count, _arcs.Count);

    public int[] CellsOf(int propagator) => _propagators[propagator].Cells;

    public ReadOnlySpan<Change> ChangesSince(Mark mark) => _changes.AsSpan(mark.Changes.._changeCount);

    public long Total(int at) => _totals[at];

    public ulong Read(int word) => _words[word];

    public ReadOnlySpan<ulong> Read(int word, int count) => _words.AsSpan(word, count);

    public void Write(int word, ulong content)
    {
        if (_words[word] != content)
        {
            _writes.Push((word, _words[word]));
            _words[word] = content;
        }
    }

    /// <summary>Room for the running propagator, with any content.</summary>
    public Span<long> Scratch(int length)
    {
        if (_scratch.Length < length)
        {
            _scratch = new long[Math.Max(length, 2 * _scratch.Length)];
        }

        return _scratch.AsSpan(0, length);
    }

    /// <summary>Lets the running propagator sleep until the store goes back, since it can find nothing more.</summary>
    public void Retire()
    {
        _statuses[_running] = Status.Retired;
        _retirements.Push(_running);
    }

    /// <summary>Retires the running propagator, whose last act is to fix a cell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool RetireAndFix(int cell, long value)
    {
        Retire();
        return Fix(cell, value);
    }

    /// <summary>Runs the due propagators until none is. After false, the store must go back.</summary>
    public bool Propagate()
    {
        _propagation++;
        _lastWork = Work + _workLimit;
        _nextPoll = Work + WorkBetweenPolls;
        bool holds = FollowArcs();
        while (holds && (_quick.TryDequeue(out int next) || _slow.TryDequeue(out next)))
        {
            holds = _statuses[next] != Status.Due || Run(next);
            holds = holds && (_arcsDue.Count == 0 || FollowArcs()) && MayGoOn();
        }

        return holds;
    }

    /// <summary>Goes back to a point at which nothing was due.</summary>
    public void Undo(Mark mark)
    {
        Drop(_quick);
        Drop(_slow);
        UndoArcs(mark.Arcs);
        Culprit = -1;
        while (_changeCount > mark.Changes)
        {
            ref Change change = ref _changes[--_changeCount];
            Assign(change.Cell, change.Min, change.Max, change.Size);
        }

        while (_writes.Count > mark.Writes)
        {
            (int word, ulong content) = _writes.Pop();
            _words[word] = content;
        }

        while (_retirements.Count > mark.Retirements)
        {
            _statuses[_retirements.Pop()] = Status.Idle;
        }
    }

    private static List<(int Key, int Item)> WatchesOf(Propagator[] propagators)
    {
        List<(int, int)> watches = [];
        for (int index = 0; index < propagators.Length; index++)
        {
            int[] cells = propagators[index].Cells;
            for (int position = 0; position < cells.Length; position++)
            {
                if (propagators[index].WakeAt(position) is { } wake)
                {
                    watches.Add(((WakeLevels * cells[position]) + (int)wake, index));
                }
            }
        }

        return watches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool Run(int propagator)
    {
        bool isIdempotent = _traits[propagator].IsIdempotent;
        _statuses[propagator] = isIdempotent ? Status.Due : Status.Idle;
        _running = propagator;
        Work += 2;
        bool holds = _propagators[propagator].Propagate(this);
        _running = -1;
        if (isIdempotent && _statuses[propagator] == Status.Due)
        {
            _statuses[propagator] = Status.Idle;
        }

        Culprit = holds ? -1 : propagator;
        return holds;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool MayGoOn() => Work < _nextPoll || Poll();

    private bool Poll()
    {
        bool givesUp = Work > _lastWork || ShouldStop();
        HasGivenUp |= givesUp;
        _nextPoll = Work + WorkBetweenPolls;
        return !givesUp;
    }

    private void Drop(Queue<int> queue)
    {
        while (queue.TryDequeue(out int propagator))
        {
            if (_statuses[propagator] == Status.Due)
            {
                _statuses[propagator] = Status.Idle;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(int propagator)
    {
        if (_statuses[propagator] == Status.Idle)
        {
            _statuses[propagator] = Status.Due;
            Queue<int> queue = _traits[propagator].IsSlow ? _slow : _quick;
            queue.Enqueue(propagator);
        }
    }

    private void Change(int cell, long min, long max, int size)
    {
        if (_changeCount == _changes.Length)
        {
            Array.Resize(ref _changes, 2 * _changeCount);
        }

        ref Cell state = ref _cells[cell];
        _changes[_changeCount++] = new Change(cell, _running, state.Min, state.Max, state.Size);
        Wake unlessFixed = min != state.Min || max != state.Max ? Wake.OnBounds : Wake.OnAnyLoss;
        Wake wake = min == max ? Wake.WhenFixed : unlessFixed;
        Assign(cell, min, max, size);
        ScheduleArcs(cell);

        // A cell's watchers are sorted by what wakes them, so a change wakes those from its own kind on.
        int[] watchers = _watchers.Items;
        int first = _watchers.Starts[(WakeLevels * cell) + (int)wake];
        int end = _watchers.Starts[WakeLevels * (cell + 1)];
        Work += 2 + ((end - first) >> 2);
        for (int at = first; at < end; at++)
        {
            Schedule(watchers[at]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Assign(int cell, long min, long max, int size)
    {
        ref Cell state = ref _cells[cell];
        long rise = min - state.Min;
        long fall = max - state.Max;
        state.Min = min;
        state.Max = max;
        state.Size = size;
        for (int at = _shareStarts[cell], end = _shareStarts[cell + 1]; at < end; at++)
        {
            (int total, long factor) = _shares[at];
            _totals[total] += factor * (factor > 0 ? rise : fall);
            _totals[total + 1] += factor * (factor > 0 ? fall : rise);
        }
    }

    private readonly record struct Traits(bool IsSlow, bool IsIdempotent);
}
