namespace ReactiveAco;

/// <summary>The values of one parameter that one ant used, and those that it judged itself.</summary>
internal sealed class DrawLog
{
    private ParameterDraw[] _buffer = new ParameterDraw[1];

    public int Count { get; set; }

    public ReadOnlySpan<ParameterDraw> Draws => _buffer.AsSpan(0, Count);

    public List<DrawReward> Rewards { get; } = [];

    public void Clear()
    {
        Count = 0;
        Rewards.Clear();
    }

    public void Add(DrawReward reward)
    {
        // Growing step by step would go on allocating, now and then, long into a run.
        const int UsualMost = 128;
        Rewards.EnsureCapacity(UsualMost);
        Rewards.Add(reward);
    }

    public void Add(ParameterDraw draw)
    {
        Reserve(Count + 1)[Count] = draw;
        Count++;
    }

    /// <summary>
    /// The buffer, with room for so many draws and its contents kept. The writer sets <see cref="Count"/> when it is done.
    /// </summary>
    public ParameterDraw[] Reserve(int count)
    {
        if (count > _buffer.Length)
        {
            Array.Resize(ref _buffer, Math.Max(count, 2 * _buffer.Length));
        }

        return _buffer;
    }
}
