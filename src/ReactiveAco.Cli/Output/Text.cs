using System.Globalization;
using ReactiveAco.MaxCsp;

namespace ReactiveAco.Cli;

/// <summary>Wording that several outputs share.</summary>
internal static class Text
{
    /// <summary>A cost or a bound as its file would write it, with all its decimals. It is a JSON number too.</summary>
    public static string CostOf(Cost cost, decimal unit) =>
        unit == 1 ? cost.ToString() : (cost.ToInt64() * unit).ToString($"F{unit.Scale}", CultureInfo.InvariantCulture);

    public static string CostOf(Answer answer) => CostOf(answer.Cost, answer.CostUnit);

    public static string CostOf(Violation violation, decimal unit) => violation.IsHard ? "hard" : CostOf(violation.Cost, unit);

    /// <summary>A share with three digits that matter, so that a small gap does not read as none.</summary>
    public static string Percent(double share)
    {
        double rounded = double.Parse($"{100 * share:G3}", CultureInfo.CurrentCulture);
        return rounded.ToString("0.############", CultureInfo.InvariantCulture) + "%";
    }

    public static string NameOf(Verdict verdict) => verdict switch
    {
        Verdict.Satisfiable => "SATISFIABLE",
        Verdict.Optimum => "OPTIMUM FOUND",
        Verdict.Unsatisfiable => "UNSATISFIABLE",
        _ => "UNKNOWN",
    };

    public static string NameOf(ParameterKind kind) => kind switch
    {
        ParameterKind.Alpha => "alpha",
        ParameterKind.Beta => "beta",
        ParameterKind.Evaporation => "rho",
        ParameterKind.TrailMin => "trailMin",
        _ => "trailMax",
    };
}
