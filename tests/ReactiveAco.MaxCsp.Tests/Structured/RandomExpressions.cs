using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Tests.Structured;

/// <summary>Makes a small seeded model of expressions and global constraints, with gaps, negative values and wide ranges.</summary>
internal sealed class RandomExpressions
{
    public const int RuleKinds = 22;

    private readonly Random _random;
    private readonly Expression[] _variables;

    /// <summary>Its first rule is of a given kind. Its variables may be given too, as the sizes of their ranges.</summary>
    public RandomExpressions(int seed, int kind, int[]? sizes = null)
    {
        _random = new Random(seed);
        int style = _random.Next(4);
        Expression Declare(IEnumerable<int> values) => Expression.Variable(Model.AddVariable("x", values).Index);
        _variables = sizes is null
            ? Many(3 + _random.Next(3), () => Declare(ValuesOf(style)))
            : Array.ConvertAll(sizes, size => Declare(Enumerable.Range(-_random.Next(2) * (size / 4), size)));
        bool isSatisfaction = _random.Next(5) == 0;
        for (int count = 1 + _random.Next(3), rule = 0; rule < count; rule++)
        {
            long weight = isSatisfaction ? 1 : _random.Next(3) == 0 ? 1 + _random.Next(5) : Relation.Forbidden;
            Expression condition = Rule(rule == 0 ? kind : _random.Next(RuleKinds), 2);
            Add(_random.Next(8) == 0 ? Expression.Of(Operator.Not, condition) : condition, isRule: true, weight);
        }

        if (!isSatisfaction)
        {
            Add(Globals.WeightedSum([Number(2), Variable(), Variable()], [Constant(), Constant(), Constant()]), isRule: false, 1);
        }
    }

    public CspModel Model { get; } = new();

    /// <summary>Every solution, as positions in the domains.</summary>
    public IEnumerable<int[]> AllSolutions() => Model.Variables.Aggregate<Variable, IEnumerable<int[]>>(
        [[]],
        (starts, variable) =>
            starts.SelectMany(start => Enumerable.Range(0, variable.ValueCount).Select(index => (int[])[.. start, index])));

    private void Add(Expression expression, bool isRule, long weight)
    {
        (Formula formula, int[] scope) = Formula.Of(expression);
        Model.Add(new Term(scope, new FormulaRelation(formula, isRule), weight));
    }

    private IEnumerable<int> ValuesOf(int style) => (style == 0 ? 0 : _random.Next(3 + style)) switch
    {
        0 => [0, 1, 2, 3],
        1 => [0, 1],
        2 => Enumerable.Range(_random.Next(-3, 2), 1 + _random.Next(5)),
        3 => [4, 0, 2, -1],
        4 => [0, 1, 70, 300],
        _ => [-5000, 1, 2, 2_000_000],
    };

    private Expression Variable() => _variables[_random.Next(_variables.Length)];

    private Expression Constant(int min = -2, int max = 4) => Expression.Constant(_random.Next(min, max + 1));

    private Expression Item() => _random.Next(8) switch
    {
        0 => Constant(0, 3),
        1 => Expression.Of(Operator.Add, Variable(), Constant(-1, 1)),
        _ => Variable(),
    };

    private static Expression[] Many(int count, Func<Expression> make) => [.. Enumerable.Range(0, count).Select(_ => make())];

    /// <summary>Mostly distinct variables, as globals have.</summary>
    private Expression[] Items(int count) =>
        _random.Next(4) == 0 ? Many(count, Item) : [.. Enumerable.Range(0, count).Select(at => _variables[at % _variables.Length])];

    private Expression Size() => _random.Next(4) == 0 ? Variable() : Constant(0, 3);

    private Operator Among(params Operator[] operators) => operators[_random.Next(operators.Length)];

    private Expression Compare(Expression value) =>
        Expression.Of(
            Among(Operator.Lt, Operator.Le, Operator.Le, Operator.Ge, Operator.Gt, Operator.Eq, Operator.Eq, Operator.Ne), value, Size());

    private Expression Number(int depth)
    {
        Expression Part() => Number(depth - 1);
        return depth == 0 ? Item() : _random.Next(11) switch
        {
            0 => Globals.WeightedSum(Many(4, Part), Many(4, () => Constant())),
            1 => Expression.Of(Among(Operator.Add, Operator.Sub, Operator.Dist), Part(), Part()),
            2 => Expression.Of(Among(Operator.Mul, Operator.Div, Operator.Mod), Part(), Part()),
            3 => Expression.Of(Among(Operator.Mul, Operator.Div, Operator.Mod, Operator.Pow), Part(), Constant()),
            4 => Expression.Of(Among(Operator.Abs, Operator.Neg), Part()),
            5 => Expression.Of(Among(Operator.Min, Operator.Max), Many(3, Part)),
            6 => Expression.Of(Operator.If, Rule(_random.Next(RuleKinds), depth - 1), Part(), Part()),
            7 => Expression.At(Item(), _random.Next(2), Many(3, _random.Next(2) == 0 ? Part : () => Constant())),
            8 => Matrix(Item(), _random.Next(2) == 0 ? Item : () => Constant()),
            9 => Rule(_random.Next(RuleKinds), depth - 1),
            _ => Item(),
        };
    }

