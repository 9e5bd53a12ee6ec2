using System.Globalization;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

/// <summary>
/// A constraint that an assignment breaks, or a cost function that is not zero under it.
/// Two are equal if their names, costs and hardness are.
/// </summary>
/// <param name="Name">The constraint's name.</param>
/// <param name="Cost">What it adds to the assignment's cost, or to that of its <see cref="Priority"/>; 0 for a hard one.</param>
/// <param name="IsHard">Whether it makes the assignment infeasible.</param>
public sealed record Violation(string Name, long Cost, bool IsHard)
{
    private readonly Assignment? _assignment;
    private readonly int[] _scope = [];
    private readonly Relation? _relation;

    internal Violation(string name, long cost, bool isHard, Assignment assignment, int[] scope, Relation? relation = null)
        : this(name, cost, isHard)
    {
        _assignment = assignment;
        _scope = scope;
        _relation = relation;
    }

    /// <summary>
    /// How far a rule is from holding, whatever its weight: the units by which a comparison or sum misses, the repeats in an all-different,
    /// the time that tasks overlap, or the total over the parts of <see cref="Expr.All"/>. For any other rule it is 1.
    /// For a cost it is the size of that cost.
    /// </summary>
    public long Amount => _relation is { IsRule: true }
        ? ViolationAmount.Of(_relation, Variables, Array.ConvertAll(_scope, _assignment!.CodeAt))
        : Math.Max(1, Math.Abs(Cost));

    /// <summary>The priority level that it was added to, if any.</summary>
    public PriorityLevel? Priority { get; internal init; }

    /// <summary>The constraint's variables, in its own order.</summary>
    public IReadOnlyList<Variable> Variables => field ??= Array.ConvertAll(_scope, x => _assignment!.Model.Variables[x]);

    /// <summary>The value that each of <see cref="Variables"/> has.</summary>
    public IReadOnlyList<object> Values => field ??= Array.ConvertAll(_scope, x => _assignment!.Values[x]);

    /// <inheritdoc/>
    public bool Equals(Violation? other) => other is not null && Name == other.Name && Cost == other.Cost && IsHard == other.IsHard;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Name, Cost, IsHard);

    /// <summary>The name, its effect and the first few values, as in <c>lunch: hard, broken by 2 (start = 12)</c>.</summary>
    public override string ToString()
    {
        long amount = _relation is { IsRule: true } ? Amount : 1;
        string by = amount > 1 ? string.Create(CultureInfo.InvariantCulture, $" by {amount}") : "";
        decimal shown = _assignment?.Model.InFileUnits(Cost) ?? Cost;
        string cost = string.Create(CultureInfo.InvariantCulture, $"costs {shown}{(Priority is null ? "" : $" in {Priority.Name}")}");
        string effect = IsHard ? $"hard, broken{by}" : amount > 1 ? $"{cost}, broken{by}" : cost;
        return _scope.Length == 0 ? $"{Name}: {effect}" : $"{Name}: {effect} ({_assignment!.Describe(_scope, _scope.Length)})";
    }
}
