namespace ReactiveAco.MaxCsp.ClauseRoad.Learning;

/// <summary>The ways to ask a solver for a better solution near the present one.</summary>
internal enum Probe
{
    /// <summary>One cost must go, and the rest is left to the solver.</summary>
    Nudge,

    /// <summary>One cost must go; then those that were avoided are avoided again, the dearest first, and then the others.</summary>
    Trade,

    /// <summary>One cost must go at no loss, and outside a neighbourhood no new one may come.</summary>
    FreeCosts,

    /// <summary>One cost must go at no loss, and outside a neighbourhood nothing else may change.</summary>
    FreeVariables,

    /// <summary>The solution must be better.</summary>
    Whole,
}
