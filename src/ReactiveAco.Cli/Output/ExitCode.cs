namespace ReactiveAco.Cli;

internal static class ExitCode
{
    public const int Feasible = 0;
    public const int NothingFeasible = 1;
    public const int Refused = 2;

    public static int For(Answer? answer) => answer is { IsFeasible: true } ? Feasible : NothingFeasible;

    public static int Usual(Verdict verdict) => verdict is Verdict.Unknown or Verdict.Unsatisfiable ? NothingFeasible : Feasible;

    /// <summary>The codes that the SAT Competition and the MaxSAT Evaluation prescribe.</summary>
    public static int OfSatSolvers(Verdict verdict) => verdict switch
    {
        Verdict.Satisfiable => 10,
        Verdict.Unsatisfiable => 20,
        Verdict.Optimum => 30,
        _ => 0,
    };
}
