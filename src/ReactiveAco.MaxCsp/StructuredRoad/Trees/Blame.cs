using ReactiveAco.MaxCsp.StructuredRoad.Propagation;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>Counts how often each cell had a part in a failure, by following the last changes back through their reasons.</summary>
internal sealed class Blame(Store store)
{
    /// <summary>A larger propagator says little about which of its cells mattered.</summary>
    private const int MostCellsToFollow = 64;

    private readonly long[] _involvedAt = new long[store.CellCount];
    private readonly long[] _blamedAt = new long[store.CellCount];
    private long _failure;

    /// <summary>Call it after a failure, before the store goes back to the mark.</summary>
    public void Assign(Mark since, float[] counts)
    {
        _failure++;
        int[] cells = store.Culprit >= 0 ? store.CellsOf(store.Culprit) : [];
        int open = 0;
        foreach (int cell in cells)
        {
            _involvedAt[cell] = _failure;
            open += store.IsFixed(cell) ? 0 : 1;
        }

        foreach (int cell in cells)
        {
            counts[cell] += store.IsFixed(cell) ? 0 : 1f / open;
        }

        ReadOnlySpan<Change> changes = store.ChangesSince(since);
        store.Work += (changes.Length + cells.Length) >> 1;
        for (int at = changes.Length - 1; at >= 0; at--)
        {
            (int cell, int reason, _, _, _) = changes[at];
            if (_involvedAt[cell] != _failure && at > 0)
            {
                continue;
            }

            counts[cell] += _blamedAt[cell] == _failure ? 0 : 1;
            _blamedAt[cell] = _failure;
            int[] causes = reason >= 0 ? store.CellsOf(reason) : [];
            if (causes.Length > MostCellsToFollow)
            {
                continue;
            }

            foreach (int cause in causes)
            {
                _involvedAt[cause] = _failure;
            }
        }
    }
}
