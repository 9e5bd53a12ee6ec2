using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.StructuredRoad.Definitions;
using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Trees;

/// <summary>What a tree search branches on.</summary>
internal enum BranchKind : byte
{
    Decision,

    /// <summary>A decision that is the start of a task on a resource.</summary>
    Task,

    /// <summary>Which of several ways two tasks or boxes keep apart.</summary>
    Order,

    /// <summary>A decision that is a time, and is left until the orders are settled.</summary>
    Time,

    /// <summary>A variable that follows from others.</summary>
    Defined,
}

/// <summary>One way for a rule to hold: a flag at a value, which may mean that one cell plus a gap is at most another.</summary>
internal readonly record struct Way(int Flag, long Value, int Before = -1, long Gap = 0, int After = -1);

/// <summary>A variable, or a choice of order.</summary>
internal sealed class Branch(BranchKind kind, int cell)
{
    public BranchKind Kind => kind;

    /// <summary>The variable's cell, or the first way's flag.</summary>
    public int Cell => cell;

    /// <summary>The variable's position among the decisions, or -1.</summary>
    public int Decision { get; init; } = -1;

    /// <summary>The changes of the variable that may lower the cost.</summary>
    public Pull Pull { get; init; }

    /// <summary>The variable's domain.</summary>
    public Choices Range { get; init; }

    /// <summary>What each value from the least costs by itself, if the variable is narrow and has such costs.</summary>
    public double[]? Costs { get; init; }

    /// <summary>The value that the model's author would try first.</summary>
    public Hint? Hint { get; init; }

    /// <summary>For one of <see cref="Branching.Hinted"/>, the phase that it is in.</summary>
    public HintPhase? Phase { get; init; }

    public Way[] Ways { get; init; } = [];

    /// <summary>For an order, the decisions that it is about.</summary>
    public int[] Owners { get; init; } = [];
}

/// <summary>The cells of a task on a resource, and the decision that its start follows from, or -1.</summary>
internal readonly record struct TaskCells(int Start, int Length, int Height, int Owner);

/// <summary>The tasks on a resource, and the cell of its peak load.</summary>
internal sealed record Resource(TaskCells[] Tasks, int Peak);
