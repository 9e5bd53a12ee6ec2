using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Works out the values that a statement's expression can take, from those of the file's variables.</summary>
internal sealed class ValueRanges(FlatFile file)
{
    private const int MostTuples = 1 << 16;

    private long _budget = 1 << 24;

    /// <summary>A value beyond 64 bits is no value, so each step may be cut off there.</summary>
    public Interval BoundsOf(Expression node)
    {
        if (node.IsConstant)
        {
            return new Interval(node.Value, node.Value);
        }

        if (node.IsVariable)
        {
            return file.ValuesOf(node).Hull;
        }

        if (node.Operator >= Operator.Lt)
        {
            return new Interval(0, 1);
        }

        Interval[] parts = Array.ConvertAll(node.Operands, BoundsOf);
        return node.Operator switch
        {
            Operator.Add => parts.Aggregate((a, b) => Interval.Clamped((Int128)a.Low + b.Low, (Int128)a.High + b.High)),
            Operator.Sub => Interval.Clamped((Int128)parts[0].Low - parts[1].High, (Int128)parts[0].High - parts[1].Low),
            Operator.Mul => Corners(parts[0], parts[1], (a, b) => a * b),
            Operator.Div => parts[1] is { Low: > 0, High: > 0 }
                ? Corners(parts[0], parts[1], (a, b) => a / b)
                : new(-parts[0].Size, parts[0].Size),
            Operator.Mod => Remainders(parts[0], Math.Max(0, parts[1].Size - 1)),
            Operator.Pow => Powers(parts[0], parts[1]),
            Operator.Abs => new(Math.Max(0, Math.Max(parts[0].Low, -parts[0].High)), parts[0].Size),
            Operator.Min => new(parts.Min(part => part.Low), parts.Min(part => part.High)),
            Operator.Max => new(parts.Max(part => part.Low), parts.Max(part => part.High)),
            Operator.If or Operator.At => new(parts.Skip(1).Min(part => part.Low), parts.Skip(1).Max(part => part.High)),
            _ => node.Function switch
            {
                ArrayEntry entry => new(entry.Least, entry.Greatest),
                DistinctCount => new(Math.Min(1, parts.Length), parts.Length),
                PeakLoad => new(0, Interval.Far),
                _ => new(0, 1),
            },
        };
    }

    /// <summary>At least its values. If the bounds alone leave some outside a domain, a small expression is tried out.</summary>
    public IntSet ValuesOf(Expression node, IntSet domain)
    {
        IntSet rough = node.IsVariable ? file.ValuesOf(node) : IntSet.Of(BoundsOf(node));
        bool mayDiffer = node.Function is ArrayEntry || domain.Parts.Length > 1;
        return node.IsVariable || !mayDiffer || domain.Covers(rough) ? rough : TryOut(node) ?? rough;
    }

    private static Interval Corners(Interval one, Interval other, Func<Int128, Int128, Int128> op)
    {
        Int128[] corners = [op(one.Low, other.Low), op(one.Low, other.High), op(one.High, other.Low), op(one.High, other.High)];
        return Interval.Clamped(corners.Min(), corners.Max());
    }

    private static Interval Remainders(Interval dividend, long most) =>
        new(Math.Clamp(dividend.Low, -most, 0), Math.Clamp(dividend.High, 0, most));

    private static Interval Powers(Interval number, Interval exponent)
    {
        Int128 most = 1;
        for (long step = 0; step < Math.Min(exponent.High, 64); step++)
        {
            most = Int128.Min(most * Math.Max(1, number.Size), Interval.Far);
        }

        bool isEven = exponent.Low == exponent.High && exponent.Low % 2 == 0;
        return Interval.Clamped(number.Low >= 0 || isEven ? 0 : -most, most);
    }

    /// <summary>Null if there are too many tuples, or one has no value.</summary>
    private IntSet? TryOut(Expression node)
    {
        (Formula formula, int[] scope) = Formula.Of(node);
        IntSet[] domains = Array.ConvertAll(scope, x => file.Variables[x].Values);
        double tuples = domains.Aggregate(1.0, (count, domain) => count * domain.Count);
        if (tuples is 0 or > MostTuples || tuples * node.Size > _budget || Array.Exists(domains, domain => domain.Hull.Size > int.MaxValue))
        {
            return null;
        }

        _budget -= (long)tuples * node.Size;
        long[][] axes = Array.ConvertAll(domains, domain => domain.Members().ToArray());
        int[] codes = new int[axes.Length];
        long[] values = new long[(int)tuples];
        for (int tuple = 0; tuple < values.Length; tuple++)
        {
            for (int at = 0, rest = tuple; at < axes.Length; at++)
            {
                codes[at] = (int)axes[at][rest % axes[at].Length];
                rest /= axes[at].Length;
            }

            values[tuple] = formula.Evaluate(codes);
        }

        return values.AsSpan().Contains(Evaluator.Undefined) ? null : IntSet.Of(values);
    }
}
