namespace ReactiveAco.MaxCsp;

/// <summary>What a search for conflicting rules came to.</summary>
public enum ConflictStatus
{
    /// <summary>It is not known whether the rules can all hold: time ran out, or the model is too large for a complete search.</summary>
    Unknown,

    /// <summary>The rules can all hold.</summary>
    None,

    /// <summary>The listed rules cannot hold together.</summary>
    Found,
}

/// <summary>A rule that takes part in a conflict.</summary>
/// <param name="Name">Its name, as in a <see cref="Violation"/>.</param>
/// <param name="Variables">Its variables, in its own order.</param>
public sealed record ConflictingRule(string Name, IReadOnlyList<Variable> Variables);

/// <summary>The result of <see cref="ConflictSearch.FindConflict"/>.</summary>
/// <param name="Status">Whether a conflict was found.</param>
/// <param name="Rules">The rules that cannot hold together, in the order in which they were added. Empty unless one was found.</param>
/// <param name="IsMinimal">Whether it is proved that without any one of them the others can hold. Other conflicts may be smaller.</param>
public sealed record Conflict(ConflictStatus Status, IReadOnlyList<ConflictingRule> Rules, bool IsMinimal)
{
    /// <summary>One sentence with the names of the rules.</summary>
    public override string ToString() => Status switch
    {
        ConflictStatus.Found => $"These rules cannot hold together: {string.Join("; ", Rules.Select(rule => rule.Name))}.",
        ConflictStatus.None => "The rules can all hold.",
        _ => "It is not known whether the rules can all hold.",
    };
}
