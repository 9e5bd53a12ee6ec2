namespace ReactiveAco;

/// <summary>
/// Finds out whether the cost is the worst of several numbers of the state, as a makespan is of the machines' hours. Most moves leave
/// such a cost alone, so the walk is also steered by a pressure on each of those numbers, which grows as it nears the worst.
/// </summary>
internal sealed class Peaks(ChoiceProblem problem)
{
    // A number feels no pressure once it is better than the best cost by a third of that.
    private const double Steepness = 3;
    private const double Weight = 2;

    private readonly double _sign = problem.Goal == Goal.Minimize ? 1 : -1;

    // The numbers that have been equal to the cost, and not worse since.
    private readonly List<int> _entries = [];
    private bool _isRefuted;

    public bool ArePresent => _entries.Count > 1;

    /// <summary>Learns from a feasible solution's last state.</summary>
    public void Observe(ReadOnlySpan<double> state, double cost)
    {
        if (_isRefuted)
        {
            return;
        }

        for (int at = _entries.Count - 1; at >= 0; at--)
        {
            if (_sign * (state[_entries[at]] - cost) > 0)
            {
                _entries.RemoveAt(at);
            }
        }

        int entry = state.IndexOf(cost);
        _isRefuted = entry < 0;
        if (_isRefuted)
        {
            _entries.Clear();
        }

        for (; entry >= 0 && entry < state.Length; entry++)
        {
            if (state[entry] == cost && !_entries.Contains(entry))
            {
                _entries.Add(entry);
            }
        }
    }

    /// <summary>How much the pressure rises from one last state to another, in the cost's units.</summary>
    public double Rise(ReadOnlySpan<double> from, ReadOnlySpan<double> to, double best)
    {
        double span = Math.Abs(best);
        double rise = 0;
        foreach (int entry in _entries)
        {
            if (from[entry] != to[entry])
            {
                rise += Pressure(_sign * (to[entry] - best) / span) - Pressure(_sign * (from[entry] - best) / span);
            }
        }

        rise *= Weight * span / Math.Sqrt(_entries.Count);
        return double.IsFinite(rise) ? rise : 0;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_isRefuted);
        writer.WriteList(_entries);
    }

    public void Restore(BinaryReader reader)
    {
        _isRefuted = reader.ReadBoolean();
        reader.ReadList(_entries);
    }

    /// <summary>For a number that is worse than the best cost by a share of that. The slope is 1 where they are equal.</summary>
    private static double Pressure(double excess)
    {
        double closeness = Math.Max(0, 1 + (Steepness * excess));
        return closeness * closeness / (2 * Steepness);
    }
}
