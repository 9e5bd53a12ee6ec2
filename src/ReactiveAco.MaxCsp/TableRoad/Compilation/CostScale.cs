namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// Maps a model's costs to the search's: one number in which a broken hard constraint outweighs all soft costs together,
/// and soft costs are divided by their common divisor, so that they fit the narrowest lanes.
/// </summary>
internal sealed class CostScale
{
    // Leaves room for the penalties that a local search adds.
    private const double MostTotal = 1L << 55;

    public CostScale(List<Piece> pieces, CancellationToken cancellationToken)
    {
        ulong divisor = 0;
        double soft = 0;
        double hard = 0;
        double logSteps = 0;
        int softCount = 0;
        foreach (Piece piece in pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double times = (double)piece.MostViolations * (piece is AllDifferentPiece or CliquePiece ? piece.Scope.Length : 1);
            divisor = CostRange.CommonDivisor(piece.Range.Divisor, divisor);
            soft += piece.Range.Span * times;
            hard += piece.Range.HasForbidden ? times : 0;
            logSteps += piece.Range.Step > 0 ? ulong.Log2(piece.Range.Step) : 0;
            softCount += piece.Range.Step > 0 ? 1 : 0;
        }

        Unit = Math.Max(divisor, 1);
        double excess = soft / Unit * (hard + 1) / MostTotal;
        IsExact = excess <= 1;
        Unit = IsExact ? Unit : (ulong)Math.Min(Math.Ceiling(excess) * Unit, 1UL << 63);
        long softTotal = 0;
        bool hasOneWeight = true;
        foreach (Piece piece in pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            softTotal += Units(piece.Range.Span) * piece.MostViolations;
            hasOneWeight &= Units(piece.Range.Span) <= 1;
        }

        HasHard = hard > 0;
        Hard = softTotal + 1;
        IsUnweighted = softTotal == 0 || (hasOneWeight && !HasHard);
        TypicalStep = Math.Max(1, (long)((1UL << (int)(logSteps / Math.Max(softCount, 1))) / Unit));
    }

    /// <summary>The model's cost of one unit of the search's.</summary>
    public ulong Unit { get; }

    /// <summary>The search cost of a broken hard constraint.</summary>
    public long Hard { get; }

    public bool HasHard { get; }

    /// <summary>Whether the search cost is a plain count of violations, as in the paper.</summary>
    public bool IsUnweighted { get; }

    /// <summary>False when the costs were too large and had to be rounded for the search.</summary>
    public bool IsExact { get; }

    /// <summary>About the geometric mean of the pieces' least soft costs, in units.</summary>
    public long TypicalStep { get; }

    /// <summary>A value is consistent while its cost is at most this.</summary>
    public long Tolerated => HasHard ? Hard - 1 : 0;

    /// <summary>Rounds up, so that a cost never vanishes.</summary>
    public long Units(ulong cost) => (long)(Unit == 1 || cost == 0 ? cost : ((cost - 1) / Unit) + 1);
}
