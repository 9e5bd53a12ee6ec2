using System.Globalization;

namespace ReactiveAco;

/// <summary>
/// What a solution is worth: an exact 64-bit integer or a real number, converted implicitly from either. A solution
/// that breaks hard rules also has a <see cref="Violation"/>, which ranks before the value.
/// </summary>
public readonly record struct Cost
{
    private readonly long _bits;
    private readonly bool _isReal;

    private Cost(long bits, bool isReal, double violation) => (_bits, _isReal, Violation) = (bits, isReal, violation);

    /// <summary>The cost of an ant that could not finish. It has no solution, and ranks below all others.</summary>
    public static Cost DeadEnd => new(0, false, double.PositiveInfinity);

    /// <summary>How far the solution is from feasible; 0 if it is feasible.</summary>
    public double Violation { get; }

    /// <summary>Whether the solution breaks no hard rule.</summary>
    public bool IsFeasible => Violation == 0;

    /// <summary>Whether the value is an exact integer, so that <see cref="ToInt64"/> loses nothing.</summary>
    public bool IsInteger => !_isReal;

    internal bool IsDeadEnd => double.IsPositiveInfinity(Violation);

    internal bool IsNaN => _isReal && double.IsNaN(ToDouble());

    /// <summary>An exact cost.</summary>
    public static implicit operator Cost(long value) => new(value, false, 0);

    /// <summary>A real cost. An infinite one is infeasible.</summary>
    public static implicit operator Cost(double value) =>
        new(BitConverter.DoubleToInt64Bits(value + 0.0), true, double.IsInfinity(value) ? double.MaxValue : 0);

    /// <summary>The same value for a solution that breaks hard rules by some amount; 0 means feasible.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The amount is negative or NaN.</exception>
    public Cost WithViolation(double violation) => violation >= 0
        ? new(_bits, _isReal, violation)
        : throw new ArgumentOutOfRangeException(nameof(violation), violation, "A violation must be 0 or more.");

    /// <summary>The value as an integer; a real one is rounded to the nearest.</summary>
    public long ToInt64() => _isReal ? (long)Math.Round(ToDouble()) : _bits;

    /// <summary>The value as a real number.</summary>
    public double ToDouble() => _isReal ? BitConverter.Int64BitsToDouble(_bits) : _bits;

    /// <summary>Whether this cost is strictly better: a smaller violation, or the same one and a better value.</summary>
    public bool IsBetterThan(Cost other, Goal goal)
    {
        if (Violation != other.Violation)
        {
            return Violation < other.Violation;
        }

        int order = _isReal || other._isReal ? ToDouble().CompareTo(other.ToDouble()) : _bits.CompareTo(other._bits);
        return goal == Goal.Minimize ? order < 0 : order > 0;
    }

    /// <summary>Whether the values and the violations are the same. The integer 5 equals the real 5.0.</summary>
    public bool Equals(Cost other) => Violation == other.Violation && HasValueOf(other);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(ToDouble(), Violation);

    /// <summary>The value in the invariant culture, marked if it is infeasible.</summary>
    public override string ToString()
    {
        string value = _isReal ? ToDouble().ToString("R", CultureInfo.InvariantCulture) : _bits.ToString(CultureInfo.InvariantCulture);
        return IsFeasible ? value : IsDeadEnd ? "dead end" : $"{value} (infeasible)";
    }

    /// <summary>Whether two costs are equal but for the rounding of real numbers.</summary>
    internal bool IsCloseTo(Cost other)
    {
        bool isRounded = _isReal || other._isReal;
        double tolerance = 1e-9 * Math.Max(1, Math.Abs(other.ToDouble()));
        return this == other || (isRounded && Violation == other.Violation && Math.Abs(ToDouble() - other.ToDouble()) <= tolerance);
    }

    /// <summary>The difference of the values. Integers are subtracted exactly, however large they are.</summary>
    internal double Minus(Cost other) =>
        _isReal || other._isReal || (_bits ^ other._bits) < 0 ? ToDouble() - other.ToDouble() : _bits - other._bits;

    /// <summary>The sum of the values, and of the violations. Integers that overflow give a real.</summary>
    internal Cost Plus(Cost other)
    {
        long sum = unchecked(_bits + other._bits);
        bool overflows = ((_bits ^ sum) & (other._bits ^ sum)) < 0;
        Cost value = _isReal || other._isReal || overflows ? ToDouble() + other.ToDouble() : (Cost)sum;
        double violation = IsDeadEnd || other.IsDeadEnd ? double.PositiveInfinity : Math.Min(Violation + other.Violation, double.MaxValue);
        return new Cost(value._bits, value._isReal, violation);
    }

    /// <summary>A feasible cost changed by an amount. An integer stays one if it can.</summary>
    internal Cost Plus(double difference)
    {
        long whole = double.ConvertToIntegerNative<long>(difference);
        return !_isReal && whole == difference ? (Cost)(_bits + whole) : ToDouble() + difference;
    }

    /// <summary>A sum without one of its feasible terms.</summary>
    internal Cost Without(Cost term)
    {
        Cost value = _isReal || term._isReal ? ToDouble() - term.ToDouble() : (Cost)(_bits - term._bits);
        return new Cost(value._bits, value._isReal, Violation);
    }

    internal bool Beats(Cost? bound, Goal goal) => bound is { } level && IsBetterThan(level, goal) && !IsCloseTo(level);

    internal static Cost Read(BinaryReader reader) => new(reader.ReadInt64(), reader.ReadBoolean(), reader.ReadDouble());

    internal void Write(BinaryWriter writer)
    {
        writer.Write(_bits);
        writer.Write(_isReal);
        writer.Write(Violation);
    }

    private bool HasValueOf(Cost other) => _isReal == other._isReal
        ? _bits == other._bits
        : ToDouble() == other.ToDouble() && ToInt64() == other.ToInt64();
}
