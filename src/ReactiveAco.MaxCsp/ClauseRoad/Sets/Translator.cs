using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Tells whether a model is made of clauses, and turns its terms into them.</summary>
internal sealed class Translator
{
    private const int MostLiterals = 1 << 28;

    private readonly Dictionary<(Relation Relation, int Arity), ClauseForm?> _forms = [];
    private int[] _literals = [];

    /// <summary>
    /// Whether all variables are 0 or 1, every term has a <see cref="ClauseForm"/>, and most that tie variables together are one clause.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Suits(IReadOnlyList<Term> terms, Func<int, Domain> domainOf)
    {
        Translator translator = new();
        long clauses = 0;
        long others = 0;
        long literals = 0;
        Int128 costs = 0;
        for (int index = 0; index < terms.Count; index++)
        {
            Term term = terms[index];
            if (term.Weight == 0)
            {
                continue;
            }

            if (!IsBoolean(term.Scope, domainOf))
            {
                return false;
            }

            long weight = term.Weight == Relation.Forbidden ? 0 : term.Weight;
            if (IsPlainClause(term))
            {
                clauses += term.Scope.Length > 1 ? 1 : 0;
                literals += term.Scope.Length;
                costs += weight;
                continue;
            }

            if (translator.FormOf(term) is not { } form || (term.Weight == Relation.Forbidden && !term.Relation.IsRule))
            {
                return false;
            }

            int ties = form.Clauses.Count(clause => clause.Literals.Length > 1);
            clauses += ties == 1 ? 1 : 0;
            others += ties > 1 ? 1 : 0;
            literals += form.Clauses.Sum(clause => (long)clause.Literals.Length);
            costs += Int128.Min(SizeOfCosts(form), long.MaxValue) * weight;
            costs = Int128.Min(costs, long.MaxValue);
        }

        return clauses > others && literals <= MostLiterals && costs < long.MaxValue;
    }

    /// <summary>The clauses of a model that <see cref="Suits"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ClauseSet Translate(ModelCore core, CancellationToken cancellationToken)
    {
        Translator translator = new();
        ClauseSetBuilder builder = new(SolutionMap.Of(core), default);
        foreach (Term term in core.Terms)
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (term.Weight == 0)
            {
                continue;
            }

            if (IsPlainClause(term))
            {
                translator.AddPlain(term, builder);
            }
            else
            {
                translator.AddForm(term, builder);
            }
        }

        return builder.Build();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBoolean(int[] scope, Func<int, Domain> domainOf)
    {
        foreach (int variable in scope)
        {
            if (domainOf(variable) is not { Size: 2, Min: 0, IsRange: true })
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Whether it is a rule against one tuple, as the readers make of a clause.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool IsPlainClause(Term term)
    {
        if (term.Relation is not TableRelation { RowCount: 1, DefaultCost: 0 } table || table.RowCost(0) != 1)
        {
            return false;
        }

        int bits = 0;
        foreach (int code in table.Row(0))
        {
            bits |= code;
        }

        return bits is 0 or 1;
    }

    private static Int128 SizeOfCosts(ClauseForm form) => form.Clauses
        .Where(clause => clause.Cost != Relation.Forbidden)
        .Aggregate(Int128.Abs(form.Constant), (sum, clause) => sum + clause.Cost);

    private ClauseForm? FormOf(Term term)
    {
        (Relation, int) key = (term.Relation, term.Scope.Length);
        if (!_forms.TryGetValue(key, out ClauseForm? form))
        {
            form = ClauseForm.Of(term.Relation, term.Scope.Length);
            _forms[key] = form;
        }

        return form;
    }

    private Span<int> Room(int count)
    {
        if (_literals.Length < count)
        {
            _literals = new int[2 * count];
        }

        return _literals.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPlain(Term term, ClauseSetBuilder builder)
    {
        ReadOnlySpan<int> falsifying = ((TableRelation)term.Relation).Row(0);
        Span<int> literals = Room(falsifying.Length);
        for (int position = 0; position < literals.Length; position++)
        {
            literals[position] = (2 * term.Scope[position]) + 1 - falsifying[position];
        }

        builder.Add(literals, term.Weight);
    }

    private void AddForm(Term term, ClauseSetBuilder builder)
    {
        ClauseForm form = FormOf(term)!;
        builder.AddConstant(term.Weigh(form.Constant));
        foreach (LocalClause clause in form.Clauses)
        {
            Span<int> literals = Room(clause.Literals.Length);
            for (int at = 0; at < literals.Length; at++)
            {
                literals[at] = (2 * term.Scope[clause.Literals[at] >> 1]) + (clause.Literals[at] & 1);
            }

            builder.Add(literals, term.Weigh(clause.Cost));
        }
    }
}
