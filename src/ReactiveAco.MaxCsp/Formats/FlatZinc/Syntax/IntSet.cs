using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>The integers between two ends, both included.</summary>
internal readonly record struct Interval(long Low, long High)
{
    /// <summary>No value is larger in size. An end of this size stands for none.</summary>
    public const long Far = long.MaxValue;

    public long Size => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static Interval Clamped(Int128 low, Int128 high) => new((long)Int128.Clamp(low, -Far, Far), (long)Int128.Clamp(high, -Far, Far));
}

/// <summary>A set of integers, as intervals in rising order with gaps between them.</summary>
internal sealed record IntSet : Datum
{
    private readonly Interval[] _parts;

    private IntSet(Interval[] parts)
    {
        _parts = parts;
        foreach ((long low, long high) in parts)
        {
            Count += (double)((Int128)high - low + 1);
        }
    }

    public static IntSet All { get; } = Range(-Interval.Far, Interval.Far);

    public static IntSet Truths { get; } = Range(0, 1);

    public ReadOnlySpan<Interval> Parts => _parts;

    public double Count { get; }

    public bool IsEmpty => _parts.Length == 0;

    /// <summary>From its least member to its greatest; 1 to 0 if it is empty.</summary>
    public Interval Hull => IsEmpty ? new(1, 0) : new(_parts[0].Low, _parts[^1].High);

    public static IntSet Range(long low, long high) => new(low <= high ? [new Interval(low, high)] : []);

    public static IntSet Of(Interval range) => Range(range.Low, range.High);

    public static IntSet Of(IEnumerable<long> values)
    {
        long[] sorted = [.. values];
        Array.Sort(sorted);
        List<Interval> parts = [];
        foreach (long value in sorted)
        {
            if (parts.Count > 0 && value - 1 <= parts[^1].High)
            {
                parts[^1] = parts[^1] with { High = value };
            }
            else
            {
                parts.Add(new Interval(value, value));
            }
        }

        return new IntSet([.. parts]);
    }

    /// <summary>Every integer but one.</summary>
    public static IntSet AllBut(long value) => Math.Abs(value) == Interval.Far
        ? Range(-Interval.Far + (value < 0 ? 1 : 0), Interval.Far - (value > 0 ? 1 : 0))
        : new([new Interval(-Interval.Far, value - 1), new Interval(value + 1, Interval.Far)]);

    /// <summary>The members in rising order. Look at <see cref="Count"/> first.</summary>
    public IEnumerable<long> Members()
    {
        foreach ((long low, long high) in _parts)
        {
            for (long step = 0; step <= high - low; step++)
            {
                yield return low + step;
            }
        }
    }

    public bool Contains(long value) => PartFrom(value) is int at && at < _parts.Length && _parts[at].Low <= value;

    public bool Covers(IntSet other)
    {
        foreach ((long low, long high) in other._parts)
        {
            int at = PartFrom(high);
            if (at == _parts.Length || _parts[at].Low > low)
            {
                return false;
            }
        }

        return true;
    }

    public IntSet Intersect(IntSet other)
    {
        if (other.Covers(this))
        {
            return this;
        }

        List<Interval> shared = [];
        foreach ((long low, long high) in other._parts)
        {
            for (int at = PartFrom(low); at < _parts.Length && _parts[at].Low <= high; at++)
            {
                shared.Add(new Interval(Math.Max(low, _parts[at].Low), Math.Min(high, _parts[at].High)));
            }
        }

        return new IntSet([.. shared]);
    }

    /// <summary>The condition that a value is a member.</summary>
    public Expression Holds(Expression value)
    {
        static Expression RangeOf(Interval part) =>
            Expression.Of(Operator.Range, Expression.Constant(part.Low), Expression.Constant(part.High));
        return IsEmpty
            ? Expression.Constant(0)
            : Expression.Of(Operator.In, value, Expression.Of(Operator.Set, Array.ConvertAll(_parts, RangeOf)));
    }

    public bool Equals(IntSet? other) => other is not null && Parts.SequenceEqual(other.Parts);

    public override int GetHashCode() => HashCode.Combine(Hull, Count, IsEmpty ? 0 : _parts[_parts.Length / 2].Low);

    /// <summary>The position of the first part that ends at or above a value.</summary>
    private int PartFrom(long value)
    {
        int first = 0;
        for (int end = _parts.Length; first < end;)
        {
            int middle = (first + end) / 2;
            if (_parts[middle].High < value)
            {
                first = middle + 1;
            }
            else
            {
                end = middle;
            }
        }

        return first;
    }
}
