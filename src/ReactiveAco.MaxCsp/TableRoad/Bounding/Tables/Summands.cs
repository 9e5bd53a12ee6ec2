using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.TableRoad.Compilation;

namespace ReactiveAco.MaxCsp.TableRoad.Bounding;

/// <summary>A part of what an assignment costs beyond the compiled model's offset, exactly as the model counts it.</summary>
/// <param name="Scope">Distinct search variables.</param>
/// <param name="ExcessOf">The cost of one value for each of them, or <see cref="Piece.ForbiddenExcess"/>.</param>
/// <param name="Span">No cost that is not forbidden is greater.</param>
/// <param name="MayForbid">Whether some tuple may be forbidden.</param>
/// <param name="IsStored">Whether all its costs are in memory, so that reading one is quick.</param>
internal sealed record Summand(int[] Scope, Func<ReadOnlySpan<int>, ulong> ExcessOf, UInt128 Span, bool MayForbid, bool IsStored)
{
    private const int MostTuplesToEvaluate = 1 << 10;

    public bool GetsTable(int[] sizes) => IsStored || Scope.Length < 2 || Table.CountTuples(Scope, sizes) <= MostTuplesToEvaluate;
}

/// <summary>Reads a compiled model's true costs. The ants' own are of no use for a proof: they may be rounded, or only guides.</summary>
internal static class Summands
{
    private const int MostPairs = 1 << 13;

    /// <summary>The model must have a bound, so that none of its approximated terms is ever negative.</summary>
    public static IEnumerable<Summand> Of(CompiledModel model)
    {
        foreach (Piece piece in model.Pieces.Where(piece => piece.IsExact))
        {
            yield return piece is TablePiece table ? Of(table) : Of((FunctionPiece)piece);
        }

        foreach (Term term in model.Approximated.SelectMany(term => PairsOf(term) ?? [term]))
        {
            yield return Of(new TermView(term, model.Columns));
        }
    }

    /// <summary>Whether a model is a graph whose pairs are too many to state, of which nothing else could be proved.</summary>
    public static bool IsLargeGraph(CompiledModel model) => model.Core.Clique is { StrangerCount: > MostPairs };

    private static Summand Of(TablePiece piece) => new(
        piece.Scope,
        values => piece.ExcessOf(piece.Table.CellAt(values)),
        piece.Range.Span,
        piece.Range.HasForbidden,
        IsStored: piece.Table is not SparseTable);

    private static Summand Of(FunctionPiece piece) => Of(piece.View);

    /// <summary>For a rule, or a term that counts pairs or variables.</summary>
    private static Summand Of(TermView view)
    {
        Term term = view.Term;
        bool isHard = term.Weight == Relation.Forbidden;
        ulong mostViolations = term.Relation.IsRule ? 1 : (ulong)term.Scope.Length * (ulong)(term.Scope.Length - 1) / 2;
        int[] codes = new int[term.Scope.Length];

        ulong ExcessOf(ReadOnlySpan<int> values)
        {
            long cell = view.CellAt(values, codes);
            long cost = term.Relation.IsRule ? term.Weigh(cell) : cell;
            return cost == Relation.Forbidden ? Piece.ForbiddenExcess : (ulong)cost;
        }

        return new Summand(view.Scope, ExcessOf, isHard ? 0 : (UInt128)(ulong)term.Weight * mostViolations, isHard, IsStored: false);
    }

    /// <summary>Terms on two variables each that add up to a large one; null if there are none, or too many.</summary>
    private static IEnumerable<Term>? PairsOf(Term term)
    {
        int[] scope = term.Scope;
        bool addsUp = term is { Relation: AllDifferentRelation, Weight: Relation.Forbidden }
            or { Relation: AllDifferentRelation { Measure: ClashMeasure.Pairs } };
        if (addsUp && scope.Length * (scope.Length - 1L) / 2 <= MostPairs)
        {
            return scope.SelectMany((x, position) => scope.Take(position).Select(y => new Term([y, x], term.Relation, term.Weight)));
        }

        return term.Relation is CliqueRelation { StrangerCount: <= MostPairs } graph
            ? graph.PairTerms(term.Weight, default).Select(pair => pair with { Scope = Array.ConvertAll(pair.Scope, at => scope[at]) })
            : null;
    }
}
