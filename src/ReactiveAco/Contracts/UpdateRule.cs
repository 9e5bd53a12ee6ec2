namespace ReactiveAco;

/// <summary>Which ants lay trail after a cycle. Under every rule, a component that all of them keep using tends to τmax.</summary>
public enum UpdateRule
{
    /// <summary>MAX-MIN Ant System: only the best ant deposits, and trails stay between τmin and τmax.</summary>
    MaxMin,

    /// <summary>Ant System: every ant deposits, the better ones more. Trails have no lower bound.</summary>
    AntSystem,

    /// <summary>
    /// Elitist Ant System: as Ant System, and the best solution since the last reset deposits as much as all ants together.
    /// </summary>
    Elitist,

    /// <summary>
    /// Rank-based Ant System: the five best ants deposit by rank, and the best solution since the last reset most of all.
    /// </summary>
    RankBased,

    /// <summary>
    /// Ant Colony System: trails start at τmin, those that ants use wear back toward it, and only those of the best solution
    /// since the last reset grow. The wear is applied after the cycle, so that threads do not affect the result.
    /// </summary>
    AntColonySystem,
}
