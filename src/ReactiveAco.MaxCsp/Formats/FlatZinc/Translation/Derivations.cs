using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>
/// Picks the equations that define variables: first those that say so, then those whose result is plainly no decision.
/// The others stay rules, in which the search may still find definitions.
/// </summary>
internal sealed class Derivations
{
    private readonly FlatFile _file;
    private readonly Expression?[] _values;
    private readonly int[] _statementOf;
    private readonly bool[] _isDefinition;

    public Derivations(FlatFile file, CancellationToken cancellationToken)
    {
        _file = file;
        _values = new Expression?[file.Variables.Count];
        _statementOf = new int[_values.Length];
        _isDefinition = new bool[file.Statements.Count];
        Claim(statement => statement.Defines, cancellationToken);
        Claim(ResultOf, cancellationToken);

        // Circles must be rules again first, or their pulls on a flag would be overlooked.
        Sort(cancellationToken);
        CompleteHalves(cancellationToken);
        for (int x = 0; x < _values.Length; x++)
        {
            _values[x] = _values[x] is { } value ? SeenThroughIndex(value) : null;
        }

        Order = Sort(cancellationToken);
    }

    /// <summary>All the variables, each after those that define it.</summary>
    public List<int> Order { get; }

    /// <summary>The statements that define nothing.</summary>
    public IEnumerable<Statement> Rules => _file.Statements.Where((_, at) => !_isDefinition[at]);

    /// <summary>A variable's definition, or null for a decision.</summary>
    public Expression? this[int variable] => _values[variable];

    /// <summary>Adds the variables of an expression to a list, each as often as it occurs.</summary>
    public static List<int> VariablesOf(Expression node, List<int> found)
    {
        if (node.IsVariable)
        {
            found.Add((int)node.Value);
        }

        foreach (Expression operand in node.HasVariables ? node.Operands : [])
        {
            VariablesOf(operand, found);
        }

        return found;
    }

    public Statement StatementOf(int variable) => _file.Statements[_statementOf[variable]];

    /// <summary>The value that an equation gives a variable; null if it cannot be solved for that.</summary>
    private static Expression? Solve(Expression equation, int x)
    {
        int side = Array.FindIndex(equation.Operands, operand => operand.IsVariable && operand.Value == x);
        if (side >= 0)
        {
            return equation.Operands[1 - side];
        }

        if (LinearForm.Of(Expression.Of(Operator.Sub, equation.Operands)) is not { } form
            || Int128.Abs(form.Coefficients.GetValueOrDefault(x)) != 1)
        {
            return null;
        }

        long sign = -(long)form.Coefficients[x];
        int[] others = [.. form.Coefficients.Keys.Where(other => other != x && form.Coefficients[other] != 0)];
        Expression[] factors = Array.ConvertAll(others, other => Expression.Constant(sign * (long)form.Coefficients[other]));
        Expression sum = Builtins.Linear(factors, Array.ConvertAll(others, other => Expression.Variable(other)));
        Expression[] constant = form.Constant == 0 ? [] : [Expression.Constant(sign * (long)form.Constant)];
        Expression[] parts = [.. sum.Operands, .. constant];
        return parts is [Expression only] ? only : Globals.Sum(parts);
    }

    private void Claim(Func<Statement, int> variableOf, CancellationToken cancellationToken)
    {
        for (int at = 0; at < _isDefinition.Length; at++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            Statement statement = _file.Statements[at];
            int x = !_isDefinition[at] && statement.Rule.Operator == Operator.Eq ? variableOf(statement) : -1;
            if (x >= 0 && IsOpen(x) && Solve(statement.Rule, x) is { } value)
            {
                Define(x, value, at);
            }
        }
    }

    private void Define(int x, Expression value, int statement)
    {
        _values[x] = value;
        _statementOf[x] = statement;
        _isDefinition[statement] = true;
    }

