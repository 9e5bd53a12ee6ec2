using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>All the pairs of a graph that have no edge, each of which costs the weight when both its vertices are chosen.</summary>
internal sealed class CliquePiece(TermView view, CliqueRelation graph)
    : Piece(view.Scope, CostRange.Of([0, 1]), view.Term.Weight, isExact: false)
{
    public CliqueRelation Graph => graph;

    public override long MostViolations => Scope.Length;
}
