using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>
/// A linear constraint. It keeps the least and greatest sums still possible, which meet once all positions have values,
/// and does no work while no single value can break it.
/// </summary>
internal sealed class LinearFactor<T>(LinearPiece piece, LabelCosts<T> costs, CostScale scale) : RowFactor<T>(piece, costs)
    where T : unmanaged, IBinaryInteger<T>
{
    private readonly long _weight = piece.Peak(scale);
    private readonly long _leastSum = piece.Least.Sum();
    private readonly long _greatestSum = piece.Greatest.Sum();
    private readonly bool[] _isAssigned = new bool[piece.Scope.Length];
    private long _low;
    private long _high;
    private long _charged;
    private bool _areRowsZero;

    public override long Violations => piece.Violation(_low, _high);

    protected override int WorkPerLabel => 4;

    public override long CostOf(ReadOnlySpan<int> values)
    {
        long sum = 0;
        for (int position = 0; position < values.Length; position++)
        {
            sum += piece.Addends[position][values[position]];
        }

        return _weight * piece.Violation(sum, sum);
    }

    public override void Reset()
    {
        base.Reset();
        Array.Clear(_isAssigned);
        _low = _leastSum;
        _high = _greatestSum;
        _charged = 0;
        _areRowsZero = true;
    }

    public override ReadOnlySpan<int> Assign(int position, int value)
    {
        long addend = piece.Addends[position][value];
        Values[position] = value;
        _isAssigned[position] = true;
        _low = _low + addend - piece.Least[position];
        _high = _high + addend - piece.Greatest[position];
        _charged += RowAt(position)[value];
        if (_areRowsZero && piece.Violation(_low + piece.Swing, _high - piece.Swing) == 0)
        {
            return [];
        }

        for (int other = 0; other < Scope.Length; other++)
        {
            if (!_isAssigned[other])
            {
                Fill(other, RowAt(other));
            }
        }

        _areRowsZero = false;
        return Scope;
    }

    public override long Activate()
    {
        Refresh(-1);
        return Cost - _charged;
    }

    public override long Move(int position, int value)
    {
        _high = _low += piece.Addends[position][value] - piece.Addends[position][Values[position]];
        return base.Move(position, value);
    }

    protected override long Refresh(int moved)
    {
        bool isSlack = piece.HoldsThroughout(_low - piece.Swing, _high + piece.Swing);
        if (isSlack && _areRowsZero)
        {
            Cost = 0;
            return 1;
        }

        _areRowsZero = isSlack;
        return base.Refresh(moved);
    }

    protected override void Fill(int position, Row row)
    {
        long[] addends = piece.Addends[position];
        long low = _low - (_isAssigned[position] ? addends[Values[position]] : piece.Least[position]);
        long high = _high - (_isAssigned[position] ? addends[Values[position]] : piece.Greatest[position]);
        for (int value = 0; value < row.Length; value++)
        {
            row.Set(value, (_weight + Penalty) * piece.Violation(low + addends[value], high + addends[value]));
        }
    }
}
