using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>
/// Weighted clauses in flat arrays, the hard ones first. The literal 2v + b says that variable v has the value b, so its negation is
/// literal ^ 1. No clause is empty or names a variable twice, and soft clauses of one literal are kept as costs of the literals.
/// </summary>
internal sealed class ClauseSet
{
    public ClauseSet(SolutionMap map, int[] starts, int[] literals, long[] softWeights, long[] literalCosts, Tally offset)
    {
        Map = map;
        Starts = starts;
        Literals = literals;
        SoftWeights = softWeights;
        LiteralCosts = literalCosts;
        Offset = offset;
        VariableCount = literalCosts.Length / 2;
        ClauseCount = starts.Length - 1;
        HardCount = ClauseCount - softWeights.Length;
        OccurrenceStarts = new int[literalCosts.Length + 1];
        Occurrences = new int[literals.Length];
        ListOccurrences();
    }

    public SolutionMap Map { get; }

    public int VariableCount { get; }

    public int ClauseCount { get; }

    public int HardCount { get; }

    /// <summary>Where each clause's literals start, and where the last one's end.</summary>
    public int[] Starts { get; }

    public int[] Literals { get; }

    /// <summary>Where the clauses of each literal start, and where the last one's end.</summary>
    public int[] OccurrenceStarts { get; }

    public int[] Occurrences { get; }

    /// <summary>The most clauses that one literal is in.</summary>
    public int MostOccurrences { get; private set; }

    /// <summary>The weights of the clauses from <see cref="HardCount"/> on.</summary>
    public long[] SoftWeights { get; }

    /// <summary>What each literal costs while it is true. Of a variable's two, at most one costs something.</summary>
    public long[] LiteralCosts { get; }

    /// <summary>What every assignment breaks and pays besides. The tallies of searches leave it out.</summary>
    public Tally Offset { get; }

    /// <summary>If the hard clauses are soft in the model, what each costs there: more than all others together.</summary>
    public long? PriceOfHard { get; init; }

    /// <summary>About the work of one pass over everything.</summary>
    public long Size => (long)Literals.Length + VariableCount;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> LiteralsOf(int clause) => Literals.AsSpan(Starts[clause], Starts[clause + 1] - Starts[clause]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> ClausesOf(int literal) =>
        Occurrences.AsSpan(OccurrenceStarts[literal], OccurrenceStarts[literal + 1] - OccurrenceStarts[literal]);

    public long WeightOf(int clause) => clause < HardCount ? Relation.Forbidden : SoftWeights[clause - HardCount];

    /// <summary>What the variable's dearer value costs.</summary>
    public long CostOf(int variable) => LiteralCosts[2 * variable] + LiteralCosts[(2 * variable) + 1];

    /// <summary>Whether it is a set cover: all clauses are hard, and hold only literals that cost something.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool IsCover()
    {
        for (int literal = 0; literal < LiteralCosts.Length; literal++)
        {
            if (LiteralCosts[literal] == 0 && !ClausesOf(literal).IsEmpty)
            {
                return false;
            }
        }

        return HardCount > 0 && HardCount == ClauseCount;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Tally TallyOf(ReadOnlySpan<byte> values)
    {
        long broken = 0;
        for (int clause = 0; clause < HardCount; clause++)
        {
            broken += Holds(clause, values) ? 0 : 1;
        }

        return new Tally(broken, SoftCostOf(values));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long SoftCostOf(ReadOnlySpan<byte> values)
    {
        long cost = 0;
        for (int variable = 0; variable < VariableCount; variable++)
        {
            cost += LiteralCosts[(2 * variable) + values[variable]];
        }

        for (int clause = HardCount; clause < ClauseCount; clause++)
        {
            cost += Holds(clause, values) ? 0 : SoftWeights[clause - HardCount];
        }

        return cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Holds(int clause, ReadOnlySpan<byte> values)
    {
        foreach (int literal in LiteralsOf(clause))
        {
            if (values[literal >> 1] == (literal & 1))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A search's tally as the engine ranks it.</summary>
    public Cost ToCost(Tally tally) => Map.ToCost(PriceOfHard is long price
        ? new Tally(0, Offset.Soft + tally.Soft + (price * tally.Hard))
        : new Tally(Offset.Hard + tally.Hard, Offset.Soft + tally.Soft));

    /// <summary>The soft part of the tally behind a cost, or null if that breaks a hard clause.</summary>
    public long? SoftCostOf(Cost cost)
    {
        long soft = Map.SumOf(cost) - Offset.Soft;
        return cost.Violation >= 1 || soft >= PriceOfHard ? null : soft;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ListOccurrences()
    {
        int[] ends = OccurrenceStarts;
        foreach (int literal in Literals)
        {
            ends[literal]++;
        }

        MostOccurrences = ends[0];
        for (int literal = 1; literal < ends.Length; literal++)
        {
            MostOccurrences = Math.Max(MostOccurrences, ends[literal]);
            ends[literal] += ends[literal - 1];
        }

        // Filling each list from its end leaves its start behind.
        for (int clause = ClauseCount - 1; clause >= 0; clause--)
        {
            foreach (int literal in LiteralsOf(clause))
            {
                Occurrences[--ends[literal]] = clause;
            }
        }
    }
}
