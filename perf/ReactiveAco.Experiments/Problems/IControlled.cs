namespace ReactiveAco.Experiments;

/// <summary>A problem in two forms with one cost: for a colony, and for the plain annealer.</summary>
internal interface IControlled
{
    /// <summary>By default the class is the problem itself.</summary>
    ChoiceProblem Problem => (ChoiceProblem)this;

    PlainAnnealer Control { get; }
}
