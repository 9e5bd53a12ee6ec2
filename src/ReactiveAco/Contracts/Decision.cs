namespace ReactiveAco;

/// <summary>
/// The candidates at one step. The engine draws one with weight τ^α · η^β, where τ is its trail and η its heuristic.
/// A candidate whose heuristic is 0 is drawn only when all are.
/// </summary>
public readonly ref struct Decision
{
    private Decision(
        int key, int firstComponent, ReadOnlySpan<float> log2Heuristics, ReadOnlySpan<int> components, ReadOnlySpan<double> heuristics)
    {
        Key = key;
        FirstComponent = firstComponent;
        Log2Heuristics = log2Heuristics;
        Components = components;
        Heuristics = heuristics;
    }

    /// <summary>No candidate: the construction is over.</summary>
    public static Decision None => default;

    /// <summary>What is being decided: a variable, a city or a step.</summary>
    public int Key { get; }

    /// <summary>The number of candidates.</summary>
    public int Count => Log2Heuristics.Length + Components.Length;

    internal int FirstComponent { get; }

    internal ReadOnlySpan<float> Log2Heuristics { get; }

    internal ReadOnlySpan<int> Components { get; }

    internal ReadOnlySpan<double> Heuristics { get; }

    /// <summary>A choice among any components.</summary>
    /// <param name="key">What is being decided, below <see cref="IConstructionProblem.KeyCount"/>.</param>
    /// <param name="components">The candidates.</param>
    /// <param name="heuristics">How attractive each is: 0 or more, on any scale.</param>
    /// <exception cref="ArgumentException">The two lengths differ.</exception>
    public static Decision Among(int key, ReadOnlySpan<int> components, ReadOnlySpan<double> heuristics) =>
        components.Length == heuristics.Length
            ? new(key, 0, [], components, heuristics)
            : throw new ArgumentException(
                $"Decision {key} has {components.Length} candidates but {heuristics.Length} heuristics.", nameof(heuristics));

    /// <summary>A choice among consecutive components. This is the fast form: nothing is gathered or converted.</summary>
    /// <param name="key">What is being decided, below <see cref="IConstructionProblem.KeyCount"/>.</param>
    /// <param name="firstComponent">The first candidate.</param>
    /// <param name="log2Heuristics">The base-2 logarithm of each candidate's heuristic; negative infinity rules it out.</param>
    public static Decision AmongRange(int key, int firstComponent, ReadOnlySpan<float> log2Heuristics) =>
        new(key, firstComponent, log2Heuristics, [], []);
}
