using ReactiveAco.MaxCsp.Expressions;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.StructuredRoad.Graphs;

/// <summary>What a <see cref="Node"/> computes from its inputs. Every kind has a value for all values of its inputs.</summary>
internal enum NodeKind : byte
{
    Constant,

    /// <summary>The variable that the offset numbers. The detail is its <see cref="Domain"/>.</summary>
    Variable,

    /// <summary>The offset plus each input times its number.</summary>
    Sum,
    Product,

    /// <summary>Rounded toward zero; 0 for a divisor of 0.</summary>
    Quotient,

    /// <summary>With the dividend's sign; 0 for a divisor of 0.</summary>
    Remainder,
    Abs,
    Minimum,
    Maximum,

    /// <summary>One of the numbers, counted from the input's least value.</summary>
    Lookup,

    /// <summary>The entry of the detail, a <see cref="PairTable"/>.</summary>
    Grid,

    /// <summary>
    /// The input that the first picks among the others, which are numbered from the offset. Past an end, the one at that end.
    /// </summary>
    Element,

    /// <summary>Whether the input lies between the two numbers.</summary>
    Within,

    /// <summary>Whether the first input plus the offset is at most the second.</summary>
    Precedes,

    /// <summary>Whether the first input plus the offset is the second.</summary>
    Equal,

    /// <summary>Whether some input equals its number. All are 0 or 1.</summary>
    Any,

    /// <summary>How many inputs, each plus its number, repeat an earlier one. The detail lists the values that may repeat.</summary>
    Clashes,

    /// <summary>The value of the detail, a <see cref="Function"/>.</summary>
    Call,
}
