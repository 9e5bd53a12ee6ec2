using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// Evaluates expressions in 64 bits, without allocating. Division by zero, overflow and an index out of range are
/// <see cref="Undefined"/>, and so is whatever needs such a value;
/// <c>if</c>, <c>and</c> and <c>or</c> need only the operands that decide them.
/// </summary>
internal readonly ref struct Evaluator(ReadOnlySpan<int> codes, ReadOnlySpan<long> steps)
{
    public const long Undefined = long.MinValue;

    private readonly ReadOnlySpan<int> _codes = codes;
    private readonly ReadOnlySpan<long> _steps = steps;

    public long Evaluate(Expression node) => node.Operator switch
    {
        Operator.Variable => _codes[(int)node.Value],
        Operator.Constant => node.Value,
        Operator.Step => _steps[(int)node.Value],
        _ => Apply(node),
    };

    private long Apply(Expression node)
    {
        Expression[] operands = node.Operands;
        switch (node.Operator)
        {
            case Operator.And or Operator.Or:
                return Decide(operands, decisive: node.Operator == Operator.Or);
            case Operator.AllDifferent:
                return AllDiffer(node);
            case Operator.Call:
                return Call(node);
        }

        long result = Evaluate(operands[0]);
        if (result == Undefined)
        {
            return Undefined;
        }

        switch (node.Operator)
        {
            case Operator.Neg:
                return -result;
            case Operator.Abs:
                return Math.Abs(result);
            case Operator.Not:
                return result == 0 ? 1 : 0;
            case Operator.If:
                return Evaluate(operands[result != 0 ? 1 : 2]);
            case Operator.At:
                return result >= node.Value && (ulong)(result - node.Value) < (ulong)(operands.Length - 1)
                    ? Evaluate(operands[result - node.Value + 1])
                    : Undefined;
            case Operator.In:
                return Contains(operands[1].Operands, result);
            case Operator.Eq or Operator.Iff:
                return AllEqual(operands, result, asTruths: node.Operator == Operator.Iff);
        }

        for (int at = 1; at < operands.Length && result != Undefined; at++)
        {
            long next = Evaluate(operands[at]);
            result = next == Undefined ? Undefined : Combine(node.Operator, result, next);
        }

        return result;
    }

    private static long Combine(Operator op, long a, long b) => op switch
    {
        Operator.Add => Add(a, b),
        Operator.Sub => Add(a, -b),
        Operator.Mul => Multiply(a, b),
        Operator.Div => b == 0 ? Undefined : a / b,
        Operator.Mod => b == 0 ? Undefined : a % b,
        Operator.Pow => Power(a, b),
        Operator.Dist => Add(Math.Max(a, b), -Math.Min(a, b)),
        Operator.Min => Math.Min(a, b),
        Operator.Max => Math.Max(a, b),
        Operator.Lt => a < b ? 1 : 0,
        Operator.Le => a <= b ? 1 : 0,
        Operator.Ge => a >= b ? 1 : 0,
        Operator.Gt => a > b ? 1 : 0,
        Operator.Ne => a != b ? 1 : 0,
        Operator.Xor => (a != 0) != (b != 0) ? 1 : 0,
        _ => throw new System.Diagnostics.UnreachableException(),
    };

    private static long Add(long a, long b)
    {
        long sum = a + b;
        bool overflows = ((a ^ sum) & (b ^ sum)) < 0;
        return overflows ? Undefined : sum;
    }

    private static long Multiply(long a, long b)
    {
        long high = Math.BigMul(a, b, out long low);
        return high == low >> 63 ? low : Undefined;
    }

    private static long Power(long number, long exponent)
    {
        // A negative power is a quotient, and so rounds toward zero.
        if (exponent < 0)
        {
            if (number == 0)
            {
                return Undefined;
            }

            return Math.Abs(number) == 1 ? Power(number, exponent & 1) : 0;
        }

        // The powers of 0, 1 and -1 repeat, and any other number overflows within 63 steps.
        long result = 1;
        for (long step = Math.Min(exponent, 64 + (exponent & 1)); step > 0 && result != Undefined; step--)
        {
            result = Multiply(result, number);
        }

        return result;
    }

    private long Call(Expression node)
    {
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(node.Operands.Length);
        Span<long> values = owner.Span;
        for (int at = 0; at < values.Length; at++)
        {
            values[at] = Evaluate(node.Operands[at]);
        }

        return values.Contains(Undefined) ? Undefined : node.Function!.Evaluate(values);
    }

    private long Decide(Expression[] operands, bool decisive)
    {
        long result = decisive ? 0 : 1;
        foreach (Expression operand in operands)
        {
            long value = Evaluate(operand);
            if (value == Undefined)
            {
                result = Undefined;
            }
            else if ((value != 0) == decisive)
            {
                return decisive ? 1 : 0;
            }
        }

        return result;
    }

    private long AllEqual(Expression[] operands, long first, bool asTruths)
    {
        bool equal = true;
        for (int at = 1; at < operands.Length; at++)
        {
            long value = Evaluate(operands[at]);
            if (value == Undefined)
            {
                return Undefined;
            }

            equal &= asTruths ? (value != 0) == (first != 0) : value == first;
        }

        return equal ? 1 : 0;
    }

    private long Contains(Expression[] items, long value)
    {
        long result = 0;
        foreach (Expression item in items)
        {
            bool isRange = item.Operator == Operator.Range;
            long first = isRange ? item.Operands[0].Value : Evaluate(item);
            long last = isRange ? item.Operands[1].Value : first;
            if (value >= first && value <= last)
            {
                return 1;
            }

            result = !isRange && first == Undefined ? Undefined : result;
        }

        return result;
    }

    private long AllDiffer(Expression node)
    {
        Expression[] exempt = node.Operands[0].Operands;
        int width = (int)node.Value;
        int kept = 0;
        using SpanOwner<long> owner = SpanOwner<long>.Allocate(node.Operands.Length - 1);
        Span<long> values = owner.Span;
        for (int at = 1; at < node.Operands.Length; at++)
        {
            long value = Evaluate(node.Operands[at]);
            if (value == Undefined)
            {
                return Undefined;
            }

            values[kept++] = value;
            bool endsRow = at % width == 0;
            if (endsRow && IsListed(values[(kept - width)..kept], exempt))
            {
                kept -= width;
            }
        }

        // Sorted single values need only be compared with their neighbours.
        if (width == 1)
        {
            values[..kept].Sort();
        }

        for (int row = width; row < kept; row += width)
        {
            for (int other = width == 1 ? row - 1 : 0; other < row; other += width)
            {
                if (values.Slice(row, width).SequenceEqual(values.Slice(other, width)))
                {
                    return 0;
                }
            }
        }

        return 1;
    }

    private static bool IsListed(ReadOnlySpan<long> row, Expression[] constants)
    {
        bool matches = false;
        for (int start = 0; start < constants.Length && !matches; start += row.Length)
        {
            matches = true;
            for (int at = 0; at < row.Length; at++)
            {
                matches &= constants[start + at].Value == row[at];
            }
        }

        return matches;
    }
}
