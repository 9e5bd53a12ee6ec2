namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>Some positions of a scope, kept only as their count and their sum: enough to name the last one left.</summary>
internal struct PositionSet(int arity)
{
    public int Count { get; private set; } = arity;

    /// <summary>The only position, when there is one.</summary>
    public int Only { get; private set; } = (int)((long)arity * (arity - 1) / 2);

    public void Add(int position)
    {
        Count++;
        Only += position;
    }

    public void Remove(int position)
    {
        Count--;
        Only -= position;
    }
}
