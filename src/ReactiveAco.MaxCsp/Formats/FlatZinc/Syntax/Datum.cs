using ReactiveAco.MaxCsp.Expressions;

namespace ReactiveAco.MaxCsp.Formats.FlatZinc;

/// <summary>What a FlatZinc expression stands for.</summary>
internal abstract record Datum;

/// <summary>An integer or a truth, or a variable by its position in the file.</summary>
internal sealed record Scalar(Expression Value) : Datum;

/// <summary>An array of scalars. A named one is one object wherever it is used, and what is made of it can be shared.</summary>
internal sealed record Vector(Expression[] Items) : Datum;

/// <summary>An array of anything else.</summary>
internal sealed record Sequence(Datum[] Items) : Datum;

internal sealed record Annotation(string Name, Datum[] Arguments) : Datum;

/// <summary>A float or a string, which only an annotation that is ignored may have.</summary>
internal sealed record Unusable(bool IsFloat) : Datum;
