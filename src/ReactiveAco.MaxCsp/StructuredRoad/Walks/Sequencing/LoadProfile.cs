namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>
/// By how much a resource is over its capacity, from each of some rising times until the next. It is searched from the end,
/// as tasks arrive roughly in the order of their starts.
/// </summary>
internal sealed class LoadProfile(int taskCount)
{
    private readonly Stretch[] _stretches = new Stretch[(2 * taskCount) + 1];
    private int _count;

    public void Clear(long idleExcess)
    {
        _stretches[0] = new Stretch(long.MinValue, idleExcess);
        _count = 1;
    }

    /// <summary>The first time from a start at which a task fits; the start itself if it fits nowhere.</summary>
    public long Fit(long start, long length, long height, ref long work)
    {
        if (_stretches[0].Excess + height > 0)
        {
            return start;
        }

        int first = StretchAt(start);
        for (int at = first; at < _count && _stretches[at].From < start + length; at++)
        {
            start = _stretches[at].Excess + height > 0 ? _stretches[at + 1].From : start;
        }

        work += 2 + _count - first;
        return start;
    }

    /// <summary>Adds a task, and returns the greatest excess while it runs, or 0.</summary>
    public long Add(long start, long length, long height, ref long work)
    {
        int first = Split(start);
        int end = Split(start + length);
        long excess = 0;
        for (int at = first; at < end; at++)
        {
            _stretches[at].Excess += height;
            excess = Math.Max(excess, _stretches[at].Excess);
        }

        work += 4 + _count - first;
        return excess;
    }

    private int StretchAt(long time)
    {
        int at = _count - 1;
        while (_stretches[at].From > time)
        {
            at--;
        }

        return at;
    }

    /// <summary>Makes a stretch begin at a time, and returns its position.</summary>
    private int Split(long time)
    {
        int at = StretchAt(time);
        if (_stretches[at].From == time)
        {
            return at;
        }

        for (int later = _count; later > at; later--)
        {
            _stretches[later] = _stretches[later - 1];
        }

        _count++;
        _stretches[at + 1].From = time;
        return at + 1;
    }

    private record struct Stretch(long From, long Excess);
}
