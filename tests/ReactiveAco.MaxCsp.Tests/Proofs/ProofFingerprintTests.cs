using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;
using ReactiveAco.MaxCsp.Solving;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

/// <summary>A checkpoint's proof must not be taken up by a model that was edited where samples of its costs do not show it.</summary>
internal sealed class ProofFingerprintTests
{
    // Far too many tuples to hash the cost of each.
    private const int VariableCount = 20;

    private static readonly int[] Scope = [.. Enumerable.Range(0, VariableCount)];
    private static readonly Expression[] Items = Array.ConvertAll(Scope, x => Expression.Variable(x));

    [TestCase("automaton")]
    [TestCase("table")]
    [TestCase("array")]
    [TestCase("precedence")]
    [TestCase("exempt values")]
    [TestCase("strictness")]
    [TestCase("set-up times")]
    [TestCase("kind of function")]
    [TestCase("all-different")]
    [TestCase("negated sum")]
    public void An_edit_inside_a_large_rule_changes_it(string part)
    {
        string original = FingerprintOf(RuleWith(part, 0));

        Assert.That(FingerprintOf(RuleWith(part, 0)), Is.EqualTo(original));
        Assert.That(FingerprintOf(RuleWith(part, 1)), Is.Not.EqualTo(original));
    }

    private static Relation RuleWith(string part, int edit) => part switch
    {
        "all-different" => new AllDifferentRelation(ClashMeasure.Once, edit),
        "negated sum" => new LinearRelation([.. Enumerable.Repeat(1L, VariableCount)], 3, 3, negated: edit == 1),
        _ => new FormulaRelation(Formula.Of(Expression.Call(FunctionWith(part, edit), Items)).Formula, isRule: true),
    };

    private static Function FunctionWith(string part, int edit) => part switch
    {
        "automaton" => new Automaton(0, [0], [new Transition(0, edit, 0)]),
        "table" => new RelationCost(new TableRelation(VariableCount, [.. Enumerable.Repeat(edit, VariableCount)], 0, 1)),
        "array" => new ArrayEntry([0, edit, 1], 0, 1),
        "precedence" => new ValuePrecedence([edit, 2]),
        "exempt values" => new DistinctCount([edit]),
        "strictness" => new LexOrder(IsStrict: edit == 1),
        "set-up times" => new NoOverlap(1, IgnoresEmpty: true) { Setups = [[0, edit], [0, 0]] },
        _ => edit == 1 ? new Circuit() : new PeakLoad(),
    };

    private static string FingerprintOf(Relation rule)
    {
        Domain[] domains = Array.ConvertAll(Scope, _ => Domain.Range(0, VariableCount));
        Term[] terms = [new Term(Scope, rule, Relation.Forbidden)];
        return ProofFingerprint.Of(new ModelCore(terms, domains, Relation.Forbidden, Maximizes: false));
    }
}
