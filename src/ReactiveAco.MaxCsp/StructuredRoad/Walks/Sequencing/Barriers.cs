namespace ReactiveAco.MaxCsp.StructuredRoad.Walks;

/// <summary>A task must start at least <c>Lead</c> before another does, or at least <c>Wait</c> after it.</summary>
/// <param name="Other">The other task.</param>
/// <param name="Side">Twice the link's position, plus 1 if it holds back the link's first task.</param>
/// <param name="Lead">How long before.</param>
/// <param name="Wait">How long after.</param>
internal readonly record struct Barrier(int Other, int Side, long Lead, long Wait);

/// <summary>For each task, the links that bind it under the present labels.</summary>
internal sealed class Barriers
{
    /// <summary>Longer than any schedule.</summary>
    public const long Ages = 1L << 60;

    private readonly Link[] _links;
    private readonly Barrier[][] _barriers;
    private readonly int[] _counts;
    private readonly long[] _keys;

    /// <summary>For each side of each link, its position among its task's barriers, or -1.</summary>
    private readonly int[] _places;

    public Barriers(ScheduleModel schedule)
    {
        _links = schedule.Links;
        _counts = new int[schedule.Origin + 1];
        _places = new int[2 * _links.Length];
        foreach (Link link in _links)
        {
            _counts[link.Lag.After]++;
            _counts[link.Lag.Before]++;
        }

        _barriers = Array.ConvertAll(_counts, count => new Barrier[count]);
        _keys = new long[_counts.Max()];
    }

    public ReadOnlySpan<Barrier> this[int task] => _barriers[task].AsSpan(0, _counts[task]);

    /// <summary>Starts afresh, so that their order does not depend on what this thread did before.</summary>
    public void Reset(long[] values)
    {
        Array.Clear(_counts);
        Array.Fill(_places, -1);
        for (int link = 0; link < _links.Length; link++)
        {
            Update(link, values);
        }
    }

    /// <summary>Returns whether the link binds now, or did before.</summary>
    public bool Update(int index, long[] values)
    {
        Link link = _links[index];
        bool binds = link.Binds(values);
        int side = 2 * index;
        if (!binds && _places[side] < 0)
        {
            return false;
        }

        (int before, Amount amount, int after) = link.Lag;
        long gap = amount.In(values);
        long backGap = link.BackGap?.In(values) ?? Ages;
        Set(after, new Barrier(before, side, backGap, gap), binds);
        if (link.BackGap is not null)
        {
            Set(before, new Barrier(after, side + 1, gap, backGap), binds);
        }

        return true;
    }

    /// <summary>Puts a task's barriers in the order of the other tasks' places.</summary>
    public void Sort(int task, int[] placeOf)
    {
        Span<Barrier> barriers = _barriers[task].AsSpan(0, _counts[task]);
        for (int at = 0; at < barriers.Length; at++)
        {
            _keys[at] = ((long)placeOf[barriers[at].Other] << 32) + barriers[at].Side;
        }

        _keys.AsSpan(0, barriers.Length).Sort(barriers);
        for (int at = 0; at < barriers.Length; at++)
        {
            _places[barriers[at].Side] = at;
        }
    }

    /// <summary>By how much some starts miss the lag of a link, if it binds.</summary>
    public long Shortfall(int link, long[] starts)
    {
        int place = _places[2 * link];
        if (place < 0)
        {
            return 0;
        }

        int after = _links[link].Lag.After;
        Barrier barrier = _barriers[after][place];
        return Math.Max(0, starts[barrier.Other] + barrier.Wait - starts[after]);
    }

    private void Set(int task, Barrier barrier, bool binds)
    {
        Barrier[] barriers = _barriers[task];
        int place = _places[barrier.Side];
        if (binds)
        {
            place = place < 0 ? _counts[task]++ : place;
            barriers[place] = barrier;
            _places[barrier.Side] = place;
            return;
        }

        Barrier last = barriers[--_counts[task]];
        barriers[place] = last;
        _places[last.Side] = place;
        _places[barrier.Side] = -1;
    }
}
