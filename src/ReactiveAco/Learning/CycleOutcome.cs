namespace ReactiveAco;

/// <summary>How a cycle went, for learners.</summary>
public readonly record struct CycleOutcome
{
    /// <summary>The cost of the cycle's best solution, after local search.</summary>
    public Cost BestCost { get; init; }

    /// <summary>
    /// The share of recent cycles whose best this one beats, from 0 to 1; a tie counts half. It does not depend on the costs' scale.
    /// </summary>
    public double Quality { get; init; }

    /// <summary>The share of components that two ants of a cycle have in common, from 0 to 1, smoothed over recent cycles.</summary>
    public double Similarity { get; init; }

    /// <summary>The share of recent solutions that had been built before, from 0 to 1.</summary>
    public double Resampling { get; init; }

    /// <summary>1 / cost when the colony's <see cref="DepositRule"/> is the paper's and the cost allows it; otherwise null.</summary>
    public double? InverseCost { get; init; }
}
