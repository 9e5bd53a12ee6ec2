namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

internal enum Outcome
{
    Satisfied,
    Refuted,

    /// <summary>A limit was reached, or the solve was stopped.</summary>
    Unknown,
}

/// <summary>What a solver is asked.</summary>
internal readonly ref struct Query(Func<bool> shouldStop)
{
    public Func<bool> ShouldStop { get; } = shouldStop;

    /// <summary>Literals that must be true.</summary>
    public ReadOnlySpan<int> Assumptions { get; init; }

    /// <summary>Literals to decide first, in this order, until half of the conflicts are spent.</summary>
    public ReadOnlySpan<int> Wishes { get; init; }

    /// <summary>The most that a solution may cost. An earlier limit may bind too, until <see cref="SatSolver.ForgetLimit"/>.</summary>
    public long? MostCost { get; init; }

    public long MostConflicts { get; init; } = long.MaxValue;

    /// <summary>It gives up at its first conflict after <see cref="SatSolver.Work"/> has come to this.</summary>
    public long Until { get; init; } = long.MaxValue;

    /// <summary>Whether decisions always take the phases as they were set, and not the values that the variables last had.</summary>
    public bool KeepsPhases { get; init; }
}
