namespace ReactiveAco.MaxCsp;

/// <summary>The formats that <see cref="CspFile"/> reads.</summary>
public enum CspFormat
{
    /// <summary>XCSP 1.1, 2.0 and 2.1, and FRODO's dialect.</summary>
    Xcsp2,

    /// <summary>XCSP3, for satisfaction and optimization.</summary>
    Xcsp3,

    /// <summary>toulbar2's weighted constraint format.</summary>
    Wcsp,

    /// <summary>DIMACS clauses, each of weight 1.</summary>
    Cnf,

    /// <summary>DIMACS weighted clauses, with or without a header.</summary>
    Wcnf,

    /// <summary>A DIMACS graph, ASCII or binary.</summary>
    Graph,

    /// <summary>toulbar2's cost function networks, with names and decimal costs.</summary>
    Cfn,

    /// <summary>A UAI graphical model: a Markov or Bayesian network.</summary>
    Uai,

    /// <summary>A UAI graphical model whose tables hold natural logarithms.</summary>
    Lg,

    /// <summary>Pseudo-Boolean constraints, with or without an objective.</summary>
    Opb,

    /// <summary>Pseudo-Boolean constraints, hard or weighted.</summary>
    Wbo,

    /// <summary>FlatZinc, which MiniZinc compiles its models to, on integers and Booleans.</summary>
    FlatZinc,
}
