namespace ReactiveAco.MaxCsp.Model;

/// <summary>Which open variable of a phase comes next.</summary>
internal enum VariableHint : byte
{
    InOrder,
    FewestValues,
    MostValues,
    LeastValue,
    GreatestValue,

    /// <summary>The one with the most failures for its number of values.</summary>
    MostBlamed,
}

/// <summary>Which of a variable's open values comes first.</summary>
internal enum ValueHint : byte
{
    Least,
    Greatest,
    Middle,
    Any,

    /// <summary>The hint's own.</summary>
    Given,
}

internal readonly record struct Hint(int Variable, ValueHint Value, long Given = 0);

internal sealed record HintPhase(VariableHint Order, Hint[] Hints);

/// <summary>How a model's author would search it, phase by phase. It may steer a search, but never limits it.</summary>
internal sealed record SearchHints(HintPhase[] Phases)
{
    /// <summary>The same for other numbers of the variables. One with a negative number is left out.</summary>
    public SearchHints Renumbered(Func<int, int> numberOf)
    {
        Hint[] Renumber(Hint[] hints) =>
            [.. hints.Select(hint => hint with { Variable = numberOf(hint.Variable) }).Where(hint => hint.Variable >= 0)];

        return new SearchHints(Array.ConvertAll(Phases, phase => phase with { Hints = Renumber(phase.Hints) }));
    }
}
