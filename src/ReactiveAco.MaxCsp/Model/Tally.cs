using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>The number of hard terms that an assignment breaks, and the sum of the others.</summary>
internal readonly record struct Tally(long Hard, long Soft)
{
    private const double ViolationOfUpperBound = 0.5;

    /// <summary>Sums the terms, and lists those that cost something if asked to.</summary>
    /// <exception cref="OverflowException">The sum does not fit in 64 bits.</exception>
    public static Tally Of(IReadOnlyList<Term> terms, ReadOnlySpan<int> codes, List<(int Term, long Cost)>? charged = null)
    {
        long hard = 0;
        Int128 soft = 0;
        for (int index = 0; index < terms.Count; index++)
        {
            long cost = terms[index].CostIn(codes);
            if (cost == 0)
            {
                continue;
            }

            charged?.Add((index, cost));
            if (cost == Relation.Forbidden)
            {
                hard++;
            }
            else
            {
                soft += cost;
            }
        }

        return Checked(hard, soft);
    }

    /// <exception cref="OverflowException">The sum does not fit in 64 bits.</exception>
    public static Tally Checked(long hard, Int128 soft) => soft > long.MinValue && soft < long.MaxValue
        ? new Tally(hard, (long)soft)
        : throw new OverflowException("The model's costs add up to more than 64 bits can hold.");

    /// <summary>As the engine ranks it. Reaching a file's upper bound is a lesser violation than breaking a constraint.</summary>
    public Cost ToCost(long upperBound, bool maximizes)
    {
        Cost objective = maximizes ? -Soft : Soft;
        return objective.WithViolation(Hard == 0 && Soft >= upperBound ? ViolationOfUpperBound : Hard);
    }

    public bool IsFeasible(long upperBound) => Hard == 0 && Soft < upperBound;
}
