using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Networks;

/// <summary>The most that any label can cost. It decides the width of the lanes, so that no counter can overflow.</summary>
internal sealed class CostCeiling
{
    private const int LeastPenaltiesPerFactor = 16;
    private const int LeastPenaltiesPerLabel = 24;

    public CostCeiling(CompiledModel model, CancellationToken cancellationToken)
    {
        long[] peaks = new long[model.Sizes.Length];
        long[] violations = new long[model.Sizes.Length];
        foreach (Piece piece in model.Pieces)
        {
            cancellationToken.ThrowIfCancellationRequested();
            long peak = piece.Peak(model.Scale) * piece.MostViolations;
            foreach (int x in piece.Scope)
            {
                peaks[x] += peak;
            }

            foreach (int x in IsFactor(piece) ? piece.Scope : [])
            {
                violations[x] += piece.MostViolations;
            }
        }

        Peak = peaks.Length > 0 ? peaks.Max() : 0;
        FactorViolations = violations.Length > 0 ? violations.Max() : 0;
        long penalty = model.Scale.HasHard ? model.Scale.Hard : model.Scale.TypicalStep;
        WithPenalties = Peak + ((double)penalty * Math.Max(LeastPenaltiesPerLabel, 2.0 * LeastPenaltiesPerFactor * FactorViolations));
    }

    public long Peak { get; }

    /// <summary>The most violations of factors that one variable can take part in.</summary>
    public long FactorViolations { get; }

    /// <summary>What the lanes should hold so that the penalty search has room to work.</summary>
    public double WithPenalties { get; }

    /// <summary>Whether a piece needs a factor, being neither a unary table nor a binary matrix.</summary>
    public static bool IsFactor(Piece piece) => piece.Scope.Length > 2 || piece is not TablePiece { Table: not SparseTable };
}
