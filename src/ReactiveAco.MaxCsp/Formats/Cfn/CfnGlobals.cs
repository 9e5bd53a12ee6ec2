using ReactiveAco.Input;
using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;
using static ReactiveAco.MaxCsp.Formats.CfnGaps;

namespace ReactiveAco.MaxCsp.Formats;

/// <summary>Reads the parameters of one of a cfn's global functions, and states it as penalties on expressions.</summary>
internal sealed class CfnGlobals(CfnSource source, int[] scope, string type)
{
    private readonly InputReader _input = source.Draft.Input;
    private readonly CfnParameters _parameters = new(source, type);
    private readonly Expression[] _items = Array.ConvertAll(scope, variable => Expression.Variable(variable));

    public List<CfnPenalty> Read()
    {
        Func<List<CfnPenalty>> read = type switch
        {
            "salldiff" => () => AllDifferent("var", "dec", "decbi"),
            "salldiffdp" => () => AllDifferent("var"),
            "salldiffkp" => () => AllDifferent("hard"),
            "alldiff" => AllDifferentExcept,
            "walldiff" => AllDifferentByValue,
            "samong" or "samongdp" => SoftAmong,
            "wamong" => WeightedAmong,
            "wvaramong" => VariableAmong,
            "sgcc" => () => Cardinality("var", "dec", "wdec"),
            "sgccdp" => () => CardinalityByValue("var"),
            "wgcc" => () => CardinalityByValue("hard", "lin", "quad"),
            "gcc" => HardCardinality,
            "ssame" => SoftSame,
            "wsame" => WeightedSame,
            "wsum" or "wvarsum" => Sum,
            "knapsack" => Knapsack,
            "knapsackv" => KnapsackOfValues,
            "clique" => Clique,
            "wdiverse" or "whdiverse" or "wtdiverse" => Diverse,
            "max" or "smaxdp" => () => CfnMaximum.Read(source, _parameters, scope),
            "sregular" or "sregulardp" => new CfnAutomata(source, _parameters, _items).ReadSoft,
            "wregular" => new CfnAutomata(source, _parameters, _items).ReadWeighted,
            _ when CfnArithmetic.IsType(type) => Arithmetic,
            _ => throw _input.Unsupported($"the cost function {InputReader.Quote(type)}"),
        };
        Require(scope.Length > 0, "at least one variable");
        source.Tokens.Tag("params");
        source.Tokens.Open("the parameters");
        List<CfnPenalty> penalties = read();
        source.Tokens.Close($"the parameters of '{type}'");
        return penalties;
    }

    private void Require(bool isMet, string need)
    {
        if (!isMet)
        {
            throw _input.Malformed($"'{type}' needs {need}");
        }
    }

    private Expression Count(Expression[] items, params List<long> values)
    {
        source.Draft.CountImplied((long)items.Length * (values.Count + 2));
        return values.Count == 0 ? Expression.Constant(0) : Globals.Count(items, [.. values.Select(value => Expression.Constant(value))]);
    }

    private IEnumerable<long> AllValues(int[] variables)
    {
        int size = source.Variables.SizesOf(variables).Max();
        source.Draft.ExpectImplied((double)size * variables.Length);
        return Enumerable.Range(0, size).Select(value => (long)value);
    }

    private (string Metric, long Cost) ReadMetric(params string[] metrics) => (_parameters.Choice("metric", metrics), _parameters.Cost());

    private (string Metric, long Cost) ReadGapMetric() => ReadMetric("hard", "lin", "quad");

    private List<long> ReadValues() => _parameters.List("values", _parameters.Value);

    private List<CfnPenalty> Arithmetic()
    {
        Require(scope.Length == 2, "2 variables");
        return new CfnArithmetic(source, _parameters, _items[0], _items[1]).Read(type);
    }

    private List<CfnPenalty> AllDifferent(params string[] metrics)
    {
        (string metric, long cost) = ReadMetric(metrics);
        Expression rule = Expression.AllDifferent(_items);
        AllDifferentRelation clashes = new(metric == "var" ? ClashMeasure.Variables : ClashMeasure.Pairs);
        long most = metric == "var" ? scope.Length : scope.Length * (scope.Length - 1L) / 2;
        return [metric == "hard" ? Hard(rule) : new CfnPenalty(rule, cost) { Relation = clashes, LargestCost = most }];
    }

    private List<CfnPenalty> AllDifferentExcept()
    {
        List<Expression> exempt = _parameters.List("exceptedvalues", () => Expression.Constant(_parameters.Value()));
        _parameters.RefuseItems("deltacosts");
        return [Hard(Expression.AllDifferent(_items, [.. exempt]))];
    }

    private List<CfnPenalty> AllDifferentByValue()
    {
        (string metric, long cost) = ReadGapMetric();
        return [.. AllValues(scope).Select(value => Outside(Count(_items, value), null, 1, metric, cost))];
    }

    private List<CfnPenalty> SoftAmong()
    {
        (string metric, long cost) = ReadMetric("var");
        long min = _parameters.Number("min");
        long max = _parameters.Number("max");
        return [Outside(Count(_items, ReadValues()), min, max, metric, cost)];
    }

    private List<CfnPenalty> WeightedAmong()
    {
        (string metric, long cost) = ReadGapMetric();
        Expression count = Count(_items, ReadValues());
        long min = _parameters.Number("min");
        long max = _parameters.Number("max");
        return [Outside(count, min, max, metric, cost)];
    }

    private List<CfnPenalty> VariableAmong()
    {
        long cost = ReadMetric("hard").Cost;
        return [new CfnPenalty(Expression.Of(Operator.Eq, Count(_items[..^1], ReadValues()), _items[^1]), cost)];
    }

