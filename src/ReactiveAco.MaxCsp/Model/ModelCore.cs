using System.Collections;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>What is compiled of a model: its terms, and the variables that the search decides. Terms number those from 0.</summary>
/// <param name="Terms">The terms.</param>
/// <param name="Domains">One for each variable that is kept.</param>
/// <param name="UpperBound">A sum of terms at or above this is infeasible.</param>
/// <param name="Maximizes">Whether the negated sum is reported.</param>
internal sealed record ModelCore(Term[] Terms, Domain[] Domains, long UpperBound, bool Maximizes)
{
    // Fewer idle values than these slow nothing down, and stay in the search.
    private const int MostIdleValues = 1 << 12;
    private const int NamedValuesPerIdleValue = 16;

    /// <summary>If some variables are left out, where each kept one stands in a solution. The others take their first value.</summary>
    public int[]? Places { get; private init; }

    /// <summary>The number of values of the variables that are left out.</summary>
    public long IdleValues { get; private init; }

    /// <summary>The graph, if answers must be cliques of one.</summary>
    public CliqueRelation? Clique { get; private init; }

    /// <summary>How the model's author would search it, if that is known.</summary>
    public SearchHints? Hints { get; private init; }

    /// <summary>The number of values in a solution.</summary>
    public int SolutionLength { get; private init; } = Domains.Length;

    /// <summary>The same core with solutions that list only the kept variables.</summary>
    public ModelCore Alone => this with { Places = null, SolutionLength = Domains.Length };

    /// <summary>Leaves out the variables that no term names, if they would be a burden.</summary>
    public static ModelCore Of(CspModel model, CancellationToken cancellationToken)
    {
        BitArray isNamed = new(model.Declared.Count);
        foreach (Term term in model.WeighTerms(cancellationToken))
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int x in term.Scope)
            {
                isNamed[x] = true;
            }
        }

        List<int> named = [];
        long namedValues = 0;
        long idleValues = 0;
        for (int x = 0; x < isNamed.Length; x++)
        {
            int size = model.Declared.Like(x).ValueCount;
            if (isNamed[x])
            {
                named.Add(x);
                namedValues += size;
            }
            else
            {
                idleValues += size;
            }
        }

        return idleValues <= Math.Max(MostIdleValues, namedValues / NamedValuesPerIdleValue)
            ? Whole(model, [.. model.Terms])
            : Keeping([.. named], model, cancellationToken) with { IdleValues = idleValues };
    }

    /// <summary>Keeps all the variables.</summary>
    public static ModelCore Whole(CspModel model, Term[] terms)
    {
        Domain[] domains = [.. Enumerable.Range(0, model.Declared.Count).Select(x => model.Declared.Like(x).Domain)];
        return new ModelCore(terms, domains, model.UpperBound, model.Maximizes) { Clique = model.Clique, Hints = model.Hints };
    }

    public int PlaceOf(int variable) => Places is null ? variable : Places[variable];

    /// <summary>The whole solution for one of <see cref="Alone"/>.</summary>
    public int[] Spread(IReadOnlyList<int> kept)
    {
        int[] solution = new int[SolutionLength];
        for (int x = 0; x < kept.Count; x++)
        {
            solution[PlaceOf(x)] = kept[x];
        }

        return solution;
    }

    /// <summary>Writes the code of each kept variable's value in a solution.</summary>
    public void Encode(ReadOnlySpan<int> solution, Span<int> codes)
    {
        for (int x = 0; x < Domains.Length; x++)
        {
            codes[x] = Domains[x][solution[PlaceOf(x)]];
        }
    }

    private static ModelCore Keeping(int[] places, CspModel model, CancellationToken cancellationToken)
    {
        Term Renumber(Term term)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int[] scope = Array.ConvertAll(term.Scope, x => Array.BinarySearch(places, x));
            return term with { Scope = scope, Guides = term.Guides?.Select(Renumber).ToArray() };
        }

        Domain[] domains = Array.ConvertAll(places, x => model.Declared.Like(x).Domain);
        return new ModelCore([.. model.Terms.Select(Renumber)], domains, model.UpperBound, model.Maximizes)
        {
            Places = places,
            SolutionLength = model.Declared.Count,
            Hints = model.Hints?.Renumbered(x => Array.BinarySearch(places, x)),
        };
    }
}
