namespace ReactiveAco;

/// <summary>
/// Estimates what it would cost to take each item into a subset, or out of it, from the exchanges that are scored anyway.
/// Few exchanges succeed because both items must suit, and choosing each by its estimate makes that far more likely.
/// </summary>
internal sealed class Marginals(int itemCount)
{
    // Each of the two items takes this share of an estimate's error.
    private const double Step = 0.2;

    private readonly double[] _rises = new double[itemCount];

    /// <summary>The most promising of a sample of some items, of which there must be one.</summary>
    public int BestOf(ReadOnlySpan<int> items, int sampleSize, AntRandom random)
    {
        int best = items[random.Next(items.Length)];
        for (int drawn = 1; drawn < sampleSize; drawn++)
        {
            int item = items[random.Next(items.Length)];
            best = _rises[item] < _rises[best] ? item : best;
        }

        return best;
    }

    public void Note(int leaver, int entrant, double rise, bool wasAccepted)
    {
        double correction = Step * (rise - _rises[leaver] - _rises[entrant]);
        if (double.IsFinite(correction))
        {
            // Going back would undo the change.
            double sign = wasAccepted ? -1 : 1;
            _rises[leaver] = sign * (_rises[leaver] + correction);
            _rises[entrant] = sign * (_rises[entrant] + correction);
        }
    }

    public void Forget() => Array.Clear(_rises);

    public void Save(BinaryWriter writer) => writer.WriteBlock<double>(_rises);

    public void Restore(BinaryReader reader) => reader.ReadBlock<double>(_rises);
}
