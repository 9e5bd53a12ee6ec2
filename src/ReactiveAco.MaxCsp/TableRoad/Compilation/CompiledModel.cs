using System.Runtime.CompilerServices;
using CommunityToolkit.HighPerformance;
using CommunityToolkit.HighPerformance.Buffers;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>A model broken into the variables and pieces that the search works on. Later changes to the model do not reach it.</summary>
internal sealed class CompiledModel
{
    public const long MostValues = 1 << 28;

    private const int MostCachedColumns = 1 << 15;

    // A term at a forbidden tuple incurs no cost, yet Offset still holds its least one. The search then cannot tell an
    // infeasible assignment's cost, so those are ranked by their broken constraints alone.
    private readonly bool _ranksInfeasibleByCost;
    private readonly TermView _view;

    /// <exception cref="InsufficientMemoryException">The forecast, which is added to the footprint, cannot fit.</exception>
    public CompiledModel(ModelCore core, Footprint footprint, CancellationToken cancellationToken)
    {
        Core = core;
        Forecast.AddVariables(footprint, core);
        Columns = VariableMerger.Merge(core, cancellationToken);
        int[] roots = [.. Enumerable.Range(0, Columns.Length).Where(x => Columns[x].Map is null)];
        Roots = Array.ConvertAll(roots, core.PlaceOf);
        Sizes = Array.ConvertAll(roots, x => Columns[x].Size);
        RequireRoom(footprint, cancellationToken);

        _view = new TermView(Columns);
        Tabulator tabulator = new(Columns, cancellationToken);
        Pieces.Capacity = Terms.Length;
        for (int index = 0; index < Terms.Length; index++)
        {
            FetchColumns(index);
            Term term = Terms[index];
            (term.Relation as TableRelation)?.Prepare(cancellationToken);
            if (term.Weight != 0 && !Add(term, tabulator, isExact: true, cancellationToken))
            {
                Approximated.Add(term);
                HasBound &= term.Relation.IsRule || term.Relation is AllDifferentRelation or CliqueRelation;
            }
        }

        Scale = new CostScale(Pieces, cancellationToken);
        Dependents = Dependents.Find(this, cancellationToken);
        footprint.Add(MemoryUse.Constraints, 0, Dependents?.Bytes ?? 0);
        _ranksInfeasibleByCost = !Pieces.Exists(piece => piece.IsExact && piece.Range.HasForbidden && piece.Offset != 0);
    }

    public ModelCore Core { get; }

    public Term[] Terms => Core.Terms;

    public long UpperBound => Core.UpperBound;

    public bool Maximizes => Core.Maximizes;

    /// <summary>One for each of the core's variables.</summary>
    public Column[] Columns { get; }

    /// <summary>For each search variable, where its value stands in a solution.</summary>
    public int[] Roots { get; }

    /// <summary>The number of values of each search variable.</summary>
    public int[] Sizes { get; }

    public List<Piece> Pieces { get; } = [];

    /// <summary>The terms for which only inexact pieces stand.</summary>
    public List<Term> Approximated { get; } = [];

    /// <summary>The sum of the exact terms' least costs.</summary>
    public Int128 Offset { get; private set; }

    /// <summary>The number of exact hard terms that no assignment satisfies.</summary>
    public long AlwaysBroken { get; private set; }

    /// <summary>Whether no assignment costs less than <see cref="Offset"/>.</summary>
    public bool HasBound { get; private set; } = true;

    public CostScale Scale { get; }

    /// <summary>Null unless the model is mostly made of switches and the variables that depend on them.</summary>
    public Dependents? Dependents { get; }

    /// <summary>The terms that guide the search in the place of one that it cannot track as a whole; null if there are none.</summary>
    public static IReadOnlyList<Term>? GuidesOf(Term term) => term.Guides ?? PairsOf(term);

    /// <summary>A tally as the engine ranks it.</summary>
    public Cost ToCost(Tally tally)
    {
        long soft = tally.Hard == 0 || _ranksInfeasibleByCost ? tally.Soft : 0;
        return (tally with { Soft = soft }).ToCost(UpperBound, Maximizes);
    }

