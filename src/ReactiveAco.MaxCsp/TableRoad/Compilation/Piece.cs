using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>
/// One summand of the cost that the search minimizes, which is never negative: a cell, less the least one, times a weight.
/// </summary>
internal abstract class Piece
{
    /// <summary>The excess of a forbidden cell. No other is as large.</summary>
    public const ulong ForbiddenExcess = ulong.MaxValue;

    private readonly long _weight;

    protected Piece(int[] scope, CostRange range, long weight, bool isExact)
    {
        Scope = scope;
        _weight = weight;
        IsExact = isExact;
        Range = weight == 1 ? range : Weigh(range, weight);
        IsAlwaysBroken = (weight == Relation.Forbidden && range.Min != 0) || (scope.Length == 0 && Range.HasForbidden);
    }

    public int[] Scope { get; }

    /// <summary>The weighted differences, and the unweighted least cell.</summary>
    public CostRange Range { get; }

    /// <summary>Whether it equals a term of the model, apart from <see cref="Offset"/>. The others only guide the search.</summary>
    public bool IsExact { get; }

    /// <summary>Whether it is hard and known to allow no tuple, so that there is nothing to search.</summary>
    public bool IsAlwaysBroken { get; }

    /// <summary>What the model's cost has beyond this piece's.</summary>
    public long Offset => Range.Min * _weight;

    /// <summary>The most times that its cost can count, as when it measures a distance.</summary>
    public virtual long MostViolations => 1;

    /// <summary>What a cell costs in the model beyond <see cref="Offset"/>.</summary>
    public ulong ExcessOf(long cell) =>
        cell == Relation.Forbidden || (_weight == Relation.Forbidden && cell != 0) ? ForbiddenExcess
        : (ulong)(cell - Range.Min) * (ulong)_weight;

    /// <summary>The search cost of a cell.</summary>
    public long Units(long cell, CostScale scale) =>
        cell == Relation.Forbidden || (_weight == Relation.Forbidden && cell != 0) ? scale.Hard
        : _weight == Relation.Forbidden ? 0
        : scale.Units((ulong)(cell - Range.Min) * (ulong)_weight);

    /// <summary>The highest search cost of one violation.</summary>
    public long Peak(CostScale scale) => Range.HasForbidden ? scale.Hard : scale.Units(Range.Span);

    private static CostRange Weigh(CostRange range, long weight) => weight == Relation.Forbidden
        ? new CostRange(0, 0, 0, 0, HasForbidden: range.Span > 0 || range.Min != 0)
        : range with { Span = range.Span * (ulong)weight, Step = range.Step * (ulong)weight, Divisor = range.Divisor * (ulong)weight };
}

/// <summary>A tabulated term.</summary>
internal sealed class TablePiece(int[] scope, CostTable table, long weight, bool isExact) : Piece(scope, table.Range, weight, isExact)
{
    public CostTable Table => table;
}