    private Expression Matrix(Expression column, Func<Expression> entry) =>
        Expression.At(Item(), 0, Many(3, () => Expression.At(column, 0, Many(3, entry))));

    private Expression Rule(int kind, int depth)
    {
        Expression Part() => Rule(depth > 1 ? _random.Next(RuleKinds) : 0, depth - 1);
        int count = _variables.Length;
        return depth <= 0 ? Compare(Item()) : kind switch
        {
            0 or 1 => Compare(Number(depth)),
            2 => Expression.Of(Operator.Eq, Variable(), Number(depth)),
            3 => Expression.Of(Among(Operator.Le, Operator.Ge), Number(depth - 1), Variable()),
            4 => Expression.Of(Among(Operator.And, Operator.Or, Operator.Or, Operator.Xor, Operator.Iff), Many(2 + _random.Next(2), Part)),
            5 => Expression.Of(Operator.In, Number(depth - 1), Expression.Of(Operator.Set, Constant(), Number(depth - 1))),
            6 => Expression.InRange(Globals.Sum(Items(count)), _random.Next(3), 1 + _random.Next(5)),
            7 => Expression.AllDifferent(Items(count), _random.Next(4) == 0 ? [Constant(0, 1)] : null),
            8 => Expression.AllDifferent(Many(6, Item), _random.Next(2) == 0 ? Many(2, () => Constant(0, 1)) : null, rowLength: 2),
            9 => Compare(Globals.Count(Items(count), Many(1 + _random.Next(2), Size))),
            10 => Compare(Globals.DistinctCount(Items(count), _random.Next(3) == 0 ? [0] : [])),
            11 => Expression.Of(
                Operator.Le, Globals.PeakLoad(Items(3), Many(3, Size), Many(3, Size)), _random.Next(2) == 0 ? Constant(2, 4) : Variable()),
            12 => Globals.NoOverlap(Items(3), Many(3, Size), ignoresEmpty: _random.Next(2) == 0),
            13 => Globals.NoOverlap([.. Items(6).Chunk(2)], [.. Many(6, Size).Chunk(2)], ignoresEmpty: _random.Next(2) == 0),
            14 => Globals.Circuit(Items(Math.Min(4, count)), isOptional: _random.Next(2) == 0),
            15 => Globals.Accepts(new Automaton(0, [_random.Next(3)], Enumerable.Range(0, 9).Select(_ => Transition())), Items(count)),
            16 => Globals.Lex([.. Items(4).Chunk(2)], Among(Operator.Lt, Operator.Ge)),
            17 => Globals.Precedence(Items(count), [_random.Next(3), 1, 2], isCovered: _random.Next(4) == 0),
            18 =>
                _random.Next(2) == 0
                    ? Globals.Channel(Items(3), Items(3))
                    : Globals.Channel(Items(2), [.. Items(count).TakeLast(2 + _random.Next(2))]),
            19 =>
                _random.Next(2) == 0
                    ? Globals.OneHot(Items(2), _variables[^1])
                    : Expression.Of(Operator.Eq, Globals.Sum(Items(3)), Constant(1, 1)),
            _ => Table(1 + _random.Next(4)),
        };
    }

    private Transition Transition() => new(_random.Next(3), _random.Next(3), _random.Next(3));

    private Expression Table(int arity)
    {
        bool hasWildcards = _random.Next(3) == 0;
        int rows = 1 + _random.Next(_random.Next(2) == 0 ? 8 : 90);
        int Entry() => hasWildcards && _random.Next(5) == 0 ? TableRelation.Any : _random.Next(-1, 4);
        int[] tuples = [.. Enumerable.Range(0, rows * arity).Select(_ => Entry())];
        long[] costs = [.. Enumerable.Range(0, rows).Select(_ => _random.Next(6) == 0 ? Relation.Forbidden : _random.Next(-2, 4))];
        int listed = _random.Next(3);
        return listed == 2
            ? Compare(Globals.CostOf(new TableRelation(arity, tuples, costs, 1), Items(arity)))
            : Globals.Holds(new TableRelation(arity, tuples, listed, 1 - listed), Items(arity));
    }
}
