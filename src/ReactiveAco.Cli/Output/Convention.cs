using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>The rules for a run's o, s and v lines and its exit code: the tool's own, or those of a competition.</summary>
internal sealed record Convention(Action<TextWriter, Answer, Verdict> WriteSolution, Func<Verdict, int> ExitCodeFor)
{
    public static Convention Default => new((output, answer, _) => SolutionLines.WriteValues(output, answer), ExitCode.Usual);

    /// <summary>Any bound above 0 settles a satisfaction problem, and just then the gap is below 1.</summary>
    public static double GapOfAnyBound => Math.BitDecrement(1.0);

    /// <summary>Whether there is no cost to speak of, and only an assignment that breaks nothing is a solution.</summary>
    public bool IsSatisfaction { get; init; }

    /// <summary>The rules of the format's competition. A format without one keeps the default lines.</summary>
    /// <param name="instance">The problem; null if it was never loaded.</param>
    /// <param name="request">What was to be loaded.</param>
    public static Convention OfCompetition(IInstance? instance, InstanceRequest request)
    {
        if (instance is not CspInstance { Model: { Source: { } source } model })
        {
            return instance is null && IsNamedAsClauses(request) ? Default with { ExitCodeFor = ExitCode.OfSatSolvers } : Default;
        }

        Convention convention = source.Format switch
        {
            CspFormat.Xcsp3 => new(
                (output, answer, verdict) => SolutionLines.WriteInstantiation(output, answer, verdict, model), ExitCode.Usual),
            CspFormat.Cnf => new((output, answer, _) => SolutionLines.WriteLiterals(output, answer), ExitCode.OfSatSolvers),
            CspFormat.Wcnf => new((output, answer, _) => SolutionLines.WriteBits(output, answer), ExitCode.OfSatSolvers),
            CspFormat.Opb or CspFormat.Wbo => new(
                (output, answer, _) => SolutionLines.WriteNamedLiterals(output, answer, model), ExitCode.OfSatSolvers),
            _ => Default,
        };
        return convention with { IsSatisfaction = source.IsSatisfaction };
    }

    public Verdict VerdictOn(Run run)
    {
        if (!IsSatisfaction || run.Verdict == Verdict.Unsatisfiable)
        {
            return run.Verdict;
        }

        if (run.FeasibleAnswer is { BrokenConstraints: 0 })
        {
            return Verdict.Satisfiable;
        }

        return run.MustBreakSomething ? Verdict.Unsatisfiable : Verdict.Unknown;
    }

    public SolveOptions Limit(SolveOptions options) => IsSatisfaction ? options with { Gap = GapOfAnyBound } : options;

    private static bool IsNamedAsClauses(InstanceRequest request)
    {
        string[] hints = request.Format is { } format ? [format] : Path.GetFileName(request.Path).ToLowerInvariant().Split('.')[1..];
        return hints.Any(hint => hint is "cnf" or "wcnf" or "opb" or "wbo");
    }
}
