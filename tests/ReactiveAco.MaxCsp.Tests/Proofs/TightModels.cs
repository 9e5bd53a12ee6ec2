using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Proofs;

/// <summary>Small seeded models of classic kinds, in which a search meets many conflicts.</summary>
internal sealed class TightModels(int seed)
{
    private const int Kinds = 7;

    private readonly Random _random = new(seed);
    private readonly CspModel _model = new();

    public static CspModel Of(int seed)
    {
        TightModels maker = new(seed);
        Action[] kinds =
        [
            maker.AddSchedule, maker.AddTour, maker.AddPairs, maker.AddKnapsack,
            maker.AddRuler, maker.AddTuples, maker.AddRuns,
        ];
        kinds[seed % Kinds]();
        return maker._model;
    }

    private Expression[] Variables(int count, int size) =>
        [.. Enumerable.Range(0, count).Select(_ => Expression.Variable(_model.AddVariable("x", 0, size - 1).Index))];

    private Expression[] Constants(int count, int min, int max) =>
        [.. Enumerable.Range(0, count).Select(_ => Expression.Constant(_random.Next(min, max + 1)))];

    private void Add(Expression expression, bool isRule, long weight)
    {
        (Formula formula, int[] scope) = Formula.Of(expression);
        _model.Add(new Term(scope, new FormulaRelation(formula, isRule), weight));
    }

    private void Require(Expression rule) => Add(rule, isRule: true, _random.Next(6) == 0 ? 7 : Relation.Forbidden);

    private void Minimize(Expression cost) => Add(cost, isRule: false, 1);

    private void AddSchedule()
    {
        bool isLong = _random.Next(3) == 0;
        Expression[] starts = isLong ? [.. Variables(2, 3), .. Variables(2, 12)] : Variables(4, 5);
        Expression[] lengths = isLong ? [.. Constants(2, 6, 12), .. Constants(2, 1, 2)] : Constants(4, 1, 3);
        Expression[] heights = Constants(4, 1, 3);
        Expression free = Variables(1, 3)[0];
        (_random.Next(2) == 0 ? lengths : heights)[_random.Next(4)] = free;
        Expression capacity = Expression.Of(Operator.Add, Constants(1, 2, 4)[0], _random.Next(3) == 0 ? free : Expression.Constant(0));
        Require(Expression.Of(Operator.Le, Globals.PeakLoad(starts, lengths, heights), capacity));
        Require(Globals.NoOverlap(starts[2..], lengths[2..], ignoresEmpty: true));
        Minimize(Expression.Of(Operator.Max, [.. starts.Zip(lengths, (start, length) => Expression.Of(Operator.Add, start, length))]));
        Minimize(Globals.WeightedSum([free, starts[0]], Constants(2, -3, 1)));
    }

    private void AddTour()
    {
        Expression[] successors = Variables(5, 5);
        Require(Globals.Circuit(successors, isOptional: _random.Next(2) == 0));
        Minimize(Globals.Sum([.. successors.Select(next => Expression.At(next, 0, Constants(5, -4, 20)))]));
    }

    private void AddPairs()
    {
        Variable<int>[] variables = [.. Enumerable.Range(0, 4).Select(_ => _model.AddVariable("x", 0, 5))];
        bool isRanked = _random.Next(3) == 0;
        PriorityLevel? level = isRanked ? _model.AddPriority("first") : null;
        for (int count = 0; count < 8; count++)
        {
            int[] costs = _random.GetItems([0, 0, 0, 0, 1, 2, 9], 36);
            _random.Shuffle(variables);
            Rule rule = Rule.Where(variables[0], variables[1], (x, y) => costs[(6 * x) + y] == 0);
            if (count < 3)
            {
                _model.Require(rule);
            }
            else if (count < 5)
            {
                _model.Minimize(CostFunction.Of(variables[0], variables[1], (x, y) => costs[(6 * x) + y] - 1L));
            }
            else if (level is not null)
            {
                level.Prefer(rule, count);
            }
            else
            {
                _model.Prefer(rule, count);
            }
        }
    }

    private void AddKnapsack()
    {
        Expression[] amounts = [.. Variables(9, 2), .. Variables(1, 3)];
        for (int count = 0; count < 3; count++)
        {
            Expression load = Globals.WeightedSum(amounts, Constants(amounts.Length, -2, 9));
            Require(Expression.Of(count == 0 ? Operator.Ge : Operator.Le, load, Constants(1, 12, 25)[0]));
        }

        Minimize(Globals.WeightedSum(amounts, Constants(amounts.Length, -9, 9)));
    }

    private void AddTuples()
    {
        Expression[] variables = Variables(5, 5);
        for (int count = 0; count < 4; count++)
        {
            int[] values = _random.Next(3) == 0 ? [.. Enumerable.Range(0, 60).Select(at => at % 6), TableRelation.Any] : [0, 1, 2, 3, 4, 5];
            _random.Shuffle(variables);
            Require(Globals.Holds(new TableRelation(4, _random.GetItems(values, 4 * _random.Next(160, 600)), 0, 1), variables[..4]));
        }

        Minimize(Globals.WeightedSum(variables, Constants(5, -3, 3)));
    }

    /// <summary>A long table of a few straight runs, with a column too wide for a table of all pairs.</summary>
    private void AddRuns()
    {
        Expression[] variables = Variables(2, 12);
        List<int> rows = [_random.Next(12), TableRelation.Any];
        for (int run = 0; run < 4; run++)
        {
            (int x, int y) = (_random.Next(-60, 12), _random.Next(12));
            (int stepX, int stepY) = run == 0 ? (0, 1) : (1, _random.Next(-1, 2));
            rows.AddRange(Enumerable.Range(0, 90).SelectMany(step => new[] { x + (step * stepX), y + ((step - 40) * stepY) }));
        }

        Expression wide = Expression.Of(Operator.Add, variables[1], Globals.WeightedSum(Variables(1, 2), [Expression.Constant(9000)]));
        Require(Globals.Holds(new TableRelation(2, [.. rows], 0, 1), [variables[0], wide]));
        Minimize(Globals.WeightedSum(variables, Constants(2, -3, 3)));
    }

    private void AddRuler()
    {
        Expression[] marks = Variables(4, 7);
        Expression[] gaps = [.. marks.SelectMany((mark, at) => marks[..at].Select(other => Expression.Of(Operator.Dist, mark, other)))];
        Require(Expression.AllDifferent([.. gaps.Take(_random.Next(4, 7))], null));
        Require(Expression.AllDifferent(marks, null));
        Minimize(Globals.WeightedSum([.. marks, Expression.Of(Operator.Mul, marks[0], marks[1])], Constants(5, -3, 3)));
    }
}
