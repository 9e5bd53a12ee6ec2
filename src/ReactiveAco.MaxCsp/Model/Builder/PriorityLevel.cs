using System.Runtime.CompilerServices;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// Preferences and costs of which the least amount matters more than all those of the later levels, and those of the model itself.
/// Get one from <see cref="CspModel.AddPriority"/>, and read its cost with <see cref="Assignment.CostOf"/>.
/// </summary>
public sealed class PriorityLevel
{
    internal PriorityLevel(CspModel model, string name)
    {
        Model = model;
        Name = name;
    }

    /// <summary>The name given when it was added.</summary>
    public string Name { get; }

    /// <summary>Whether it has a gain, so that results report its gains less its costs.</summary>
    internal bool Maximizes { get; private set; }

    internal CspModel Model { get; }

    /// <inheritdoc cref="CspModel.Prefer(Rule, long, string)"/>
    public void Prefer(Rule rule, long weight = 1, string? name = null)
    {
        Model.Prefer(rule, weight, name);
        Model.MoveLastTermTo(this);
    }

    /// <inheritdoc cref="CspModel.Prefer(BoolExpression, long, string)"/>
    [OverloadResolutionPriority(-1)]
    public void Prefer(BoolExpression condition, long weight = 1, string? name = null)
    {
        Model.Prefer(condition, weight, name);
        Model.MoveLastTermTo(this);
    }

    /// <inheritdoc cref="CspModel.Minimize(CostFunction, string)"/>
    public void Minimize(CostFunction cost, string? name = null)
    {
        Model.Minimize(cost, name);
        Model.MoveLastTermTo(this);
    }

    /// <inheritdoc cref="CspModel.Minimize(IntExpression, string)"/>
    [OverloadResolutionPriority(-1)]
    public void Minimize(IntExpression cost, string? name = null)
    {
        Model.Minimize(cost, name);
        Model.MoveLastTermTo(this);
    }

    /// <summary>Adds a gain. From then on the level <see cref="Maximizes"/>.</summary>
    /// <inheritdoc cref="CspModel.Maximize"/>
    public void Maximize(IntExpression gain, string? name = null)
    {
        ArgumentNullException.ThrowIfNull(gain);
        Minimize(-gain, name);
        Maximizes = true;
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
