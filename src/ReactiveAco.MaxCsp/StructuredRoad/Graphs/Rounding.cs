namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>Quotients that are rounded the same way whatever their signs.</summary>
internal static class Rounding
{
    public static long Down(long dividend, long divisor)
    {
        (long quotient, long remainder) = Math.DivRem(dividend, divisor);
        return remainder != 0 && (remainder ^ divisor) < 0 ? quotient - 1 : quotient;
    }

    public static long Up(long dividend, long divisor) => -Down(-dividend, divisor);
}
