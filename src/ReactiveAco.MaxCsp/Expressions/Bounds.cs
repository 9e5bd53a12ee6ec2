using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>An interval that holds every defined value of an expression, up to rounding.</summary>
internal readonly record struct Bounds(double Low, double High)
{
    private const double Widest = long.MaxValue;

    /// <summary>A node's bounds from those of its operands, or null for the usual ones.</summary>
    public delegate Bounds? Sharpener(Expression node, Bounds[] parts, Func<int, Domain> domainOf);

    public double Size => Math.Max(Math.Abs(Low), Math.Abs(High));

    /// <param name="expression">The expression.</param>
    /// <param name="domainOf">The domains of its variables.</param>
    /// <param name="sharpener">
    /// Does better on some nodes. The readers use none, as their guides come from these bounds and are in checkpoints' fingerprints.
    /// </param>
    public static Bounds Of(Expression expression, Func<int, Domain> domainOf, Sharpener? sharpener = null)
    {
        (Formula formula, int[] scope) = Formula.Of(expression);
        List<Bounds> steps = [];
        foreach (Expression step in formula.Steps)
        {
            steps.Add(Of(step, position => domainOf(scope[position]), steps, sharpener));
        }

        return steps[^1];
    }

    public static Bounds Hull(Bounds[] parts) =>
        new(parts.Min(part => Math.Min(part.Low, part.High)), parts.Max(part => Math.Max(part.Low, part.High)));

    private static Bounds Of(Expression node, Func<int, Domain> domainOf, List<Bounds> steps, Sharpener? sharpener)
    {
        Expression[] operands = node.Operator < Operator.Lt ? node.Operands : [];
        Bounds[] parts = Array.ConvertAll(operands, operand => Of(operand, domainOf, steps, sharpener));
        Bounds bounds = sharpener?.Invoke(node, parts, domainOf) ?? node.Operator switch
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

    private Bounds Clamped() => new(Math.Clamp(Low, -Widest, Widest), Math.Clamp(High, -Widest, Widest));
}
