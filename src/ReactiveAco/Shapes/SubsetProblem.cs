namespace ReactiveAco;

/// <summary>
/// Chooses some of the items. A choice is an item to add, numbered from 0, and the solution lists those added.
/// An ant adds items until none is allowed or <see cref="IsComplete"/> says so.
/// </summary>
public abstract class SubsetProblem : ChoiceProblem
{
    /// <summary>Sets the problem's size.</summary>
    /// <param name="itemCount">The number of items, 0 or more.</param>
    /// <param name="stateSize">The length of <see cref="PartialSolution.State"/>.</param>
    /// <exception cref="ArgumentOutOfRangeException">A size is negative.</exception>
    protected SubsetProblem(int itemCount, int stateSize = 0)
        : base(stateSize)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(itemCount);
        MostChoices = itemCount;
    }

    internal sealed override int ComponentTotal => MostChoices;

    internal sealed override int MostSteps => MostChoices;

    internal sealed override int MostChoices { get; }

    internal sealed override bool ConsumesChoices => true;

    internal sealed override bool NeedsAllSteps => false;

    /// <summary>Whether a subset of any size is a solution, so that nothing has to fill it.</summary>
    internal virtual bool MayEndAnywhere => false;

    /// <summary>A subset given by only its size and its cost. Say what is infeasible with <see cref="Cost.WithViolation"/>.</summary>
    /// <param name="itemCount">The number of items, 0 or more.</param>
    /// <param name="cost">The cost of the chosen items, which come in no particular order. It runs on several threads at once.</param>
    /// <param name="goal">Whether lower or higher is better.</param>
    /// <param name="chosenCount">How many items to choose. The default, null, is any number.</param>
    public static SubsetProblem FromCost(
        int itemCount, Func<ReadOnlySpan<int>, Cost> cost, Goal goal = Goal.Minimize, int? chosenCount = null)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(itemCount);
        ArgumentNullException.ThrowIfNull(cost);
        Ranges.Check(chosenCount ?? 0, 0, itemCount, nameof(chosenCount));
        return new Plain(itemCount, cost, goal, chosenCount);
    }

    /// <summary>Whether any so many items are known to be a solution, so that nothing has to be played to find out.</summary>
    internal virtual bool AllowsAny(int count) => false;

    internal sealed override LocalSearch[] CreateSearches() =>
        HasHeuristic ? [Exchanges.For(this), Annealer.For(this)] : [Annealer.For(this)];

    internal sealed override Mover CreateMover() => new SubsetMover(this);

    internal sealed override Repertoire CreateRepertoire() => SubsetMover.RepertoireFor(this);

    internal sealed override int ComponentOf(ReadOnlySpan<int> before, int choice) => choice;

    internal sealed override bool EndsEarly(PartialSolution soFar) => IsComplete(soFar);

    /// <summary>
    /// Whether to stop although more items are allowed, as when a cover is whole. By default an ant never does.
    /// If a subset can be too small, say so in its cost with <see cref="Cost.WithViolation"/>.
    /// </summary>
    protected virtual bool IsComplete(PartialSolution soFar) => false;

    private sealed class Plain(int itemCount, Func<ReadOnlySpan<int>, Cost> cost, Goal goal, int? chosenCount) : SubsetProblem(itemCount)
    {
        public override Goal Goal => goal;

        internal override bool MayEndAnywhere => chosenCount is null;

        internal override bool AllowsAny(int count) => count == (chosenCount ?? count);

        // An ant takes about as many items as the guide has.
        internal override int StepsFor(Ant ant) => chosenCount ?? (ant.GuideCost.IsDeadEnd
            ? ant.Random.Next(MostSteps + 1)
            : Math.Clamp(ant.Guide.Length + ant.Random.Next(3) - 1, 0, MostSteps));

        internal override void Validate(ReadOnlySpan<int> solution)
        {
            base.Validate(solution);
            if (chosenCount is { } count && solution.Length != count)
            {
                throw new ArgumentException($"The solution has {solution.Length} items, but {count} are to be chosen.", nameof(solution));
            }
        }

        protected override bool IsComplete(PartialSolution soFar) => soFar.Count == chosenCount;

        protected override Cost CostOf(PartialSolution solution) => cost(solution.Choices);
    }
}
