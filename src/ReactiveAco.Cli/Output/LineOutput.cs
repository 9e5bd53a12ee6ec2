using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>The c, o, s and v lines. Their convention can depend on the instance, which is null until it is loaded.</summary>
internal sealed class LineOutput(TextWriter output, Func<IInstance?, Convention> conventionFor) : IRunOutput
{
    private Convention _convention = conventionFor(null);

    public decimal CostUnit { get; private set; } = 1;

    public void Start(string name, IInstance instance)
    {
        CostUnit = instance.CostUnit;
        _convention = conventionFor(instance);
        Print($"c {PlainText.OneLine($"{name}: {instance.Summary}")}");
    }

    public void Improve(Cost cost) => Print((_convention.IsSatisfaction ? "c cost " : "o ") + Text.CostOf(cost, CostUnit));

    public SolveOptions Limit(SolveOptions options) => _convention.Limit(options);

    public void Unsupported() => Print("s UNSUPPORTED");

    public int Finish(Run run)
    {
        WriteComments(run);
        WriteConflict(run.Conflict);
        Verdict verdict = _convention.VerdictOn(run);
        output.WriteLine($"s {Text.NameOf(verdict)}");
        if (verdict is Verdict.Satisfiable or Verdict.Optimum)
        {
            _convention.WriteSolution(output, run.Answer!, verdict);
        }

        output.Flush();
        return _convention.ExitCodeFor(verdict);
    }

    private void WriteComments(Run run)
    {
        ColonyStatus status = run.Result.Status;
        double seconds = (run.LoadTime + run.SearchTime).TotalSeconds;
        output.WriteLine(run.Instance is null
            ? $"c stopped while loading: {run.Ending}"
            : $"c stopped after cycle {status.Cycles}, {status.Ants} ants and {seconds:F2} s: {run.Ending}");
        if (run is { Verdict: Verdict.Satisfiable, Result: { Bound: { } bound, Gap: { } gap } })
        {
            output.WriteLine($"c bound {Text.CostOf(bound, CostUnit)}, gap {Text.Percent(gap)}");
        }

        if (run.MustBreakSomething)
        {
            output.WriteLine("c no assignment satisfies all the constraints");
        }

        if (run is { Answer.IsFeasible: false, Verdict: Verdict.Unknown })
        {
            output.WriteLine("c nothing feasible was found, which does not prove that nothing is");
        }

        if (run.Answer is { BrokenConstraints: { } broken })
        {
            output.WriteLine($"c broken constraints: {broken}");
        }

        foreach (Answer other in run.Alternatives)
        {
            output.Write($"c alternative at cost {Text.CostOf(other)}: ");
            SolutionLines.WriteValues(output, other);
        }
    }

    private void WriteConflict(Conflict? conflict)
    {
        if (conflict is null)
        {
            return;
        }

        output.WriteLine(conflict.Status == ConflictStatus.Found
            ? $"c these cannot hold together{(conflict.IsMinimal ? "" : ", and some may not be needed for that")}:"
            : "c no set of conflicting constraints was found in time");
        foreach (ConflictingRule rule in conflict.Rules)
        {
            output.WriteLine($"c conflict {PlainText.OneLine(rule.Name)}");
        }
    }

    private void Print(string line)
    {
        output.WriteLine(line);
        output.Flush();
    }
}
