using ReactiveAco.MaxCsp.StructuredRoad.Graphs;

namespace ReactiveAco.MaxCsp.StructuredRoad.Incremental;

/// <summary>How a gate's value follows from its inputs. Up to <see cref="Snap"/>, it is a function of their weighted sum.</summary>
internal enum GateKind : byte
{
    Sum,

    /// <summary>Whether the sum lies from low to high.</summary>
    Within,

    /// <summary>How far the sum lies outside low to high.</summary>
    Distance,
    Abs,

    /// <summary>The entry of the detail, a table whose first entry is for a sum of low.</summary>
    Lookup,

    /// <summary>The sum moved into the range from low to high, or onto the detail if that is an <see cref="Axis"/>.</summary>
    Snap,

    Decision,

    /// <summary>The greatest input if low is 1, and the least if it is -1.</summary>
    Extreme,

    /// <summary>As the detail, an element node, says.</summary>
    Element,

    /// <summary>As the detail, an all-different node whose values start at low, says. Its counters start at high.</summary>
    Clashes,

    /// <summary>The entry of the detail, a <see cref="PairTable"/>.</summary>
    Grid,

    /// <summary>What the detail, a node or a function, makes of all the inputs.</summary>
    General,
}

/// <summary>A gate times a factor.</summary>
internal readonly record struct Wire(int Gate, long Factor);

/// <summary>A quantity that local search keeps up to date: a node, or how far a rule is from holding.</summary>
internal record struct Gate(GateKind Kind, Wire[] Inputs, long Min, long Max)
{
    /// <summary>Beyond every sum: the end of a range that has none.</summary>
    public const long Far = 4 * Node.Limit;

    /// <summary>What is added to the weighted inputs.</summary>
    public long Offset { get; init; }

    public long Low { get; init; }

    public long High { get; init; }

    public object? Detail { get; init; }

    /// <summary>About how much it changes when a move changes it.</summary>
    public double Step { get; init; } = 1;

    public readonly bool IsLinear => Kind <= GateKind.Snap;

    /// <summary>Whether it tests one input for one value.</summary>
    public readonly bool IsValueTest => Kind == GateKind.Within && Low == High && Offset == 0 && Inputs is [{ Factor: 1 }];
}

/// <summary>A gate that should be at rest: a rule's violation, a part of the objective, or how far a wish is from holding.</summary>
/// <param name="Gate">The gate.</param>
/// <param name="Factor">For a cost, its factor in the objective; otherwise 0.</param>
/// <param name="Rest">The gate's best value.</param>
/// <param name="Term">For a rule, the term that it is a part of; otherwise -1.</param>
/// <param name="Price">For a rule or a wish, its term's weight.</param>
internal readonly record struct Aim(int Gate, long Factor, long Rest, int Term, long Price)
{
    public bool IsRule => Term >= 0;
}
