namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>
/// A table with two open variables, as one of them sees it. A pair of values now costs its cell, less what has been moved from the
/// table to either value.
/// </summary>
/// <param name="Other">The other variable.</param>
/// <param name="Table">The table's number.</param>
/// <param name="Start">The cell of both first values.</param>
/// <param name="Stride">From cell to cell of its own values.</param>
/// <param name="OtherStride">From cell to cell of the other's values.</param>
/// <param name="Moved">Where the costs that were moved to its own values start, in <see cref="NodeState.Costs"/>.</param>
/// <param name="OtherMoved">The same for the other's values.</param>
internal readonly record struct Link(int Other, int Table, int Start, int Stride, int OtherStride, int Moved, int OtherMoved)
{
    /// <summary>The same table as the other variable sees it.</summary>
    public Link Reverse(int own) => new(own, Table, Start, OtherStride, Stride, OtherMoved, Moved);
}
