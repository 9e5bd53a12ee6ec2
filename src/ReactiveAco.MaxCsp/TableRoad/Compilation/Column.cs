using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp.TableRoad.Compilation;

/// <summary>How one of the model's variables follows from a variable of the search.</summary>
/// <param name="Variable">The search variable.</param>
/// <param name="Domain">The model variable's domain.</param>
/// <param name="Map">For a merged variable, its value's position for each value of the search variable; otherwise null.</param>
internal readonly record struct Column(int Variable, Domain Domain, int[]? Map)
{
    /// <summary>The number of values of the search variable.</summary>
    public int Size => Map?.Length ?? Domain.Size;

    public int IndexAt(int value) => Map is null ? value : Map[value];

    public int CodeAt(int value) => Domain[IndexAt(value)];
}
