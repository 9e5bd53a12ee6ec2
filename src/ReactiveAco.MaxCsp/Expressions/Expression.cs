namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>An immutable expression. Those of the same shape are equal. A variable's value is its index.</summary>
/// <remarks>One from the builder may be very deep and share its parts, so walk its <see cref="Formula"/> instead.</remarks>
internal sealed class Expression : IEquatable<Expression>
{
    private const long LargestSize = long.MaxValue / 4;

    private readonly int _hash;

    public Expression(Operator op, long value, Expression[] operands, bool isSymbolic = false, Function? function = null)
    {
        Operator = op;
        Value = value;
        Operands = operands;
        IsSymbolic = isSymbolic;
        Function = function;
        HasVariables = op == Operator.Variable;
        _hash = HashCode.Combine((int)op, value, function);
        foreach (Expression operand in operands)
        {
            _hash = HashCode.Combine(_hash, operand._hash);
            Size = Math.Min(Size + operand.Size, LargestSize);
            Depth = Math.Max(Depth, operand.Depth + 1);
            HasVariables |= operand.HasVariables;
        }
    }

    public Operator Operator { get; }

    public long Value { get; }

    public Expression[] Operands { get; }

    /// <summary>What a call computes; null in any other node.</summary>
    public Function? Function { get; }

    /// <summary>Whether its value is the code of a symbol.</summary>
    public bool IsSymbolic { get; }

    /// <summary>The number of nodes, a shared subtree counted each time.</summary>
    public long Size { get; } = 1;

    /// <summary>The number of levels below it.</summary>
    public int Depth { get; }

    public bool HasVariables { get; }

    public bool IsConstant => Operator == Operator.Constant;

    public bool IsVariable => Operator == Operator.Variable;

    public bool IsComparison => Operator is >= Operator.Lt and <= Operator.In && Operands.Length == 2;

    public static Expression Constant(long value, bool isSymbolic = false) => new(Operator.Constant, value, [], isSymbolic);

    public static Expression Variable(int index, bool isSymbolic = false) => new(Operator.Variable, index, [], isSymbolic);

    public static Expression Of(Operator op, params Expression[] operands) =>
        new(op, 0, operands, op is Operator.Set or Operator.If && operands is [.., { IsSymbolic: true }]);

    public static Expression At(Expression index, long firstIndex, Expression[] items) =>
        new(Operator.At, firstIndex, [index, .. items], items is [{ IsSymbolic: true }, ..]);

    public static Expression AllDifferent(ReadOnlySpan<Expression> items, Expression[]? exempt = null, int rowLength = 1) =>
        new(Operator.AllDifferent, rowLength, [Of(Operator.Set, exempt ?? []), .. items]);

    public static Expression InRange(Expression value, long first, long last) =>
        Of(Operator.In, value, Of(Operator.Set, Of(Operator.Range, Constant(first), Constant(last))));

    public static Expression Call(Function function, params Expression[] operands) => new(Operator.Call, 0, operands, function: function);

    /// <summary>The same operation on other operands.</summary>
    public Expression With(Expression[] operands) => new(Operator, Value, operands, function: Function);

    /// <summary>Whether a symbol is used as a number, or compared with one.</summary>
    public bool MisusesSymbols()
    {
        if (Function is { TakesSymbols: true })
        {
            return Array.Exists(Operands, operand => operand.MisusesSymbols());
        }

        bool takesSymbols =
            Operator is Operator.Eq or Operator.Ne or Operator.In or Operator.Set or Operator.AllDifferent or Operator.If or Operator.At;
        bool symbolic = takesSymbols && Operands is [.., { IsSymbolic: true }];
        for (int at = 0; at < Operands.Length; at++)
        {
            Expression operand = Operands[at];
            bool isSelector = at == 0 && Operator is Operator.If or Operator.At;
            if (operand is not { Operator: Operator.Set, Operands: [] }
                && (operand.IsSymbolic != (symbolic && !isSelector) || operand.MisusesSymbols()))
            {
                return true;
            }
        }

        return false;
    }

    public bool Equals(Expression? other) =>
        ReferenceEquals(this, other)
        || (other is not null && _hash == other._hash && Operator == other.Operator && Value == other.Value
            && Equals(Function, other.Function) && Operands.AsSpan().SequenceEqual(other.Operands));

    public override bool Equals(object? obj) => Equals(obj as Expression);

    public override int GetHashCode() => _hash;
}
