using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests;

/// <summary>The kinds of term that the search treats differently.</summary>
public enum TermKind
{
    Unary,
    Binary,
    BinaryCosts,
    Tie,
    DenseTable,
    SparseTable,
    CostTable,
    Wildcards,
    AllDifferent,
    CountedAllDifferent,
    Sum,
    NegatedSum,
    LargeRule,
    LargeCost,
    Guided,
    Constant,
}

/// <summary>The sizes of weights and costs, which decide the lane type.</summary>
public enum Weights
{
    Unit,
    Small,
    Large,
    Huge,
}

/// <summary>Builds seeded random models.</summary>
internal sealed class ModelGenerator(int seed, Weights weights, double hardShare)
{
    private readonly Random _random = new(seed);

    public PlainModel Plain { get; } = new();

    /// <summary>A model whose sizes, weights and kinds of term all come from the seed.</summary>
    public static PlainModel Mixed(int seed, int mostVariables, int mostValues)
    {
        Random random = new(~seed);
        TermKind[] kinds = random.GetItems(Enum.GetValues<TermKind>(), random.Next(1, 12));
        int variables = random.Next(2, mostVariables + 1);
        return new ModelGenerator(seed, (Weights)(seed % 4), seed % 3 * 0.1)
            .AddVariables(variables, random.Next(2, mostValues + 1))
            .AddTerms(random.Next(1, Math.Min(3 * variables, 60)), kinds)
            .Plain;
    }

    /// <summary>A model with every kind of term, whose optimum is not proved, so that a search runs all its cycles.</summary>
    public static CspModel Busy(int seed) =>
        new ModelGenerator(seed, Weights.Small, 0.03)
            .AddVariables(30, 9)
            .AddTerms(120, TermKind.Binary, TermKind.BinaryCosts)
            .AddTerms(16, Enum.GetValues<TermKind>()).Plain.Model;

    /// <summary>Adds variables over ranges and over shuffled values with gaps. Some have only one value.</summary>
    public ModelGenerator AddVariables(int count, int mostValues)
    {
        for (int x = 0; x < count; x++)
        {
            int size = _random.Next(3) == 0 ? _random.Next(1, mostValues + 1) : mostValues;
            int[] values = [.. Enumerable.Range(-1, size + 2)];
            if (_random.Next(3) == 0)
            {
                _random.Shuffle(values);
            }

            Plain.AddVariable(values[..size]);
        }

        return this;
    }

    public ModelGenerator AddTerms(int count, params TermKind[] kinds)
    {
        for (int term = 0; term < count; term++)
        {
            Add(kinds[term % kinds.Length]);
        }

        return this;
    }

    /// <summary>A number from 0 to 99 that depends only on its arguments.</summary>
    private static int Percentile(int salt, ReadOnlySpan<int> values)
    {
        ulong hash = (ulong)salt;
        foreach (int value in values)
        {
            hash = (hash ^ (hash >> 29) ^ (uint)value) * 0xBF58476D1CE4E5B9;
        }

        return (int)((hash >> 32) % 100);
    }

    private static long Times(long count, long weight) => count > 0 && weight == CspModel.Forbidden ? weight : count * weight;

    private void Add(TermKind kind)
    {
        int salt = _random.Next(), tightness = _random.Next(5, 60), count = Plain.Variables.Count;
        long weight = _random.NextDouble() < hardShare ? CspModel.Forbidden : NextWeight();
        long[] levels = [.. Enumerable.Range(0, 100).Select(_ => NextCost())];
        int[] scope = NextScope(kind switch
        {
            TermKind.Constant => 0,
            TermKind.Unary => 1,
            TermKind.Binary or TermKind.BinaryCosts or TermKind.Tie => 2,
            TermKind.DenseTable => 3,
            TermKind.SparseTable or TermKind.CostTable or TermKind.Wildcards => _random.Next(2, 7),
            _ => _random.Next(Math.Min(count, 3), Math.Min(count, 20) + 1),
        });
        Variable<int>[] variables = Plain.VariablesOf(scope);
        switch (kind)
        {
            case TermKind.Constant:
                Plain.Add(new Term(scope, new FunctionRelation(_ => levels[0], isRule: false)), _ => levels[0]);
                break;
            case TermKind.Binary:
                Plain.Add(
                    scope,
                    Rule.Where(variables[0], variables[1], (v, w) => Percentile(salt, [v, w]) >= tightness),
                    weight,
                    values => Percentile(salt, values) >= tightness);
                break;
            case TermKind.Tie:
                int shift = _random.Next(-1, 2);
                Plain.Add(
                    scope,
                    Rule.Where(variables[0], variables[1], (v, w) => v + shift == w),
                    CspModel.Forbidden,
                    values => values[0] + shift == values[1]);
                break;
            case TermKind.Unary or TermKind.BinaryCosts or TermKind.LargeCost:
                Plain.Add(
                    scope,
                    CostFunction.Of(variables, values => levels[Percentile(salt, values)]),
                    values => levels[Percentile(salt, values)]);
                break;
            case TermKind.LargeRule:
                Plain.Add(
                    scope,
                    Rule.Where(variables, values => Percentile(salt, values) >= tightness),
                    weight,
                    values => Percentile(salt, values) >= tightness);
                break;
            case TermKind.DenseTable or TermKind.SparseTable:
                int[][] tuples = NextTuples(scope, kind == TermKind.DenseTable ? 150 : 6);
                bool isAllowed = _random.Next(3) == 0;
                Plain.Add(
                    scope,
                    isAllowed ? Rule.OneOf(variables, tuples) : Rule.NoneOf(variables, tuples),
                    weight,
                    values => tuples.Any(tuple => tuple.SequenceEqual(values)) == isAllowed);
                break;
            case TermKind.CostTable:
                (int[] Tuple, long Cost)[] rows = [.. NextTuples(scope, 50).Zip(levels)];
                Plain.Add(
                    scope,
                    CostFunction.Table(variables, rows, levels[^1]),
                    values => rows.LastOrDefault(row => row.Tuple.SequenceEqual(values), ([], levels[^1])).Cost);
                break;
            case TermKind.Wildcards:
                int[][] patterns =
                [
                    .. NextTuples(scope, 5).Select(tuple =>
                        Array.ConvertAll(tuple, value => _random.Next(2) == 0 ? TableRelation.Any : value)),
                ];
                Plain.Add(
                    new Term(scope, new TableRelation(scope.Length, [.. patterns.SelectMany(pattern => pattern)], 1, 0), weight),
                    values =>
                        patterns.Any(pattern =>
                            pattern.Zip(values).All(pair => pair.First == TableRelation.Any || pair.First == pair.Second))
                            ? weight
                            : 0);
                break;
            case TermKind.AllDifferent:
                Plain.Add(scope, Rule.AllDifferent(variables), weight, values => values.Distinct().Count() == values.Length);
                break;
            case TermKind.CountedAllDifferent:
                AddCountedAllDifferent(scope, weight == CspModel.Forbidden ? weight : Math.Max(weight / 200, 1));
                break;
            case TermKind.Sum or TermKind.NegatedSum:
                AddSum(scope, weight, kind == TermKind.NegatedSum);
                break;
            default:
                AddGuidedOrder(scope, weight);
                break;
        }
    }

