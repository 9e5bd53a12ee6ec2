using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>The meaning of each XCSP3 constraint but the tables, as an expression.</summary>
internal sealed class Xcsp3Rules
{
    private readonly LanguageRules _languages = new();

    public Expression RuleOf(Xcsp3Constraint constraint) => constraint.Element.Name switch
    {
        "intension" => constraint.Lists.One(constraint.Find("function") ?? constraint.Element),
        "clause" => Expression.Of(Operator.Or, constraint.Lists.Items(constraint.List)),
        "instantiation" => Globals.All(constraint.Zip(Operator.Eq, constraint.Items(), "values")),
        "regular" or "mdd" or "stretch" => _languages.Accepts(constraint),
        "allDifferent" => ComparisonRules.AllDifferent(constraint),
        "allEqual" => ComparisonRules.AllEqual(constraint),
        "ordered" => ComparisonRules.Ordered(constraint),
        "lex" => ComparisonRules.Lex(constraint),
        "precedence" => ComparisonRules.Precedence(constraint),
        "sum" => constraint.Condition().On(Globals.Sum(constraint.WeightedItems())),
        "count" => CountingRules.Count(constraint),
        "nValues" => CountingRules.DistinctCount(constraint),
        "cardinality" => CountingRules.Cardinality(constraint),
        "minimum" => ConnectionRules.Extreme(constraint, Operator.Min),
        "maximum" => ConnectionRules.Extreme(constraint, Operator.Max),
        "minimumArg" => ConnectionRules.ExtremePosition(constraint, Operator.Min),
        "maximumArg" => ConnectionRules.ExtremePosition(constraint, Operator.Max),
        "element" => ConnectionRules.Lookup(constraint),
        "channel" => ConnectionRules.Channel(constraint),
        "circuit" => ConnectionRules.Circuit(constraint),
        "noOverlap" => PackingRules.NoOverlap(constraint),
        "cumulative" => PackingRules.Cumulative(constraint),
        "binPacking" => PackingRules.BinPacking(constraint),
        "knapsack" => PackingRules.Knapsack(constraint),
        _ => throw constraint.Input.Malformed($"{constraint.Element.Tag} is not a constraint"),
    };
}
