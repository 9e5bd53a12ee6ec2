using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>
/// A table of listed tuples, such as a clause. Each tuple counts the positions at which it differs from the assignment:
/// with none it gives all its labels its cost, with one it gives that position's, and with more it plays no part.
/// A move touches only the tuples that hold the old value or the new.
/// </summary>
internal sealed class TupleFactor<T>(TablePiece piece, LabelCosts<T> costs, CostScale scale) : Factor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly SparseTable _table = (SparseTable)piece.Table;
    private readonly long _defaultCost = piece.Units(((SparseTable)piece.Table).Tuples.DefaultCost, scale);
    private readonly PositionSet[] _mismatches = new PositionSet[((SparseTable)piece.Table).Tuples.RowCount];
    private PositionSet _open;
    private int _last;

    public override long CostOf(ReadOnlySpan<int> values) => piece.Units(_table.CellAt(values), scale);

    public override void Reset()
    {
        base.Reset();
        Array.Fill(_mismatches, _open = new PositionSet(Scope.Length));
    }

    public override ReadOnlySpan<int> Assign(int position, int value)
    {
        foreach (int row in _table.RowsWith(position, value))
        {
            _mismatches[row].Remove(position);
        }

        Values[position] = value;
        _open.Remove(position);
        if (_open.Count != 1)
        {
            return [];
        }

        // Only the last open position can be a tuple's single mismatch now.
        AddDefault(_last = _open.Only, +1);
        ApplyRows(+1, except: -1);
        return Scope.AsSpan(_last, 1);
    }

    public override long Activate()
    {
        Cost = CostOf(Values);
        ApplyAll(+1, except: _last);
        return 0;
    }

    public override long Move(int position, int value)
    {
        ReadOnlySpan<int> left = _table.RowsWith(position, Values[position]);
        ReadOnlySpan<int> joined = _table.RowsWith(position, value);
        Values[position] = value;
        Cost = _defaultCost;
        foreach (int row in left)
        {
            Apply(row, -1, except: position);
            _mismatches[row].Add(position);
        }

        foreach (int row in joined)
        {
            _mismatches[row].Remove(position);
            Apply(row, +1, except: position);
            Cost = _mismatches[row].Count == 0 ? RowCost(row) : Cost;
        }

        SuspectAllIfViolated();
        return 6 + (2 * (left.Length + joined.Length));
    }

    public override long SetPenalty(long penalty)
    {
        ApplyAll(-1, except: -1);
        Penalty = penalty;
        ApplyAll(+1, except: -1);
        return 2 * (_mismatches.Length + Scope.Length);
    }

    private long RowCost(int row) => piece.Units(_table.Tuples.RowCost(row), scale);

    private void ApplyAll(int sign, int except)
    {
        for (int position = 0; position < Scope.Length; position++)
        {
            AddDefault(position, position == except ? 0 : sign);
        }

        ApplyRows(sign, except);
    }

    private void ApplyRows(int sign, int except)
    {
        Costs.Lookout.Spend(_mismatches.Length);
        for (int row = 0; row < _mismatches.Length; row++)
        {
            Apply(row, sign, except);
        }
    }

    private void AddDefault(int position, int sign)
    {
        long amount = sign * WithPenalty(_defaultCost);
        (int first, int size) = ExtentAt(position);
        Costs.Lookout.Spend(amount == 0 ? 0 : size);
        for (int value = 0; amount != 0 && value < size; value++)
        {
            Costs.Add(first + value, amount);
        }
    }

    private void Apply(int row, int sign, int except)
    {
        PositionSet mismatch = _mismatches[row];
        if (mismatch.Count > 1)
        {
            return;
        }

        long amount = sign * (WithPenalty(RowCost(row)) - WithPenalty(_defaultCost));
        ReadOnlySpan<int> tuple = _table.Tuples.Row(row);
        (int start, int end) = mismatch.Count == 0 ? (0, tuple.Length) : (mismatch.Only, mismatch.Only + 1);
        for (int position = start; position < end; position++)
        {
            Costs.Add(ExtentAt(position).First + tuple[position], position == except ? 0 : amount);
        }
    }
}
