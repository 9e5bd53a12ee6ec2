using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.ClauseRoad.Sets;

/// <summary>A clause over the positions of a scope, and what breaking it costs.</summary>
internal readonly record struct LocalClause(int[] Literals, long Cost);

/// <summary>A relation over variables of 0 and 1, as a constant and clauses. No tuple breaks two clauses of a rule.</summary>
internal sealed record ClauseForm(long Constant, LocalClause[] Clauses)
{
    private const int MostEnumerated = 4;

    /// <summary>The form of a clause however it is written, of a linear cost, or of a small relation; otherwise null.</summary>
    public static ClauseForm? Of(Relation relation, int arity)
    {
        if (arity <= MostEnumerated)
        {
            return Enumerate(relation, arity);
        }

        return relation switch
        {
            LinearRelation sum => OfSum(sum),
            FormulaRelation { IsRule: false } cost => OfLinearCost(cost.Formula),
            FormulaRelation rule when LinearForm.RelationOf(rule.Formula.Result, arity) is { } sum => OfSum(sum),
            FormulaRelation rule => OfDisjunction(rule.Formula, arity),
            _ => null,
        };
    }

    private static ClauseForm OfClause(int[] literals) => new(0, [new LocalClause(literals, 1)]);

    private static ClauseForm? Enumerate(Relation relation, int arity)
    {
        List<LocalClause> tuples = [];
        for (int bits = 0; bits < 1 << arity; bits++)
        {
            int[] codes = [.. Enumerable.Range(0, arity).Select(position => (bits >> position) & 1)];
            int[] opposites = [.. codes.Select((code, position) => (2 * position) + 1 - code)];
            tuples.Add(new LocalClause(opposites, relation.Cost(codes)));
        }

        long least = Math.Min(0, tuples.Min(tuple => tuple.Cost));
        if (tuples.Exists(tuple => tuple.Cost != Relation.Forbidden && (Int128)tuple.Cost - least >= Relation.Forbidden))
        {
            return null;
        }

        IEnumerable<LocalClause> clauses = tuples
            .Where(tuple => tuple.Cost != least)
            .Select(tuple => tuple.Cost == Relation.Forbidden ? tuple : tuple with { Cost = tuple.Cost - least });
        return new ClauseForm(least, [.. clauses]);
    }

    /// <summary>A sum is a clause if only its least value, or only its greatest, is out of bounds.</summary>
    private static ClauseForm? OfSum(LinearRelation sum)
    {
        int[] raising = new int[sum.Coefficients.Length];
        Int128 least = 0;
        Int128 greatest = 0;
        Int128 smallestStep = Int128.MaxValue;
        for (int position = 0; position < raising.Length; position++)
        {
            Int128 atZero = (Int128)sum.Coefficients[position] * sum.AmountOf(0);
            Int128 atOne = (Int128)sum.Coefficients[position] * sum.AmountOf(1);
            raising[position] = (2 * position) + (atOne > atZero ? 1 : 0);
            least += Int128.Min(atZero, atOne);
            greatest += Int128.Max(atZero, atOne);
            smallestStep = Int128.Min(smallestStep, Int128.Abs(atOne - atZero));
        }

        bool needsOneUp = least < sum.Min && least + smallestStep >= sum.Min && greatest <= sum.Max;
        bool needsOneDown = greatest > sum.Max && greatest - smallestStep <= sum.Max && least >= sum.Min;
        if (sum.IsNegated || !(needsOneUp || needsOneDown))
        {
            return null;
        }

        return OfClause(needsOneUp ? raising : Array.ConvertAll(raising, literal => literal ^ 1));
    }

    private static ClauseForm? OfLinearCost(Formula formula)
    {
        if (LinearForm.Of(formula.Result) is not { } form)
        {
            return null;
        }

        Int128 constant = form.Constant;
        List<LocalClause> units = [];
        foreach ((int position, Int128 coefficient) in form.Coefficients.Where(pair => pair.Value != 0))
        {
            constant += Int128.Min(coefficient, 0);
            units.Add(new LocalClause([(2 * position) + (coefficient < 0 ? 1 : 0)], (long)Int128.Abs(coefficient)));
        }

        return constant > long.MinValue ? new ClauseForm((long)constant, [.. units]) : null;
    }

    private static ClauseForm? OfDisjunction(Formula formula, int arity)
    {
        int[] zeros = new int[arity];
        int[] ones = [.. Enumerable.Repeat(1, arity)];
        List<int> literals = [];
        HashSet<(long Step, bool IsWanted)> visited = [];
        Stack<(Expression Node, bool IsWanted)> open = new([(formula.Result, true)]);
        while (open.TryPop(out (Expression Node, bool IsWanted) next))
        {
            (Expression node, bool isWanted) = next;
            if (node.Operator == Operator.Step)
            {
                if (visited.Add((node.Value, isWanted)))
                {
                    open.Push((formula.Steps[(int)node.Value], isWanted));
                }
            }
            else if (node.Operator == Operator.Not || node.Operator == (isWanted ? Operator.Or : Operator.And))
            {
                bool areOperandsWanted = node.Operator == Operator.Not ? !isWanted : isWanted;
                Array.ForEach(node.Operands, operand => open.Push((operand, areOperandsWanted)));
            }
            else if (TestedBy(node) is { } variable && IsTrue(node, zeros) != IsTrue(node, ones))
            {
                literals.Add((2 * (int)variable.Value) + (IsTrue(node, ones) == isWanted ? 1 : 0));
            }
            else
            {
                return null;
            }
        }

        return OfClause([.. literals]);
    }

    private static bool IsTrue(Expression test, int[] codes) => new Evaluator(codes, []).Evaluate(test) != 0;

    private static Expression? TestedBy(Expression node) => node switch
    {
        { IsVariable: true } => node,
        { IsComparison: true, Operands: [{ IsVariable: true } variable, { IsConstant: true }] } => variable,
        _ => null,
    };
}
