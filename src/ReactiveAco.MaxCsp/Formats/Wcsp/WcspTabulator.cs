using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>A table over value indexes, with unweighted costs.</summary>
internal sealed record IndexTable(List<int> Tuples, List<long> Costs, long DefaultCost);

/// <summary>
/// Rewrites a model's terms as what wcsp can express: tables over distinct variables, and soft all-differents, which have no table.
/// </summary>
internal sealed class WcspTabulator(CspModel model)
{
    private const long MostTuples = 1 << 22;

    private readonly Dictionary<(Relation, Domain, Domain?), IndexTable> _smallTables = [];

    public List<(Term Term, IndexTable? Table)> Functions { get; } = [];

    /// <exception cref="NotSupportedException">The term is too large to tabulate, and cannot be split.</exception>
    public void Add(Term term, int index)
    {
        int[] scope = [.. term.Scope.Distinct()];
        Domain[] domains = Array.ConvertAll(scope, variable => model.Variables[variable].Domain);
        bool isDistinct = scope.Length == term.Scope.Length;
        bool isHard = term.Weight == Relation.Forbidden;
        if (isDistinct && term.Relation is TableRelation { HasWildcards: false } table)
        {
            Functions.Add((term, Cached(table, domains, () => Translate(table, domains))));
        }
        else if (term is { Relation: AllDifferentRelation rule, Scope.Length: > 2 } && (isHard || rule.Measure == ClashMeasure.Pairs))
        {
            for (int first = 0; first < term.Scope.Length; first++)
            {
                Array.ForEach(term.Scope[(first + 1)..], other => Add(term with { Scope = [term.Scope[first], other] }, index));
            }
        }
        else if (term.Relation is CliqueRelation clique && clique.StrangerCount <= ReadLimits.Default.MaxConstraints)
        {
            foreach (Term pair in clique.PairTerms(term.Weight, CancellationToken.None))
            {
                Add(pair, index);
            }
        }
        else if (isHard && term is { Relation.IsRule: true, Guides: not null })
        {
            foreach (Term guide in term.Guides)
            {
                Add(guide with { Weight = Relation.Forbidden }, index);
            }
        }
        else if (domains.Aggregate(1.0, (tuples, domain) => tuples * domain.Size) <= MostTuples)
        {
            IndexTable Make() => Tabulate(term, scope, domains);
            Functions.Add((term with { Scope = scope }, isDistinct ? Cached(term.Relation, domains, Make) : Make()));
        }
        else if (isDistinct && term.Relation is AllDifferentRelation { Measure: ClashMeasure.Variables } && AreIndexes(domains))
        {
            Functions.Add((term, null));
        }
        else
        {
            throw new NotSupportedException(
                $"Constraint '{model.NameOf(index)}' has no equivalent in wcsp, and too many tuples to be written as a table.");
        }
    }

    private static bool AreIndexes(Domain[] domains) => Array.TrueForAll(domains, domain => domain.Equals(Domain.Range(0, domain.Size)));

    private static IndexTable Translate(TableRelation table, Domain[] domains)
    {
        IndexTable result = new([], [], table.DefaultCost);
        int[] indexes = new int[table.Arity];
        for (int row = 0; row < table.RowCount; row++)
        {
            for (int position = 0; position < indexes.Length; position++)
            {
                indexes[position] = domains[position].IndexOf(table.Row(row)[position]);
            }

            if (!indexes.Contains(-1) && table.Find(table.Row(row)) == row)
            {
                result.Tuples.AddRange(indexes);
                result.Costs.Add(table.RowCost(row));
            }
        }

        return result;
    }

    private static IndexTable Tabulate(Term term, int[] scope, Domain[] domains)
    {
        int[] columns = Array.ConvertAll(term.Scope, variable => Array.IndexOf(scope, variable));
        int[] indexes = new int[scope.Length];
        int[] codes = new int[columns.Length];
        long[] costs = new long[domains.Aggregate(1, (tuples, domain) => tuples * domain.Size)];
        for (int tuple = 0; tuple < costs.Length; tuple++, Advance(indexes, domains))
        {
            for (int position = 0; position < codes.Length; position++)
            {
                codes[position] = domains[columns[position]][indexes[columns[position]]];
            }

            costs[tuple] = term.Relation.Cost(codes);
        }

        IndexTable result = new([], [], costs.CountBy(cost => cost).MaxBy(count => count.Value).Key);
        for (int tuple = 0; tuple < costs.Length; tuple++, Advance(indexes, domains))
        {
            if (costs[tuple] != result.DefaultCost)
            {
                result.Tuples.AddRange(indexes);
                result.Costs.Add(costs[tuple]);
            }
        }

        return result;
    }

    /// <summary>Moves to the next tuple, and from the last back to the first.</summary>
    private static void Advance(int[] indexes, Domain[] domains)
    {
        for (int position = indexes.Length - 1; position >= 0; position--)
        {
            indexes[position]++;
            if (indexes[position] < domains[position].Size)
            {
                return;
            }

            indexes[position] = 0;
        }
    }

    private IndexTable Cached(Relation relation, Domain[] domains, Func<IndexTable> make)
    {
        if (domains.Length is not (1 or 2))
        {
            return make();
        }

        (Relation, Domain, Domain?) key = (relation, domains[0], domains.ElementAtOrDefault(1));
        return _smallTables.TryGetValue(key, out IndexTable? table) ? table : _smallTables[key] = make();
    }
}
