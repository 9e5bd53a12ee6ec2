using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

internal sealed class FlatVariable(string name, IntSet values, long line)
{
    public string Name { get; set; } = name;

    public long Line => line;

    /// <summary>Its domain, which narrows as the file is understood.</summary>
    public IntSet Values { get; set; } = values;

    public bool IsBoolean { get; init; }

    /// <summary>Whether the compiler made it up.</summary>
    public bool IsIntroduced { get; init; }
}

/// <summary>Why a model has a constraint.</summary>
internal enum Role : byte
{
    Required,
    Redundant,
    SymmetryBreaking,
}

/// <summary>A condition on the file's variables, with the predicate and line that it comes from.</summary>
internal readonly record struct Statement(Expression Rule, string Predicate, long Line)
{
    /// <summary>The variable that its constraint is said to define, or -1.</summary>
    public int Defines { get; init; } = -1;

    public Role Role { get; init; }
}

/// <summary>A variable or an array that a solution shows. Only an array has dimensions.</summary>
internal sealed record Output(string Name, bool IsBoolean, Expression[] Items, Interval[]? Dimensions)
{
    /// <summary>The array's name with an item's indexes, of which the last changes fastest.</summary>
    public string NameOfItem(int position)
    {
        Stack<string> indexes = [];
        long rest = position;
        foreach ((long low, long high) in Dimensions!.Reverse())
        {
            (rest, long offset) = Math.DivRem(rest, high - low + 1);
            indexes.Push(FormattableString.Invariant($"{low + offset}"));
        }

        return $"{Name}[{string.Join(',', indexes)}]";
    }
}

/// <summary>All that a FlatZinc file says.</summary>
internal sealed class FlatFile
{
    public List<FlatVariable> Variables { get; } = [];

    public List<Statement> Statements { get; } = [];

    public List<Output> Outputs { get; } = [];

    /// <summary>A variable or a constant; null in a satisfaction problem.</summary>
    public Expression? Objective { get; set; }

    public bool Maximizes { get; set; }

    public List<Annotation> SolveAnnotations { get; set; } = [];

    /// <summary>The objective's variable, or -1.</summary>
    public int ObjectiveVariable => Objective is { IsVariable: true } ? (int)Objective.Value : -1;

    public IntSet ValuesOf(Expression scalar) =>
        scalar.IsVariable ? Variables[(int)scalar.Value].Values : IntSet.Range(scalar.Value, scalar.Value);

    /// <summary>Adds a statement, or each part of a conjunction.</summary>
    public void Add(Statement statement)
    {
        if (statement.Rule.Operator != Operator.And)
        {
            Statements.Add(statement);
            return;
        }

        foreach (Expression part in statement.Rule.Operands)
        {
            Add(statement with { Rule = part });
        }
    }
}
