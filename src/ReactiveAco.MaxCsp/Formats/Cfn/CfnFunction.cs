using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>What the readers of a cfn's functions work with.</summary>
internal sealed record CfnSource(ModelDraft Draft, CfnTokens Tokens, CfnCosts Costs, CfnVariables Variables);

/// <summary>A cfn's function as it was read: a table, which may be another's, or the parts of a global function.</summary>
internal sealed record CfnFunction(string? Name, int[] Scope, long Line)
{
    public CfnTable? Table { get; set; }

    public IReadOnlyList<CfnPenalty> Penalties { get; set; } = [];

    /// <summary>A bound on its least cost if that can be negative, or else 0.</summary>
    public long Gain => Table?.Gain ?? Penalties.Sum(penalty => penalty.Gain);
}

/// <summary>
/// A part of a global function. Breaking the rule costs the weight: once, or times the amount or the relation if it has one.
/// Those are 0 exactly where the rule holds. A part with no rule is a plain cost.
/// </summary>
internal sealed record CfnPenalty(Expression? Rule, long Weight)
{
    public Expression? Amount { get; init; }

    /// <summary>An amount over the function's own scope.</summary>
    public Relation? Relation { get; init; }

    /// <summary>A bound on the size of the relation's costs.</summary>
    public long LargestCost { get; init; }

    /// <inheritdoc cref="CfnFunction.Gain"/>
    public long Gain { get; init; }
}