    /// <summary>Scores a solution from the terms themselves.</summary>
    public Cost Evaluate(ReadOnlySpan<int> solution)
    {
        using SpanOwner<int> codes = SpanOwner<int>.Allocate(Columns.Length);
        Core.Encode(solution, codes.Span);
        return ToCost(Tally.Of(Terms, codes.Span));
    }

    /// <summary>The solution in which the search variables have some values.</summary>
    public int[] SolutionOf(ReadOnlySpan<int> values)
    {
        int[] solution = new int[Core.SolutionLength];
        for (int x = 0; x < Columns.Length; x++)
        {
            solution[Core.PlaceOf(x)] = Columns[x].IndexAt(values[Columns[x].Variable]);
        }

        return solution;
    }

    private void RequireRoom(Footprint footprint, CancellationToken cancellationToken)
    {
        long values = Sizes.Sum(size => (long)size);
        Forecast.AddValues(footprint, values, Sizes.DefaultIfEmpty().Max());
        if (values > MostValues)
        {
            throw new ArgumentException(
                $"The model's variables have {values} values in all; the search keeps a trail for each, and takes at most {MostValues}.");
        }

        Forecast forecast = new(footprint, Columns, cancellationToken);
        for (int index = 0; index < Terms.Length; index++)
        {
            FetchColumns(index);
            forecast.Add(Terms[index]);
        }

        footprint.Require();
    }

    /// <summary>At every few terms, reads the columns of the next pairs, so that a large model's cache misses overlap.</summary>
    private void FetchColumns(int index)
    {
        const int TermsAtOnce = 32;
        if (index % TermsAtOnce != 0 || Columns.Length <= MostCachedColumns)
        {
            return;
        }

        foreach (Term term in Terms.AsSpan(index, Math.Min(TermsAtOnce, Terms.Length - index)))
        {
            if (term.Scope is [int x, int y])
            {
                Volatile.Read(ref Unsafe.As<Column, byte>(ref Columns.DangerousGetReferenceAt(x)));
                Volatile.Read(ref Unsafe.As<Column, byte>(ref Columns.DangerousGetReferenceAt(y)));
            }
        }
    }

    /// <summary>Adds the pieces for a term, and returns whether they are exact.</summary>
    private bool Add(Term term, Tabulator tabulator, bool isExact, CancellationToken cancellationToken)
    {
        cancellationToken.ThrowIfCancellationRequested();
        TermView view = _view.Show(term);
        Piece? piece = tabulator.Tabulate(view) is { } table
            ? new TablePiece(view.Scope, table, view.Multiplier, isExact)
            : TryMakeGlobalPiece(view, cancellationToken);
        if (piece is null && GuidesOf(term) is { } guides)
        {
            foreach (Term guide in guides)
            {
                Add(guide with { Weight = term.Weigh(guide.Weight) }, tabulator, isExact: false, cancellationToken);
            }

            return false;
        }

        piece ??= new FunctionPiece(new TermView(term, Columns), isExact);
        Offset += piece.IsExact ? piece.Offset : 0;
        if (piece.IsAlwaysBroken)
        {
            AlwaysBroken += piece.IsExact ? 1 : 0;
        }
        else if (piece.Range.Span > 0 || piece.Range.HasForbidden)
        {
            Pieces.Add(piece);
        }

        return piece.IsExact;
    }

    private static Piece? TryMakeGlobalPiece(TermView view, CancellationToken cancellationToken) => view.Term.Relation switch
    {
        AllDifferentRelation relation when view.IsPlain => new AllDifferentPiece(view, relation, cancellationToken),
        CliqueRelation relation when view.IsPlain => new CliquePiece(view, relation),
        LinearRelation relation => LinearPiece.TryCreate(view, relation, cancellationToken),
        _ => null,
    };

    /// <summary>An all-different over merged or repeated variables, as a constraint on each pair.</summary>
    private static List<Term>? PairsOf(Term term)
    {
        const int MostVariables = 512;
        return term.Relation is AllDifferentRelation && term.Scope.Length is > 2 and <= MostVariables
            ? [.. term.Scope.SelectMany((x, position) => term.Scope.Take(position).Select(y => new Term([y, x], term.Relation)))]
            : null;
    }
}
