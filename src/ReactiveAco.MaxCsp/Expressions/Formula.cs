using CommunityToolkit.HighPerformance.Buffers;

namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>
/// An expression over the positions of a scope, cut into shallow steps that are worked out in order. A part that is used twice
/// is one step, so neither the time nor the stack grows with how the expression was put together.
/// </summary>
internal sealed class Formula : IEquatable<Formula>
{
    private const int DeepestStep = 48;
    private const int LargestUncut = 1024;
    private const int SmallestSharedStep = 16;

    private readonly Expression[] _steps;

    private Formula(Expression[] steps) => _steps = steps;

    public ReadOnlySpan<Expression> Steps => _steps;

    /// <summary>The last step, whose value is the formula's.</summary>
    public Expression Result => _steps[^1];

    /// <summary>The formula of an expression, and the variables that its positions stand for, in order of first appearance.</summary>
    public static (Formula Formula, int[] Scope) Of(Expression expression)
    {
        Cutter cutter = new();
        bool isSmall = expression.Size <= LargestUncut && expression.Depth <= DeepestStep;
        Expression result = isSmall ? cutter.Renumber(expression) : cutter.Cut(expression);
        return (new Formula([.. cutter.Steps, result]), [.. cutter.Scope]);
    }

    /// <summary>The value for one code at each position, or <see cref="Evaluator.Undefined"/>.</summary>
    public long Evaluate(ReadOnlySpan<int> codes)
    {
        if (_steps.Length == 1)
        {
            return new Evaluator(codes, []).Evaluate(Result);
        }

        using SpanOwner<long> owner = SpanOwner<long>.Allocate(_steps.Length);
        Span<long> values = owner.Span;
        Evaluator evaluator = new(codes, values);
        for (int step = 0; step < values.Length; step++)
        {
            values[step] = evaluator.Evaluate(_steps[step]);
        }

        return values[^1];
    }

    public bool Equals(Formula? other) => other is not null && Steps.SequenceEqual(other.Steps);

    public override bool Equals(object? obj) => Equals(obj as Formula);

    public override int GetHashCode() => HashCode.Combine(Result, _steps[0]);

    private sealed class Cutter
    {
        private readonly Dictionary<int, Expression> _positions = [];

        public List<int> Scope { get; } = [];

        public List<Expression> Steps { get; } = [];

        public Expression Renumber(Expression node)
        {
            if (!node.IsVariable)
            {
                return node.HasVariables ? node.With(Array.ConvertAll(node.Operands, Renumber)) : node;
            }

            if (!_positions.TryGetValue((int)node.Value, out Expression? position))
            {
                position = Expression.Variable(Scope.Count);
                _positions[(int)node.Value] = position;
                Scope.Add((int)node.Value);
            }

            return position;
        }

        public Expression Cut(Expression root)
        {
            Dictionary<Expression, int> uses = new(ReferenceEqualityComparer.Instance);
            Dictionary<Expression, Expression> copies = new(ReferenceEqualityComparer.Instance);
            foreach (Expression node in InnerNodes(root, uses))
            {
                Expression copy =
                    node.With(Array.ConvertAll(node.Operands, operand => IsInner(operand) ? copies[operand] : Renumber(operand)));
                bool hasValue = node.Operator is not (Operator.Set or Operator.Range);
                bool isShared = uses.GetValueOrDefault(node) > 1;
                if (hasValue && (isShared || copy.Depth >= DeepestStep))
                {
                    Steps.Add(copy);
                    copy = new Expression(Operator.Step, Steps.Count - 1, []);
                }

                copies[node] = copy;
            }

            return copies[root];
        }

        private static bool IsInner(Expression node) => node.Size >= SmallestSharedStep;

        /// <summary>The larger nodes, each after its operands. The variables are numbered on the way, from left to right.</summary>
        private List<Expression> InnerNodes(Expression root, Dictionary<Expression, int> uses)
        {
            List<Expression> order = [];
            Stack<(Expression Node, int Next)> path = [];
            path.Push((root, 0));
            while (path.TryPop(out (Expression Node, int Next) top))
            {
                if (top.Next == top.Node.Operands.Length)
                {
                    order.Add(top.Node);
                    continue;
                }

                path.Push((top.Node, top.Next + 1));
                Expression operand = top.Node.Operands[top.Next];
                if (!IsInner(operand))
                {
                    Renumber(operand);
                }
                else if (uses.TryAdd(operand, 1))
                {
                    path.Push((operand, 0));
                }
                else
                {
                    uses[operand]++;
                }
            }

            return order;
        }
    }
}
