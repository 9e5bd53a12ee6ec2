using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>A finished solve. It has no answer if no ant finished, and no instance if it stopped while loading.</summary>
internal sealed record Run(string Name, SolveResult Result, Answer? Answer)
{
    public IInstance? Instance { get; init; }

    public TimeSpan LoadTime { get; init; }

    public TimeSpan SearchTime { get; init; }

    /// <summary>The failed save that ended the search, to be reported once the answer is out.</summary>
    public CheckpointException? Failure { get; init; }

    /// <summary>The other solutions that were asked for, best first.</summary>
    public IReadOnlyList<Answer> Alternatives { get; init; } = [];

    /// <summary>Why the constraints cannot all hold, if that was asked.</summary>
    public Conflict? Conflict { get; init; }

    public decimal CostUnit => Instance?.CostUnit ?? 1;

    /// <summary>Whether it is proved, of a file without an objective, that some constraint is always broken.</summary>
    public bool MustBreakSomething => Instance is CspInstance { Model.Source.IsSatisfaction: true } && Result.Bound?.ToInt64() > 0;

    public Answer? FeasibleAnswer => Answer is { IsFeasible: true } ? Answer : null;

    /// <summary>False if it stopped while loading or setting up.</summary>
    public bool HasSearched => Result.Status.Islands > 0;

    public Verdict Verdict => Result.StopReason switch
    {
        StopReason.Infeasible => Verdict.Unsatisfiable,
        _ when FeasibleAnswer is null => Verdict.Unknown,
        StopReason.Optimal => Verdict.Optimum,
        _ => Verdict.Satisfiable,
    };

    public string Ending => Failure is not null ? "the checkpoint could not be saved" : Result.StopReason switch
    {
        StopReason.TimeLimit => "time limit",
        StopReason.CycleLimit => "cycle limit",
        StopReason.Target => "target reached",
        StopReason.Optimal => "no better solution exists",
        StopReason.Infeasible => "no feasible solution exists",
        StopReason.Gap => "close enough to the bound",
        _ => "interrupted",
    };
}
