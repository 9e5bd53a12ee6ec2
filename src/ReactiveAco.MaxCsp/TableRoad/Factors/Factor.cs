using System.Numerics;
using ReactiveAco.MaxCsp.TableRoad.Compilation;
using ReactiveAco.MaxCsp.TableRoad.Networks;

namespace ReactiveAco.MaxCsp.TableRoad.Factors;

/// <summary>
/// Keeps one workspace's label costs up to date for a piece that is not a unary table or a binary matrix. An ant resets it,
/// assigns each position once, activates it, and may then move positions.
/// </summary>
internal abstract class Factor<T>(Piece piece, LabelCosts<T> costs)
    where T : unmanaged, IBinaryInteger<T>
{
    public int[] Scope { get; } = piece.Scope;

    /// <summary>The present value of each position.</summary>
    public int[] Values { get; } = new int[piece.Scope.Length];

    /// <summary>Its present search cost, without the penalty.</summary>
    public long Cost { get; protected set; }

    /// <summary>What the penalty search adds for each of <see cref="Violations"/>.</summary>
    public long Penalty { get; protected set; }

    public virtual long Violations => Math.Sign(Cost);

    protected LabelCosts<T> Costs => costs;

    public static Factor<T> Create(Piece piece, LabelCosts<T> costs, CostScale scale) => piece switch
    {
        TablePiece { Table: SparseTable } sparse => new TupleFactor<T>(sparse, costs, scale),
        TablePiece dense => new DenseFactor<T>(dense, costs, scale),
        AllDifferentPiece allDifferent => new AllDifferentFactor<T>(allDifferent, costs, scale),
        CliquePiece clique => new CliqueFactor<T>(clique, costs, scale),
        LinearPiece linear => new LinearFactor<T>(linear, costs, scale),
        _ => new FunctionFactor<T>((FunctionPiece)piece, costs, scale),
    };

    /// <summary>The search cost of any tuple.</summary>
    public abstract long CostOf(ReadOnlySpan<int> values);

    /// <summary>Starts an ant. The label costs have just been reset.</summary>
    public virtual void Reset() => Penalty = 0;

    /// <summary>Records a value during construction, and returns the variables whose label costs changed.</summary>
    public abstract ReadOnlySpan<int> Assign(int position, int value);

    /// <summary>
    /// Brings all labels up to date once every position has a value. Returns what the construction has not yet been charged.
    /// </summary>
    public abstract long Activate();

    /// <summary>Returns the work done.</summary>
    public abstract long Move(int position, int value);

    /// <summary>Returns the work done.</summary>
    public abstract long SetPenalty(long penalty);

    protected Extent ExtentAt(int position) => costs.Extents[Scope[position]];

    protected long WithPenalty(long cost) => cost > 0 ? cost + Penalty : 0;

    protected void SuspectAllIfViolated()
    {
        for (int position = 0; Cost > 0 && position < Scope.Length; position++)
        {
            costs.Suspects.Add(Scope[position]);
        }
    }
}
