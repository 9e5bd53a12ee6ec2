using ReactiveAco.MaxCsp.Basics;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>What the colony learns about tree searches. Each has only the options that the model gives a use.</summary>
internal sealed class TreeChoices
{
    public TreeChoices(Branching branching)
    {
        bool hasTasks = Array.Exists(branching.Decisions, decision => decision.Kind == BranchKind.Task);
        bool hasDefined = branching.Decisions.Length < branching.Variables.Length;
        bool hasLoose = Array.Exists(branching.Decisions, branching.IsLoose);
        FirstOrder = hasTasks ? BranchOrder.Earliest : BranchOrder.Blamed;
        BranchOrder[] orders =
            [BranchOrder.Blamed, hasDefined ? BranchOrder.BlamedOfAll : BranchOrder.Blamed, BranchOrder.Declared, FirstOrder];
        bool hasHints = branching.Hinted.Length > 0;
        ValueOrder[] valueOrders = [.. Enum.GetValues<ValueOrder>().Where(order => hasHints || order != ValueOrder.Hinted)];
        Branches = new("branch-order", hasHints ? [.. orders, BranchOrder.Hinted] : orders);
        Values = new("value-order", valueOrders);
        Neighbourhood = new("neighbourhood", Enum.GetValues<NeighbourhoodKind>());
        KeepMode[] modes = hasLoose ? [KeepMode.Values, KeepMode.Stepwise, KeepMode.Orders] : [KeepMode.Values, KeepMode.Stepwise];
        Keep = new("keep", branching.Successors.Length > 0 ? [.. modes, KeepMode.Route] : modes);
    }

    /// <summary>The order that is likeliest to reach a first solution.</summary>
    public BranchOrder FirstOrder { get; }

    public LearnedChoice<BranchOrder> Branches { get; }

    public LearnedChoice<ValueOrder> Values { get; }

    public LearnedChoice<NeighbourhoodKind> Neighbourhood { get; }

    public LearnedChoice<KeepMode> Keep { get; }

    /// <summary>The failures that one step of rebuilding may have.</summary>
    public LearnedChoice<int> Patience { get; } = new("patience", 16, 128);

    /// <summary>How much of the gap between the reference and the objective's bound a restart tries to close at once.</summary>
    public LearnedChoice<double> Stride { get; } = new("stride", 0, 0, 0.05, 0.5);

    public SearchParameter[] Parameters =>
        [Branches.Parameter, Values.Parameter, Neighbourhood.Parameter, Keep.Parameter, Patience.Parameter, Stride.Parameter];
}
