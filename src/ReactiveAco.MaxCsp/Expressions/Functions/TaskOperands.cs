namespace ReactiveAco.MaxCsp.Expressions;

/// <summary>How the operands of a <see cref="PeakLoad"/> are laid out: task after task, each with its start first.</summary>
internal static class TaskOperands
{
    /// <summary>The operands of one task.</summary>
    public const int Count = 3;

    /// <summary>The position of a task's length, counted from its start.</summary>
    public const int Length = 1;

    /// <summary>The position of a task's height, counted from its start.</summary>
    public const int Height = 2;
}
