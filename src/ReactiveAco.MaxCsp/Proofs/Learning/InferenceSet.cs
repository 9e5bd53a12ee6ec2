using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.Proofs;

/// <summary>A network's inferences, what wakes them, and those that are due.</summary>
internal sealed class InferenceSet(Timeline timeline)
{
    private readonly List<Inference> _all = [];
    private readonly ValueList<bool> _isSlow = new();
    private readonly ListsByKey<int> _woken = new();
    private readonly DueQueue _quick = new();
    private readonly DueQueue _slow = new();

    public int Count => _all.Count;

    public bool HasDue => !_quick.IsEmpty || !_slow.IsEmpty;

    public Inference this[int number] => _all[number];

    public bool IsSlow(int number) => _isSlow[number];

    /// <summary>Adds an inference at the root, straight after it was made.</summary>
    public void Add(Inference inference)
    {
        _all.Add(inference);
        _isSlow.Add(inference.IsSlow);
        _quick.Widen(Count);
        _slow.Widen(Count);
        inference.Subscribe();
        Schedule(inference.Number);
    }

    public void WakeOn(int view, Inference inference)
    {
        if (!timeline.IsFixed(view))
        {
            _woken.Add(view, inference.Number);
            timeline.FollowersOf(view) |= Followers.Inferences;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Follow(int view)
    {
        timeline.Work += _woken[view].Length;
        foreach (int inference in _woken[view])
        {
            Schedule(inference);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void WakeWatchersOf(Listing listing)
    {
        timeline.Work += listing.Watchers.Count;
        foreach (Inference watcher in listing.Watchers)
        {
            Schedule(watcher.Number);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool RunNext()
    {
        timeline.Work += 4;
        return _all[(_quick.IsEmpty ? _slow : _quick).Take()].Propagate();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void DropDue()
    {
        _quick.Clear();
        _slow.Clear();
    }

    public void Save(BinaryWriter writer)
    {
        _quick.Save(writer);
        _slow.Save(writer);
    }

    public void Restore(BinaryReader reader)
    {
        _quick.Restore(reader);
        _slow.Restore(reader);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Schedule(int inference) => (_isSlow[inference] ? _slow : _quick).Add(inference);
}
