using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

public sealed partial class Assignment
{
    /// <summary>The tasks of the model's no-overlap and cumulative rules, resource by resource: what a Gantt chart shows.</summary>
    /// <remarks>A rule is left out where it is not needed, as under <see cref="BoolExpression.Implies"/> with a false condition.</remarks>
    public IReadOnlyList<ScheduledTask> Schedule => field ??= [.. Enumerable.Range(0, _termCount).SelectMany(TasksOf)];

    private static IEnumerable<Expression> ResourcesIn(Expression node) =>
        node.Function is NoOverlap { Axes: 1 } or PeakLoad ? [node] : node.Operands.SelectMany(ResourcesIn);

    private static Expression? FirstVariableOf(Expression node) =>
        node.IsVariable ? node : node.Operands.Select(FirstVariableOf).FirstOrDefault(found => found is not null);

    /// <summary>The nodes that count when each "or" that holds stands only for its first true operand.</summary>
    private static HashSet<Expression> InForce(Expression[] steps, Func<Expression, long> valueOf)
    {
        bool IsTrue(Expression condition) => valueOf(condition) is not (0 or Evaluator.Undefined);
        HashSet<Expression> reached = [];
        Stack<Expression> open = new([steps[^1]]);
        while (open.TryPop(out Expression? node))
        {
            if (!reached.Add(node))
            {
                continue;
            }

            Expression[] operands = node.Operator == Operator.Step ? [steps[node.Value]] : node.Operands;
            Expression? enough = node.Operator == Operator.Or ? Array.Find(operands, IsTrue) : null;
            Array.ForEach(enough is null ? operands : [enough], open.Push);
        }

        return reached;
    }

    private IEnumerable<ScheduledTask> TasksOf(int termIndex)
    {
        Term term = _terms[termIndex];
        if (term.Relation is not FormulaRelation { Formula: var formula })
        {
            return [];
        }

        Expression[] steps = formula.Steps.ToArray();
        Expression[] resources = [.. steps.SelectMany(ResourcesIn).Distinct()];
        if (resources.Length == 0)
        {
            return [];
        }

        int[] codes = Array.ConvertAll(term.Scope, CodeAt);
        long[] stepValues = new long[steps.Length];
        long ValueOf(Expression node) => new Evaluator(codes, stepValues).Evaluate(node);
        for (int step = 0; step < steps.Length; step++)
        {
            stepValues[step] = ValueOf(steps[step]);
        }

        HashSet<Expression> inForce = InForce(steps, ValueOf);
        string rule = Model.NameOf(termIndex);
        IEnumerable<ScheduledTask> TasksOn(Expression resource, int number) =>
            from task in resource.Operands.Chunk(resource.Function is PeakLoad ? 3 : 2)
            where inForce.Contains(resource)
            let name = FirstVariableOf(task[0]) is { } start ? Model.Variables[term.Scope[start.Value]].Name : ""
            let title = resources.Length == 1 ? rule : FormattableString.Invariant($"{rule} ({number + 1})")
            select new ScheduledTask(title, name, ValueOf(task[0]), ValueOf(task[1]), task.Length > 2 ? ValueOf(task[2]) : 1);

        return resources.SelectMany(TasksOn).Where(task => task is { Start: not Evaluator.Undefined, Duration: > 0, Demand: > 0 });
    }
}