    private Quota ReadQuota() => new(Count(_items, _parameters.Value()), _parameters.Number(), _parameters.Number());

    private List<CfnPenalty> ReadQuotas(string metric, long cost) =>
        _parameters.Rows("bounds", ReadQuota).ConvertAll(quota => Outside(quota.Count, quota.Min, quota.Max, metric, cost));

    private List<CfnPenalty> CardinalityByValue(params string[] metrics)
    {
        (string metric, long cost) = ReadMetric(metrics);
        return ReadQuotas(metric, cost);
    }

    private List<CfnPenalty> HardCardinality()
    {
        List<CfnPenalty> quotas = ReadQuotas("hard", Relation.Forbidden);
        _parameters.RefuseItems("deltacosts");
        return quotas;
    }

    private List<CfnPenalty> Cardinality(params string[] metrics)
    {
        (string metric, long cost) = ReadMetric(metrics);
        if (metric != "var")
        {
            return metric == "dec" ? ReadQuotas(metric, cost) : [.. _parameters.Rows("bounds", ReadWeightedQuota).SelectMany(pair => pair)];
        }

        // One change can mend both a shortage and an excess.
        List<Quota> quotas = _parameters.Rows("bounds", ReadQuota);
        Expression shortage = Globals.Sum(quotas.Select(quota => Gap(quota.Count, quota.Min, null)));
        Expression excess = Globals.Sum(quotas.Select(quota => Gap(quota.Count, null, quota.Max)));
        Expression rule = Globals.All(quotas.Select(quota => Expression.InRange(quota.Count, quota.Min, quota.Max)));
        return [new CfnPenalty(rule, cost) { Amount = Expression.Of(Operator.Max, shortage, excess) }];
    }

    private CfnPenalty[] ReadWeightedQuota()
    {
        Quota quota = ReadQuota();
        CfnPenalty shortage = Outside(quota.Count, quota.Min, null, "lin", source.Costs.ReadPenalty());
        return [shortage, Outside(quota.Count, null, quota.Max, "lin", source.Costs.ReadPenalty())];
    }

    private IEnumerable<Expression> Surpluses(int[] first, int[] second)
    {
        Require(first.Length == second.Length && first.Length > 0, "two lists of variables of one length");
        Expression[] left = Array.ConvertAll(first, variable => Expression.Variable(variable));
        Expression[] right = Array.ConvertAll(second, variable => Expression.Variable(variable));
        return AllValues([.. first, .. second]).Select(value => Expression.Of(Operator.Sub, Count(left, value), Count(right, value)));
    }

    private List<CfnPenalty> SoftSame()
    {
        long cost = _parameters.Cost();
        List<int> first = _parameters.List("vars1", source.Variables.ReadVariable);
        List<int> second = _parameters.List("vars2", source.Variables.ReadVariable);
        return [.. Surpluses([.. first], [.. second]).Select(surplus => Outside(surplus, null, 0, "lin", cost))];
    }

    private List<CfnPenalty> WeightedSame()
    {
        (string metric, long cost) = ReadGapMetric();
        int half = scope.Length / 2;
        return [.. Surpluses(scope[..half], scope[half..]).Select(surplus => Outside(surplus, 0, 0, metric, cost))];
    }

    private List<CfnPenalty> Sum()
    {
        (string metric, long cost) = ReadGapMetric();
        string comparator = _parameters.Choice("comparator", "==", "!=", "<", "<=", ">", ">=");
        return type == "wsum"
            ? [Unless(Globals.Sum(_items), comparator, _parameters.Number("to"), metric, cost)]
            : [Unless(Expression.Of(Operator.Sub, Globals.Sum(_items[..^1]), _items[^1]), comparator, 0, metric, cost)];
    }

    private List<CfnPenalty> Knapsack()
    {
        Require(source.Variables.SizesOf(scope).Max() <= 2, "variables of two values");
        long capacity = _parameters.Number("capacity");
        List<Expression> weights = _parameters.List("weights", () => Expression.Constant(_parameters.Number()), scope.Length);
        return [Hard(Compare(Operator.Ge, Globals.WeightedSum(_items, [.. weights]), capacity))];
    }

    private List<CfnPenalty> KnapsackOfValues()
    {
        long capacity = _parameters.Number("capacity");
        List<Expression> summands = _parameters.Rows("weightedvalues", () =>
        {
            int variable = source.Variables.ReadVariable();
            Expression isTaken = Compare(Operator.Eq, Expression.Variable(variable), source.Variables.ReadValue(variable));
            return Expression.Of(Operator.Mul, isTaken, Expression.Constant(_parameters.Number()));
        });
        return [Hard(Compare(Operator.Ge, Globals.Sum(summands), capacity))];
    }

    private List<CfnPenalty> Clique()
    {
        _parameters.Choice("rhs", "1");
        List<List<long>> values = _parameters.List("values", () => _parameters.Items(_parameters.Value), scope.Length);
        return [Hard(Compare(Operator.Le, Globals.Sum(_items.Zip(values, (item, own) => Count([item], own))), 1))];
    }

    private List<CfnPenalty> Diverse()
    {
        long distance = _parameters.Number("distance");
        if (distance < 0)
        {
            throw _input.Unsupported($"'{type}' with a negative distance");
        }

        List<long> values = _parameters.List("values", _parameters.Value, scope.Length);
        Expression differences = Globals.Sum(_items.Zip(values, (item, value) => Compare(Operator.Ne, item, value)));
        return [Hard(Compare(Operator.Ge, differences, distance))];
    }

    /// <summary>How often a value is taken, and how often it should be.</summary>
    private sealed record Quota(Expression Count, long Min, long Max);
}
