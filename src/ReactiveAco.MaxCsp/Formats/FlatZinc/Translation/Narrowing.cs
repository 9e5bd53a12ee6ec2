using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>Narrows the file's domains by what its statements plainly say.</summary>
internal static class Narrowing
{
    /// <summary>The most values that a model's variable can have.</summary>
    private const long MostValues = 1 << 30;
    private const int MostListedValues = 1 << 10;
    private const int MostPartsToSplit = 64;
    private const int Rounds = 6;

    /// <summary>Whether a model's variable can have these values.</summary>
    public static bool Fits(IntSet values) =>
        values.Hull.Size <= int.MaxValue && (values.Hull.High - values.Hull.Low < MostValues || IsListable(values));

    /// <summary>Whether a list of the values is short, or not much longer than the file's own.</summary>
    public static bool IsListable(IntSet values) => values.Count <= Math.Max(MostListedValues, 4.0 * values.Parts.Length);

    /// <summary>As many of the values as a model's variable can tell apart, and as near to 0 as can be.</summary>
    public static IntSet WindowOf(IntSet values)
    {
        Int128 first = Int128.Max(values.Hull.Low, Int128.Min(-MostValues / 2, (Int128)values.Hull.High - MostValues + 1));
        IntSet window = values.Intersect(IntSet.Of(Interval.Clamped(first, first + MostValues - 1)));
        return window.IsEmpty ? IntSet.Range(values.Hull.Low, values.Hull.Low) : window;
    }

    /// <summary>Moves the statements that compare one variable with constants into its domain.</summary>
    public static void Absorb(FlatFile file) => file.Statements.RemoveAll(statement =>
    {
        if (statement.Role != Role.Required || LimitOf(statement.Rule) is not var (x, allowed)
            || file.Variables[x].Values.Parts.Length > MostPartsToSplit)
        {
            return false;
        }

        file.Variables[x].Values = file.Variables[x].Values.Intersect(allowed);
        return true;
    });

    /// <summary>Bounds the variables that are too wide for a model, by the equations and linear rules that they are in.</summary>
    public static void BoundWide(FlatFile file, ValueRanges ranges, CancellationToken cancellationToken)
    {
        bool IsAboutWide(Expression node) => node.IsVariable ? !Fits(file.ValuesOf(node)) : Array.Exists(node.Operands, IsAboutWide);
        if (file.Variables.TrueForAll(variable => Fits(variable.Values)))
        {
            return;
        }

        List<Expression> rules = [.. file.Statements.Select(statement => statement.Rule).Where(rule => rule.IsComparison)];
        for (int round = 0; round < Rounds; round++)
        {
            rules.RemoveAll(rule => !IsAboutWide(rule));
            foreach (Expression rule in rules)
            {
                cancellationToken.ThrowIfCancellationRequested();
                Bound(rule, file, ranges);
            }
        }
    }

    private static (int Variable, IntSet Allowed)? LimitOf(Expression rule) => rule switch
    {
        { IsVariable: true } => ((int)rule.Value, IntSet.Range(1, 1)),
        { Operator: Operator.Not, Operands: [{ IsVariable: true } x] } => ((int)x.Value, IntSet.Range(0, 0)),
        { Operator: Operator.In, Operands: [{ IsVariable: true } x, { Operands: [{ Operands: [var low, var high] }] }] } =>
            ((int)x.Value, IntSet.Range(low.Value, high.Value)),
        { IsComparison: true, Operands: [{ IsVariable: true } x, { IsConstant: true } limit] } =>
            ((int)x.Value, Compared(rule.Operator, limit.Value)),
        { IsComparison: true, Operands: [{ IsConstant: true } limit, { IsVariable: true } x] } =>
            ((int)x.Value, Compared(Mirrored(rule.Operator), limit.Value)),
        _ => null,
    };

    private static Operator Mirrored(Operator comparison) => comparison switch
    {
        Operator.Lt => Operator.Gt,
        Operator.Le => Operator.Ge,
        Operator.Ge => Operator.Le,
        Operator.Gt => Operator.Lt,
        _ => comparison,
    };

    private static IntSet Compared(Operator comparison, long limit) => comparison switch
    {
        Operator.Eq => IntSet.Range(limit, limit),
        Operator.Ne => IntSet.AllBut(limit),
        Operator.Le => IntSet.Range(-Interval.Far, limit),
        Operator.Ge => IntSet.Range(limit, Interval.Far),
        _ => Compared(comparison == Operator.Lt ? Operator.Le : Operator.Ge, limit).Intersect(IntSet.AllBut(limit)),
    };

    private static void Bound(Expression rule, FlatFile file, ValueRanges ranges)
    {
        if (rule.Operator is Operator.Ne or Operator.In)
        {
            return;
        }

        if (LinearForm.Of(Expression.Of(Operator.Sub, rule.Operands)) is { } form)
        {
            int[] signs = rule.Operator switch
            {
                Operator.Eq => [1, -1],
                Operator.Lt or Operator.Le => [1],
                _ => [-1],
            };
            foreach (int sign in signs)
            {
                BoundParts(form, sign, file);
            }
        }
        else if (rule is { Operator: Operator.Eq, Operands: [{ IsVariable: true } x, Expression value] } && !Fits(file.ValuesOf(x)))
        {
            file.Variables[(int)x.Value].Values = file.ValuesOf(x).Intersect(IntSet.Of(ranges.BoundsOf(value)));
        }
    }

    /// <summary>The form times the sign is at most 0, so each part is at most what the others leave when they are least.</summary>
    private static void BoundParts(LinearForm form, int sign, FlatFile file)
    {
        Int128? LeastOf(int x)
        {
            Int128 factor = sign * form.Coefficients[x];
            Int128 least = factor * (factor > 0 ? file.Variables[x].Values.Hull.Low : file.Variables[x].Values.Hull.High);
            return Int128.Abs(least) < Interval.Far ? least : null;
        }

        int[] open = [.. form.Coefficients.Keys.Where(x => LeastOf(x) is null)];
        Int128 total = form.Coefficients.Keys.Aggregate(sign * form.Constant, (sum, x) => sum + (LeastOf(x) ?? 0));
        int[] boundable = open.Length switch
        {
            0 => [.. form.Coefficients.Keys],
            1 => open,
            _ => [],
        };
        foreach (int x in boundable)
        {
            FlatVariable variable = file.Variables[x];
            Int128 factor = sign * form.Coefficients[x];
            if (factor != 0 && !Fits(variable.Values))
            {
                // Rounding toward 0 gives at worst a limit that is too wide by one.
                Int128 limit = ((LeastOf(x) ?? 0) - total) / factor;
                Interval allowed = factor > 0 ? Interval.Clamped(-Interval.Far, limit) : Interval.Clamped(limit, Interval.Far);
                variable.Values = variable.Values.Intersect(IntSet.Of(allowed));
            }
        }
    }
}
