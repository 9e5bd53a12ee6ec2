namespace ReactiveAco;

/// <summary>
/// Estimates the colony's similarity and resampling rates. It looks at a few ants every few cycles, since looking at
/// all of them would cost more than a fast ant does.
/// </summary>
internal sealed class DiversityGauge(ComponentReader components, int componentCount)
{
    private const int CyclesBetweenSamples = 8;
    private const int AntsPerSample = 4;
    private const int CountersPerListed = 32;
    private const double Smoothing = 0.25;

    private readonly byte[] _uses = new byte[componentCount];
    private readonly List<int> _used = [];
    private readonly ulong[] _seen = new ulong[512];
    private long _useCount;

    public double Similarity { get; private set; }

    public double Resampling { get; private set; }

    /// <summary>Whether listing the counters in use is cheaper than clearing them all.</summary>
    private bool AreFewUsed => _useCount <= _uses.Length / CountersPerListed;

    public void Observe(long cycle, ReadOnlySpan<AntRecord> ants)
    {
        if (cycle % CyclesBetweenSamples != 0)
        {
            return;
        }

        int sampled = 0;
        int repeats = 0;
        long shared = 0;
        foreach (AntRecord ant in ants)
        {
            if (!ant.Cost.IsDeadEnd && sampled < AntsPerSample)
            {
                sampled++;
                repeats += Count(components.Read(ant.Solution), ref shared) ? 1 : 0;
            }
        }

        // Shared components per pair of ants, over components per ant.
        double similarity = sampled > 1 && _useCount > 0 ? Math.Min(1, 2.0 * shared / ((sampled - 1.0) * _useCount)) : Similarity;
        double rate = cycle == 0 ? 1 : Smoothing;
        Similarity += rate * (similarity - Similarity);
        Resampling += rate * (((double)repeats / Math.Max(sampled, 1)) - Resampling);
        ClearUses();
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(Similarity);
        writer.Write(Resampling);
        writer.WriteBlock<ulong>(_seen);
    }

    public void Restore(BinaryReader reader)
    {
        Similarity = reader.ReadDouble();
        Resampling = reader.ReadDouble();
        reader.ReadBlock<ulong>(_seen);
    }

    private void ClearUses()
    {
        if (!AreFewUsed)
        {
            Array.Clear(_uses);
        }

        foreach (int component in _used)
        {
            _uses[component] = 0;
        }

        _used.Clear();
        _useCount = 0;
    }

    /// <summary>Counts a solution's components, and returns whether the same set was seen lately.</summary>
    private bool Count(ReadOnlySpan<int> solution, ref long shared)
    {
        ulong hash = 1;
        foreach (int component in solution)
        {
            shared += _uses[component]++;
            hash += AntRandom.Mix((ulong)component);
        }

        _useCount += solution.Length;
        if (AreFewUsed)
        {
            _used.AddRange(solution);
        }

        ref ulong slot = ref _seen[hash % (ulong)_seen.Length];
        bool isRepeat = slot == hash;
        slot = hash;
        return isRepeat;
    }
}
