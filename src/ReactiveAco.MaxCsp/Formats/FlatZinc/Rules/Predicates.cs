using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>
/// The meaning of every predicate that is read, also with <c>_reif</c> or <c>_imp</c>. Where one has a result, the condition is or
/// includes an equation with that on the left, and what the right side needs to be defined stands beside it.
/// </summary>
internal sealed class Predicates
{
    private const string Reified = "_reif";
    private const string HalfReified = "_imp";

    private readonly Builtins _builtins = new();
    private readonly LanguageGlobals _languages = new();

    /// <summary>Our MiniZinc library marks the constraints that a model can do without.</summary>
    public static Role RoleOf(string name) => name switch
    {
        "reactive_aco_redundant" => Role.Redundant,
        "reactive_aco_symmetry_breaking" => Role.SymmetryBreaking,
        _ => Role.Required,
    };

    public Expression RuleOf(Call call)
    {
        string name = call.Name;
        bool isHalf = name.EndsWith(HalfReified, StringComparison.Ordinal);
        bool isReified = name.EndsWith(Reified, StringComparison.Ordinal);
        string plain = isHalf || isReified ? name[..name.LastIndexOf('_')] : name;
        bool hasControl = isHalf || isReified || Builtins.EndsWithResult(name, call.Count);
        if (name.Contains("float", StringComparison.Ordinal))
        {
            throw call.Draft.Input.Unsupported($"the float constraint {InputReader.Quote(name)}");
        }

        Expression? control = hasControl ? call.TakeControl() : null;
        Expression condition = ConditionOf(plain, call) ?? throw Unknown(call);
        call.RefuseUnused();
        return control switch
        {
            null or { IsConstant: true, Value: 1 } => condition,
            _ when isHalf => Globals.Any([Expression.Of(Operator.Not, control), condition]),
            { IsConstant: true } => Expression.Of(Operator.Not, condition),
            _ => Expression.Of(Operator.Eq, control, condition),
        };
    }

    private static InstanceFormatException Unknown(Call call)
    {
        string reason = $"the constraint {InputReader.Quote(call.Name)} is not supported: compile the model with --solver reactive-aco";
        return call.Draft.Input.Error(InstanceErrorKind.Unsupported, reason, call.Draft.Input.Line);
    }

    private Expression? ConditionOf(string name, Call call) => RoleOf(name) != Role.Required
        ? call.Truth(0)
        : _builtins.RuleOf(name, call)
            ?? CountingGlobals.RuleOf(name, call)
            ?? OrderGlobals.RuleOf(name, call)
            ?? PackingGlobals.RuleOf(name, call)
            ?? _languages.RuleOf(name, call);
}
