using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>A constraint problem.</summary>
internal sealed class CspInstance(CspModel model) : IInstance
{
    public CspModel Model => model;

    public string Summary => $"{model.Variables.Count} variables, {model.ConstraintCount} constraints{Remarks}";

    public decimal CostUnit => model.Source?.CostUnit ?? 1;

    public IReadOnlyList<ReadWarning> Warnings => model.Source?.Warnings ?? [];

    public ColonySettings DefaultSettings => MaxCspProblem.DefaultSettingsFor(model);

    /// <summary>Whether all constraints are hard, and what costs is an objective, as in a COP or a clique problem.</summary>
    private bool HasObjective => model.Source is
    {
        IsSatisfaction: false,
        Format: CspFormat.Xcsp3 or CspFormat.Graph or CspFormat.Cfn or CspFormat.Uai or CspFormat.Lg or CspFormat.Opb
            or CspFormat.FlatZinc,
    };

    private string Remarks => string.Concat(
        model.Maximizes ? ", maximizing" : "",
        model.Source?.EvidencePath is { } evidence ? $", evidence from {evidence}" : "",
        model.Source?.Format is CspFormat.Uai or CspFormat.Lg ? "; the cost is the energy, -ln of the probability" : "");

    public static IInstance Read(Stream stream, InstanceRequest request, CancellationToken cancellationToken)
    {
        CspFormat? format = request.Format is null ? null : Enum.Parse<CspFormat>(request.Format, ignoreCase: true);
        CspReadOptions options = new()
        {
            Format = format,
            Colors = request.Colors,
            Limits = request.Limits,
            SourceName = request.Name,
            SourcePath = request.Path == InputSource.StandardInput ? null : request.Path,
            EvidencePath = request.EvidencePath,
        };
        return new CspInstance(CspFile.Read(stream, options, cancellationToken));
    }

    /// <summary>The target is in the file's terms, as the user gave it.</summary>
    public SolveResult Solve(SolveOptions options, CancellationToken cancellationToken)
    {
        if (options.Target is { } target && CostUnit != 1)
        {
            options = options with { Target = InUnits(target) };
        }

        return model.Solve(options, cancellationToken);
    }

    public Answer Decode(SolveResult result)
    {
        if (result is CspResult { Assignment: { } assignment })
        {
            return AnswerOf(assignment);
        }

        object[] values = [.. result.Solution.Select((index, x) => model.Variables[x].ValueAt(index))];
        return AnswerOf(model.Evaluate(values));
    }

    public Answer Score(Stream solution, string sourceName) => AnswerOf(CspFile.ReadAssignment(model, solution, sourceName));

    /// <summary>The hard ones come first, so the others need not be named.</summary>
    private static int CountHard(Assignment assignment) => assignment.Violations.TakeWhile(violation => violation.IsHard).Count();

    /// <summary>The worst whole cost that is as good as a target. It goes by the digits, since a double holds 0.3 only roughly.</summary>
    private Cost InUnits(Cost target)
    {
        decimal largest = long.MaxValue * CostUnit;
        if (!decimal.TryParse(target.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out decimal exact)
            || Math.Abs(exact) > largest)
        {
            return target.ToDouble() > 0 ? long.MaxValue : -long.MaxValue;
        }

        return (long)(model.Maximizes ? Math.Ceiling(exact / CostUnit) : Math.Floor(exact / CostUnit));
    }

    /// <summary>A cfn's values go by their names, where they have those.</summary>
    private IReadOnlyList<object> ValuesOf(Assignment assignment) => model.Source is { Format: CspFormat.Cfn } source
        ? [.. assignment.Values.Select((value, x) => source.ValueNamesOf(x) is { Count: > 0 } names ? names[(int)value] : value)]
        : assignment.Values;

    private Answer AnswerOf(Assignment assignment) => new(assignment.Cost, assignment.IsFeasible, ValuesOf(assignment))
    {
        CostUnit = CostUnit,
        Assignment = assignment,
        Violations = assignment.Violations,
        BrokenConstraints = HasObjective ? CountHard(assignment) : assignment.Violations.Count,
    };
}
