namespace ReactiveAco.MaxCsp.Expressions;

internal enum Operator : byte
{
    Constant,
    Variable,

    /// <summary>In a <see cref="Formula"/>, the value of the earlier step that the node's value numbers.</summary>
    Step,

    /// <summary>The list that follows In, or starts AllDifferent. It has no value of its own.</summary>
    Set,

    /// <summary>Two ends, as an item of a set.</summary>
    Range,
    Neg,
    Abs,
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Pow,
    Dist,
    Min,
    Max,
    If,

    /// <summary>The item that the first operand picks among the others, which are numbered from the node's value.</summary>
    At,

    /// <summary>The node's <see cref="Expression.Function"/> of the operands.</summary>
    Call,

    // From here on the value is 0 or 1.
    Lt,
    Le,
    Ge,
    Gt,
    Eq,
    Ne,
    In,

    /// <summary>
    /// The operands after the first, cut into rows as long as the node's value, differ, but for the rows listed in the first.
    /// </summary>
    AllDifferent,
    Not,
    And,
    Or,
    Xor,
    Iff,
}
