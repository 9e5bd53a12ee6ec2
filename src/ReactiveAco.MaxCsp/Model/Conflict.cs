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
public sealed class ConflictingRule
{
    internal ConflictingRule(string name, IReadOnlyList<Variable> variables)
    {
        Name = name;
        Variables = variables;
    }

    /// <summary>Its name, as in a <see cref="Violation"/>.</summary>
    public string Name { get; }

    /// <summary>Its variables, in its own order.</summary>
    public IReadOnlyList<Variable> Variables { get; }

    /// <summary>Its name.</summary>
    public override string ToString() => Name;
}

/// <summary>The result of <see cref="ConflictSearch.FindConflict"/>.</summary>
public sealed class Conflict
{
    internal Conflict(ConflictStatus status, IReadOnlyList<ConflictingRule> rules, bool isMinimal)
    {
        Status = status;
        Rules = rules;
        IsMinimal = isMinimal;
    }

    /// <summary>Whether a conflict was found.</summary>
    public ConflictStatus Status { get; }

    /// <summary>The rules that cannot hold together, in the order in which they were added. Empty unless one was found.</summary>
    public IReadOnlyList<ConflictingRule> Rules { get; }

    /// <summary>Whether it is proved that without any one of them the others can hold. Other conflicts may be smaller.</summary>
    public bool IsMinimal { get; }

    /// <summary>One sentence with the names of the rules.</summary>
    public override string ToString() => Status switch
    {
        ConflictStatus.Found => $"These rules cannot hold together: {string.Join("; ", Rules.Select(rule => rule.Name))}.",
        ConflictStatus.None => "The rules can all hold.",
        _ => "It is not known whether the rules can all hold.",
    };
}
