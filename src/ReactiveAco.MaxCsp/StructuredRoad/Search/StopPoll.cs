namespace ReactiveAco.MaxCsp.StructuredRoad.Search;

/// <summary>Asks an ant whether to stop only now and then, since that reads the clock.</summary>
internal struct StopPoll(Ant ant)
{
    private const int WorkBetweenPolls = 20_000;

    private long _next = long.MinValue;

    /// <summary>Whether it is time to ask again, given the work done so far.</summary>
    public bool IsDue(long work)
    {
        bool isDue = work >= _next;
        _next = isDue ? work + WorkBetweenPolls : _next;
        return isDue;
    }

    public bool MustStop(long work) => IsDue(work) && ant.ShouldStop;
}
