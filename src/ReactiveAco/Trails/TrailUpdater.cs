namespace ReactiveAco;

/// <summary>The values of ρ, τmin and τmax for one cycle.</summary>
internal readonly record struct TrailLimits(float Evaporation, float Min, float Max);

/// <summary>Applies an <see cref="UpdateRule"/> and a <see cref="DepositRule"/> to the trails.</summary>
internal sealed class TrailUpdater(TrailStore trails, ComponentReader components, ColonySettings settings, Goal goal)
{
    private const int RankedAnts = 5;
    private const float Wear = 0.1f;

    // Rules without bounds still need a trail whose logarithm exists.
    private const float UnboundedMin = 1e-30f;
    private const float UnboundedMax = 1e30f;

    public double? InverseCost(Cost cost) =>
        settings.Deposit == DepositRule.InverseCost && goal == Goal.Minimize && cost.IsFeasible && cost.ToDouble() > 0
            ? Math.Min(1 / cost.ToDouble(), UnboundedMax)
            : null;

    public void Reset(TrailLimits limits) => trails.Fill(settings.Update == UpdateRule.AntColonySystem ? limits.Min : limits.Max);

    /// <param name="ranked">The ants that finished, best first.</param>
    /// <param name="guide">The best solution since the last reset.</param>
    /// <param name="isGuidesTurn">Whether MAX-MIN reinforces the guide in place of the cycle's best.</param>
    /// <param name="limits">This cycle's parameters.</param>
    public void Update(ReadOnlySpan<AntRecord> ranked, Incumbent guide, bool isGuidesTurn, TrailLimits limits)
    {
        if (settings.Update == UpdateRule.AntColonySystem)
        {
            foreach (AntRecord ant in ranked)
            {
                trails.Blend(components.Read(ant.Solution), limits.Min, Wear);
            }

            trails.Blend(components.Read(guide.Solution), (float?)InverseCost(guide.Cost) ?? limits.Max, limits.Evaporation);
            trails.Settle(UnboundedMin, UnboundedMax);
            return;
        }

        trails.Evaporate(limits.Evaporation);
        if (settings.Update == UpdateRule.MaxMin)
        {
            Deposit(isGuidesTurn ? guide.Solution : ranked[0].Solution, isGuidesTurn ? guide.Cost : ranked[0].Cost, 1, 1, limits);
            trails.Settle(limits.Min, limits.Max);
            return;
        }

        if (settings.Update == UpdateRule.RankBased)
        {
            DepositByRank(ranked[..Math.Min(RankedAnts, ranked.Length)], guide, limits);
        }
        else
        {
            DepositFromAll(ranked, settings.Update == UpdateRule.Elitist ? guide : null, limits);
        }

        trails.Settle(UnboundedMin, UnboundedMax);
    }

    private static double SumUpTo(int count) => count * (count + 1.0) / 2;

    private void DepositByRank(ReadOnlySpan<AntRecord> best, Incumbent guide, TrailLimits limits)
    {
        double total = SumUpTo(best.Length + 1);
        Deposit(guide.Solution, guide.Cost, best.Length + 1, (best.Length + 1) / total, limits);
        for (int rank = 0; rank < best.Length; rank++)
        {
            Deposit(best[rank].Solution, best[rank].Cost, best.Length - rank, (best.Length - rank) / total, limits);
        }
    }

    private void DepositFromAll(ReadOnlySpan<AntRecord> ranked, Incumbent? elite, TrailLimits limits)
    {
        double total = SumUpTo(ranked.Length) * (elite is null ? 1 : 2);
        for (int rank = 0; rank < ranked.Length; rank++)
        {
            Deposit(ranked[rank].Solution, ranked[rank].Cost, 1, (ranked.Length - rank) / total, limits);
        }

        if (elite is not null)
        {
            Deposit(elite.Solution, elite.Cost, ranked.Length, 0.5, limits);
        }
    }

    /// <summary>
    /// Lays a multiple of 1 / cost under the paper's rule, and otherwise a share of what evaporation takes from a full trail.
    /// </summary>
    private void Deposit(ReadOnlySpan<int> solution, Cost cost, int multiple, double share, TrailLimits limits) =>
        trails.Deposit(components.Read(solution), (float)(multiple * InverseCost(cost) ?? share * limits.Evaporation * limits.Max));
}
