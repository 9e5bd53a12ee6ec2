using ReactiveAco.MaxCsp.Model;
using ReactiveAco.MaxCsp.Relations;

namespace ReactiveAco.MaxCsp;

public sealed partial class CspModel
{
    private readonly List<PriorityLevel> _levels = [];
    private readonly Dictionary<int, PriorityLevel> _levelsByTerm = [];
    private Term[]? _rankedTerms;

    /// <summary>The priority levels, from the most important down.</summary>
    internal IReadOnlyList<PriorityLevel> Priorities => _levels.AsReadOnly();

    /// <summary>The terms as they are searched and scored: with priority levels, each weighs as its level does.</summary>
    internal IReadOnlyList<Term> Terms => WeighTerms(CancellationToken.None);

    /// <summary>The terms with the weights that they were given.</summary>
    internal IReadOnlyList<Term> DeclaredTerms => _terms;

    /// <summary>
    /// Adds a priority level, below those added before it. What is preferred or minimized on the model itself comes after all levels.
    /// </summary>
    /// <remarks>
    /// Each level gets a weight above what the later ones can vary by. Solving or scoring throws <see cref="OverflowException"/> if the
    /// weighted costs can pass 2^57, and <see cref="InvalidOperationException"/> for a cost lambda on more than 2^22 tuples.
    /// </remarks>
    /// <exception cref="InvalidOperationException">The model comes from a file that bounds its total cost.</exception>
    public PriorityLevel AddPriority(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        if (UpperBound != Forbidden)
        {
            throw new InvalidOperationException("The model's file bounds its total cost, so it cannot have priority levels.");
        }

        _levels.Add(new PriorityLevel(this, name));
        _rankedTerms = null;
        return _levels[^1];
    }

    /// <summary>Gives <see cref="Terms"/>. The first time, that may take many calls of the cost lambdas.</summary>
    internal IReadOnlyList<Term> WeighTerms(CancellationToken cancellationToken) =>
        _levels.Count == 0 ? _terms : _rankedTerms ??= PriorityWeights.Apply(this, cancellationToken);

    internal PriorityLevel? LevelOf(int termIndex) => _levelsByTerm.GetValueOrDefault(termIndex);

    internal void MoveLastTermTo(PriorityLevel level) => _levelsByTerm[_terms.Count - 1] = level;
}
