using System.Runtime.CompilerServices;

namespace ReactiveAco;

/// <summary>
/// Turns a change of cost and violation into one number. Until a solution is feasible only the violation counts. After that it has
/// a price, which rises while the walk is infeasible and falls while it is not, so that the walk can cut across infeasible ground.
/// </summary>
internal struct Judge(Goal goal)
{
    private const double Rising = 1.01;
    private const double Falling = 0.99;
    private const double MostRise = 1e4;

    private readonly double _sign = goal == Goal.Minimize ? 1 : -1;
    private double _price;
    private double _priceWhenFeasible;
    private long _seeksFeasibility;

    public bool SeeksFeasibility
    {
        readonly get => _seeksFeasibility != 0;
        set => _seeksFeasibility = value ? 1 : 0;
    }

    /// <summary>How much worse the second cost is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly double Rise(Cost from, Cost to)
    {
        bool onlyValueCounts = from.Violation == to.Violation && !SeeksFeasibility && to.Violation < double.MaxValue;
        return onlyValueCounts ? _sign * Change(from, to) : RiseWithViolations(from, to);
    }

    public readonly bool NeedsPrice(double violation) => violation is > 0 and < double.MaxValue && _price == 0 && !SeeksFeasibility;

    public void SetPrice(double price)
    {
        _price = price;
        _priceWhenFeasible = price;
    }

    public void Adapt(bool isFeasible)
    {
        _price = isFeasible ? _price * Falling : Math.Min(_price * Rising, _priceWhenFeasible * MostRise);
        _priceWhenFeasible = isFeasible ? _price : _priceWhenFeasible;
    }

    /// <summary>The same real cost, added up in another order, differs a little. That is no slope to set a temperature by.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Change(Cost from, Cost to)
    {
        const double Rounding = 1e-13;
        double change = to.Minus(from);
        return to.IsInteger || Math.Abs(change) > Rounding * Math.Abs(from.ToDouble()) ? change : 0;
    }

    private readonly double RiseWithViolations(Cost from, Cost to)
    {
        if (to.Violation == from.Violation)
        {
            return 0;
        }

        double added = to.Violation - from.Violation;
        bool isGraded = from.Violation < double.MaxValue && to.Violation < double.MaxValue;
        return !isGraded ? Math.Sign(added) * double.PositiveInfinity
            : SeeksFeasibility ? added
            : _price == 0 ? Math.Sign(added) * double.PositiveInfinity
            : (_sign * to.Minus(from)) + (_price * added);
    }
}
