using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Model;

/// <summary>How far a broken rule is from holding, in its own units. It is 1 for a rule that has no such measure.</summary>
internal sealed class ViolationAmount
{
    private readonly int[] _codes;
    private readonly IReadOnlyList<Variable> _variables;
    private readonly long[] _stepValues;
    private readonly long[] _stepFlips;

    private ViolationAmount(Formula formula, IReadOnlyList<Variable> variables, int[] codes)
    {
        _variables = variables;
        _codes = codes;
        _stepValues = new long[formula.Steps.Length];
        _stepFlips = new long[formula.Steps.Length];
        for (int step = 0; step < _stepValues.Length; step++)
        {
            _stepValues[step] = ValueOf(formula.Steps[step]);
            _stepFlips[step] = Flip(formula.Steps[step], _stepValues[step]);
        }
    }

    public static long Of(Relation brokenRule, IReadOnlyList<Variable> variables, int[] codes) => Capped(brokenRule switch
    {
        FormulaRelation relation => new ViolationAmount(relation.Formula, variables, codes)._stepFlips[^1],
        LinearRelation { IsNegated: false } sum => Outside(SumOf(sum, codes), sum.Min, sum.Max),
        AllDifferentRelation rule => Repeats(codes.Where(code => !rule.IsExempt(code))),
        _ => 1,
    });

    private static long Capped(Int128 amount) => (long)Int128.Clamp(amount, 1, long.MaxValue);

    private static Int128 Outside(Int128 value, Int128 min, Int128 max) => value < min ? min - value : value > max ? value - max : 0;

    private static Int128 Total(IEnumerable<Int128> amounts) => amounts.Aggregate(Int128.Zero, (sum, amount) => sum + amount);

    private static Int128 SumOf(LinearRelation sum, int[] codes) =>
        Total(codes.Select((code, position) => (Int128)sum.Coefficients[position] * sum.AmountOf(code)));

    private static int Repeats<T>(IEnumerable<T> values)
        where T : notnull => values.CountBy(value => value).Sum(group => group.Value - 1);

    /// <summary>The time that tasks share, set-ups included, added up over their pairs. The operands are starts and lengths.</summary>
    private static Int128 Overlap(NoOverlap rule, long[] operands)
    {
        Int128 StartOf(int task) => operands[2 * task];
        Int128 EndBefore(int task, int next) => StartOf(task) + operands[(2 * task) + 1] + rule.Setup(task, next);
        Int128 Shared(int one, int other) =>
            Int128.Max(0, Int128.Min(EndBefore(one, other), EndBefore(other, one)) - Int128.Max(StartOf(one), StartOf(other)));

        int[] tasks = [.. Enumerable.Range(0, operands.Length / 2).Where(task => operands[(2 * task) + 1] != 0)];
        return Total(tasks.SelectMany((one, at) => tasks.Take(at).Select(other => Shared(one, other))));
    }

    private long ValueOf(Expression node) => new Evaluator(_codes, _stepValues).Evaluate(node);

    private Int128 Distance(Expression node, bool wanted)
    {
        long value = ValueOf(node);
        return value != Evaluator.Undefined && (value != 0) == wanted ? 0 : Flip(node, value);
    }

    /// <summary>How far a condition is from the opposite of its value.</summary>
    private long Flip(Expression node, long value)
    {
        bool wanted = value == 0;
        Expression[] operands = node.Operands;
        return Capped(node switch
        {
            _ when value == Evaluator.Undefined => 1,
            { Operator: Operator.Step } => _stepFlips[node.Value],
            { Operator: Operator.Not } => Distance(operands[0], !wanted),
            { Operator: Operator.And or Operator.Or, Operands: [_, ..] } => (node.Operator == Operator.And) == wanted
                ? Total(operands.Select(operand => Distance(operand, wanted)))
                : operands.Min(operand => Distance(operand, wanted)),
            { Operator: Operator.In } => wanted ? ToNearest(ValueOf(operands[0]), operands[1]) : 1,
            { Operator: Operator.Eq } when Array.Exists(operands, IsName) => 1,
            { IsComparison: true } => Gap(node, wanted),
            { Operator: Operator.AllDifferent, Value: 1 } =>
                Repeats(operands.Skip(1).Select(ValueOf).Where(item => !Array.Exists(operands[0].Operands, free => free.Value == item))),
            { Function: NoOverlap { Axes: 1 } rule } => Overlap(rule, Array.ConvertAll(operands, ValueOf)),
            { Function: RelationCost { Relation.IsRule: true } cost } when !wanted =>
                Of(cost.Relation, [], Array.ConvertAll(operands, operand => (int)ValueOf(operand))),
            _ => 1,
        });
    }

    /// <summary>Whether it is a variable whose values are not numbers, so that none is nearer to another.</summary>
    private bool IsName(Expression node) =>
        node.IsVariable && _variables.ElementAtOrDefault((int)node.Value) is not (null or Variable<int>);

    private Int128 Gap(Expression comparison, bool wanted)
    {
        Int128 gap = Int128.Abs((Int128)ValueOf(comparison.Operands[0]) - ValueOf(comparison.Operands[1]));
        bool mustPass = (comparison.Operator is Operator.Lt or Operator.Gt or Operator.Ne) == wanted;
        return mustPass ? gap + 1 : gap;
    }

    private Int128 ToNearest(long value, Expression set) => set.Operands
        .Select(member => member.Operator == Operator.Range ? member.Operands : [member])
        .Select(ends => Outside(value, ValueOf(ends[0]), ValueOf(ends[^1])))
        .DefaultIfEmpty()
        .Min();
}