    private void AddCountedAllDifferent(int[] scope, long weight)
    {
        const int Exempt = 0;
        bool countsPairs = _random.Next(2) == 0;
        Plain.Add(
            new Term(scope, new AllDifferentRelation(countsPairs ? ClashMeasure.Pairs : ClashMeasure.Variables, Exempt), weight),
            values => Times(
                values.Where(value => value != Exempt)
                    .CountBy(value => value)
                    .Sum(group => countsPairs ? group.Value * (group.Value - 1) / 2 : group.Value - 1),
                weight));
    }

    private void AddSum(int[] scope, long weight, bool isNegated)
    {
        long[] factors = Array.ConvertAll(scope, _ => (long)_random.Next(-4, 9));
        long Sum(int[] values) => values.Zip(factors, (value, factor) => value * factor).Sum();
        long centre = Sum(NextTuples(scope, 1)[0]);
        long min = _random.Next(3) == 0 ? long.MinValue : centre - _random.Next(3);
        long max = _random.Next(3) == 0 ? long.MaxValue : centre + _random.Next(3);
        if (isNegated)
        {
            Plain.Add(
                new Term(scope, new LinearRelation(factors, min, max, negated: true), weight),
                values => Sum(values) >= min && Sum(values) <= max ? weight : 0);
        }
        else if (centre % 3 == 0)
        {
            int least = _random.Next(scope.Length), most = least + _random.Next(2);
            Plain.Add(
                scope,
                Rule.Count(Plain.VariablesOf(scope), int.IsEvenInteger, least, most),
                weight,
                values => values.Count(int.IsEvenInteger) is int count && count >= least && count <= most);
        }
        else
        {
            Plain.Add(
                scope,
                Rule.Sum(Plain.VariablesOf(scope), factors, min, max),
                weight,
                values => Sum(values) >= min && Sum(values) <= max);
        }
    }

    private void AddGuidedOrder(int[] scope, long weight)
    {
        FunctionRelation inOrder = FunctionRelation.Holding(codes =>
        {
            int sorted = 1;
            while (sorted < codes.Length && codes[sorted - 1] <= codes[sorted])
            {
                sorted++;
            }

            return sorted == codes.Length;
        });
        Plain.Add(
            new Term(scope, inOrder, weight) { Guides = [.. scope.Zip(scope.Skip(1), (x, y) => new Term([x, y], inOrder))] },
            values => values.SequenceEqual(values.Order()) ? 0 : weight);
    }

    private long NextWeight() => weights switch
    {
        Weights.Unit => 1,
        Weights.Small => _random.Next(4) == 0 ? _random.Next(10) : 3,
        Weights.Large => _random.Next(60_000, 70_000),
        _ => _random.NextInt64(1L << _random.Next(40, 57)),
    };

    private long NextCost() =>
        _random.NextDouble() < hardShare ? CspModel.Forbidden : NextWeight() * _random.Next(weights == Weights.Unit ? 0 : -1, 2);

    /// <summary>Distinct variables as a rule, and now and then with repeats.</summary>
    private int[] NextScope(int arity)
    {
        int[] all = [.. Enumerable.Range(0, Plain.Variables.Count)];
        _random.Shuffle(all);
        return arity > all.Length || _random.Next(8) == 0 ? _random.GetItems(all, arity) : all[..arity];
    }

    private int[][] NextTuples(int[] scope, int most) =>
        [
            .. Enumerable.Range(0, _random.Next(1, most + 1)).Select(_ =>
                Array.ConvertAll(scope, x => _random.GetItems(Plain.Domains[x], 1)[0])),
        ];
}
