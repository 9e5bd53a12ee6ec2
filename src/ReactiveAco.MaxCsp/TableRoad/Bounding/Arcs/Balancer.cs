using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// Raises the root's bound toward that of the linear relaxation, by Kolmogorov's sequential tree-reweighted message passing. Where
/// costs are finely graded, that is far above what arc consistency reaches. It sweeps in growing batches for as long as they pay.
/// </summary>
internal sealed class Balancer(SoftArcs arcs)
{
    private const int FirstBatch = 4;
    private const int LastBatch = 512;

    // A batch pays if it closes this part of the gap, or adds this part to the bound.
    private const double LeastShareOfGap = 1.0 / 16;
    private const double LeastShareOfBound = 1.0 / 200;

    private readonly NodeState _node = arcs.Node;
    private int _batch = FirstBatch;
    private int _sweeps;
    private long _boundBeforeBatch;

    // What the dives must still do before the next batch, to have had half as much work.
    private long _stepsOwed;

    public bool IsDue => _batch <= LastBatch && (_sweeps > 0 || _stepsOwed <= 0);

    public void CountDiving(long steps) => _stepsOwed = Math.Max(_stepsOwed - steps, 0);

    /// <summary>Makes one sweep over the root, which must be propagated anew. Returns false if nothing is below the limit.</summary>
    public bool Sweep()
    {
        long start = _node.Meter.Steps;
        if (_sweeps == 0)
        {
            _boundBeforeBatch = _node.Lower;
        }

        int direction = _sweeps % 2 == 0 ? 1 : -1;
        bool holds = true;
        for (int at = 0; holds && at < _node.VariableCount; at++)
        {
            int x = direction > 0 ? at : _node.VariableCount - 1 - at;
            holds = !_node.IsOpen(x) || Visit(x, direction);
        }

        arcs.DropBacklog();
        _stepsOwed += (_node.Meter.Steps - start) / 2;
        _sweeps++;
        if (_sweeps == _batch)
        {
            EndBatch();
        }

        return holds;
    }

    public void Save(BinaryWriter writer)
    {
        writer.Write(_batch);
        writer.Write(_sweeps);
        writer.Write(_boundBeforeBatch);
        writer.Write(_stepsOwed);
    }

    public void Restore(BinaryReader reader)
    {
        _batch = reader.ReadInt32();
        _sweeps = reader.ReadInt32();
        _boundBeforeBatch = reader.ReadInt64();
        _stepsOwed = reader.ReadInt64();
    }

    private void EndBatch()
    {
        double enough = Math.Min(LeastShareOfGap * (_node.Limit - _node.Lower), LeastShareOfBound * _node.Lower);
        bool hasPaid = _node.Lower - _boundBeforeBatch > enough;
        _batch = hasPaid ? 2 * _batch : 2 * LastBatch;
        _sweeps = 0;
    }

    /// <summary>Gathers the least costs of the links behind a variable, and shares its unary costs among those ahead.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Visit(int x, int direction)
    {
        int behind = 0;
        int ahead = 0;
        foreach (ref readonly Link link in _node.LinksOf(x))
        {
            if (IsAhead(x, link, -direction))
            {
                arcs.Links.Support(x, link, isFull: false);
                behind++;
            }

            ahead += IsAhead(x, link, direction) ? 1 : 0;
        }

        if (!_node.Normalize(x))
        {
            return false;
        }

        long[] costs = _node.Costs.Values;
        foreach (int value in ahead == 0 ? [] : _node.ValuesOf(x))
        {
            long share = costs[_node.FirstOf(x) + value] / Math.Max(behind, ahead);
            costs[_node.FirstOf(x) + value] -= share * ahead;
            foreach (ref readonly Link link in _node.LinksOf(x))
            {
                costs[link.Moved + value] -= IsAhead(x, link, direction) ? share : 0;
            }
        }

        _node.Meter.Spend((4 + (2L * _node.SizeOf(x))) * (_node.LinksOf(x).Length + 4));
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAhead(int x, in Link link, int direction) => (link.Other - x) * direction > 0 && _node.IsOpen(link.Other);
}
