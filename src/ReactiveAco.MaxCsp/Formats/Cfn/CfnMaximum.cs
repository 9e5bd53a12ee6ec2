using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a cfn's <c>max</c>: each value of each variable has a cost, and only the largest of those taken is paid.</summary>
internal static class CfnMaximum
{
    public static List<CfnPenalty> Read(CfnSource source, CfnParameters parameters, int[] scope)
    {
        Expression ReadCost() => source.Costs.ReadPenalty() is < CfnCosts.Largest and long cost
            ? Expression.Constant(cost)
            : throw source.Draft.Input.Unsupported("an infinite cost in a maximum");

        source.Tokens.Tag("defaultcost");
        Expression usual = ReadCost();
        Dictionary<int, Expression[]> costs = [];
        foreach (int variable in scope)
        {
            int size = source.Variables.DomainOf(variable).Size;
            source.Draft.CountImplied(size);
            costs[variable] = [.. Enumerable.Repeat(usual, size)];
        }

        parameters.Rows("tuples", () =>
        {
            int variable = source.Variables.ReadVariable();
            Expression[] own = costs.GetValueOrDefault(variable)
                ?? throw source.Draft.Input.Malformed("a tuple's variable is not in the scope");
            int value = source.Variables.ReadValue(variable);
            own[value] = ReadCost();
            return value;
        });
        IEnumerable<Expression> taken = scope.Select(variable => Expression.At(Expression.Variable(variable), 0, costs[variable]));
        return [new CfnPenalty(null, 1) { Amount = Expression.Of(Operator.Max, [Expression.Constant(0), .. taken]) }];
    }
}