    /// <summary>A flag that only implies a condition may as well be that condition, if nothing gains from its being false.</summary>
    private void CompleteHalves(CancellationToken cancellationToken)
    {
        Dictionary<int, (int Statement, Expression Condition)> halves = [];
        for (int at = 0; at < _isDefinition.Length; at++)
        {
            if (ImpliedBy(_file.Statements[at]) is { } condition)
            {
                halves.TryAdd(_file.Statements[at].Defines, (at, condition));
            }
        }

        if (halves.Count == 0)
        {
            return;
        }

        VariablePulls pulls = new(_file, _values);
        pulls.AddAims();
        foreach (int at in Enumerable.Range(0, _isDefinition.Length).Where(at => !_isDefinition[at]))
        {
            cancellationToken.ThrowIfCancellationRequested();
            Statement statement = _file.Statements[at];
            bool isHalf = halves.TryGetValue(statement.Defines, out var half) && half.Statement == at;
            pulls.Add(isHalf ? half.Condition : statement.Rule, Pull.Up);
        }

        foreach ((int flag, (int statement, Expression condition)) in halves.Where(half => !pulls[half.Key].HasFlag(Pull.Down)))
        {
            Define(flag, condition, statement);
        }
    }

    /// <summary>The condition that a statement has its own open flag imply, if that is what it says.</summary>
    private Expression? ImpliedBy(Statement statement)
    {
        int flag = statement.Defines;
        if (statement.Rule.Operator != Operator.Or || flag < 0 || !IsOpen(flag)
            || _file.Variables[flag] is not { IsBoolean: true, IsIntroduced: true })
        {
            return null;
        }

        Expression isUnset = Expression.Of(Operator.Not, Expression.Variable(flag));
        Expression[] others = Array.FindAll(statement.Rule.Operands, way => !way.Equals(isUnset));
        if (others.Length == statement.Rule.Operands.Length)
        {
            return null;
        }

        return others is [Expression only] ? only : Globals.Any(others);
    }

    private bool IsOpen(int x) => _values[x] is null && _file.Variables[x].Values.Count > 1;

    private bool IsNoDecision(int x) => IsOpen(x) && (x == _file.ObjectiveVariable || !Narrowing.Fits(_file.Variables[x].Values));

    private int ResultOf(Statement equation)
    {
        Expression left = equation.Rule.Operands[0];
        bool isResult = left.IsVariable && IsResult((int)left.Value, equation.Rule.Operands[1]);
        return isResult ? (int)left.Value : VariablesOf(equation.Rule, []).LastOrDefault(IsNoDecision, -1);
    }

    private bool IsResult(int x, Expression value)
    {
        FlatVariable variable = _file.Variables[x];
        bool isReification = variable.IsBoolean && !value.IsVariable;
        return IsOpen(x) && (variable.IsIntroduced || isReification || IsNoDecision(x));
    }

    /// <summary>The compiler makes one index of a matrix's two. Given the two, the search can reason on rows and columns.</summary>
    private Expression SeenThroughIndex(Expression value)
    {
        if (value is not { Function: ArrayEntry entry, Operands: [{ IsVariable: true } index] }
            || _values[index.Value] is not { Operator: Operator.Add or Operator.Mul, Size: < 10 } position
            || LinearForm.Of(position) is not { Coefficients.Count: 1 or 2 } form
            || form.Coefficients.Values.Append(form.Constant).Any(number => Int128.Abs(number) > int.MaxValue))
        {
            return value;
        }

        long[] strides = [.. form.Coefficients.Values.Select(stride => (long)stride), 0];
        entry = entry with { Origin = entry.Origin + (long)form.Constant, Stride = strides[0], SecondStride = strides[1] };
        return Expression.Call(entry, [.. form.Coefficients.Keys.Select(x => Expression.Variable(x))]);
    }

    /// <summary>Depth first. A definition that closes a circle becomes a rule again.</summary>
    private List<int> Sort(CancellationToken cancellationToken)
    {
        List<int> order = [];
        bool[] isEntered = new bool[_values.Length];
        bool[] isDone = new bool[_values.Length];
        Stack<int> open = new(Enumerable.Range(0, _values.Length).Reverse());
        List<int> sources = [];
        while (open.TryPop(out int top))
        {
            cancellationToken.ThrowIfCancellationRequested();
            if (top < 0)
            {
                isDone[~top] = true;
                order.Add(~top);
            }
            else if (!isEntered[top])
            {
                isEntered[top] = true;
                open.Push(~top);
                sources.Clear();
                if (_values[top] is { } value && VariablesOf(value, sources).Exists(source => isEntered[source] && !isDone[source]))
                {
                    _values[top] = null;
                    _isDefinition[_statementOf[top]] = false;
                    sources.Clear();
                }

                sources.ForEach(open.Push);
            }
        }

        return order;
    }
}
