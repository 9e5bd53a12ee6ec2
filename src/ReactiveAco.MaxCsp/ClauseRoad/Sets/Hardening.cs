using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>Finds the hard clauses of a model that has none, and gives them a weight above all other costs together instead.</summary>
internal static class Hardening
{
    /// <summary>The set with those clauses hard, and with the same costs and order of solutions; or the set itself.</summary>
    public static ClauseSet Of(ClauseSet set, CancellationToken cancellationToken)
    {
        if (set.HardCount > 0 || set.Offset.Hard > 0 || set.ClauseCount == 0)
        {
            return set;
        }

        long heaviest = set.SoftWeights.Max();
        long others = set.LiteralCosts.Sum() + set.SoftWeights.Where(weight => weight < heaviest).Sum();
        if (others == 0 || others >= heaviest)
        {
            return set;
        }

        ClauseSetBuilder builder = new(set.Map, set.Offset) { PriceOfHard = heaviest };
        for (int literal = 0; literal < set.LiteralCosts.Length; literal++)
        {
            builder.AddCost(literal, set.LiteralCosts[literal]);
        }

        for (int clause = 0; clause < set.ClauseCount; clause++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            long weight = set.WeightOf(clause);
            builder.Add(set.LiteralsOf(clause).ToArray(), weight == heaviest ? Relation.Forbidden : weight);
        }

        return builder.Build();
    }
}
