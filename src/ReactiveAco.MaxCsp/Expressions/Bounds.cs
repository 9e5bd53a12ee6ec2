using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>An interval that holds every defined value of an expression, up to rounding.</summary>
internal readonly record struct Bounds(double Low, double High)
{
    private const double Widest = long.MaxValue;

    public double Size => Math.Max(Math.Abs(Low), Math.Abs(High));

    public static Bounds Of(Expression expression, Func<int, Domain> domainOf)
    {
        (Formula formula, int[] scope) = Formula.Of(expression);
        List<Bounds> steps = [];
        foreach (Expression step in formula.Steps)
        {
            steps.Add(Of(step, position => domainOf(scope[position]), steps));
        }

        return steps[^1];
    }

    private static Bounds Of(Expression node, Func<int, Domain> domainOf, List<Bounds> steps)
    {
        Bounds[] parts = node.Operator < Operator.Lt ? Array.ConvertAll(node.Operands, operand => Of(operand, domainOf, steps)) : [];
        Bounds bounds = node.Operator switch
        {
            Operator.Constant => new(node.Value, node.Value),
            Operator.Variable => new(domainOf((int)node.Value).Min, domainOf((int)node.Value).Max),
            Operator.Step => steps[(int)node.Value],
            Operator.Call => node.Function!.BoundsOf(parts),
            Operator.Neg => new(-parts[0].High, -parts[0].Low),
            Operator.Abs => new(0, parts[0].Size),
            Operator.Add => new(parts.Sum(part => part.Low), parts.Sum(part => part.High)),
            Operator.Sub => new(parts[0].Low - parts[1].High, parts[0].High - parts[1].Low),
            Operator.Mul => parts.Aggregate(Product),
            Operator.Div or Operator.Mod => Around(parts[0].Size),
            Operator.Pow => Around(Math.Pow(Math.Max(1, parts[0].Size), parts[1].Size)),
            Operator.Dist => new(0, parts[0].Size + parts[1].Size),
            Operator.Min or Operator.Max => Hull(parts),
            Operator.If or Operator.At => Hull(parts[1..]),
            _ => new(0, 1),
        };
        return bounds.Clamped();
    }

    private static Bounds Around(double size) => new(-size, size);

    private static Bounds Product(Bounds a, Bounds b) =>
        Hull([new(a.Low * b.Low, a.Low * b.High), new(a.High * b.Low, a.High * b.High)]).Clamped();

    private static Bounds Hull(Bounds[] parts) =>
        new(parts.Min(part => Math.Min(part.Low, part.High)), parts.Max(part => Math.Max(part.Low, part.High)));

    private Bounds Clamped() => new(Math.Clamp(Low, -Widest, Widest), Math.Clamp(High, -Widest, Widest));
}
