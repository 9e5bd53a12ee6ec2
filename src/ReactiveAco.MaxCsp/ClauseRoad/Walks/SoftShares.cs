using System.Runtime.CompilerServices;
using ReactiveAco.MaxCsp.ClauseRoad.Sets;

namespace ReactiveAco.MaxCsp.ClauseRoad.Walks;

/// <summary>The soft costs as multiples of their mean, so that a walk's weights do not depend on the model's scale.</summary>
internal sealed class SoftShares
{
    /// <param name="set">The clauses.</param>
    /// <param name="widestGap">
    /// The most times that one cost counts as the next lower. A narrow gap lets a walk attend to small costs beside huge ones.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public SoftShares(ClauseSet set, double widestGap)
    {
        Costly = [.. Enumerable.Range(0, set.VariableCount).Where(variable => set.CostOf(variable) > 0)];
        long[] costs = [.. set.SoftWeights, .. Array.ConvertAll(Costly, set.CostOf)];
        Dictionary<long, double> narrowed = Narrow(costs, widestGap);
        double total = 0;
        foreach (long cost in costs)
        {
            total += narrowed[cost];
        }

        double scale = costs.Length / Math.Max(total, 1);
        Greatest = scale * narrowed.Values.DefaultIfEmpty().Max();
        OfClause = Array.ConvertAll(set.SoftWeights, weight => scale * narrowed[weight]);
        OfVariable = new double[set.VariableCount];
        foreach (int variable in Costly)
        {
            OfVariable[variable] = scale * narrowed[set.CostOf(variable)];
        }
    }

    /// <summary>The variables that have a cost.</summary>
    public int[] Costly { get; }

    /// <summary>For each soft clause, numbered from 0.</summary>
    public double[] OfClause { get; }

    public double[] OfVariable { get; }

    public double Greatest { get; }

    /// <summary>A share of an amount of weight. It is never 0, so that even the least cost breaks ties.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Part(double share, double amount) => 1 + double.ConvertToIntegerNative<long>(share * amount);

    private static Dictionary<long, double> Narrow(long[] costs, double widestGap)
    {
        long[] levels = [.. costs.Distinct().Order()];
        Dictionary<long, double> narrowed = new(levels.Length);
        double value = 1;
        for (int level = 0; level < levels.Length; level++)
        {
            value *= level == 0 ? 1 : Math.Min(widestGap, (double)levels[level] / levels[level - 1]);
            narrowed[levels[level]] = value;
        }

        return narrowed;
    }
}
