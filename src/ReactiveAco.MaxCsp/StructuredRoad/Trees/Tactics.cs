namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>Which branch a tree search takes next.</summary>
internal enum BranchOrder
{
    /// <summary>The decision or order with the most blame for its number of values.</summary>
    Blamed,

    /// <summary>The same, among defined variables too.</summary>
    BlamedOfAll,
    Declared,

    /// <summary>The task that can start first, which then starts as early as it can.</summary>
    Earliest,

    /// <summary>As the model's hints say, and then by blame.</summary>
    Hinted,
}

/// <summary>Which value a tree search tries first.</summary>
internal enum ValueOrder
{
    /// <summary>The reference's.</summary>
    Kept,

    /// <summary>One that the colony draws by its trails.</summary>
    Drawn,

    /// <summary>The one with the least cost of its own, or else any.</summary>
    Cheapest,
    Least,
    Greatest,

    /// <summary>The one after which propagation leaves the objective the lowest bound.</summary>
    Probed,

    /// <summary>As the model's hints say, or else the cheapest.</summary>
    Hinted,
}

/// <summary>How one tree search goes.</summary>
/// <param name="Branches">Which branch is next.</param>
/// <param name="Values">Which value is first.</param>
/// <param name="Ceiling">The greatest objective that it accepts. Each solution lowers it.</param>
/// <param name="MostFailures">It ends at the next failure after so many.</param>
/// <param name="MostWork">It ends at the first failure after so much work.</param>
internal readonly record struct Tactics(
    BranchOrder Branches, ValueOrder Values, long Ceiling, long MostFailures, long MostWork = long.MaxValue);
