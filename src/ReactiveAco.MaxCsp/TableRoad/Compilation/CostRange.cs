using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A summary of some costs. All but <see cref="Min"/> are measured from it, and leave out the forbidden ones.</summary>
/// <param name="Min">The least cost that is not forbidden; 0 if there is none.</param>
/// <param name="Span">The greatest difference.</param>
/// <param name="Step">The least difference above 0; 0 if there is none.</param>
/// <param name="Divisor">The greatest common divisor of the differences.</param>
/// <param name="HasForbidden">Whether some cost is forbidden.</param>
internal sealed record CostRange(long Min, ulong Span, ulong Step, ulong Divisor, bool HasForbidden)
{
    /// <summary>Whether every cost is the least one or one other.</summary>
    public bool IsTwoValued => HasForbidden ? Span == 0 : Step == Span;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static CostRange Of(ReadOnlySpan<long> costs)
    {
        long min = Relation.Forbidden;
        foreach (long cost in costs)
        {
            min = Math.Min(min, cost);
        }

        ulong span = 0;
        ulong step = 0;
        ulong divisor = 0;
        bool hasForbidden = false;
        foreach (long cost in costs)
        {
            ulong difference = (ulong)(cost - min);
            hasForbidden |= cost == Relation.Forbidden;
            if (cost != Relation.Forbidden & difference != 0 & difference != span & difference != step)
            {
                span = Math.Max(span, difference);
                step = step == 0 ? difference : Math.Min(step, difference);
                divisor = CommonDivisor(divisor, difference);
            }
        }

        return new CostRange(min == Relation.Forbidden ? 0 : min, span, step, divisor, hasForbidden);
    }

    public static ulong CommonDivisor(ulong one, ulong other)
    {
        while (one > 1)
        {
            (one, other) = (other % one, one);
        }

        return one == 0 ? other : 1;
    }
}
