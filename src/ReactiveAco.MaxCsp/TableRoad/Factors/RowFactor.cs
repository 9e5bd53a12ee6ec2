using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>A factor that remembers what it has added to each label, and after a move recomputes the other positions' rows.</summary>
internal abstract class RowFactor<T> : Factor<T>
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly int[] _firstCells;
    private readonly T[] _added;
    private PositionSet _open;

    protected RowFactor(Piece piece, LabelCosts<T> costs)
        : base(piece, costs)
    {
        _firstCells = new int[Scope.Length + 1];
        for (int position = 0; position < Scope.Length; position++)
        {
            _firstCells[position + 1] = _firstCells[position] + ExtentAt(position).Size;
        }

        _added = new T[_firstCells[^1]];
    }

    /// <summary>The work of computing one label's cost.</summary>
    protected abstract int WorkPerLabel { get; }

    public override void Reset()
    {
        base.Reset();
        Array.Clear(_added);
        _open = new PositionSet(Scope.Length);
    }

    /// <summary>The factor shows only when one position is left, and is charged in full when that one is assigned.</summary>
    public override ReadOnlySpan<int> Assign(int position, int value)
    {
        Values[position] = value;
        _open.Remove(position);
        if (_open.Count != 1)
        {
            return [];
        }

        Fill(_open.Only, RowAt(_open.Only));
        return Scope.AsSpan(_open.Only, 1);
    }

    public override long Activate()
    {
        Refresh(-1);
        return 0;
    }

    public override long Move(int position, int value)
    {
        Values[position] = value;
        return Refresh(position);
    }

    public override long SetPenalty(long penalty)
    {
        Penalty = penalty;
        return Refresh(-1);
    }

    /// <summary>Calls <see cref="Row.Set"/> with the cost of each value of a position, the others staying as they are.</summary>
    protected abstract void Fill(int position, Row row);

    /// <summary>A row that is about to be filled, which counts as work for the lookout.</summary>
    protected Row RowAt(int position)
    {
        Extent extent = ExtentAt(position);
        Costs.Lookout.Spend(extent.Size);
        return new Row(_added.AsSpan(_firstCells[position], extent.Size), Costs.Span.Slice(extent.First, extent.Size));
    }

    /// <summary>Recomputes every row but that of the position that moved, which does not depend on its own value.</summary>
    protected virtual long Refresh(int moved)
    {
        for (int position = 0; position < Scope.Length; position++)
        {
            if (position != moved)
            {
                Fill(position, RowAt(position));
            }
        }

        Cost = CostOf(Values);
        SuspectAllIfViolated();
        return (long)_added.Length * WorkPerLabel;
    }

    /// <summary>One position's share of the label costs.</summary>
    protected readonly ref struct Row(Span<T> added, Span<T> costs)
    {
        private readonly Span<T> _added = added;
        private readonly Span<T> _costs = costs;

        public int Length => _added.Length;

        public long this[int value] => long.CreateTruncating(_added[value]);

        public void Set(int value, long cost)
        {
            _costs[value] += T.CreateTruncating(cost) - _added[value];
            _added[value] = T.CreateTruncating(cost);
        }
    }
}
