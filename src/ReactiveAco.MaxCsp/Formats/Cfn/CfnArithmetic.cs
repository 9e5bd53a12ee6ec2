using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;
using static ReactiveAco.MaxCsp.Formats.CfnGaps;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads a cfn's arithmetic functions, which relate the indexes of two variables.</summary>
internal sealed class CfnArithmetic(CfnSource source, CfnParameters parameters, Expression x, Expression y)
{
    public static bool IsType(string type) => type is ">=" or ">" or "<=" or "<" or "=" or "disj" or "sdisj";

    public List<CfnPenalty> Read(string type)
    {
        if (source.Costs is not { Maximizes: false, Decimals: 0 })
        {
            throw source.Draft.Input.Unsupported($"the function '{type}' in a file that maximizes or has decimal costs");
        }

        return type switch
        {
            "disj" => [new CfnPenalty(ReadApart(), source.Costs.ReadPenalty())],
            "sdisj" => ReadSpecialDisjunction(),
            _ => ReadComparison(type),
        };
    }

    /// <summary>The cost is how far x is from standing so to y + constant, and more than the tolerance is forbidden.</summary>
    private List<CfnPenalty> ReadComparison(string type)
    {
        if (type[0] == '<')
        {
            source.Draft.Input.Warn($"'{type}' is read as the format's manual defines it; toulbar2 turns it around in a cfn");
        }

        long strictness = type switch
        {
            ">" => 1,
            "<" => -1,
            _ => 0,
        };
        long target = parameters.Number() + strictness;
        long tolerance = Math.Min(source.Tokens.ReadInteger("a tolerance", 0, long.MaxValue), CfnCosts.Largest);
        long? min = type[0] == '<' ? null : target;
        long? max = type[0] == '>' ? null : target;
        Expression difference = Expression.Of(Operator.Sub, x, y);
        CfnPenalty limit = Outside(difference, min - tolerance, max + tolerance, "hard", Relation.Forbidden);
        return tolerance == 0 ? [limit] : [limit, Outside(difference, min, max, "lin", 1)];
    }

    private Expression ReadApart()
    {
        long lengthX = parameters.Number();
        long lengthY = parameters.Number();
        Expression difference = Expression.Of(Operator.Sub, x, y);
        return Globals.Any([Compare(Operator.Ge, difference, lengthY), Compare(Operator.Le, difference, -lengthX)]);
    }

    /// <summary>Two tasks must not overlap, but a task may be dropped, at a cost, by taking its last value.</summary>
    private List<CfnPenalty> ReadSpecialDisjunction()
    {
        Expression apart = ReadApart();
        long lastX = parameters.Number();
        long lastY = parameters.Number();
        Expression fits = Globals.Any([Compare(Operator.Eq, x, lastX), Compare(Operator.Eq, y, lastY), apart]);
        return
        [
            Hard(Globals.All([Compare(Operator.Le, x, lastX), Compare(Operator.Le, y, lastY), fits])),
            new CfnPenalty(Compare(Operator.Ne, x, lastX), source.Costs.ReadPenalty()),
            new CfnPenalty(Compare(Operator.Ne, y, lastY), source.Costs.ReadPenalty()),
        ];
    }
}
